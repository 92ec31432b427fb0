import { RaError, type Data, type MissingOptions, type Tail, type TypedSeries } from '@ra/core';
import { checkFinite, checkPositive } from '@ra/core/internal/checks';
import { asSeries, countMissing, DAY, samplingOf, toFloats, type Sampling } from '@ra/core/internal/series';
import { signOf } from '../fits/common.ts';
import { seasonsObserved } from './season.ts';

/** Which tail of a record is studied, and what is done with missing values. */
export interface RecordOptions extends MissingOptions {
  /** `'lower'` studies the values below a threshold, and answers in the data's own sign. */
  readonly tail?: Tail;
}

/** One value, or one for each observation. */
export type Threshold = number | ArrayLike<number>;

/** A checked series, which any number of thresholds can then be tried on. */
export interface ObservedRecord {
  /** NaN is left in, so that indices match the user's covariates. */
  readonly series: TypedSeries;
  readonly sign: 1 | -1;
  readonly observations: number;
  readonly sampling: Sampling | undefined;
  /** The observed time; NaN if unknown. */
  readonly years: number;
  /** Whether the same months are missing every year, so that `years` counts seasons. */
  readonly seasonal: boolean;
}

/** True for most records, and found faster than a count of the gaps, which tells over many thresholds. */
function isComplete(values: Float64Array): boolean {
  let sum = 0;
  let i = values.length;
  for (; i >= 4; i -= 4) sum += values[i - 1] + values[i - 2] + (values[i - 3] + values[i - 4]);
  while (i > 0) sum += values[--i];
  return Number.isFinite(sum);
}

/** `known` is the data's sampling, if the caller has it. */
export function recordOf(
  data: Data,
  options: RecordOptions & { readonly observationsPerYear?: number },
  known?: Sampling,
): ObservedRecord {
  const series = asSeries(data);
  const complete = options.missing === undefined && isComplete(series.values);
  const observations = series.values.length - (complete ? 0 : countMissing(series, options.missing));
  const sampling = known ?? (series.time && samplingOf(series));
  const { observationsPerYear } = options;
  const seasons = observationsPerYear === undefined ? seasonsObserved(series, sampling) : undefined;
  const years =
    observationsPerYear === undefined
      ? (seasons ?? sampling?.observedYears ?? NaN)
      : observations / checkPositive('observationsPerYear', observationsPerYear);
  return {
    series,
    sign: signOf(options.tail),
    observations,
    sampling,
    years,
    seasonal: seasons !== undefined,
  };
}

export function checkThreshold(
  { series: { values } }: ObservedRecord,
  threshold: Threshold,
): number | Float64Array {
  if (typeof threshold !== 'object' || threshold === null) return checkFinite('threshold', threshold);
  const thresholds = toFloats(threshold, 'threshold');
  if (thresholds.length !== values.length) {
    throw new RaError(
      'invalid-argument',
      `threshold has ${thresholds.length} values, but the data has ${values.length}.`,
      { option: 'threshold' },
    );
  }
  for (let i = 0; i < values.length; i++) {
    if (!Number.isNaN(values[i]) && !Number.isFinite(thresholds[i]))
      checkFinite(`threshold[${i}]`, thresholds[i]);
  }
  return thresholds;
}

/** The indices of the observations strictly beyond the threshold. */
export function exceedancesOf(
  { series: { values }, sign }: ObservedRecord,
  threshold: number | Float64Array,
): number[] {
  const indices: number[] = [];
  if (typeof threshold !== 'number') {
    for (let i = 0; i < values.length; i++) if (sign * (values[i] - threshold[i]) > 0) indices.push(i);
  } else if (sign > 0) {
    for (let i = 0; i < values.length; i++) if (values[i] > threshold) indices.push(i);
  } else {
    for (let i = 0; i < values.length; i++) if (values[i] < threshold) indices.push(i);
  }
  return indices;
}

/**
 * How many steps into the record each of the increasing `indices` is. Steps that a regular series skips count,
 * so that nothing is a neighbour across a gap; a market's weekends do not.
 */
export function stepsOf(
  { series: { time }, sampling }: ObservedRecord,
  indices: readonly number[],
): readonly number[] {
  if (!time || sampling?.record !== 'regular') return indices;
  const unbroken = sampling.pauses ? 5.5 * DAY : 1.5 * sampling.step;
  let skipped = 0;
  let i = 0;
  return indices.map((index) => {
    for (; i < index; i++) {
      const interval = time[i + 1] - time[i];
      if (interval > unbroken) skipped += Math.round(interval / sampling.step) - 1;
    }
    return index + skipped;
  });
}

/** How many observations come before each of the increasing `indices`: a clock that stops in gaps. */
export function ranksOf(
  { series: { values }, observations }: ObservedRecord,
  indices: readonly number[],
): readonly number[] {
  if (observations === values.length) return indices;
  let missing = 0;
  let i = 0;
  return indices.map((index) => {
    for (; i < index; i++) if (Number.isNaN(values[i])) missing++;
    return index - missing;
  });
}
