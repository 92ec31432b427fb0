import { LOG_ROOT_TWO_PI, normalCdf, normalLogCdf, normalQuantile } from '../numerics/normal.ts';
import { checkFinite, checkOptions, checkPositive } from '../problems/checks.ts';
import { defineDistribution } from './define.ts';
import type { Distribution } from './distribution.ts';

/** Parameters of `logNormal`. */
export interface LogNormalParameters {
  /** The mean of the logarithm; 0 by default. */
  readonly meanLog?: number;
  /** The standard deviation of the logarithm; 1 by default. */
  readonly sdLog?: number;
}

/**
 * The distribution of a variable whose logarithm is normal; R's `dlnorm` and its kin.
 *
 * @example logNormal({ meanLog: 0.5, sdLog: 1.2 }).expectedShortfall(0.99) // 44.04
 */
export function logNormal(parameters: LogNormalParameters = {}): Distribution {
  checkOptions(parameters, ['meanLog', 'sdLog']);
  const { meanLog = 0, sdLog = 1 } = parameters;
  checkFinite('meanLog', meanLog);
  const logPeak = -LOG_ROOT_TWO_PI - Math.log(checkPositive('sdLog', sdLog));
  const score = (x: number): number => (Math.log(x) - meanLog) / sdLog;
  const mean = Math.exp(meanLog + 0.5 * sdLog * sdLog);
  // The square of the coefficient of variation.
  const v = Math.expm1(sdLog * sdLog);
  return defineDistribution({
    support: [0, Infinity],
    logPdf: (x) => (x > 0 ? logPeak - 0.5 * score(x) ** 2 - Math.log(x) : -Infinity),
    cdf: (x) => normalCdf(score(x)),
    logCdf: (x) => normalLogCdf(score(x)),
    survival: (x) => normalCdf(-score(x)),
    logSurvival: (x) => normalLogCdf(-score(x)),
    quantile: (p) => Math.exp(meanLog + sdLog * normalQuantile(p)),
    upperQuantile: (p) => Math.exp(meanLog - sdLog * normalQuantile(p)),
    expectedShortfall: (level) => (mean * normalCdf(sdLog - normalQuantile(level))) / (1 - level),
    mean: () => mean,
    variance: () => v * mean * mean,
    skewness: () => (v + 3) * Math.sqrt(v),
    excessKurtosis: () => v * (16 + v * (15 + v * (6 + v))),
    draw: (rng) => Math.exp(meanLog + sdLog * rng.normal()),
  });
}
