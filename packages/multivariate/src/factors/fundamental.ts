import type { MissingOptions } from '@ra/core';
import { checkChoice, checkOptions, invalidArgument } from '@ra/core/internal/checks';
import { sampleVariance } from '@ra/core/internal/numerics';
import { checkColumns, checkColumnsVary, checkRows, type Columns } from '../data/columns.ts';
import { combineColumns } from '../data/moments.ts';
import { buildMatrix, buildSymmetric, total, type Matrix } from '../matrix/algebra.ts';
import { checkMatrix } from '../matrix/checks.ts';
import { cholesky, solve } from '../matrix/positive-definite.ts';
import { factorModel, type FactorModel } from './model.ts';

/** Options of `fitFundamentalFactors`. */
export interface FundamentalFactorOptions extends MissingOptions {
  /** `'gls'`, the default, weights each variable by the inverse of its specific variance under `'ols'`. */
  readonly method?: 'ols' | 'gls';
}

/** A factor model with known loadings, whose factors are estimated in each period. */
export interface FundamentalFactorModel extends FactorModel {
  /** `weights[factor][variable]`: the portfolio whose return is each factor. */
  readonly weights: number[][];
}

/**
 * Estimates factors from known loadings, such as industries or sizes, by a regression across the variables at
 * each time. `loadings` has a row for each column and an entry for each factor.
 *
 * @example fitFundamentalFactors([bank1, bank2, oil1, oil2], [[1, 0], [1, 0], [0, 1], [0, 1]]).factors
 */
export function fitFundamentalFactors(
  columns: Columns,
  loadings: Matrix,
  options: FundamentalFactorOptions = {},
): FundamentalFactorModel {
  checkOptions(options, ['method', 'missing']);
  const method = checkChoice('method', options.method ?? 'gls', ['ols', 'gls']);
  const data = checkColumns(columns, options.missing);
  const known = checkMatrix('loadings', loadings);
  const count = known[0].length;
  if (known.length !== data.dimension)
    throw invalidArgument(
      'The number of rows in loadings',
      known.length,
      `${data.dimension}, one for each column`,
    );
  if (count >= data.dimension)
    throw invalidArgument('The number of factors', count, `below the ${data.dimension} columns`);
  checkRows(data, 3, 'A factor model');
  checkColumnsVary(data, 'A factor model');

  /** Fₜ = (BᵀWB)⁻¹ BᵀW xₜ. */
  function regress(precisions: readonly number[]): FundamentalFactorModel {
    const gram = buildSymmetric(count, (k, l) =>
      total(known.map((row, j) => precisions[j] * row[k] * row[l])),
    );
    const factor = cholesky(
      gram,
      'loadings',
      gram.map((_, k) => `factor ${k}`),
    );
    const byVariable = known.map((row, j) =>
      solve(
        factor,
        row.map((value) => precisions[j] * value),
      ),
    );
    const weights = buildMatrix(count, data.dimension, (k, j) => byVariable[j][k]);
    return {
      ...factorModel(
        data.columns,
        known,
        weights.map((row) => combineColumns(data.columns, row)),
      ),
      weights,
    };
  }
  const ordinary = regress(known.map(() => 1));
  if (method === 'ols') return ordinary;
  // The only member of an industry has no residual, and would get an infinite weight.
  return regress(
    ordinary.specificVariances.map(
      (variance, j) => 1 / Math.max(variance, 1e-8 * sampleVariance(data.columns[j])),
    ),
  );
}
