import type { Sample } from './sample.ts';

// `parameters` holds the location, the log scale and the shape. `sums` holds the value, its derivatives in
// those three, and the upper triangle of its Hessian.

/** Where in `sums` the second derivative in two of the parameters is, at 3 × one + the other. */
export const SECOND: readonly number[] = [4, 5, 6, 5, 7, 8, 6, 8, 9];

/**
 * Adds the points from `from` to before `to`, which share their parameters, to `sums` (see `Sample`). False if
 * one of them lies outside the support.
 *
 * With z = (x - location) / scale and t = 1 + shape z, the reduced variate y = log(t) / shape has
 * ∂y/∂z = 1/t, ∂y/∂shape = (z/t - y) / shape and ∂²y/∂shape² = -(z²/t² + 2 ∂y/∂shape) / shape.
 */
export function addPoints(
  { x, observed, firstFloor, weight, copies }: Sample,
  from: number,
  to: number,
  parameters: Float64Array,
  sums: Float64Array,
): boolean {
  const location = parameters[0];
  const logScale = parameters[1];
  const shape = parameters[2];
  const inverse = Math.exp(-logScale);
  const reciprocal = 1 / shape;
  for (let i = from; i < to; i++) {
    const a = i < observed ? 1 : 0;
    const z = (x[i] - location) * inverse;
    const u = shape * z;
    if (!(u > -1)) {
      // Nothing is expected above a floor that lies beyond the upper end.
      if (a === 0 && shape < 0) continue;
      return false;
    }
    const r = 1 / (1 + u);
    let y: number, yX: number, yXX: number;
    if (u < 0.005 && u > -0.005) {
      // The closed forms cancel here, so take the series of log(1 + u) / u.
      y = z * (1 - u * (1 / 2 - u * (1 / 3 - u * (1 / 4 - u * (1 / 5 - u * (1 / 6 - u / 7))))));
      yX = z * z * (u * (2 / 3 - u * (3 / 4 - u * (4 / 5 - u * (5 / 6 - (u * 6) / 7)))) - 1 / 2);
      yXX = z * z * z * (2 / 3 - u * (3 / 2 - u * (12 / 5 - u * (10 / 3 - (u * 30) / 7))));
    } else {
      y = Math.log(1 + u) * reciprocal;
      yX = (z * r - y) * reciprocal;
      yXX = -(z * r * z * r + 2 * yX) * reciprocal;
    }
    const e = i < firstFloor ? 0 : (copies ? weight * copies[i - firstFloor] : weight) * Math.exp(-y);
    const fY = a * (1 + shape) - e;
    const fZ = fY * r;
    const fZZ = (e - fY * shape) * r * r;
    const fZX = (a + e * yX - fZ * z) * r;
    sums[0] += a * (logScale + (1 + shape) * y) + e;
    sums[1] -= fZ * inverse;
    sums[2] += a - z * fZ;
    sums[3] += a * y + fY * yX;
    sums[4] += fZZ * inverse * inverse;
    sums[5] += (z * fZZ + fZ) * inverse;
    sums[6] -= fZX * inverse;
    sums[7] += z * (z * fZZ + fZ);
    sums[8] -= z * fZX;
    sums[9] += (2 * a + e * yX) * yX + fY * yXX;
  }
  return sums[0] < Infinity;
}

/**
 * `addPoints` for all the points that are not floors. Their terms are linear in y, so one logarithm of a
 * product serves them all. Its error grows as the shape nears 0, where the general route takes over.
 */
export function addPeaks(sample: Sample, parameters: Float64Array, sums: Float64Array): boolean {
  const { x, firstFloor: n } = sample;
  const location = parameters[0];
  const shape = parameters[2];
  if (Math.abs(shape) < 0.004) return addPoints(sample, 0, n, parameters, sums);
  const inverse = Math.exp(-parameters[1]);
  let logs = 0;
  let product = 1;
  let zr = 0;
  let zzrr = 0;
  for (let i = 0; i < n; i++) {
    const z = (x[i] - location) * inverse;
    const t = 1 + shape * z;
    if (!(t > 0)) return false;
    product *= t;
    if (product > 1e100 || product < 1e-100) {
      logs += Math.log(product);
      product = 1;
    }
    const ratio = z / t;
    zr += ratio;
    zzrr += ratio * ratio;
  }
  // The other sums follow from 1/t = 1 - shape z/t.
  const r = n - shape * zr;
  const zrr = zr - shape * zzrr;
  const rr = r - shape * zrr;
  const fY = 1 + shape;
  const y = (logs + Math.log(product)) / shape;
  const yX = (zr - y) / shape;
  sums[0] += n * parameters[1] + fY * y;
  sums[1] -= fY * r * inverse;
  sums[2] += n - fY * zr;
  sums[3] += y + fY * yX;
  sums[4] -= fY * shape * rr * inverse * inverse;
  sums[5] += fY * rr * inverse;
  sums[6] -= (r - fY * zrr) * inverse;
  sums[7] += fY * zrr;
  sums[8] -= zr - fY * zzrr;
  sums[9] += 2 * yX - (fY * (zzrr + 2 * yX)) / shape;
  return sums[0] < Infinity;
}
