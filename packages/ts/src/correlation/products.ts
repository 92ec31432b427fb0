import type { Standardized } from '../steps/standardize.ts';

/** Σ xₜ₋ₗ yₜ for t from `start` up to `end`. */
export function laggedDot(x: Float64Array, y: Float64Array, lag: number, start: number, end: number): number {
  // Two sums, so that the processor need not wait for each addition.
  let even = 0;
  let odd = 0;
  let t = start;
  for (; t + 1 < end; t += 2) {
    even += x[t - lag] * y[t];
    odd += x[t + 1 - lag] * y[t + 1];
  }
  return t < end ? even + odd + x[t - lag] * y[t] : even + odd;
}

export interface LaggedCorrelations {
  /** By lag; NaN where no pair is complete. */
  readonly values: Float64Array;
  /** The complete pairs behind each. */
  readonly pairs: Float64Array;
}

/** The correlation of xₜ₋ₖ with yₜ for k from 0 to `maxLag`. Each sum is divided by its pairs plus k, as in R. */
export function laggedCorrelations(x: Standardized, y: Standardized, maxLag: number): LaggedCorrelations {
  const { length } = x.values;
  const values = new Float64Array(maxLag + 1);
  const pairs = new Float64Array(maxLag + 1);
  const complete = x.n === length && y.n === length;
  for (let lag = 0; lag <= maxLag; lag++) {
    let sum = complete ? laggedDot(x.values, y.values, lag, lag, length) : 0;
    let count = complete ? length - lag : 0;
    for (let t = lag; !complete && t < length; t++) {
      const product = x.values[t - lag] * y.values[t];
      if (Number.isNaN(product)) continue;
      sum += product;
      count++;
    }
    pairs[lag] = count;
    values[lag] = count > 0 ? Math.max(-1, Math.min(1, sum / (count + lag))) : NaN;
  }
  if (x === y) values[0] = 1;
  return { values, pairs };
}
