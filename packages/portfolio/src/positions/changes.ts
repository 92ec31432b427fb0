import type { Data, Finding, MissingOptions } from '@ra/core';
import { checkFinite, invalidArgument, show } from '@ra/core/internal/checks';
import { orderStatistic } from '@ra/core/internal/numerics';
import { formatNumber } from '@ra/core/plugin';
import {
  checkColumnList,
  checkColumns,
  checkRows,
  checkVector,
  type CheckedColumns,
} from '@ra/multivariate/internal';
import type { Book } from './book.ts';
import { forPosition, isRecord, unknownFactor } from './portfolio.ts';
import type { FactorKind } from './valuation.ts';

/** A history of risk-factor changes: a column for each factor, in the portfolio's order or by name. */
export type FactorHistory = readonly Data[] | Readonly<Record<string, Data>>;

/** One set of changes: in the portfolio's order, or by name, where a factor that is left out does not move. */
export type FactorChanges = ArrayLike<number> | Readonly<Record<string, number>>;

function byName(book: Book, columns: ReadonlyMap<unknown, Data>): Data[] {
  return book.portfolio.factors.map((factor, j) => {
    const column = columns.get(factor);
    if (column !== undefined) return column;
    const refuse = (): never => {
      throw unknownFactor(factor, [...columns.keys()].map(String), 'column of changes');
    };
    const holder = book.indices.findIndex((own) => own.includes(j));
    return holder < 0 ? refuse() : forPosition(book.names[holder], refuse);
  });
}

/** The history in the portfolio's order, on its common dates. Series that bear factors' names are matched by them. */
export function checkHistory(
  book: Book,
  history: FactorHistory,
  missing: MissingOptions['missing'],
): CheckedColumns {
  const { factors } = book.portfolio;
  const list = isRecord(history) ? Object.values(history) : checkColumnList('changes', history);
  const names = isRecord(history)
    ? Object.keys(history)
    : list.map((column) => (column as { name?: string })?.name);
  const named = isRecord(history) || names.some((name) => name !== undefined && factors.includes(name));
  const columns = named ? byName(book, new Map(names.map((name, j) => [name, list[j]]))) : list;
  if (columns.length !== factors.length) {
    throw invalidArgument(
      'The number of columns of changes',
      columns.length,
      `${factors.length}, one for each risk factor`,
      'Give one array for each factor, not one for each day.',
    );
  }
  return checkColumns(columns, missing, 'changes', factors.map(show));
}

/** One row of changes, as columns. */
export function checkChanges(book: Book, changes: FactorChanges): Float64Array[] {
  const { factors } = book.portfolio;
  if (!isRecord(changes))
    return checkVector('changes', changes, factors.length).map((change) => Float64Array.of(change));
  const unknown = Object.keys(changes).find((name) => !factors.includes(name));
  if (unknown !== undefined) throw unknownFactor(unknown, factors);
  return factors.map((name) =>
    Float64Array.of(
      Object.hasOwn(changes, name) ? checkFinite(`The change of ${show(name)}`, changes[name]) : 0,
    ),
  );
}

/** The changes over every run of `horizon` rows, dated at its end. */
export function overHorizon(data: CheckedColumns, horizon: number): CheckedColumns {
  checkRows(data, horizon, `A horizon of ${horizon}`);
  if (horizon === 1) return data;
  const n = data.n - horizon + 1;
  const columns = data.columns.map((column) => {
    const sums = new Float64Array(n);
    for (let t = 0, sum = 0; t < data.n; t++) {
      sum += column[t] - (t < horizon ? 0 : column[t - horizon]);
      if (t >= horizon - 1) sums[t - horizon + 1] = sum;
    }
    return sums;
  });
  return {
    ...data,
    n,
    columns,
    time: data.time?.subarray(horizon - 1),
    lines: data.lines?.subarray(horizon - 1),
  };
}

/** Nine in ten of one period's changes are smaller than this in any market. */
const PLAUSIBLE: Partial<Record<FactorKind, number>> = { price: 0.5, volatility: 0.3, rate: 0.03 };

/** Warns of changes that look like percentages or levels. `sizes` gives a large but usual change of a factor. */
export function unitFindings(book: Book, sizes: (factor: number) => number): Finding[] {
  const suspect = book.kinds.findIndex(
    (kind, j) => kind !== undefined && kind in PLAUSIBLE && sizes(j) > (PLAUSIBLE[kind] as number),
  );
  if (suspect < 0) return [];
  return [
    {
      code: 'large-changes',
      severity: 'warning',
      message: `Changes of ${show(book.portfolio.factors[suspect])} often reach ${formatNumber(sizes(suspect))}, which is very large for a ${book.kinds[suspect]}.`,
      hint: 'Changes are log-returns or differences, as fractions: 0.01 is 1%. Check that these are not percentages or levels.',
    },
  ];
}

export function usualSize(column: Float64Array): number {
  const sizes = column.subarray(-2000).map(Math.abs);

  return orderStatistic(sizes, Math.floor(0.9 * sizes.length));
}
