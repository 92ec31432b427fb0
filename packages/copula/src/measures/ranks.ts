import type { Data, MissingOptions } from '@ra/core';
import { checkOptions } from '@ra/core/internal/checks';
import { checkEnough, observedValues } from '@ra/core/internal/series';
import type { Columns } from '@ra/multivariate';
import { checkColumns, checkRows } from '@ra/multivariate/internal';
import { averageRanks, orderingOf } from './ordering.ts';

/**
 * Ranks from 1 to n, where ties share their average; R's `rank`. Gaps are left out.
 *
 * @example ranks([30, 10, 30]) // 2.5, 1, 2.5
 */
export function ranks(data: Data, options: MissingOptions = {}): Float64Array {
  checkOptions(options, ['missing']);
  const values = observedValues(data, options.missing);
  checkEnough(values, 1, 'Ranking');
  return averageRanks(orderingOf(values));
}

/**
 * Each column's ranks divided by n + 1, which is what a copula is fitted to; R's `pobs`. Dated series are
 * first matched on their common dates.
 *
 * @example pseudoObservations([[30, 10, 20], [1, 2, 3]]) // [[0.75, 0.25, 0.5], [0.25, 0.5, 0.75]]
 */
export function pseudoObservations(columns: Columns, options: MissingOptions = {}): Float64Array[] {
  checkOptions(options, ['missing']);
  const data = checkColumns(columns, options.missing);
  checkRows(data, 1, 'Ranking');
  return data.columns.map((column) => averageRanks(orderingOf(column), data.n + 1));
}
