import { sampleMean } from '@ra/core/internal/numerics';
import { checkEnough, checkVaries } from '@ra/core/internal/series';
import { withoutGaps } from './gaps.ts';

export interface Standardized {
  /** With mean 0 and mean square 1. Gaps stay NaN. */
  readonly values: Float64Array;
  readonly mean: number;
  readonly spread: number;
  /** How many values are not gaps. */
  readonly n: number;
}

/** Takes out the units. `what` names the caller in the errors for too few values and for constant ones. */
export function standardize(values: Float64Array, minimum: number, what: string): Standardized {
  const observed = withoutGaps(values);
  checkEnough(observed, minimum, what);
  checkVaries(observed, what);
  const mean = sampleMean(observed);
  const n = observed.length;
  // Dividing by the largest deviation first keeps the squares from overflowing.
  let largest = 0;
  for (let i = 0; i < n; i++) largest = Math.max(largest, Math.abs(observed[i] - mean));
  let squares = 0;
  for (let i = 0; i < n; i++) squares += ((observed[i] - mean) / largest) ** 2;
  const spread = largest * Math.sqrt(squares / n);
  const scaled = new Float64Array(values.length);
  for (let i = 0; i < values.length; i++) scaled[i] = (values[i] - mean) / spread;
  return { values: scaled, mean, spread, n };
}
