import { selectInPlace, sortedCopy } from '@ra/core/internal/numerics';
import type { ObservedRecord } from '../clusters/record.ts';

/** The longest list that has been made of each record. */
const known = /* @__PURE__ */ new WeakMap<ObservedRecord, Float64Array>();

/** The `count` most extreme observations, the most extreme first, times the record's sign. */
export function topValues(record: ObservedRecord, count: number): Float64Array {
  let top = known.get(record);
  if (!top || top.length < Math.min(count, record.observations))
    known.set(record, (top = findTop(record, count)));
  return top.slice(0, count);
}

function findTop({ series: { values }, sign, observations }: ObservedRecord, count: number): Float64Array {
  const signed = new Float64Array(observations);
  for (let i = 0, k = 0; i < values.length; i++) if (!Number.isNaN(values[i])) signed[k++] = sign * values[i];
  const from = Math.max(0, observations - count);
  if (from > 0) selectInPlace(signed, from);
  return sortedCopy(signed.subarray(from)).reverse();
}

/** How many of the decreasing values are above `threshold`. */
export function countAbove(top: Float64Array, threshold: number): number {
  let low = 0;
  for (let high = top.length; low < high;) {
    const middle = (low + high) >>> 1;
    if (top[middle] > threshold) low = middle + 1;
    else high = middle;
  }
  return low;
}

/** The number with the fewest digits near the middle of a gap. */
export function roundBetween(below: number, above: number): number {
  const middle = (below + above) / 2;
  for (let digits = 1; digits < 16; digits++) {
    const rounded = Number(middle.toPrecision(digits));
    if (Math.abs(rounded - middle) <= 0.15 * (above - below)) return rounded;
  }
  return middle < above ? middle : below;
}

/**
 * Increasing thresholds with from `most` down to `fewest` of the `top` values above them, closer together at the
 * high end. Each lies midway between two recorded values, where rounded data leaves unbiased excesses.
 */
export function thresholdGrid(top: Float64Array, fewest: number, most: number, count: number): number[] {
  const thresholds = new Set<number>();
  for (let step = 0; step < count; step++) {
    const root = Math.sqrt(most) + ((Math.sqrt(fewest) - Math.sqrt(most)) * step) / Math.max(1, count - 1);
    const below = top[Math.min(top.length - 1, Math.round(root * root))];
    const above = countAbove(top, below);
    if (above >= Math.max(5, fewest / 2)) thresholds.add(roundBetween(below, top[above - 1]));
  }
  return [...thresholds].sort((a, b) => a - b);
}
