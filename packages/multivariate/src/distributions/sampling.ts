import { RaError, type Rng } from '@ra/core';
import { checkInteger, checkRng } from '@ra/core/internal/checks';
import type { Cholesky } from '../matrix/positive-definite.ts';

/** 4 GB of doubles. */
const MOST_VALUES = 2 ** 29;

/** Fills `z` with one draw before it is correlated, and returns the multiple of the skew to add to it. */
export type SphericalDraw = (z: Float64Array, rng: Rng) => number;

/**
 * z ← L z for four draws, whose variable k is at 4k to 4k + 3. Two variables at a time share each load, and the
 * eight sums do not wait for one another. Going backwards leaves the inputs that are still needed.
 */
function correlate(lower: Float64Array, size: number, z: Float64Array): void {
  for (let i = size - 2; i >= 0; i -= 2) {
    // prettier-ignore
    let a0 = 0, a1 = 0, a2 = 0, a3 = 0, b0 = 0, b1 = 0, b2 = 0, b3 = 0;
    for (let k = 0, at = i * size; k <= 4 * i + 4; k += 4, at++) {
      // prettier-ignore
      const a = lower[at], b = lower[at + size], z0 = z[k], z1 = z[k + 1], z2 = z[k + 2], z3 = z[k + 3];
      a0 += a * z0;
      a1 += a * z1;
      a2 += a * z2;
      a3 += a * z3;
      b0 += b * z0;
      b1 += b * z1;
      b2 += b * z2;
      b3 += b * z3;
    }
    const at = 4 * i;
    z[at] = a0;
    z[at + 1] = a1;
    z[at + 2] = a2;
    z[at + 3] = a3;
    z[at + 4] = b0;
    z[at + 5] = b1;
    z[at + 6] = b2;
    z[at + 7] = b3;
  }
}

function interleave(row: Float64Array, group: Float64Array, place: number): void {
  for (let k = 0; k < row.length; k++) group[4 * k + place] = row[k];
}

function store(
  group: Float64Array,
  centre: Float64Array,
  columns: Float64Array[],
  first: number,
  count: number,
): void {
  for (let i = 0; i < columns.length; i++) {
    const column = columns[i];
    const middle = centre[i];
    column[first] = middle + group[4 * i];
    if (count > 1) column[first + 1] = middle + group[4 * i + 1];
    if (count > 2) column[first + 2] = middle + group[4 * i + 2];
    if (count > 3) column[first + 3] = middle + group[4 * i + 3];
  }
}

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
  const lean = skew.some((value) => value !== 0) ? Float64Array.from(skew) : undefined;
  const row = new Float64Array(size);
  // An odd size is padded with a variable that is never read.
  const even = size + (size % 2);
  const padded = new Float64Array(even * even);
  for (let i = 0; i < size; i++) padded.set(lower.subarray(i * size, (i + 1) * size), i * even);
  const group = new Float64Array(4 * even);
  const multiples = new Float64Array(4);
  for (let t = 0; t < n; t += 4) {
    const count = Math.min(4, n - t);
    for (let r = 0; r < count; r++) {
      multiples[r] = Math.min(Number.MAX_VALUE, draw(row, rng));
      interleave(row, group, r);
    }
    correlate(padded, even, group);
    if (lean) for (let at = 0; at < 4 * size; at++) group[at] += multiples[at & 3] * lean[at >> 2];
    store(group, centre, columns, t, count);
  }
  return columns;
}
