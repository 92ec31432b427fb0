import { log1mExp } from '../numerics/logarithms.ts';
import { checkOptions, checkPositive } from '../problems/checks.ts';
import { defineDistribution } from './define.ts';
import type { Distribution } from './distribution.ts';

/** Parameters of `pareto`. */
export interface ParetoParameters {
  /** The tail index: moments of lower order are finite. Lower is heavier, unlike the shape of a GPD. */
  readonly shape: number;
  /** The least possible value; 1 by default. */
  readonly scale?: number;
}

/**
 * The Pareto distribution of type I, with survival (scale / x)^shape from `scale` up; `ppareto1` in R's
 * actuar. For type II, which starts at 0, shift it with `rescale(distribution, { location: -scale })`.
 *
 * @example pareto({ shape: 2, scale: 10 }).quantile(0.99) // 100
 */
export function pareto(parameters: ParetoParameters): Distribution {
  checkOptions(parameters, ['shape', 'scale']);
  const { shape, scale = 1 } = parameters;
  checkPositive('shape', shape);
  checkPositive('scale', scale);
  const logSurvival = (x: number): number =>
    0 - shape * (x < 1e15 * scale ? Math.log1p((x - scale) / scale) : Math.log(x) - Math.log(scale));
  const quantile = (p: number): number => scale * Math.exp(-Math.log1p(-p) / shape);
  const meanRatio = shape > 1 ? shape / (shape - 1) : Infinity;
  const beyondVariance = shape > 2 ? Infinity : NaN;
  return defineDistribution({
    support: [scale, Infinity],
    logPdf: (x) => Math.log(shape) - Math.log(x) + logSurvival(x),
    cdf: (x) => -Math.expm1(logSurvival(x)) + 0,
    logCdf: (x) => log1mExp(logSurvival(x)),
    logSurvival,
    quantile,
    upperQuantile: (p) => scale * p ** (-1 / shape),
    expectedShortfall: (level) => meanRatio * quantile(level),
    mean: () => meanRatio * scale,
    variance: () => (shape > 2 ? (meanRatio * scale) ** 2 / (shape * (shape - 2)) : Infinity),
    skewness: () =>
      shape > 3 ? ((2 * (1 + shape)) / (shape - 3)) * Math.sqrt(1 - 2 / shape) : beyondVariance,
    excessKurtosis: () =>
      shape > 4
        ? (6 * (shape ** 3 + shape ** 2 - 6 * shape - 2)) / (shape * (shape - 3) * (shape - 4))
        : beyondVariance,
  });
}
