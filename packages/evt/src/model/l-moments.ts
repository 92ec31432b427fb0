import { findRoot, logGamma1p } from '@ra/core/internal/numerics';
import { standardMean } from '../distributions/gev.ts';
import { expand } from '../distributions/shape.ts';

/** The first two L-moments and the L-skewness, from unbiased probability-weighted moments. */
function lMoments(sorted: Float64Array): { mean: number; scale: number; skewness: number } {
  const n = sorted.length;
  let [b0, b1, b2] = [0, 0, 0];
  for (let i = 0; i < n; i++) {
    b0 += sorted[i] / n;
    b1 += (sorted[i] * i) / (n * (n - 1));
    b2 += (sorted[i] * i * (i - 1)) / (n * (n - 1) * (n - 2));
  }
  return { mean: b0, scale: 2 * b1 - b0, skewness: (6 * b2 - 6 * b1 + b0) / (2 * b1 - b0) };
}

/** The shape whose L-skewness, 2 (3^shape - 1) / (2^shape - 1) - 3, is the given one; NaN if there is none. */
function gevShape(skewness: number): number {
  const miss = (shape: number): number =>
    (2 * expand(Math.log(3), shape)) / expand(Math.LN2, shape) - 3 - skewness;
  return miss(-20) < 0 && miss(1 - 1e-9) > 0 ? findRoot(miss, -20, 1 - 1e-9, { tolerance: 1e-13 }) : NaN;
}

/** The GEV with the sample's L-moments, as [location, log scale, shape]. A given shape is held. */
export function gevByLMoments(sorted: Float64Array, held: number = NaN): number[] {
  const moments = lMoments(sorted);
  const shape = Number.isNaN(held) ? gevShape(moments.skewness) : held;
  const logGamma = shape < 1 ? logGamma1p(-shape) : NaN;
  const scale = moments.scale / (expand(Math.LN2, shape) * Math.exp(logGamma));
  return [moments.mean - scale * standardMean(shape), Math.log(scale), shape];
}

/** The GPD from 0 with the sample's L-moments, as [log scale, shape]. A given shape is held. */
export function gpdByLMoments(sorted: Float64Array, held: number = NaN): number[] {
  const { mean, scale } = lMoments(sorted);
  const shape = Number.isNaN(held) ? 2 - mean / scale : held;
  return [Math.log((1 - shape) * mean), shape];
}
