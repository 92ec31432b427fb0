import { DAY } from '@ra/core/internal/series';
import { serialTime } from '../../cells/calendar.ts';
import { dateCell, numberCell } from '../cell-writer.ts';

/** How a workbook shows a number. Dates, clock times and durations are all stored in days. */
export type Shown = 'number' | 'percent' | 'date' | 'clock' | 'duration';

const DAYS_1900_TO_1904 = 1462;
const DAYS_TO_1970 = 25_569;

/** The number formats that ECMA-376 builds in, those of East Asia among them. */
export function builtInFormat(id: number): Shown {
  if (id === 9 || id === 10) return 'percent';
  if (id === 46) return 'duration';
  if ((id >= 18 && id <= 21) || id === 45 || id === 47) return 'clock';
  return (id >= 14 && id <= 22) || (id >= 27 && id <= 36) || (id >= 50 && id <= 58) ? 'date' : 'number';
}

/** What a format such as "0.0%" or "[h]:mm" shows, going by the codes outside its literal text. */
export function customFormat(format: string): Shown {
  const unquoted = format.slice(0, 255).replace(/"[^"]*"|[\\_*]./g, '');
  if (/\[(?:h+|m+|s+)\]/i.test(unquoted)) return 'duration';
  const codes = unquoted.replace(/\[[^\]]*\]/g, '');
  if (codes.includes('%')) return 'percent';
  if (!/[ymdhs]/i.test(codes) || /#|0\.0|general/i.test(codes.replace(/s\.0+/i, ''))) return 'number';
  return /[hs]/i.test(codes) && !/[yd]/i.test(codes) ? 'clock' : 'date';
}

/** The cell for a stored number: a date, a clock time, a duration in hours, or the number itself. */
export function storedCell(value: number, shown: Shown, from1904: boolean): string {
  // A day's fraction is not exact in binary, so 31.23 hours would come out as 31.229999999999997.
  if (shown === 'duration') return numberCell(Number((24 * value).toPrecision(14)));
  if (shown === 'number' || shown === 'percent' || (shown === 'clock' && value < 0)) return numberCell(value);
  if (value >= 0 && value < 1) return new Date(Math.round(value * 86_400) * 1000).toISOString().slice(11, 19);
  const serial = value + (from1904 ? DAYS_1900_TO_1904 : 0);
  if (value >= 0) return dateCell(serialTime(serial));
  // Excel has no days before 1900. Programs that write them count back from 30 December 1899.
  return dateCell(1000 * Math.round(((serial - DAYS_TO_1970) * DAY) / 1000));
}
