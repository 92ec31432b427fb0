import type { RecordType, TypedSeries } from './series.ts';

export const DAY = 86_400_000;
export const YEAR: number = 365.25 * DAY;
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
  /** From the first observation to the last, and in a regular series one step more. */
  readonly spanYears: number;
  /** The span less its gaps. */
  readonly observedYears: number;
  readonly observationsPerYear: number;
}

/** Months and years vary in length, and clocks are not always read on the dot. */
const isOneStep = (interval: number, step: number): boolean => Math.abs(interval - step) <= 0.15 * step;

/** The median of the positive intervals, from at most some thousands of them. */
function usualStep(time: Float64Array): number {
  const intervals: number[] = [];
  const count = Math.min(time.length - 1, 2000);
  for (let k = 0; k < count; k++) {
    // Golden-ratio positions cannot fall in step with a weekly or daily pattern.
    const i = count === time.length - 1 ? k : Math.floor(((k * 0.6180339887498949) % 1) * (time.length - 1));
    if (time[i + 1] > time[i]) intervals.push(time[i + 1] - time[i]);
  }
  const sorted = Float64Array.from(intervals).sort();
  return sorted.length > 0 ? sorted[(sorted.length - 1) >> 1] : time[time.length - 1] - time[0];
}

/** Whether some days or hours of the week go all but unobserved, week after week. */
function hasPauses({ values }: TypedSeries, time: Float64Array, step: number): boolean {
  if (step > 1.15 * DAY || time[time.length - 1] - time[0] < 2 * WEEK) return false;
  const slot = step <= DAY / 24 ? DAY / 24 : DAY;
  const counts = new Int32Array(WEEK / slot);
  const origin = Math.floor(time[0] / WEEK) * WEEK;
  for (let i = 0; i < time.length; i++) {
    if (!Number.isNaN(values[i])) counts[Math.floor((time[i] - origin) / slot) % counts.length]++;
  }
  return Math.min(...counts) < 0.2 * Math.max(...counts);
}

/** How `series` was observed; undefined without times, or if all its observations share one. */
export function samplingOf(series: TypedSeries): Sampling | undefined {
  const { values, time } = series;
  const first = values.findIndex((value) => !Number.isNaN(value));
  const last = values.findLastIndex((value) => !Number.isNaN(value));
  if (!time || !(time[last] > time[first])) return undefined;

  const median = usualStep(time);
  let evenSteps = 0;
  let evenTime = 0;
  for (let i = 1; i < time.length; i++) {
    if (!isOneStep(time[i] - time[i - 1], median)) continue;
    evenSteps++;
    evenTime += time[i] - time[i - 1];
  }
  // Random arrivals put at most 41% of their intervals on one step, and trading days about 78%.
  const record = series.record ?? (evenSteps >= 0.6 * (time.length - 1) ? 'regular' : 'events');
  const step = evenSteps > 0 ? evenTime / evenSteps : median;
  const pauses = record === 'regular' && hasPauses(series, time, step);
  const longestUnbroken = record === 'events' ? Infinity : pauses ? LONGEST_CLOSURE + DAY / 2 : 1.5 * step;

  let count = 1;
  let observed = record === 'regular' ? step : 0;
  const span = time[last] - time[first] + observed;
  for (let i = first + 1, previous = first; i <= last; i++) {
    if (Number.isNaN(values[i])) continue;
    const interval = time[i] - time[previous];
    observed += interval <= longestUnbroken ? interval : step;
    previous = i;
    count++;
  }
  return {
    record,
    step: record === 'regular' ? step : span / (count - 1),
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
