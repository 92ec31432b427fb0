import { selectInPlace } from '../numerics/order.ts';

/** How many values are looked at, so that a long series costs no more than a short one. */
const MOST = 5000;

/** The first few thousand values that are not missing. */
export function leadingValues(values: ArrayLike<number>): number[] {
  const found: number[] = [];
  for (let i = 0; i < values.length && found.length < MOST; i++)
    if (!Number.isNaN(values[i])) found.push(values[i]);
  return found;
}

/** The mean size of a change over `lag` steps. The largest 2% are capped, so that a typo or a split counts little. */
export function usualChange(values: readonly number[], lag: number): number {
  const sizes = new Float64Array(Math.max(0, values.length - lag));
  for (let i = 0; i < sizes.length; i++) sizes[i] = Math.abs(values[i + lag] - values[i]);
  if (sizes.length === 0) return NaN;
  const cap = selectInPlace(sizes, Math.floor(0.98 * (sizes.length - 1))) || Infinity;
  let sum = 0;
  for (const size of sizes) sum += Math.min(size, cap);
  return sum / sizes.length;
}

/**
 * How changes grow with the time between two values, as a power of it: 0 for values without memory, 1/2 for a
 * random walk and 1 for a smooth trend. NaN for fewer than 8 values, or constant ones.
 */
export function wandering(values: readonly number[]): number {
  if (values.length < 8) return NaN;
  const lag = Math.min(16, Math.max(3, Math.floor(values.length / 10)));
  return Math.log(usualChange(values, lag) / usualChange(values, 1)) / Math.log(lag);
}

/**
 * Whether values could be prices: positive, and moving like a random walk. A constant, such as cash, could.
 * The fewer the values, the more it gives the benefit of the doubt.
 */
export function looksLikePrices(values: ArrayLike<number>): boolean {
  const leading = leadingValues(values);
  const logs = leading.filter((value) => value > 0).map(Math.log);
  if (logs.length === 0 || logs.length < 0.995 * leading.length) return false;
  if (logs.every((value) => value === logs[0])) return true;
  const counts = leading.length > 4 && leading.every((value, i) => value === leading[0] + i);
  if (counts || usualChange(logs, 1) > 0.3) return false;
  return logs.length < 20 || wandering(logs) > 0.36 - 2 / Math.sqrt(logs.length);
}
