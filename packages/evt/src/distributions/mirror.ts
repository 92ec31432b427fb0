import type { Distribution } from '@ra/core';
import { defineDistribution } from '@ra/core/internal/distributions';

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
    mean: () => -base.mean(),
    variance: () => base.variance(),
    skewness: () => -base.skewness(),
    excessKurtosis: () => base.excessKurtosis(),
  });
}
