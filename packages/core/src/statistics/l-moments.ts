import { sortedCopy } from '../numerics/order.ts';
import { checkOptions } from '../problems/checks.ts';
import { checkEnough, checkVaries, observedValues } from '../series/observed.ts';
import type { Data, MissingOptions } from '../series/series.ts';

/** The first two L-moments, and the third and fourth as ratios to the second. */
export interface LMoments {
  readonly mean: number;
  /** Half the mean distance between two values. */
  readonly scale: number;
  readonly skewness: number;
  readonly kurtosis: number;
}

/** `lMoments` of values that have been checked, from unbiased probability-weighted moments. */
export function sampleLMoments(values: Float64Array): LMoments {
  const sorted = sortedCopy(values);
  const n = sorted.length;
  // Measured from the median, the sums do not cancel where the values lie far from 0.
  const median = sorted[n >> 1];
  let [b0, b1, b2, b3] = [0, 0, 0, 0];
  for (let i = 0; i < n; i++) {
    let term = (sorted[i] - median) / n;
    b0 += term;
    b1 += term *= i / (n - 1);
    b2 += term *= (i - 1) / (n - 2);
    b3 += (term * (i - 2)) / (n - 3);
  }
  const scale = 2 * b1 - b0;
  return {
    mean: median + b0,
    scale,
    skewness: (6 * b2 - 6 * b1 + b0) / scale,
    kurtosis: (20 * b3 - 30 * b2 + 12 * b1 - b0) / scale,
  };
}

/**
 * Measures of shape that are linear in the sorted values, so that an outlier moves them less than it does the
 * ordinary moments; `samlmu` in R's lmom.
 *
 * @example lMoments([1, 2, 4, 9]) // { mean: 4, scale: 2.167, skewness: 0.462, kurtosis: 0.231 }
 */
export function lMoments(data: Data, options: MissingOptions = {}): LMoments {
  checkOptions(options, ['missing']);
  const values = observedValues(data, options.missing);
  checkEnough(values, 4, 'The L-kurtosis');
  checkVaries(values, 'The L-skewness');
  return sampleLMoments(values);
}
