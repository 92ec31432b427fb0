import { LOG_ROOT_TWO_PI, normalCdf, normalLogCdf, normalPdf, normalQuantile } from '../numerics/normal.ts';
import { checkFinite, checkOptions, checkPositive } from '../problems/checks.ts';
import { defineDistribution } from './define.ts';
import type { Distribution } from './distribution.ts';

/** Parameters of `normal`. */
export interface NormalParameters {
  /** 0 by default. */
  readonly mean?: number;
  /** The standard deviation; 1 by default. */
  readonly sd?: number;
}

/**
 * The normal distribution; R's `dnorm`, `pnorm`, `qnorm` and `rnorm`.
 *
 * @example normal({ mean: 2, sd: 3 }).quantile(0.995) // 9.727
 */
export function normal(parameters: NormalParameters = {}): Distribution {
  checkOptions(parameters, ['mean', 'sd']);
  const { mean = 0, sd = 1 } = parameters;
  checkFinite('mean', mean);
  checkPositive('sd', sd);
  const logPeak = -LOG_ROOT_TWO_PI - Math.log(sd);
  return defineDistribution({
    logPdf: (x) => logPeak - 0.5 * ((x - mean) / sd) ** 2,
    cdf: (x) => normalCdf((x - mean) / sd),
    logCdf: (x) => normalLogCdf((x - mean) / sd),
    survival: (x) => normalCdf((mean - x) / sd),
    logSurvival: (x) => normalLogCdf((mean - x) / sd),
    quantile: (p) => mean + sd * normalQuantile(p),
    upperQuantile: (p) => mean - sd * normalQuantile(p),
    expectedShortfall: (level) => mean + (sd * normalPdf(normalQuantile(level))) / (1 - level),
    mean: () => mean,
    variance: () => sd * sd,
    skewness: () => 0,
    excessKurtosis: () => 0,
    draw: (rng) => mean + sd * rng.normal(),
  });
}
