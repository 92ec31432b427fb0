import { DAY } from '@ra/core/internal/series';
import { midnight, monthNumber } from '../cells/calendar.ts';
import { Cursor } from '../cells/cursor.ts';
import { parseClock, parseSeason } from '../cells/written-date.ts';
import type { Draft } from '../columns/draft.ts';
import { DATE_PARTS } from '../columns/vocabulary.ts';
import type { YearTitle } from '../layout/interruptions.ts';
import type { Grid } from '../source.ts';
import { isWithin } from './numeric.ts';
import { findSequence, monthColumns, unnamedDays, type Sequence } from './sequences.ts';
import type { Times } from './written.ts';

/** A table whose time runs across its columns as well as down its rows. */
export interface Across extends Sequence {
  /** What each column is. */
  readonly step: 'year' | 'month' | 'day' | 'hour' | 'time of day';
  /** What each cell is, where that is longer than a day. */
  readonly period?: 'month';
  /** The column that shows a row's date. */
  readonly key: number;
  /** The column of the days, where they run down. */
  readonly days?: number;
  /** The time of the cell in the `k`th of the columns; NaN for one such as 30 February. */
  readonly timeAt: (row: number, k: number) => number;
  /** What had to be assumed, as a sentence. */
  readonly doubt?: string;
}

/** A table as it was first read. */
export interface Reading {
  readonly grid: Grid;
  readonly drafts: readonly Draft[];
  readonly times?: Times;
  readonly preamble: string;
  readonly years?: readonly YearTitle[];
}

const yearOf = (time: number): number => new Date(time).getUTCFullYear();

function readColumn(grid: Grid, { index }: Draft, read: (text: string) => number): Float64Array {
  const cursor = new Cursor(grid.bytes);
  return new Float64Array(grid.rowCount).map((_, row) => read(cursor.at(grid, row, index).text()));
}

/** Whether the cells of dates that do not exist hold only filling, as they must if the columns are what they seem. */
function respectsCalendar({ grid, drafts }: Reading, { columns, timeAt }: Across): boolean {
  const fillings = new Map<number, number>();
  let cells = 0;
  for (let row = 0; row < grid.rowCount; row++) {
    if (Number.isNaN(timeAt(row, 0))) continue;
    columns.forEach((column, k) => {
      if (!Number.isNaN(timeAt(row, k))) return;
      const value = drafts[column].numbers?.values[row] ?? NaN;
      fillings.set(value, (fillings.get(value) ?? 0) + 1);
      cells++;
    });
  }
  return fillings.size <= Math.max(2, 0.1 * cells);
}

/** The days of the month in a column before the months, written as 1 or as 1st. */
function daysDown(
  { grid, drafts }: Reading,
  months: Sequence,
): { draft: Draft; days: Float64Array } | undefined {
  for (const draft of drafts.slice(0, months.columns[0]).slice(-4)) {
    const days = readColumn(grid, draft, (text) =>
      Number(/^(\d\d?)(?:st|nd|rd|th|\.)?$/.exec(text)?.[1] ?? NaN),
    );
    const following = days.filter((day, row) => day <= 31 && (day === 1 || day === days[row - 1] + 1));
    const counts =
      following.length >= 0.8 * days.length && days.includes(28) && days.includes(1) && !days.includes(32);
    if (counts) return { draft, days };
  }
  return undefined;
}

/** The one year that a title or the corner of the header names. */
function onlyYear(text: string): number | undefined {
  const years = new Set(text.match(/(?<![\d.])(?:1[6-9]|20)\d\d(?![\d]|\.\d)/g));
  return years.size === 1 ? Number([...years][0]) : undefined;
}

/** Whether the rows are a triangle of claims by their development, whose columns are also numbered from 1. */
function isTriangle({ grid, drafts }: Reading, { columns }: Sequence): boolean {
  const filled = (row: number): number =>
    columns.findLastIndex((column) => Boolean(drafts[column].numbers?.values[row])) + 1;
  const last = grid.rowCount - 1;
  return last >= 2 && filled(last) < filled(last - 1) && filled(last - 1) < filled(last - 2);
}

/** The year of each row, and the column that shows it: the table's dates, the first column, or else the title. */
function yearsDown(
  { grid, drafts, times, preamble, years: titles = [] }: Reading,
  months: Sequence,
  days: Draft | undefined,
): { key: number; years: Float64Array } | undefined {
  if (times && !months.columns.includes(times.columns[0])) {
    // A year beside a day is read as a day of that year.
    const isYearly =
      times.period === 'year' || (days && times.columns.length === 2 && times.columns[1] === days.index);
    return isYearly ? { key: times.columns[0], years: times.time.map(yearOf) } : undefined;
  }
  const first = months.columns[0] > 0 ? drafts[0].numbers?.values : undefined;
  if (first && isWithin(first, 1600, 2200)) return { key: 0, years: first };
  if (days && titles.length > 0) {
    const yearAt = (line: number): number => titles.findLast((title) => title.line < line)?.year ?? NaN;
    return { key: days.index, years: Float64Array.from(grid.lines, yearAt) };
  }
  const year = days && (onlyYear(days.header) ?? onlyYear(preamble));
  return days && year ? { key: days.index, years: new Float64Array(grid.rowCount).fill(year) } : undefined;
}

