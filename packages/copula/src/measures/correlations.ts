import type { Data, MissingOptions } from '@ra/core';
import { checkOptions } from '@ra/core/internal/checks';
import type { Columns } from '@ra/multivariate';
import { buildSymmetric, momentsOf, toCorrelation } from '@ra/multivariate/internal';
import { dependentColumns } from './columns.ts';
import { tauCounter } from './concordance.ts';
import { averageRanks, orderingOf } from './ordering.ts';

function checked(columns: Columns, options: MissingOptions): Float64Array[] {
  checkOptions(options, ['missing']);
  return dependentColumns(columns, options.missing, 'A correlation').columns;
}

/** Columns are scaled first, so that the squares of huge or tiny values neither overflow nor vanish. */
function correlate(columns: readonly Float64Array[]): number[][] {
  const scaled = columns.map((column) => {
    const unit =
      2 ** Math.floor(Math.log2(column.reduce((most, value) => Math.max(most, Math.abs(value)), 0)));
    return column.map((value) => value / unit);
  });
  return toCorrelation(momentsOf(scaled).covariance);
}

/** Pearson's correlation of every pair of columns, over the rows that are complete; R's `cor`. */
export function pearsonMatrix(columns: Columns, options: MissingOptions = {}): number[][] {
  return correlate(checked(columns, options));
}

/** Spearman's rho of every pair of columns, over the rows that are complete. */
export function spearmanMatrix(columns: Columns, options: MissingOptions = {}): number[][] {
  return correlate(checked(columns, options).map((column) => averageRanks(orderingOf(column))));
}

/** Kendall's tau-b of every pair of columns, over the rows that are complete; R's `pcaPP::cor.fk`. */
export function kendallMatrix(columns: Columns, options: MissingOptions = {}): number[][] {
  const orderings = checked(columns, options).map(orderingOf);
  const tau = tauCounter(orderings[0].order.length);
  return buildSymmetric(orderings.length, (i, j) => (i === j ? 1 : tau(orderings[j], orderings[i])));
}

/**
 * Pearson's linear correlation; R's `cor(x, y)`. Dated series are matched on their common dates.
 *
 * @example pearsonCorrelation([1, 2, 3, 4], [1, 3, 2, 10]) // 0.822
 */
export function pearsonCorrelation(x: Data, y: Data, options: MissingOptions = {}): number {
  return pearsonMatrix([x, y], options)[0][1];
}

/**
 * The correlation of the ranks, where ties share their average; R's `cor(x, y, method = "spearman")`.
 *
 * @example spearmanRho([1, 2, 3, 4], [1, 3, 2, 10]) // 0.8
 */
export function spearmanRho(x: Data, y: Data, options: MissingOptions = {}): number {
  return spearmanMatrix([x, y], options)[0][1];
}

/**
 * Kendall's tau-b, in n log n steps; R's `cor(x, y, method = "kendall")`.
 *
 * @example kendallTau([1, 2, 3, 4], [1, 3, 2, 10]) // 0.667
 */
export function kendallTau(x: Data, y: Data, options: MissingOptions = {}): number {
  return kendallMatrix([x, y], options)[0][1];
}
