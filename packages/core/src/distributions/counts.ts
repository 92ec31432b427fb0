import { normalQuantile } from '../numerics/normal.ts';
import type { Rng } from '../random/rng.ts';
import { defineDiscrete, quantileAtom, type AtomTails } from './atoms.ts';
import type { Distribution } from './distribution.ts';

/** A distribution on 0, 1, …, `last`. Its functions are called only at those, and its tails below `last`. */
export interface CountDefinition {
  readonly last: number;
  readonly mean: number;
  readonly variance: number;
  readonly skewness: number;
  readonly excessKurtosis: number;
  logProbability(k: number): number;
  logCdf(k: number): number;
  logSurvival(k: number): number;
  /** E[X - mean; X > k] / P(X = k), which is simple for the usual families. */
  tailMomentRatio(k: number): number;
  draw(rng: Rng): number;
}

export function defineCounts(counts: CountDefinition): Distribution {
  const { last, mean, variance } = counts;
  const tails: AtomTails = {
    last,
    cdf: (k) => Math.exp(counts.logCdf(k)),
    survival: (k) => (k < last ? Math.exp(counts.logSurvival(k)) : 0),
  };
  const quantile = (p: number): number =>
    quantileAtom(tails, p, false, mean + Math.sqrt(variance) * normalQuantile(p));
  return defineDiscrete(
    {
      support: [0, last],
      logPdf: (x) => (Number.isInteger(x) ? counts.logProbability(x) : -Infinity),
      logCdf: (x) => counts.logCdf(Math.floor(x)),
      logSurvival: (x) => counts.logSurvival(Math.floor(x)),
      quantile,
      upperQuantile: (p) => quantileAtom(tails, p, true, mean - Math.sqrt(variance) * normalQuantile(p)),
      expectedShortfall(level) {
        const k = quantile(level);
        const tailMoment = counts.tailMomentRatio(k) * Math.exp(counts.logProbability(k));
        return k + (tailMoment + (mean - k) * tails.survival(k)) / (1 - level);
      },
      mean: () => mean,
      variance: () => variance,
      skewness: () => counts.skewness,
      excessKurtosis: () => counts.excessKurtosis,
      draw: counts.draw,
    },
    Math.floor,
  );
}
