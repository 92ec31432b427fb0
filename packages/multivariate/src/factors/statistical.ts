import type { MissingOptions } from '@ra/core';
import { checkInteger, checkOptions, invalidArgument } from '@ra/core/internal/checks';
import { checkColumns, checkColumnsVary, checkRows, type Columns } from '../data/columns.ts';
import { factorModel, type FactorModel } from './model.ts';
import { componentsOf } from './principal-components.ts';

/** Options of `fitStatisticalFactors`. */
export interface StatisticalFactorOptions extends MissingOptions {
  /** How many, fewer than the columns; 1 by default. */
  readonly factors?: number;
  /** Take the components of the correlation matrix. False by default. */
  readonly standardize?: boolean;
}

/**
 * A factor model whose factors are the leading principal components. It keeps every column's sample variance,
 * and also serves where there are more columns than observations.
 *
 * @example fitStatisticalFactors(stocks, { factors: 3 }).covariance
 */
export function fitStatisticalFactors(columns: Columns, options: StatisticalFactorOptions = {}): FactorModel {
  checkOptions(options, ['factors', 'standardize', 'missing']);
  const data = checkColumns(columns, options.missing);
  if (data.dimension < 2) throw invalidArgument('The number of columns', data.dimension, 'at least 2');
  const count = checkInteger('factors', options.factors ?? 1, 1, data.dimension - 1);
  checkRows(data, count + 2, 'This factor model');
  checkColumnsVary(data, 'A factor model');
  const { loadings, scores, scale } = componentsOf(data, count, options.standardize);
  return factorModel(
    data.columns,
    loadings.map((row, j) => row.map((value) => scale[j] * value)),
    scores,
  );
}
