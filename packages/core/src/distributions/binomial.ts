import { logBetaTerm, logIncompleteBeta } from '../numerics/incomplete-beta.ts';
import { checkInteger, checkOptions, checkProbability } from '../problems/checks.ts';
import { drawBinomial } from '../random/counts.ts';
import { defineCounts } from './counts.ts';
import { discrete } from './discrete.ts';
import type { Distribution } from './distribution.ts';

/** Parameters of `binomial`. */
export interface BinomialParameters {
  /** The number of trials. */
  readonly size: number;
  /** The chance of the event in each. */
  readonly probability: number;
}

/**
 * The number of events in independent trials; R's `dbinom` and its kin.
 *
 * @example binomial({ size: 250, probability: 0.01 }).survival(4) // 0.108, the chance of 5 or more
 */
export function binomial(parameters: BinomialParameters): Distribution {
  checkOptions(parameters, ['size', 'probability']);
  const n = checkInteger('size', parameters.size, 0, 1e15);
  const p = checkProbability('probability', parameters.probability);
  const q = 1 - p;
  const variance = n * p * q;
  if (variance === 0) return discrete({ values: [n * p], probabilities: [1] });
  return defineCounts({
    last: n,
    mean: n * p,
    variance,
    skewness: (q - p) / Math.sqrt(variance),
    excessKurtosis: (1 - 6 * p * q) / variance,
    logProbability(k) {
      if (k === 0) return n * Math.log1p(-p);
      return k === n ? n * Math.log(p) : logBetaTerm(k, n - k, p, q) + Math.log(n / (k * (n - k)));
    },
    logCdf: (k) => logIncompleteBeta(n - k, k + 1, q, p),
    logSurvival: (k) => logIncompleteBeta(k + 1, n - k, p, q),
    tailMomentRatio: (k) => p * (n - k),
    draw: (rng) => drawBinomial(rng, n, p),
  });
}
