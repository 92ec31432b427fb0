import { logIncompleteGamma, logPoissonTerm } from '../numerics/incomplete-gamma.ts';
import { checkOptions, invalidArgument } from '../problems/checks.ts';
import { drawPoisson } from '../random/counts.ts';
import { defineCounts } from './counts.ts';
import { discrete } from './discrete.ts';
import type { Distribution } from './distribution.ts';

/** Parameters of `poisson`. */
export interface PoissonParameters {
  /** The expected count. */
  readonly mean: number;
}

/**
 * The number of events that arrive independently at a steady rate; R's `dpois` and its kin.
 *
 * @example poisson({ mean: 2.5 }).quantile(0.99) // 7
 */
export function poisson(parameters: PoissonParameters): Distribution {
  checkOptions(parameters, ['mean']);
  const { mean } = parameters;
  // Above this, doubles no longer hold every whole number that could be drawn.
  if (!(typeof mean === 'number' && mean >= 0 && mean <= 1e15)) {
    throw invalidArgument('mean', mean, 'a number from 0 to 1e15');
  }
  if (mean === 0) return discrete({ values: [0], probabilities: [1] });
  return defineCounts({
    last: Infinity,
    mean,
    variance: mean,
    skewness: 1 / Math.sqrt(mean),
    excessKurtosis: 1 / mean,
    logProbability: (k) => logPoissonTerm(k, mean),
    logCdf: (k) => logIncompleteGamma(k + 1, mean, true),
    logSurvival: (k) => logIncompleteGamma(k + 1, mean),
    tailMomentRatio: () => mean,
    draw: (rng) => drawPoisson(rng, mean),
  });
}
