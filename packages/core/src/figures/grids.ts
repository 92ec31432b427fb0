/** `count` evenly spaced points, with both ends exact. */
export function linearGrid(from: number, to: number, count: number): Float64Array {
  const grid = new Float64Array(count).map((_, i) => from + ((to - from) * i) / Math.max(1, count - 1));
  if (count > 1) grid[count - 1] = to;
  return grid;
}

/** `count` points in even ratios between two positive ends, which are exact. */
export function logGrid(from: number, to: number, count: number): Float64Array {
  const grid = linearGrid(0, Math.log(to / from), count).map((step) => from * Math.exp(step));
  if (count > 1) grid[count - 1] = to;
  return grid;
}

/**
 * Which of `n` sorted values to draw, as indices: all if there are at most `most`. Otherwise fewer than that,
 * evenly spaced in the middle and ever closer towards the ends, where none is left out.
 */
export function thinnedRanks(n: number, most: number): Int32Array {
  if (n <= most) return new Int32Array(n).map((_, i) => i);
  const growth = (4 * Math.log(n)) / most;
  const widest = (4 * n) / most;
  const lowerHalf: number[] = [];
  for (let i = 0; 2 * i < n - 1; i += Math.max(1, Math.ceil(Math.min(widest, i * growth)))) lowerHalf.push(i);
  return Int32Array.from([...lowerHalf, ...lowerHalf.map((i) => n - 1 - i).reverse()]);
}