/** Months that each have their own column of years, as when each is sorted from the wettest year to the driest. */
function rankedMonths({ drafts }: Reading, months: Sequence): Across | undefined {
  const { columns, numbers } = months;
  const years = columns.flatMap((column) => {
    const { header = '', numbers: beside } = drafts.at(column + 1) ?? {};
    return beside && DATE_PARTS.year(header) && isWithin(beside.values, 1600, 2200) ? [beside.values] : [];
  });
  if (years.length < columns.length) return undefined;
  const timeAt = (row: number, k: number): number => midnight(years[k][row], numbers[k], 1);
  return { ...months, step: 'month', period: 'month', key: columns[0] + 1, timeAt };
}

function monthsAcross(reading: Reading): Across | undefined {
  const { drafts } = reading;
  const months = monthColumns(drafts);
  if (!months || (months.numbered && isTriangle(reading, months))) return undefined;
  const ranked = rankedMonths(reading, months);
  if (ranked) return ranked;
  const { numbers, columns } = months;
  const down = daysDown(reading, months);
  const found = yearsDown(reading, months, down?.draft);
  if (!found) return undefined;
  const { key, years } = found;
  const inTurn = numbers.every((month, k) => month === ((numbers[0] + k - 1) % 12) + 1);
  const january = inTurn ? numbers.indexOf(1) : 0;
  // A year that starts in October is named after its end, unless it is written 1950/51.
  const seasons = !Number.isNaN(parseSeason(drafts[key].sample[0] ?? ''));
  const shift = (k: number): number => (january === 0 ? 0 : Number(seasons) - Number(k < january));
  const doubt =
    drafts[columns[0]].header === ''
      ? 'No header says that they are months.'
      : january > 0 && !seasons
        ? `Each year starts in month ${numbers[0]}, and was taken to be named after the calendar year in which it ends.`
        : undefined;
  const across: Across = {
    ...months,
    step: 'month',
    key,
    timeAt: (row, k) => midnight(years[row] + shift(k), numbers[k], down?.days[row] ?? 1),
    ...(down ? { days: down.draft.index } : { period: 'month' }),
    ...(doubt && { doubt }),
  };
  return !down || respectsCalendar(reading, across) ? across : undefined;
}

function daysAcross(reading: Reading): Across | undefined {
  const { drafts, times } = reading;
  const monthly =
    times?.period === 'month' ||
    (times?.period === undefined &&
      times?.time.every((time) => !(new Date(time).getUTCDate() > 1 || time % DAY)));
  if (!times || !monthly) return undefined;
  const days = findSequence(drafts, [1], 31) ?? unnamedDays(drafts, Math.max(...times.columns));
  if (!days) return undefined;
  const across: Across = {
    ...days,
    step: 'day',
    key: times.columns[0],
    timeAt(row, k) {
      const first = new Date(times.time[row]);
      return midnight(first.getUTCFullYear(), first.getUTCMonth() + 1, k + 1);
    },
  };
  return respectsCalendar(reading, across) ? across : undefined;
}

/** Hours need a name that says so: 24 columns that are only numbered may be anything. */
function hoursAcross({ drafts, times }: Reading): Across | undefined {
  if (!times || times.period) return undefined;
  const clocks = drafts.filter(({ name, numbers }) => numbers && parseClock(name) >= 0);
  const hours = findSequence(drafts, [0, 1], 24);
  const offsets = clocks.map(({ name }) => parseClock(name));
  // A day's last reading may be headed 00:00.
  if (offsets.at(-1) === 0) offsets[offsets.length - 1] = DAY;
  const byClock = clocks.length >= 8 && offsets.every((offset, k) => k === 0 || offset > offsets[k - 1]);
  const found = byClock
    ? { columns: clocks.map(({ index }) => index), numbers: offsets, stem: '' }
    : hours && (/^(?:h|he)$/i.test(hours.stem) || DATE_PARTS.hour(hours.stem))
      ? { ...hours, numbers: hours.numbers.map((hour) => (hour * DAY) / 24), stem: '' }
      : undefined;
  if (!found || times.time.some((time) => Boolean(time % DAY))) return undefined;
  const timeAt = (row: number, k: number): number => times.time[row] + found.numbers[k];
  return { ...found, step: byClock ? 'time of day' : 'hour', key: times.columns[0], timeAt };
}

function yearsAcross({ grid, drafts }: Reading): Across | undefined {
  const years = drafts.filter(({ name, numbers }) => numbers && /^[XY]?(?:1[6-9]|20)\d\d$/.test(name));
  const [first] = drafts;
  if (years.length < 2 || grid.rowCount > 16 || first.kind === 'date') return undefined;
  const isNamed = DATE_PARTS.month(first.name);
  const months = readColumn(
    grid,
    first,
    (text) => (isNamed && Number(text)) || monthNumber(text.replace(/\.$/, '')),
  );
  if (!months.subarray(0, 12).every((month, row) => month === row + 1) || months.length < 12)
    return undefined;
  const numbers = years.map(({ name }) => Number(name.slice(-4)));
  const columns = years.map(({ index }) => index);
  const timeAt = (row: number, k: number): number => midnight(numbers[k], months[row], 1);
  return { columns, numbers, stem: '', step: 'year', period: 'month', key: 0, timeAt };
}

/** How time runs across a table; undefined if it only runs down. */
export function findAcross(reading: Reading): Across | undefined {
  if (reading.drafts.length < 9) return yearsAcross(reading);
  return monthsAcross(reading) ?? daysAcross(reading) ?? hoursAcross(reading) ?? yearsAcross(reading);
}
