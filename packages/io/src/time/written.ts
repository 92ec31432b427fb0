import { YEAR } from '@ra/core/internal/series';
import { formatDate } from '@ra/core/plugin';
import { midnight } from '../cells/calendar.ts';
import { Cursor, unmarked } from '../cells/cursor.ts';
import { PlainDateReader } from '../cells/plain-date.ts';
import { parseDate, parseSeason, type WrittenDate } from '../cells/written-date.ts';
import type { Draft } from '../columns/draft.ts';
import type { DateOrder } from '../options.ts';
import type { Grid } from '../source.ts';
import type { TableFinding } from '../table.ts';
import { chooseOrder } from './date-order.ts';
import { probe, readNumericDate, type Period } from './numeric.ts';

/** The times of the grid's rows, NaN where a row has none. */
export interface Times {
  readonly time: Float64Array;
  /** The columns that they were read from. */
  readonly columns: readonly number[];
  /** The rows whose date names no day, among others that do. */
  readonly partial?: readonly number[];
  readonly order?: DateOrder;
  /** What the dates name, where that is longer than a day. */
  readonly period?: Period;
  /** What was assumed in joining the columns. */
  readonly notes?: readonly TableFinding[];
}

type Rewrite = (text: string) => string;

interface Reading {
  readonly time: Float64Array;
  readonly partial: number[];
  readonly twoDigitYears: boolean;
}

function read(grid: Grid, column: number, order: DateOrder, seasons: boolean, rewrite?: Rewrite): Reading {
  const { bytes, bounds, rowCount } = grid;
  const cursor = new Cursor(bytes);
  const plain = new PlainDateReader(bytes, order);
  const time = new Float64Array(rowCount);
  const partial: number[] = [];
  let twoDigitYears = false;
  let lastText = '';
  let date: WrittenDate | undefined;
  for (let row = 0, index = column; row < rowCount; row++, index += grid.width + 1) {
    const { start, end } = cursor.moveTo(bounds, index);
    if (plain.read(start, end, time, row)) continue;
    const text = rewrite ? rewrite(cursor.text()) : cursor.text();
    if (text !== lastText) {
      date = seasons
        ? { time: midnight(parseSeason(text), 1, 1) }
        : (parseDate(text, order) ?? readNumericDate(text));
    }
    lastText = text;
    time[row] = date?.time ?? NaN;
    if (!date) continue;
    if (date.partial) partial.push(row);
    twoDigitYears ||= date.twoDigitYear === true;
  }
  return { time, partial, twoDigitYears };
}

function shiftYears(time: number, years: number): number {
  const date = new Date(time);
  return date.setUTCFullYear(date.getUTCFullYear() + years);
}

/** Two-digit years are put in 1950 to 2049. A record in order that leaps a century there began before 1950. */
function unwrapCenturies(time: Float64Array): void {
  const rows = [...time.keys()].filter((row) => !Number.isNaN(time[row]));
  const steps = rows.slice(1).map((row, i) => time[row] - time[rows[i]]);
  const direction = Math.sign(steps.reduce((sum, step) => sum + Math.sign(step), 0));
  if (direction === 0 || steps.some((step) => step * direction < 0 && Math.abs(step) < 80 * YEAR)) return;
  if (direction > 0) rows.reverse();
  let years = 0;
  let later = Infinity;
  for (const row of rows) {
    if (time[row] > later) years -= 100;
    later = time[row];
    if (years !== 0) time[row] = shiftYears(time[row], years);
  }
}

/** Among many rows a year, one with a bare year is that year's total, and so is a quarter's among months. */
function dropLongerPeriods(
  time: Float64Array,
  partial: readonly number[],
  textAt: (row: number) => string,
): void {
  const probed = probe(time);
  if (time.length <= 3 + (3 * (Math.max(...probed) - Math.min(...probed))) / YEAR) return;
  const years = partial.filter((row) => textAt(row).length === 4);
  const quarters = partial.filter((row) => /Q[1-4]/i.test(textAt(row)));
  const finer = time.length - years.length - quarters.length;
  if (years.length < 0.5 * time.length) for (const row of years) time[row] = NaN;
  if (finer > quarters.length) for (const row of quarters) time[row] = NaN;
}

/** The period of a date that names no day. A week is short enough to count as its first day. */
function periodOf(text: string): Period | undefined {
  if (/^\d{4}(?:\D00\D00)?$/.test(text)) return 'year';
  return /Q[1-4]/i.test(text) ? 'quarter' : /\d-?W\d/.test(text) ? undefined : 'month';
}

/** Reads a column of written dates. */
export function readWrittenDates(
  grid: Grid,
  draft: Draft,
  given: DateOrder | undefined,
  notes: TableFinding[],
  rewrite?: Rewrite,
): Times {
  const { index } = draft;
  const sample = rewrite ? draft.sample.map((cell) => rewrite(unmarked(cell))) : draft.sample;
  // 2001-02 is a month, unless every cell is a year and the next.
  const seasons =
    sample.length > 1 &&
    sample.filter((cell) => !Number.isNaN(parseSeason(cell))).length > 0.9 * sample.length;
  const readings = new Map<DateOrder, Reading>();
  const readAs = (order: DateOrder): Reading => {
    const reading = readings.get(order) ?? read(grid, index, order, seasons, rewrite);
    if (!readings.has(order) && reading.twoDigitYears) unwrapCenturies(reading.time);
    readings.set(order, reading);
    return reading;
  };
  const cursor = new Cursor(grid.bytes);
  const textAt = (row: number): string => cursor.at(grid, row, index).text();
  const lineOf = (cell: string): number =>
    grid.lines.find((_, row) => (rewrite?.(textAt(row)) ?? textAt(row)) === cell) ?? grid.lines[0];
  const order =
    given ?? chooseOrder({ ...draft, sample }, (candidate) => readAs(candidate).time, lineOf, notes);
  const { time, partial, twoDigitYears } = readAs(order ?? 'day-first');
  const known = twoDigitYears ? time.filter((value) => !Number.isNaN(value)).sort() : [];
  if (known.length > 0) {
    const year = (value: number): string => formatDate(value).slice(0, 4);
    notes.push({
      code: 'assumed-century',
      severity: 'info',
      message: `The years have two digits, and were read as ${year(known[0])} to ${year(known[known.length - 1])}.`,
      hint: 'If that is wrong, save the dates with four-digit years.',
    });
  }
  if (seasons) return { time, columns: [index], order, period: 'year' };
  if (partial.length === 0) return { time, columns: [index], order };
  dropLongerPeriods(time, partial, textAt);
  // Where no date names a day, the record is one of months or quarters, and nothing is missing.
  const dated = partial.filter((row) => !Number.isNaN(time[row]));
  if (partial.length > 0.9 * grid.rowCount)
    return { time, columns: [index], order, period: periodOf(textAt(dated[dated.length >> 1])) };
  return { time, columns: [index], partial: dated, order };
}
