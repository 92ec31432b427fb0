import { checkFinite, checkOptions } from '../problems/checks.ts';
import type { Fit, TestResult } from '../results.ts';
import type { Design } from './regression-design.ts';

/** What both kinds of regression hold. The parameters are `intercept` and one for each covariate. */
export interface RegressionFit<Name extends string = string> extends Fit<Name | 'intercept'> {
  /** For each parameter, the two-sided test that it is 0. */
  readonly tests: Readonly<Record<Name | 'intercept', TestResult>>;
  /** The covariates at which the linear predictor is best known, with its value and variance there. */
  readonly centroid: {
    readonly covariates: Readonly<Record<Name, number>>;
    readonly estimate: number;
    readonly variance: number;
  };
}

/** A solution in the design's standardised columns. */
export interface Solution {
  readonly coefficients: ArrayLike<number>;
  readonly covariance: (i: number, j: number) => number;
  /** The weighted mean of each standardised covariate, and the variance of the linear predictor there. */
  readonly center: readonly number[];
  readonly centerVariance: number;
  readonly logLik: number;
  readonly freeParameters: number;
  readonly test: (score: number) => TestResult;
}

/** Reports a solution in the covariates' own units. */
export function regressionFit(
  { names, means, spreads, response }: Design,
  solution: Solution,
): Omit<RegressionFit, 'model' | 'converged' | 'findings'> {
  const { coefficients, center, logLik, freeParameters } = solution;
  // Each parameter as a combination of the standardised coefficients.
  const recipes: Record<string, number[]> = Object.fromEntries([
    ['intercept', [1, ...means.map((mean, k) => -mean / spreads[k])]],
    ...names.map((name, k) => [name, [0, ...spreads.map((spread, j) => (j === k ? 1 / spread : 0))]]),
  ]);
  const combine = (recipe: number[], term: (i: number) => number): number =>
    recipe.reduce((sum, weight, i) => sum + weight * term(i), 0);
  const estimateOf = (recipe: number[]): number => combine(recipe, (i) => coefficients[i]);
  const covarianceOf = (a: number[], b: number[]): number =>
    combine(a, (i) => combine(b, (j) => solution.covariance(i, j)));
  const errorOf = (recipe: number[]): number => Math.sqrt(covarianceOf(recipe, recipe));
  const each = <T>(of: (recipe: number[]) => T): Record<string, T> =>
    Object.fromEntries(Object.entries(recipes).map(([name, recipe]) => [name, of(recipe)]));
  const at: Record<string, number> = Object.fromEntries(
    names.map((name, k) => [name, means[k] + spreads[k] * center[k]]),
  );
  return {
    params: each(estimateOf),
    standardErrors: each(errorOf),
    covariance: Object.values(recipes).map((a) => Object.values(recipes).map((b) => covarianceOf(a, b))),
    tests: each((recipe) => solution.test(estimateOf(recipe) / errorOf(recipe))),
    centroid: { covariates: at, estimate: estimateOf([1, ...center]), variance: solution.centerVariance },
    fixed: [],
    freeParameters,
    logLik,
    aic: 2 * freeParameters - 2 * logLik,
    bic: Math.log(response.length) * freeParameters - 2 * logLik,
    n: response.length,
  };
}

/** The linear predictor at `covariates`. Measuring from the centroid avoids cancellation far from 0. */
export function linearPredictor(
  { params, covariance, centroid }: RegressionFit,
  covariates: Readonly<Record<string, number>>,
): { estimate: number; variance: number } {
  checkOptions(covariates, Object.keys(centroid.covariates));
  const names = Object.keys(params);
  const offsets = names.map((name) =>
    name === 'intercept' ? 0 : checkFinite(name, covariates[name]) - centroid.covariates[name],
  );
  let { estimate, variance } = centroid;
  offsets.forEach((offset, i) => {
    estimate += offset * params[names[i]];
    offsets.forEach((other, j) => (variance += offset * covariance[i][j] * other));
  });
  return { estimate, variance };
}
