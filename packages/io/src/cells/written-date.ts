import { DAY } from '@ra/core/internal/series';
import type { DateOrder } from '../options.ts';
import { clockTime, fullYear, midnight, monthNumber } from './calendar.ts';

/** A date that was read, with what its form left open. */
export interface WrittenDate {
  readonly time: number;
  /** Whether it names no day, so that the first of its period stands for it. */
  readonly partial?: boolean;
  readonly twoDigitYear?: boolean;
}

const ZONE =
  '(?:\\s*(?:Z|(?:UTC|GMT)?\\s?[-+]\\d\\d?(?::?\\d\\d)?))?(?:\\s*\\(?[A-Z]{1,4}[TZC]\\)?|\\s+Uhr|\\[[\\w/]+\\])?';
const CLOCK = `(\\d\\d?)(?::(\\d\\d)(?::(\\d\\d(?:[.,]\\d+)?))?\\s*(?:([ap])\\.?m\\.?)?|\\s*([ap])\\.?m\\.?)${ZONE}`;
const CLOCK_ALONE = /* @__PURE__ */ new RegExp(`^${CLOCK}$`, 'i');
const CLOCK_AT_END = /* @__PURE__ */ new RegExp(
  `(?:T|,?\\s+(?:at\\s+|-\\s+)?|[_:]|(?<=\\d{4}\\D\\d\\d\\D\\d\\d|\\D\\d{4}|^\\d{8})[-/])${CLOCK}$`,
  'i',
);
const WEEKDAY = /^(?:mon|tue|wed|thu|fri|sat|sun)[a-z]*\.?,?\s+|^(?:mo|di|mi|do|fr|sa|so)\.?,?\s+/i;

function readClock([, hour, minute, second, half, bareHalf]: RegExpExecArray): number {
  const suffix = (half ?? bareHalf)?.toLowerCase();
  if (suffix && Number(hour) > 12) return NaN;
  const hours = suffix ? (Number(hour) % 12) + (suffix === 'p' ? 12 : 0) : Number(hour);
  return clockTime(hours, Number(minute ?? 0), Number(second?.replace(',', '.') ?? 0));
}

/** Milliseconds after midnight of "13:05" or "1:05 PM"; otherwise NaN. */
export function parseClock(text: string): number {
  const match = CLOCK_ALONE.exec(text);
  return match ? readClock(match) : NaN;
}

/** A day or a month of 0 is how some archives write an unknown one. */
function dated(year: string, month: number, day: number): WrittenDate {
  if (year.length === 2) return { time: midnight(fullYear(Number(year)), month, day), twoDigitYear: true };
  if (year.length !== 4) return { time: NaN };
  return { time: midnight(Number(year), month || (month === 0 ? 1 : NaN), day || 1), partial: day === 0 };
}

function period(year: string, month: number): WrittenDate {
  return { ...dated(year, month || NaN, 1), partial: true };
}

function isoWeek(year: number, week: number, weekday: number): number {
  const fourth = midnight(year, 1, 4);
  const monday = fourth - ((new Date(fourth).getUTCDay() + 6) % 7) * DAY;
  return week >= 1 && week <= 53 ? monday + (7 * (week - 1) + weekday - 1) * DAY : NaN;
}

type Form = readonly [RegExp, (parts: string[], order: DateOrder) => WrittenDate];

