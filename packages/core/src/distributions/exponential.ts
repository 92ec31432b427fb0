import { log1mExp } from '../numerics/logarithms.ts';
import { checkOptions, checkPositive } from '../problems/checks.ts';
import { defineDistribution } from './define.ts';
import type { Distribution } from './distribution.ts';

/** Parameters of `exponential`. */
export interface ExponentialParameters {
  /** One over the mean; 1 by default. */
  readonly rate?: number;
}

/**
 * The exponential distribution, with survival exp(-rate x); R's `dexp` and its kin.
 *
 * @example exponential({ rate: 2 }).quantile(0.99) // 2.303
 */
export function exponential(parameters: ExponentialParameters = {}): Distribution {
  checkOptions(parameters, ['rate']);
  const { rate = 1 } = parameters;
  const logRate = Math.log(checkPositive('rate', rate));
  return defineDistribution({
    support: [0, Infinity],
    logPdf: (x) => logRate - rate * x,
    cdf: (x) => -Math.expm1(-rate * x),
    logCdf: (x) => log1mExp(-rate * x),
    logSurvival: (x) => 0 - rate * x,
    quantile: (p) => -Math.log1p(-p) / rate,
    upperQuantile: (p) => -Math.log(p) / rate,
    expectedShortfall: (level) => (1 - Math.log1p(-level)) / rate,
    mean: () => 1 / rate,
    variance: () => 1 / rate / rate,
    skewness: () => 2,
    excessKurtosis: () => 6,
    draw: (rng) => rng.exponential() / rate,
  });
}
