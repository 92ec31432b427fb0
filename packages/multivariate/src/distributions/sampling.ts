import { RaError, type Rng } from '@ra/core';
import { checkInteger, checkRng } from '@ra/core/internal';
import type { Cholesky } from '../matrix/cholesky.ts';

/** 4 GB of doubles. */
const MOST_VALUES = 2 ** 29;

/** Fills `z` with one draw before it is correlated, and returns the multiple of the skew to add to it. */
export type SphericalDraw = (z: Float64Array, rng: Rng) => number;

/**
 * Columns of location + w skew + L z. Rows are drawn one after another, so a sample taken in several pieces
 * equals one taken whole.
 */
export function sampleAffine(
  n: number,
  rng: Rng,
  draw: SphericalDraw,
  { size, lower }: Cholesky,
  location: readonly number[],
  skew: readonly number[],
): Float64Array[] {
  checkRng(rng);
  if (checkInteger('n', n, 0) * size > MOST_VALUES) {
    throw new RaError(
      'too-large',
      `${n} draws of ${size} variables need over 4 GB. Draw them in several smaller samples.`,
    );
  }
  const columns = location.map(() => new Float64Array(n));
  const centre = Float64Array.from(location);
  const lean = Float64Array.from(skew);
  // Four rows share each load of L, and their sums do not wait for one another.
  const rows = [0, 1, 2, 3].map(() => new Float64Array(size));
  const [z0, z1, z2, z3] = rows;
  const multiples = new Float64Array(4);
  for (let t = 0; t < n; t += 4) {
    const count = Math.min(4, n - t);
    for (let r = 0; r < count; r++) multiples[r] = Math.min(Number.MAX_VALUE, draw(rows[r], rng));
    for (let i = 0; i < size; i++) {
      let x0 = multiples[0] * lean[i];
      let x1 = multiples[1] * lean[i];
      let x2 = multiples[2] * lean[i];
      let x3 = multiples[3] * lean[i];
      for (let k = 0, at = i * size; k <= i; k++, at++) {
        const entry = lower[at];
        x0 += entry * z0[k];
        x1 += entry * z1[k];
        x2 += entry * z2[k];
        x3 += entry * z3[k];
      }
      const column = columns[i];
      column[t] = centre[i] + x0;
      if (count > 1) column[t + 1] = centre[i] + x1;
      if (count > 2) column[t + 2] = centre[i] + x2;
      if (count > 3) column[t + 3] = centre[i] + x3;
    }
  }
  return columns;
}
