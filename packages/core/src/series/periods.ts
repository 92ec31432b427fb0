import { DAY } from './time-units.ts';

/** A stretch of the calendar that dates a whole row, as the year does in a list of claims by accident year. */
export type Period = 'year' | 'quarter' | 'month';

const MONTHS: Readonly<Record<Period, number>> = { year: 12, quarter: 3, month: 1 };

const monthOf = (date: Date): number => 12 * date.getUTCFullYear() + date.getUTCMonth();

/** Fewer dates than this can fall on one day of the month by chance. */
const FEWEST = 4;

/**
 * The period that times stand for, if they all fall on the same day of their year, quarter or month: the
 * first, the last or any other. A record of days fails at its second date, so it costs nothing to ask.
 */
export function periodOf(time: Float64Array): Period | undefined {
  if (time.length < FEWEST || time[0] === time[time.length - 1]) return undefined;
  const first = new Date(time[0]);
  let [sameDay, monthEnds, quarters, years] = [true, true, true, true];
  for (let i = 0; i < time.length; i++) {
    if (i > 0 && time[i] === time[i - 1]) continue;
    const date = new Date(time[i]);
    sameDay &&= date.getUTCDate() === first.getUTCDate();
    monthEnds &&= new Date(time[i] + DAY).getUTCDate() === 1;
    if ((time[i] - time[0]) % DAY !== 0 || !(sameDay || monthEnds)) return undefined;
    const months = monthOf(date) - monthOf(first);
    quarters &&= months % MONTHS.quarter === 0;
    years &&= months % MONTHS.year === 0;
  }
  return years ? 'year' : quarters ? 'quarter' : 'month';
}

/** The years from the start of the period of `first` to the end of the period of `last`. */
export function yearsCovered(first: number, last: number, period: Period): number {
  return (monthOf(new Date(last)) - monthOf(new Date(first)) + MONTHS[period]) / 12;
}
