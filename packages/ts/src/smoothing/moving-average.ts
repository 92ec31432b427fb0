import type { Data, MissingOptions, Transformed, TypedSeries } from '@ra/core';
import { checkChoice, checkInteger, checkOptions } from '@ra/core/internal/checks';
import { copySeries, isSeries, toGrid } from '@ra/core/internal/series';

/** Options of `movingAverage`. */
export interface MovingAverageOptions extends MissingOptions {
  /** How many steps each average covers. */
  readonly window: number;
  /** `'center'` (the default) estimates a trend; `'trailing'` uses only the past. */
  readonly align?: 'center' | 'trailing';
}

/** New values on the steps of `series`, in the form that `data` came in. */
export function shapedLike<T extends Data>(
  data: T,
  series: TypedSeries,
  values: Float64Array,
): Transformed<T> {
  return (isSeries(data) ? { ...copySeries(series), values } : values) as Transformed<T>;
}

/**
 * The sum of the `window` values up to each step; NaN where one is missing. Each is the end of one block plus
 * the start of the next, so nothing is ever subtracted, and a huge value leaves no rounding error behind.
 */
export function trailingSums(values: Float64Array, window: number): Float64Array {
  const sums = new Float64Array(values.length);
  for (let start = 0; start < values.length; start += window) {
    for (let t = start, sum = 0; t < Math.min(start + window, values.length); t++) sums[t] = sum += values[t];
    for (let t = start - 1, sum = 0; t > start - window; t--) {
      sum += t < 0 ? NaN : values[t];
      if (t + window - 1 < values.length) sums[t + window - 1] += sum;
    }
  }
  return sums;
}

/** An even window has no middle, so it takes one more step and gives half weight to its ends. */
export function centredAverage(values: Float64Array, window: number): Float64Array {
  const sums = trailingSums(values, window);
  const averages = new Float64Array(values.length).fill(NaN);
  for (let t = 0, end = window >> 1; end < values.length; t++, end++) {
    averages[t] = (window % 2 === 1 ? sums[end] : (sums[end - 1] + sums[end]) / 2) / window;
  }
  return averages;
}

/**
 * The mean of the `window` steps around each one; R's `forecast::ma`. It is NaN where the window passes an end
 * of the series or holds a gap.
 *
 * @example movingAverage([1, 2, 6, 4], { window: 3 }) // NaN, 3, 4, NaN
 */
export function movingAverage<T extends Data>(data: T, options: MovingAverageOptions): Transformed<T> {
  checkOptions(options, ['window', 'align', 'missing']);
  const align = checkChoice('align', options.align ?? 'center', ['center', 'trailing']);
  const { series } = toGrid(data, options);
  const window = checkInteger('window', options.window, 1, series.values.length);
  const averages =
    align === 'center'
      ? centredAverage(series.values, window)
      : trailingSums(series.values, window).map((sum) => sum / window);
  return shapedLike(data, series, averages);
}
