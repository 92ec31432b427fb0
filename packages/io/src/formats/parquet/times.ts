import { DAY } from '@ra/core/internal/series';
import { monthNumber } from '../../cells/calendar.ts';
import { dateCell, numberCell } from '../cell-writer.ts';

const HOUR = DAY / 24;

/** The milliseconds in "+09:00" or "GMT-03:30:52"; 0 for plain "GMT". */
function offsetIn(text: string): number {
  const [, sign, hours, minutes, seconds] = /([-+])(\d\d):?(\d\d)(?::(\d\d))?/.exec(text) ?? [];
  if (!sign) return 0;
  return (sign === '-' ? -1000 : 1000) * (3600 * Number(hours) + 60 * Number(minutes) + Number(seconds ?? 0));
}

/** From an instant to the time on a zone's clocks; undefined if there is no such zone. */
export function clockOf(zone: string): ((instant: number) => number) | undefined {
  if (/^(?:UTC)?(?:[-+]\d\d:?\d\d)?$/.test(zone)) {
    const offset = offsetIn(zone);
    return (instant) => instant + offset;
  }
  let format: Intl.DateTimeFormat;
  try {
    const timeZone = zone.replace(/^dateutil\/(?:.*zoneinfo\/)?/, '');
    format = new Intl.DateTimeFormat('en-US', { timeZone, timeZoneName: 'longOffset' });
  } catch {
    return undefined;
  }
  const offsetAt = (instant: number): number => offsetIn(format.format(instant));
  // Asking takes microseconds, so each day is asked once, unless its clocks change.
  const days = new Map<number, number>();
  const offsetOn = (day: number): number => {
    const offset = days.get(day) ?? offsetAt(day * DAY);
    days.set(day, offset);
    return offset;
  };
  return (instant) => {
    const day = Math.floor(instant / DAY);
    if (!(Math.abs(day) < 1e7)) return instant;
    return instant + (offsetOn(day) === offsetOn(day + 1) ? offsetOn(day) : offsetAt(instant));
  };
}

const STEPS = new Map(
  Object.entries({ D: DAY, h: HOUR, H: HOUR, min: 60_000, T: 60_000, s: 1000, S: 1000, ms: 1, L: 1 }),
);
const WEEKDAYS = ['SUN', 'MON', 'TUE', 'WED', 'THU', 'FRI', 'SAT'];

const monthCell = (months: number): string => dateCell(Date.UTC(1970, months)).slice(0, 7);

/** From pandas' count of periods since 1970 to the cell of a period's start; undefined for another frequency. */
export function periodsOf(frequency: string): ((count: number) => string) | undefined {
  const [base, end] = frequency.replace(/^\d+/, '').split('-');
  const step = STEPS.get(base);
  if (step) return (count) => dateCell(count * step);
  // Years and quarters are named after the year in which they end.
  const early = 12 - (monthNumber(end ?? '') || 12);
  if (base === 'M') return monthCell;
  if (base === 'Q' && early === 0) return (count) => `${1970 + Math.floor(count / 4)}Q${(count & 3) + 1}`;
  if (base === 'Q') return (count) => monthCell(3 * count - early);
  if (base === 'Y' || base === 'A')
    return (count) => (early === 0 ? numberCell(1970 + count) : monthCell(12 * count - early));
  if (base === 'W') return (count) => dateCell((7 * count + WEEKDAYS.indexOf(end ?? 'SUN') - 10) * DAY);
  // 1 January 1970 was a Thursday.
  if (base === 'B') return (count) => dateCell((count + 2 * Math.floor((count + 3) / 5)) * DAY);
  return undefined;
}
