import type { Data, Estimate } from '@ra/core';
import { checkFinite, checkLevel, checkOptions } from '@ra/core/internal/checks';
import { normalQuantile } from '@ra/core/internal/numerics';
import { toFloats } from '@ra/core/internal/series';
import { exceedancesOf, recordOf, type RecordOptions } from '../clusters/record.ts';
import { countAbove, topValues } from './top.ts';

/** Options of `meanExcess`. */
export interface MeanExcessOptions extends RecordOptions {
  /** 0.95 by default. */
  readonly confidence?: number;
}

/** NaN without an exceedance, and its interval without two. */
export interface MeanExcess extends Estimate {
  readonly threshold: number;
  readonly exceedances: number;
}

/** `meanExcess` from the decreasing values, which hold all that lie beyond the thresholds. */
export function meanExcessOf(
  top: Float64Array,
  sign: number,
  thresholds: ArrayLike<number>,
  confidence: number,
): MeanExcess[] {
  const z = -normalQuantile((1 - confidence) / 2);
  // Welford's running mean and sum of squares serve every threshold from one pass.
  const means = new Float64Array(top.length + 1);
  const squares = new Float64Array(top.length + 1);
  top.forEach((value, i) => {
    means[i + 1] = means[i] + (value - means[i]) / (i + 1);
    squares[i + 1] = squares[i] + (value - means[i]) * (value - means[i + 1]);
  });
  return Array.from(thresholds, (threshold) => {
    const exceedances = countAbove(top, sign * threshold);
    const estimate = exceedances > 0 ? means[exceedances] - sign * threshold : NaN;
    const margin = z * Math.sqrt(squares[exceedances] / (exceedances * (exceedances - 1)));
    return {
      threshold,
      exceedances,
      estimate,
      lower: Math.max(0, estimate - margin),
      upper: estimate + margin,
    };
  });
}

/**
 * The mean distance beyond each threshold, with a normal interval; the numbers of evd's `mrlplot`. It is a
 * straight line in the threshold wherever the GPD holds.
 *
 * @example meanExcess([1, 2, 4, 8], [1.5, 3]).map((row) => row.estimate) // 3.17, 3
 */
export function meanExcess(
  data: Data,
  thresholds: ArrayLike<number>,
  options: MeanExcessOptions = {},
): MeanExcess[] {
  checkOptions(options, ['confidence', 'tail', 'missing']);
  const record = recordOf(data, options);
  const { sign } = record;
  const checked = toFloats(thresholds, 'thresholds');
  const lowest = checked.reduce(
    (least, value) => Math.min(least, sign * checkFinite('Each threshold', value)),
    Infinity,
  );
  const top = topValues(record, exceedancesOf(record, sign * lowest).length);
  return meanExcessOf(top, sign, checked, checkLevel('confidence', options.confidence ?? 0.95));
}
