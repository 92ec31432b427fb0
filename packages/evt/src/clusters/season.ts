import type { TypedSeries } from '@ra/core';
import { YEAR, type Sampling } from '@ra/core/internal/series';
import { calendarOf } from '../blocks/calendar.ts';

/**
 * How many years a record has that leaves out the same months every year, such as one of summers alone.
 * Undefined for any other record. Its observed time would count four summers as one year.
 */
export function seasonsObserved(
  { values, time }: TypedSeries,
  sampling: Sampling | undefined,
): number | undefined {
  if (!time || sampling?.record !== 'regular') return undefined;
  if (sampling.step > YEAR / 11 || sampling.observedYears > 0.95 * sampling.spanYears) return undefined;
  const calendar = calendarOf('month', undefined);
  const years = new Int32Array(12);
  for (let i = 0, end = -Infinity; i < time.length; i++) {
    if (time[i] < end || Number.isNaN(values[i])) continue;
    const month = calendar.blockAt(time[i]);
    years[((month % 12) + 12) % 12]++;
    end = calendar.startOf(month + 1);
  }
  const most = Math.max(...years);
  return most >= 3 && Math.min(...years) <= 0.2 * most ? most : undefined;
}
