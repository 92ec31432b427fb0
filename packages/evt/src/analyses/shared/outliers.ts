// Extremes that stand apart from the rest, as a slip of the pen or a stretch in another unit does.
import type { NamedSeries } from '@ra/core';
import { sampleMoments, sortedCopy } from '@ra/core/internal/numerics';

export interface Outliers {
  /** Their places in the series, the furthest out first. */
  readonly rows: readonly number[];
  /** The nearest of them, and the value beside it. */
  readonly edge: number;
  readonly next: number;
  readonly pValue: number;
  /** The series without them. */
  readonly rest: Float64Array;
}

/** Whether values are like floods, rain or claims: never negative, and varying by this share of their size. */
export function variesWidely(values: Float64Array, share: number = 0.16): boolean {
  const sorted = sortedCopy(values);
  // The ends are left out, so that one wild value does not decide.
  const cut = Math.ceil(sorted.length / 20);
  const { mean, sd } = sampleMoments(sorted.subarray(cut, sorted.length - cut));
  return sorted[0] >= 0 && sd > share * mean;
}

/**
 * The most surprising gap among decreasing values. In an exponential tail, k times the gap after the kth value is
 * exponential too, with one mean for all k, so each is compared with those that follow. The kth gap gets
 * 1 / (k (k + 1)) of the chance of a false alarm.
 */
function widestGap(falling: readonly number[]): { count: number; pValue: number } {
  const n = falling.length;
  const spacing = (k: number): number => k * (falling[k - 1] - falling[k]);
  const steps = falling.map((value, i) => falling[i - 1] - value).filter((step) => step > 0);
  // Rounding opens gaps of up to one step.
  const rounding = steps.length < n - 1 ? steps.reduce((a, b) => Math.min(a, b), Infinity) : 0;
  const following = Math.min(40, n >> 1);
  let widest = { count: 0, pValue: 1 };
  for (let k = 1; k <= Math.min(40, n / 3); k++) {
    let sum = 0;
    for (let j = k + 1; j <= k + following; j++) sum += spacing(j);
    const pValue = k * (k + 1) * (1 + Math.max(0, spacing(k) - k * rounding) / sum) ** -following;
    if (sum > 0 && pValue < widest.pValue) widest = { count: k, pValue };
  }
  return widest;
}

/** The values beyond a gap at one end, `side` being 1 for the highest. `scale` should make the tail exponential. */
export function checkOutliers(
  { values }: NamedSeries,
  side: number,
  scale: (value: number) => number = (value) => value,
): Outliers | undefined {
  if (values.length < 10) return undefined;
  const order = Array.from(values.keys()).sort((a, b) => side * (values[b] - values[a]));
  const { count, pValue } = widestGap(order.map((row) => side * scale(values[row])));
  if (!(pValue < 0.05)) return undefined;
  const [rows, edge] = [order.slice(0, count), values[order[count - 1]]];
  const rest = values.filter((value) => side * value < side * edge);
  return { rows, edge, next: values[order[count]], pValue, rest };
}

/** The same at both ends of block extremes. The top of a flood record may be as heavy as a shape of about 0.15. */
export function checkExtremeOutliers(series: NamedSeries): Outliers | undefined {
  const median = sortedCopy(series.values)[series.values.length >> 1];
  const scale = variesWidely(series.values) ? (value: number) => Math.log(value + median) : undefined;
  const [high, low] = [checkOutliers(series, 1, scale), checkOutliers(series, -1)];
  return high && !(low && low.pValue < high.pValue) ? high : low;
}