const FORMS: readonly Form[] = [
  [
    /^(\d{4})(?:([-/.])\s?|年)(\d\d?)(?:\2\s?|月)(\d\d?)[日.Z]?$/,
    ([year, , month, day]) => dated(year, Number(month), Number(day)),
  ],
  [
    /^(\d\d?)([-/.])\s?(\d\d?)\2\s?(\d{4}|\d\d)$/,
    ([first, , second, third], order) => {
      if (order === 'year-first') return dated(third.length > 2 ? '' : first, Number(second), Number(third));
      const [day, month] = order === 'day-first' ? [first, second] : [second, first];
      return dated(third, Number(month) || NaN, Number(day));
    },
  ],
  [
    /^(\d\d?)(?:st|nd|rd|th|er|\.)?[-/\s]*(?:de |of )?(\p{L}{3,})\.?[-/,\s]*(?:de )?'?(\d{4}|\d\d)$/u,
    ([day, month, year], order) =>
      order === 'year-first' && year.length === 2
        ? dated(day, monthNumber(month), Number(year))
        : dated(year, monthNumber(month), Number(day)),
  ],
  [
    /^(\p{L}{3,})\.?[-/\s]*(\d\d?)(?:st|nd|rd|th)?[-/,\s]+'?(\d{4}|\d\d)$/u,
    ([month, day, year]) => dated(year, monthNumber(month), Number(day)),
  ],
  [
    /^(\d{4})[-/\s]*(\p{L}{3,})\.?[-/\s]*(\d\d?)$/u,
    ([year, month, day]) => dated(year, monthNumber(month), Number(day)),
  ],
  [/^(\p{L}{3,})\.?[-/,\s]*'?(\d{4}|\d\d)$/u, ([month, year]) => period(year, monthNumber(month))],
  [/^(\d{4})[-/\s]*(\p{L}{3,})\.?$/u, ([year, month]) => period(year, monthNumber(month))],
  [/^(\d{4})(?:[-/]|[-\s]?[Mm])(\d\d?)$/, ([year, month]) => period(year, Number(month))],
  [/^(\d\d?)[-/](\d{4})$/, ([month, year]) => period(year, Number(month))],
  [/^(\d{4})[-/:\s]?Q([1-4])$/i, ([year, quarter]) => period(year, 3 * Number(quarter) - 2)],
  [/^Q([1-4])[-/\s]?(\d{4})$/i, ([quarter, year]) => period(year, 3 * Number(quarter) - 2)],
  [
    /^(\d{4})-?W(\d\d)(?:-?([1-7]))?$/,
    ([year, week, day]) => ({ time: isoWeek(Number(year), Number(week), Number(day ?? 1)), partial: !day }),
  ],
  [/^(\d{4})_(\d\d)_(\d\d)$/, ([year, month, day]) => dated(year, Number(month), Number(day))],
  [/^(\d{4})_(\d\d)$/, ([year, month]) => period(year, Number(month))],
  [
    /^(\d\d?[-/.]\d\d?[-/.]\d{4})[-\s_](\d\d?)(?:[.h]?(\d\d))?h?$/,
    ([day, hour, minute], order) => ({
      time: (parseDay(day, order)?.time ?? NaN) + clockTime(Number(hour), Number(minute ?? 0), 0),
    }),
  ],
  [
    /^(\d{4})[-/._]?(\d\d)[-/._]?(\d\d)(?:[-T\s_:/.]|,\s)(\d\d?)(?:[-_.h]?(\d\d)(?:[-_.]?(\d\d)(?:\.\d+)?)?)?\s?(?:[Zh]|UTC)?$/,
    ([year, month, day, hour, minute, second]) => ({
      time:
        midnight(Number(year), Number(month), Number(day)) +
        clockTime(Number(hour), Number(minute ?? 0), Number(second ?? 0)),
    }),
  ],
];

function parseDay(text: string, order: DateOrder): WrittenDate | undefined {
  for (const [pattern, read] of FORMS) {
    const match = pattern.exec(text);
    const date = match && read(match.slice(1), order);
    if (date && !Number.isNaN(date.time)) return date;
  }
  return undefined;
}

/** A date in any written form. A time zone is ignored: the time is the one that the cell shows. */
export function parseDate(cell: string, order: DateOrder): WrittenDate | undefined {
  if (cell.length > 90 || cell.length < 5) return undefined;
  // A broker's "as of" gives the day that counts, and Unix's `date` puts the year after the time.
  const text = cell
    .replace(/^[\d/]+ as of /, '')
    .replace(WEEKDAY, '')
    .replace(/ \([\p{L} ]+\)$/u, '')
    .replace(/^(\p{L}{3} +\d\d?) ([\d:]{8})(?: [A-Z]+)? (\d{4})$/u, '$1 $3 $2');
  const clock = /[:m]/i.test(text) ? CLOCK_AT_END.exec(text) : null;
  if (!clock) return parseDay(text, order);
  const date = parseDay(text.slice(0, clock.index).replace(/^(\d{4})(\d\d)(\d\d)$/, '$1-$2-$3'), order);
  const time = (date?.time ?? NaN) + readClock(clock);
  return Number.isNaN(time) ? undefined : { ...date, time };
}

/** The first year of a season such as 1950/51 or 1950-1951; otherwise NaN. */
export function parseSeason(text: string): number {
  const match = /^(\d{4})\s?[-/–]\s?(\d{4}|\d\d)$/.exec(text);
  return match && (Number(match[1]) + 1) % 100 === Number(match[2]) % 100 ? Number(match[1]) : NaN;
}

export function isDate(text: string): boolean {
  return (
    parseDate(text, 'day-first') !== undefined ||
    parseDate(text, 'month-first') !== undefined ||
    parseDate(text, 'year-first') !== undefined ||
    !Number.isNaN(parseSeason(text))
  );
}
