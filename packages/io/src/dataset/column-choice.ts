import type { Action, Finding } from '@ra/core';
import { show } from '@ra/core/internal/checks';
import { isFinancialKind, type DataKind } from '@ra/core/plugin';
import { measuredColumns } from '../checks/reading.ts';
import { defaultColumn } from '../columns/roles.ts';
import type { Column, Table } from '../table.ts';
import { listed } from '../wording.ts';
import { couldBe } from './kind.ts';
import { describesRows, KNOWN, LEAD, rankColumns } from './rank-columns.ts';

const MOST_NAMED = 6;

const study = ({ name }: Column): Action => ({ label: `Study ${name}`, dataOptions: { column: name } });

/** Whether a column is the second or third largest of each block, beside the largest: r2 beside r1. */
function ranksBelow({ name, values }: Column, largest: Column): boolean {
  const stem = (text: string): string | undefined => /^(.*?)\d+$/.exec(text)?.[1];
  if (stem(name) === undefined || stem(name) !== stem(largest.name)) return false;
  return values?.subarray(0, 1000).every((value, row) => !(value > (largest.values?.[row] ?? NaN))) ?? false;
}

/** The question for a table that has nothing better to study than an age, a code or a direction. */
function descriptorFinding({ columns, source }: Table): Finding | undefined {
  const column = defaultColumn(columns, source.declared);
  if (!column || source.declared[columns.indexOf(column)]?.main) return undefined;
  if (!describesRows(column.name)) return undefined;
  return {
    code: 'ambiguous-column',
    severity: 'warning',
    message: `${show(column.name)} was studied for want of another, but it is named like an age, a code, a place or a direction, not like an outcome.`,
    hint: 'Name the column if it is the one to study.',
    actions: [study(column)],
  };
}

/**
 * What to say about the column that was taken when none was named. Columns that are close to it make a question,
 * unless they are more of the same: the other assets of a market, or the next largest values of a year. The `kind` is
 * undefined where it is itself in question.
 */
export function columnFinding(table: Table, kind: DataKind | undefined): Finding | undefined {
  if (measuredColumns(table).length < 2) return descriptorFinding(table);
  const [best, ...others] = rankColumns(table.columns, table.source.declared);
  const above = (least: number): Column[] =>
    others.filter(({ score }) => score > least).map(({ column }) => column);
  const plausible = above(Math.min(best.score, 0) - LEAD);
  // A name such as "size" or "price" proves little among many that are not understood, and a poor one nothing.
  const crowded = best.score < 8 && above(-1).length >= 3;
  const close = best.score < 0 ? above(-10) : crowded ? above(-1) : above(best.score - LEAD);
  const { name } = best.column;
  const isAlike = (column: Column): boolean =>
    ranksBelow(column, best.column) ||
    (kind !== undefined && isFinancialKind(kind) && couldBe(table, column, kind));
  const names = (columns: readonly Column[]): string =>
    listed(
      columns.map((column) => column.name),
      MOST_NAMED,
    );
  const named = close.slice(0, MOST_NAMED);
  if (named.filter(isAlike).length < named.length / 2) {
    const offered = close.length > plausible.length ? close : plausible;
    return {
      code: 'ambiguous-column',
      severity: 'warning',
      message: `${show(name)} was studied, but ${names(offered)} could as well be what the file is about.`,
      hint: 'Say which column to study.',
      actions: [...offered.slice(0, MOST_NAMED), best.column].map(study),
    };
  }
  const rivals = best.score >= KNOWN ? close : plausible;
  if (rivals.length === 0) return descriptorFinding(table);
  return {
    code: 'assumed-column',
    severity: 'info',
    message: `${show(name)} was studied. The file also has ${names(rivals)}.`,
    actions: rivals.slice(0, 3).map(study),
  };
}
