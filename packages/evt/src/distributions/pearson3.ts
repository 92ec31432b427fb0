import type { Distribution, FamilyParams } from '@ra/core';
import { checkPositive } from '@ra/core/internal/checks';
import { defineDistribution } from '@ra/core/internal/distributions';
import {
  deviance,
  findIncreasingRoot,
  LOG_ROOT_TWO_PI,
  logIncompleteGamma,
  normalLogCdf,
  normalQuantile,
  stirlingError,
} from '@ra/core/internal/numerics';
import { expand, reduce } from './shape.ts';

/** Below this skew the gamma variable's rounding exceeds the error of Wilson and Hilferty's cube root. */
const NEARLY_NORMAL = 1e-4;

/** log P(Z ≤ z), where Z has mean 0 and variance 1, and (1 + skew Z / 2) × 4 / skew² is a gamma variable. */
function standardLogCdf(z: number, skew: number): number {
  if (Math.abs(skew) < NEARLY_NORMAL) return normalLogCdf(expand(reduce(z, skew / 2), skew / 6) + skew / 6);
  const shape = 4 / (skew * skew);
  return logIncompleteGamma(shape, shape * (1 + (skew * z) / 2), skew < 0);
}

function standardQuantile(p: number, skew: number): number {
  if (p > 0.5) return -standardQuantile(1 - p, -skew);
  // The search is in log(1 + skew z / 2) / (skew / 2), which takes the end of the support to infinity.
  const guess = reduce(normalQuantile(p) - skew / 6, skew / 6);
  if (Math.abs(skew) < NEARLY_NORMAL) return expand(guess, skew / 2);
  const shape = 4 / (skew * skew);
  const miss = (u: number): number =>
    logIncompleteGamma(shape, shape * Math.exp((skew * u) / 2), skew < 0) - Math.log(p);
  return expand(
    findIncreasingRoot(miss, Number.isFinite(guess) ? guess : 0, 0.1 * Math.abs(skew), 1e-14),
    skew / 2,
  );
}

/** The gamma distribution with a free end, by its moments. It is the normal at a skew of 0, and mirrored below. */
export function pearson3({ mean, sd, skew }: FamilyParams): Distribution {
  checkPositive('sd', sd);
  const end = mean - (2 * sd) / skew;
  const shape = 4 / (skew * skew);
  const isNormal = shape > 1e40;
  const logPeak = -LOG_ROOT_TWO_PI - Math.log(sd) - (isNormal ? 0 : stirlingError(shape));
  const score = (x: number): number => (x - mean) / sd;
  const self: Distribution = defineDistribution({
    support: [skew > 0 ? end : -Infinity, skew < 0 ? end : Infinity],
    logPdf(x) {
      if (isNormal) return logPeak - 0.5 * score(x) ** 2;
      const u = (skew * score(x)) / 2;
      return u > -1 ? logPeak - deviance(shape, shape * (1 + u), -shape * u) - Math.log1p(u) : -Infinity;
    },
    logCdf: (x) => standardLogCdf(score(x), skew),
    logSurvival: (x) => standardLogCdf(-score(x), -skew),
    quantile: (p) => mean + sd * standardQuantile(p, skew),
    upperQuantile: (p) => mean - sd * standardQuantile(p, -skew),
    expectedShortfall(level) {
      // VaR plus the mean excess, from E[Z; Z > z] = (1 + skew z / 2) pdf(z).
      const x = self.quantile(level);
      const excess = (1 + (skew * score(x)) / 2) * sd * self.pdf(x) - score(x) * self.survival(x);
      return x + (sd * excess) / (1 - level);
    },
    mean: () => mean,
    variance: () => sd * sd,
    skewness: () => skew,
    excessKurtosis: () => 1.5 * skew * skew,
    draw: (rng) => mean + sd * (shape > 1e12 ? rng.normal() : (2 * (rng.gamma(shape) / shape - 1)) / skew),
  });
  return self;
}
