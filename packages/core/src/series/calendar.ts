import { DAY, YEAR, type Sampling } from './sampling.ts';
import type { TypedSeries } from './series.ts';

const WEEK = 7 * DAY;
const MONTH = YEAR / 12;

/** When a regular series is due. */
export interface Calendar {
  /** How many steps lie between two times. */
  stepsBetween(from: number, to: number): number;
  /** The times of the `count` steps after `from`. */
  timesAfter(from: number, count: number): number[];
  /** Whether the series is in one of its weekly pauses. */
  isClosed(time: number): boolean;
}

function evenCalendar(step: number): Calendar {
  return {
    stepsBetween: (from, to) => Math.round((to - from) / step),
    timesAfter: (from, count) => Array.from({ length: count }, (_, i) => Math.round(from + (i + 1) * step)),
    isClosed: () => false,
  };
}

function addMonths(time: number, months: number, atMonthEnd: boolean): number {
  const date = new Date(time);
  const day = date.getUTCDate();
  date.setUTCMonth(date.getUTCMonth() + months + 1, 0);
  return atMonthEnd ? date.getTime() : date.setUTCDate(Math.min(day, date.getUTCDate()));
}

function monthlyCalendar(months: number, time: Float64Array): Calendar {
  const atMonthEnd = time.every((at) => new Date(at + DAY).getUTCDate() === 1);
  return {
    ...evenCalendar(months * MONTH),
    timesAfter: (from, count) =>
      Array.from({ length: count }, (_, i) => addMonths(from, (i + 1) * months, atMonthEnd)),
  };
}

/** Steps that skip the parts of the week in which the series is hardly ever observed. */
function pausingCalendar(values: Float64Array, time: Float64Array, slots: number): Calendar {
  const step = WEEK / slots;
  const slotOf = (at: number): number => Math.round((at - time[0]) / step);
  const counts = new Int32Array(slots);
  for (let i = 0; i < time.length; i++) if (!Number.isNaN(values[i])) counts[slotOf(time[i]) % slots]++;
  const busy = 0.2 * counts.reduce((most, count) => Math.max(most, count));
  const openBefore = new Int32Array(slots + 1);
  for (let i = 0; i < slots; i++) openBefore[i + 1] = openBefore[i] + (counts[i] >= busy ? 1 : 0);
  const rank = (slot: number): number =>
    Math.floor(slot / slots) * openBefore[slots] + openBefore[slot % slots];
  const isClosed = (at: number): boolean => counts[slotOf(at) % slots] < busy;
  return {
    isClosed,
    stepsBetween: (from, to) =>
      slotOf(to) === slotOf(from) ? 0 : rank(slotOf(to)) - rank(slotOf(from) + 1) + 1,
    timesAfter(from, count) {
      const times: number[] = [];
      for (let at = from + step; times.length < count; at += step)
        if (!isClosed(at)) times.push(Math.round(at));
      return times;
    },
  };
}

/** The calendar of a dated series, given how it was sampled. */
export function calendarOf(
  { values }: TypedSeries,
  time: Float64Array,
  { step, pauses }: Sampling,
): Calendar {
  const slots = Math.round(WEEK / step);
  if (pauses && slots <= WEEK / 1000) return pausingCalendar(values, time, slots);
  const months = Math.round(step / MONTH);
  // Four-weekly and 30-day series are near a month too, but their intervals never vary.
  const isFixed = step % DAY === 0 && time.length > 12 && time.every((at) => (at - time[0]) % step === 0);
  const isMonthly = months > 0 && Math.abs(step / (months * MONTH) - 1) < 0.04 && !isFixed;
  return isMonthly ? monthlyCalendar(months, time) : evenCalendar(step);
}
