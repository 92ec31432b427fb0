import type { Fit } from '@ra/core';
import { invertBlock, reportedValues } from '@ra/core/internal/likelihood';
import { toPartials } from '../correlation/levinson.ts';
import { autocovariances } from './arma.ts';
import type { ArimaLikelihood } from './likelihood.ts';
import { autoregression } from './starts.ts';

/** Estimates, before the filter has been run at them. */
export interface Estimates extends Pick<
  Fit,
  'params' | 'standardErrors' | 'covariance' | 'fixed' | 'converged' | 'findings'
> {
  readonly theta: Float64Array;
  readonly innovationVariance: number;
}

/** An autoregression from the sample autocorrelations, with the large-sample covariance of R's `ar.yw`. */
export function estimateByYuleWalker(model: ArimaLikelihood): Estimates {
  const { problem, parameters } = model;
  const { n } = problem;
  const order = model.orders.ar;
  const { coefficients: ar, unexplained } = autoregression(problem.response, order);
  const partials = ar.slice();
  toPartials(partials);
  const theta = Float64Array.from(parameters, (_, i) => Math.atanh(partials[i] ?? 0));
  const spare = n - parameters.length;
  const covariances = autocovariances({ ar, ma: [] }, order) ?? [];
  const toeplitz = ar.flatMap((_, i) => ar.map((_, j) => covariances[Math.abs(i - j)]));
  const inverse = invertBlock(toeplitz, order, [...ar.keys()]);
  const longRun = unexplained / ar.reduce((sum, value) => sum - value, 1) ** 2;
  const covariance = parameters.map(({ scale = 1 }, i) =>
    parameters.map((_, j) => {
      if (i < order && j < order) return (inverse?.[i * order + j] ?? NaN) / spare;
      return i === j ? (scale ** 2 * longRun) / spare : 0;
    }),
  );
  const values = reportedValues(model, theta);
  return {
    theta,
    params: Object.fromEntries(parameters.map(({ name }, i) => [name, values[i]])),
    standardErrors: Object.fromEntries(parameters.map(({ name }, i) => [name, Math.sqrt(covariance[i][i])])),
    covariance,
    fixed: [],
    converged: true,
    findings: [],
    innovationVariance: (problem.spread ** 2 * unexplained * n) / spare,
  };
}
