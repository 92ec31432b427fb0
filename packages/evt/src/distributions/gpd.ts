import type { Distribution } from '@ra/core';
import { checkFinite, checkOptions, checkPositive } from '@ra/core/internal/checks';
import { defineDistribution } from '@ra/core/internal/distributions';
import { log1mExp } from '@ra/core/internal/numerics';
import { expand, gpdShortfall, reduce } from './shape.ts';

/** Parameters of a generalized Pareto distribution. A positive shape is heavy-tailed. */
export interface GpdParameters {
  /** Where it begins; 0 by default. */
  readonly threshold?: number;
  readonly scale: number;
  /** Positive is heavy-tailed, 0 is exponential, and negative has an upper end. */
  readonly shape: number;
}

/**
 * The generalized Pareto distribution, with survival function (1 + shape (x - threshold) / scale)^(-1 / shape);
 * evd's `dgpd` and its kin.
 *
 * @example gpd({ threshold: 10, scale: 7, shape: 0.5 }).survival(24) // 0.25
 */
export function gpd(parameters: GpdParameters): Distribution {
  checkOptions(parameters, ['threshold', 'scale', 'shape']);
  const threshold = checkFinite('threshold', parameters.threshold ?? 0);
  const scale = checkPositive('scale', parameters.scale);
  const shape = checkFinite('shape', parameters.shape);
  const reduced = (x: number): number => reduce((x - threshold) / scale, shape);
  const at = (y: number): number => threshold + scale * expand(y, shape);
  const diverging = shape < 0.5 ? Infinity : NaN;
  return defineDistribution({
    support: [threshold, shape < 0 ? threshold - scale / shape : Infinity],
    logPdf: (x) => -Math.log(scale) - (shape === -1 ? 0 : (1 + shape) * reduced(x)),
    cdf: (x) => -Math.expm1(-reduced(x)),
    logCdf: (x) => log1mExp(-reduced(x)),
    logSurvival: (x) => 0 - reduced(x),
    quantile: (p) => at(-Math.log1p(-p)),
    upperQuantile: (p) => at(-Math.log(p)),
    expectedShortfall: (level) => threshold + scale * gpdShortfall(-Math.log1p(-level), shape),
    mean: () => threshold + scale * gpdShortfall(0, shape),
    variance: () => (shape < 0.5 ? (scale / (1 - shape)) ** 2 / (1 - 2 * shape) : Infinity),
    skewness: () =>
      3 * shape < 1 ? (2 * (1 + shape) * Math.sqrt(1 - 2 * shape)) / (1 - 3 * shape) : diverging,
    excessKurtosis: () =>
      4 * shape < 1
        ? (3 * (1 - 2 * shape) * (2 * shape * shape + shape + 3)) / ((1 - 3 * shape) * (1 - 4 * shape)) - 3
        : diverging,
    draw: (rng) => at(rng.exponential()),
  });
}
