import type { Action, Finding, Tail } from '@ra/core';
import { show } from '@ra/core/internal/checks';
import { isFinancialKind, type DataKind } from '@ra/core/plugin';
import type { Column, Table } from '../table.ts';
import { cluesOf, type Clues, type Guess } from './clues.ts';
import { declaredOf } from './marks.ts';
import { tailFinding } from './meaning-findings.ts';
import { isBare, isMinimum } from './names.ts';
import { KIND_LEAD, rankKinds, type Evidence } from './rank-kinds.ts';

/** Whether no value is above 0 and the tail is on the low side, as with losses that are booked as negative amounts. */
function reachesDown(values: readonly number[]): boolean {
  if (values.length < 20 || values.some((value) => value > 0)) return false;
  const sorted = Float64Array.from(values).sort();
  const [low, middle, high] = [0.05, 0.5, 0.95].map((share) => sorted[Math.floor(share * sorted.length)]);
  return middle - low > 2.5 * (high - middle);
}

/** The bad end of a column's own values. */
export function guessTail(kind: DataKind, clues: Clues): Guess<Tail> {
  if (isFinancialKind(kind)) return { value: kind === 'rates' ? 'upper' : 'lower' };
  const { name, words, values } = clues;
  // "min" after a number is minutes, as in "rain 10 min".
  const low = (text: string): boolean => isMinimum(text) && !/\d\W?min/i.test(text) && !/max/i.test(text);
  if (kind !== 'losses' && (low(name) || low(words))) return { value: 'lower' };
  if (kind !== 'losses' && isBare(name) && low(clues.context.slice(0, 200)))
    return { value: 'lower', finding: tailFinding(clues, "are minima by the file's name or title") };
  if (!reachesDown(values)) return { value: 'upper' };
  return { value: 'lower', finding: tailFinding(clues, 'are all negative and reach far down') };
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
