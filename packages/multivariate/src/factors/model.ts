import { sampleMean, sampleVariance } from '@ra/core/internal/numerics';
import { addMultiple, momentsOf } from '../data/moments.ts';
import { dot, mapScatter } from '../matrix/algebra.ts';

/** Each variable as intercept + loadings · factors + an error of its own, uncorrelated with the rest. */
export interface FactorModel {
  readonly intercepts: number[];
  /** `loadings[variable][factor]`. */
  readonly loadings: number[][];
  /** One column for each factor. */
  readonly factors: Float64Array[];
  readonly factorCovariance: number[][];
  /** One column for each variable. Strong correlation between them means that a factor is missing. */
  readonly residuals: Float64Array[];
  /** The variance of each variable's own error. */
  readonly specificVariances: number[];
  /** The share of each variable's variance that the factors explain. */
  readonly rSquared: number[];
  /** Of the variables, as the model has it: B Ω Bᵀ, plus the specific variances on the diagonal. */
  readonly covariance: number[][];
  readonly n: number;
}

/** Completes a model from its loadings and factors. Specific variances divide by `residualDf`. */
export function factorModel(
  columns: readonly Float64Array[],
  loadings: number[][],
  factors: Float64Array[],
  residualDf: number = columns[0].length - 1,
): FactorModel {
  const n = columns[0].length;
  const uncentred = columns.map((column, j) => {
    const rest = column.slice();
    factors.forEach((factor, k) => addMultiple(rest, -loadings[j][k], factor));
    return rest;
  });
  const intercepts = uncentred.map((rest) => sampleMean(rest));
  const residuals = uncentred.map((rest, j) => rest.map((value) => value - intercepts[j]));
  const squares = residuals.map((residual) => dot(residual, residual));
  const specificVariances = squares.map((sum) => sum / residualDf);
  const factorCovariance = momentsOf(factors).covariance;
  return {
    intercepts,
    loadings,
    factors,
    factorCovariance,
    residuals,
    specificVariances,
    rSquared: squares.map((sum, j) => 1 - sum / (n - 1) / sampleVariance(columns[j])),
    covariance: mapScatter(loadings, factorCovariance).map((row, j) =>
      row.with(j, row[j] + specificVariances[j]),
    ),
    n,
  };
}
