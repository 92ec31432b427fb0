import { selectInPlace } from '../numerics/order.ts';
import { periodOf, yearsCovered, type Period } from './periods.ts';
import type { RecordType, TypedSeries } from './series.ts';
import { DAY, YEAR } from './time-units.ts';

export { DAY, YEAR };
const WEEK = 7 * DAY;

/** The longest break that a market's calendar explains: a weekend with a holiday on each side. */
const LONGEST_CLOSURE = 5 * DAY;

/** How a dated series was observed. */
export interface Sampling {
  readonly record: RecordType;
  /** The usual time between observations of a regular series, or the mean time between events. */
  readonly step: number;
  /** Whether it pauses for weekends or nights, as a market does. Such pauses are not gaps. */
  readonly pauses: boolean;
  /** For events that are dated only by their year, quarter or month. They cover those periods whole. */
  readonly period?: Period;
  /** From the first observation to the last, and in a regular series one step more. */
  readonly spanYears: number;
  /** The span less its gaps. */
  readonly observedYears: number;
  readonly observationsPerYear: number;
}

/** Months and years vary in length, and clocks are not always read on the dot. */
const isOneStep = (interval: number, step: number): boolean => Math.abs(interval - step) <= 0.15 * step;

/** The intervals between observations, or in a long series some thousands of them. */
function probeIntervals(time: Float64Array): Float64Array {
  const intervals = new Float64Array(Math.min(time.length - 1, 2000));
  const all = intervals.length === time.length - 1;
  for (let k = 0; k < intervals.length; k++) {
    // Golden-ratio positions cannot fall in step with a weekly or daily pattern.
    const i = all ? k : Math.floor(((k * 0.6180339887498949) % 1) * (time.length - 1));
    intervals[k] = time[i + 1] - time[i];
  }
  return intervals;
}

/** The step of a regular series; undefined for a list of events. */
function regularStep(time: Float64Array, record: RecordType | undefined): number | undefined {
  if (record === 'events') return undefined;
  const probed = probeIntervals(time);
  let found = 0;
  for (let i = 0; i < probed.length; i++) if (probed[i] > 0) probed[found++] = probed[i];
  const positive = probed.subarray(0, found);
  const median = found > 0 ? selectInPlace(positive, (found - 1) >> 1) : time[time.length - 1] - time[0];
  let near = 0;
  for (let i = 0; i < found; i++) if (isOneStep(positive[i], median)) near++;
  // The probe errs by about 1%, so one that is this far below the bar spares a pass over the series.
  if (!record && near < 0.45 * probed.length) return undefined;
  const { count, total } = evenSteps(time, median);
  // Random arrivals put at most 41% of their intervals on one step, and trading days about 78%.
  if (!record && count < 0.6 * (time.length - 1)) return undefined;
  return count > 0 ? total / count : median;
}

// Each pass over a series is a function of its own, which the engine compiles once and early.
function evenSteps(time: Float64Array, step: number): { count: number; total: number } {
  const even = { count: 0, total: 0 };
  for (let i = 1; i < time.length; i++) {
    const interval = time[i] - time[i - 1];
    if (!isOneStep(interval, step)) continue;
    even.count++;
    even.total += interval;
  }
  return even;
}

function countObserved(values: Float64Array): number {
  let count = 0;
  for (let i = 0; i < values.length; i++) if (!Number.isNaN(values[i])) count++;
  return count;
}

/** The time that observations cover, if the first one, and each after a break beyond `longest`, covers a step. */
function observedTime(values: Float64Array, time: Float64Array, step: number, longest: number): number {
  let observed = 0;
  for (let i = 0, previous = -1; i < values.length; i++) {
    if (Number.isNaN(values[i])) continue;
    if (previous >= 0 && time[i] - time[previous] <= longest) observed += time[i] - time[previous];
    else observed += step;
    previous = i;
  }
  return observed;
}

/** Whether some days or hours of the week go all but unobserved, week after week. */
function hasPauses({ values }: TypedSeries, time: Float64Array, step: number): boolean {
  if (step > 1.15 * DAY || time[time.length - 1] - time[0] < 2 * WEEK) return false;
  const slot = step <= DAY / 24 ? DAY / 24 : DAY;
  const counts = new Int32Array(WEEK / slot);
  const origin = Math.floor(time[0] / WEEK) * WEEK;
  const { length } = counts;
  for (let i = 0; i < time.length; i++) {
    // The remainder of an integer costs far less than that of a floating-point number.
    if (!Number.isNaN(values[i])) counts[(((time[i] - origin) / slot) >>> 0) % length]++;
  }
  return Math.min(...counts) < 0.2 * Math.max(...counts);
}

/** How `series` was observed; undefined without times, or if all its observations share one. */
export function samplingOf(series: TypedSeries): Sampling | undefined {
  const { values, time } = series;
  const first = values.findIndex((value) => !Number.isNaN(value));
  const last = values.findLastIndex((value) => !Number.isNaN(value));
  if (!time || !(time[last] > time[first])) return undefined;

  const step = regularStep(time, series.record);
  const count = countObserved(values);
  const period = step === undefined ? periodOf(time) : undefined;
  if (period) {
    const years = yearsCovered(time[first], time[last], period);
    return {
      record: 'events',
      step: (years * YEAR) / count,
      pauses: false,
      period,
      spanYears: years,
      observedYears: years,
      observationsPerYear: count / years,
    };
  }
  const span = time[last] - time[first] + (step ?? 0);
  const pauses = step !== undefined && hasPauses(series, time, step);
  const observed =
    step === undefined
      ? span
      : observedTime(values, time, step, pauses ? LONGEST_CLOSURE + DAY / 2 : 1.5 * step);
  return {
    record: step === undefined ? 'events' : 'regular',
    step: step ?? span / (count - 1),
    pauses,
    spanYears: span / YEAR,
    observedYears: observed / YEAR,
    observationsPerYear: count / (observed / YEAR),
  };
}

/** The word for one step of a series: "day", "trading day", "event", or "observation" where none fits. */
export function stepName(sampling: Sampling | undefined): string {
  if (!sampling) return 'observation';
  if (sampling.record === 'events') return 'event';
  const names: [string, number][] = [
    ['minute', DAY / 1440],
    ['hour', DAY / 24],
    [sampling.pauses ? 'trading day' : 'day', DAY],
    ['week', WEEK],
    ['month', YEAR / 12],
    ['quarter', YEAR / 4],
    ['year', YEAR],
  ];
  return names.find(([, length]) => Math.abs(sampling.step / length - 1) < 0.05)?.[0] ?? 'observation';
}
