import type { Action, Finding, Tail } from '@ra/core';
import { show } from '@ra/core/internal/checks';
import { isFinancialKind, type DataKind } from '@ra/core/plugin';
import type { Column, Table } from '../table.ts';
import { cluesOf, type Clues, type Guess } from './clues.ts';
import { declaredOf } from './marks.ts';
import { isMinimum } from './names.ts';
import { KIND_LEAD, rankKinds, type Evidence } from './rank-kinds.ts';

/** The bad end of a column's own values. */
export function inferTail(kind: DataKind, { name, words }: Clues): Tail {
  if (isFinancialKind(kind)) return kind === 'rates' ? 'upper' : 'lower';
  // "min" after a number is minutes, as in "rain 10 min".
  const low = (text: string): boolean => isMinimum(text) && !/\d\W?min/i.test(text) && !/max/i.test(text);
  return kind !== 'losses' && (low(name) || low(words)) ? 'lower' : 'upper';
}

const WORDS: Readonly<Record<DataKind, string>> = {
  prices: 'prices',
  returns: 'returns',
  'profit-and-loss': 'profits and losses',
  losses: 'losses',
  maxima: "each year's extreme",
  measurements: 'measurements',
  rates: 'yields or spreads',
};

const studyAs = (kind: DataKind): Action => ({ label: `Study as ${WORDS[kind]}`, dataOptions: { kind } });

function question(name: string, best: Evidence, rivals: readonly Evidence[]): Finding {
  const others = rivals.map(({ kind }) => WORDS[kind]).join(', or ');
  const reason = best.reason ?? rivals[0].reason;
  const [why, doubt] = best.reason ? [`, because ${reason}`, ''] : ['', reason ? `, because ${reason}` : ''];
  return {
    code: 'ambiguous-kind',
    severity: 'warning',
    message: `The values in ${show(name)} were taken for ${WORDS[best.kind]}${why}. They could be ${others}${doubt}.`,
    hint: 'Say which they are: it decides what counts as a loss, and so every answer.',
    actions: [...rivals, best].map(({ kind }) => studyAs(kind)),
  };
}

const closeTo = (best: Evidence, others: readonly Evidence[]): Evidence[] =>
  others.filter(({ score }) => score > best.score - KIND_LEAD);

/** Whether a kind is the best guess for a column, or close to it. */
export function couldBe(table: Table, column: Column, kind: DataKind): boolean {
  const ranked = rankKinds(table, cluesOf(table, column));
  return closeTo(ranked[0], ranked).some((evidence) => evidence.kind === kind);
}

/** What a column is: as its file declares, or else by its name, its values, its dates and the words around it. */
export function guessKind(
  table: Table,
  column: Column,
  clues: Clues = cluesOf(table, column),
): Guess<DataKind> {
  const declared = declaredOf(table, column)?.kind;
  if (declared) return { value: declared };
  const [best, ...others] = rankKinds(table, clues);
  const rivals = closeTo(best, others);
  if (rivals.length > 0) return { value: best.kind, finding: question(column.name, best, rivals) };
  if (!best.reason) return { value: best.kind };
  return {
    value: best.kind,
    finding: {
      code: 'assumed-kind',
      severity: 'info',
      message: `The values in ${show(column.name)} were taken for ${WORDS[best.kind]}, because ${best.reason}.`,
      actions: [studyAs('measurements')],
    },
  };
}
