import { defineDistribution } from './define.ts';
import type { Distribution } from './distribution.ts';
import { partialMoment } from './integrated-moments.ts';

/** The mean of the lowest `share` of a distribution. */
function lowerMean(base: Distribution, share: number): number {
  // It is what is left of the mean without the levels above, unless that difference is lost to rounding.
  const above = (1 - share) * base.expectedShortfall(share);
  const left = base.mean() - above;
  if (Math.abs(left) > 1e-5 * Math.abs(above)) return left / share;
  const quantile = base.quantile(share);
  return quantile - partialMoment(base, 1, quantile, -1) / share;
}

/** The distribution of -X, for a continuous X. */
export function mirror(base: Distribution): Distribution {
  return defineDistribution({
    support: [-base.quantile(1), -base.quantile(0)],
    logPdf: (x) => base.logPdf(-x),
    cdf: (x) => base.survival(-x),
    logCdf: (x) => base.logSurvival(-x),
    survival: (x) => base.cdf(-x),
    logSurvival: (x) => base.logCdf(-x),
    quantile: (p) => -base.upperQuantile(p),
    upperQuantile: (p) => -base.quantile(p),
    expectedShortfall: (level) => -lowerMean(base, 1 - level),
    mean: () => -base.mean(),
    variance: () => base.variance(),
    skewness: () => -base.skewness(),
    excessKurtosis: () => base.excessKurtosis(),
  });
}
