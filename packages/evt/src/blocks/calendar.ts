import { checkChoice, checkInteger, invalidArgument } from '@ra/core/internal/checks';
import { DAY, toFloats } from '@ra/core/internal/series';

/** A period of the calendar from which one extreme is taken. */
export type CalendarBlock = 'year' | 'water-year' | 'quarter' | 'month' | 'week';
export const CALENDAR_BLOCKS: readonly CalendarBlock[] = ['year', 'water-year', 'quarter', 'month', 'week'];

/** Numbers the blocks of a calendar, consecutively. */
export interface Calendar {
  readonly blockAt: (time: number) => number;
  readonly startOf: (block: number) => number;
}

const monthStart = (year: number, month: number): number => new Date(0).setUTCFullYear(year, month, 1);

export function calendarOf(block: CalendarBlock, startMonth: number | undefined): Calendar {
  checkChoice('block', block, CALENDAR_BLOCKS);
  if (startMonth !== undefined && (block === 'week' || block === 'month')) {
    throw invalidArgument('startMonth', startMonth, `left out for blocks of a ${block}`);
  }
  if (block === 'week') {
    // 1970 began on a Thursday, and weeks begin on Monday.
    return { blockAt: (time) => Math.floor((time / DAY + 3) / 7), startOf: (week) => (7 * week - 3) * DAY };
  }
  const months = block === 'month' ? 1 : block === 'quarter' ? 3 : 12;
  const offset = checkInteger('startMonth', startMonth ?? (block === 'water-year' ? 10 : 1), 1, 12) - 1;
  return {
    blockAt(time) {
      const date = new Date(time);
      return Math.floor((12 * date.getUTCFullYear() + date.getUTCMonth() - offset) / months);
    },
    startOf: (index) => monthStart(0, index * months + offset),
  };
}

/**
 * Times as years with a fraction, for trends and, with `period: 1`, for seasons.
 *
 * @example decimalYears([Date.UTC(2020, 6, 2)]) // 2020.5
 */
export function decimalYears(time: ArrayLike<number>): Float64Array {
  let [year, start, end] = [NaN, NaN, NaN];
  return toFloats(time, 'time').map((value) => {
    if (!(value >= start && value < end)) {
      year = new Date(value).getUTCFullYear();
      [start, end] = [monthStart(year, 0), monthStart(year + 1, 0)];
    }
    return year + (value - start) / (end - start);
  });
}
