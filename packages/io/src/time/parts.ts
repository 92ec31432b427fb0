import { DAY } from '@ra/core/internal/series';
import { clockTime, fullYear, midnight, monthNumber } from '../cells/calendar.ts';
import { Cursor } from '../cells/cursor.ts';
import { parseClock } from '../cells/written-date.ts';
import type { Draft } from '../columns/draft.ts';
import { DATE_PARTS, isWord } from '../columns/vocabulary.ts';
import type { Grid } from '../source.ts';
import type { TableFinding } from '../table.ts';
import { isOrdered, isWithin, probe } from './numeric.ts';
import type { Times } from './written.ts';
import { fillMerged, firstMonthOf, mergedNote, shiftedYearNote } from './year-labels.ts';

type Part = keyof typeof DATE_PARTS;

const RANGES: Record<Part, readonly [number, number]> = {
  year: [0, 9999],
  quarter: [1, 4],
  month: [1, 12],
  week: [1, 53],
  day: [1, 31],
  dayOfYear: [1, 366],
  hour: [0, 24],
  minute: [0, 59],
  second: [0, 60],
};

const isClockName = isWord('time|hhmm|hr ?mn|hour|zeit|uhrzeit|heure|hora|time (?:utc|gmt|lst)');

const isPeriodName = isWord('period');
const isShiftedYear = isWord('(?:water|hydro\\w*|fiscal) ?(?:year|yr)|wy|season');

function mapCells(grid: Grid, column: number, read: (text: string) => number): Float64Array {
  const cursor = new Cursor(grid.bytes);
  const known = new Map<string, number>();
  return new Float64Array(grid.rowCount).map((_, row) => {
    const text = cursor.at(grid, row, column).text();
    const value = known.get(text) ?? read(text);
    if (known.size < 100_000) known.set(text, value);
    return value;
  });
}

function partValues(grid: Grid, draft: Draft, part: Part): Float64Array | undefined {
  let values = draft.numbers?.values;
  if (!values && part === 'month')
    values = mapCells(grid, draft.index, (text) =>
      /^M\d\d$/.test(text) ? Number(text.slice(1)) : monthNumber(text.replace(/\.$/, '')),
    );
  if (!values && part === 'quarter')
    values = mapCells(grid, draft.index, (text) => Number(text.replace(/^Q/i, '')));
  return values && isWithin(values, ...RANGES[part]) ? values : undefined;
}

/** How numbers give the time of day. 09:30 may be 930, 93000, 09.30, 9.5 or a spreadsheet's 0.396. */
function clockForm(values: Float64Array, sample: readonly string[]): (value: number) => number {
  const probed = probe(values);
  const fromDigits = (digits: number): number =>
    clockTime(Math.floor(digits / 1e4), Math.floor(digits / 100) % 100, digits % 100);
  if (probed.every((value) => value <= 1) && !probed.every(Number.isInteger))
    return (value) => Math.round(value * 86_400) * 1000;
  if (!probed.every(Number.isInteger)) {
    const pointed =
      sample.every((cell) => /^\d\d?[.,][0-5]\d$/.test(cell)) && sample.some((cell) => !/[05]0$/.test(cell));
    if (pointed) return (value) => fromDigits(100 * Math.round(100 * value));
    return (value) => (value >= 0 && value <= 24 ? Math.round(value * 3600) * 1000 : NaN);
  }
  const scale = probed.filter((value) => value > 2400).length > 1 ? 1 : 100;
  return (value) => fromDigits(value * scale);
}

/** Takes the columns that hold parts of a date, each at most once. */
class PartFinder {
  readonly columns: number[];
  private readonly grid: Grid;
  private readonly drafts: readonly Draft[];

  constructor(grid: Grid, drafts: readonly Draft[], taken: readonly number[]) {
    this.grid = grid;
    this.drafts = drafts;
    this.columns = [...taken];
  }

  /** The column named like `name` whose values suit `part`. */
  take(part: Part, name: Part = part, adjacent: boolean = false): Float64Array | undefined {
    for (const draft of this.drafts) {
      if (this.columns.includes(draft.index) || !DATE_PARTS[name](draft.name)) continue;
      if (adjacent && draft.index !== this.columns[this.columns.length - 1] + 1) continue;
      const values = partValues(this.grid, draft, part);
      if (!values) continue;
      this.columns.push(draft.index);
      return values;
    }
    return undefined;
  }

  /** The time of day, from a column of clock times or from hours and minutes. */
  takeClock(): Float64Array | undefined {
    const free = this.drafts.filter(({ index }) => !this.columns.includes(index));
    const next = Math.max(...this.columns) + 1;
    const written = free.find(
      ({ kind, index, name }) => kind === 'clock' && (index === next || isClockName(name)),
    );
    if (written) {
      this.columns.push(written.index);
      return mapCells(this.grid, written.index, (text) => (text === '' ? 0 : parseClock(text)));
    }
    const hour = this.take('hour');
    if (hour) {
      // "min" and "mm" name minutes only when they follow the hour.
      const minute = this.take('minute', 'minute', true);
      const second = minute && this.take('second', 'second', true);
      return hour.map((value, row) => clockTime(value, minute?.[row] ?? 0, second?.[row] ?? 0));
    }
    const packed = free.find(({ index, name }) => index === next && isClockName(name));
    const clock = packed?.numbers?.values.map(clockForm(packed.numbers.values, packed.sample));
    if (!clock || probe(clock).length < 0.99 * Math.min(500, clock.length)) return undefined;
    this.columns.push(next);
    return clock;
  }
}

/** Adds the time of day to dates, where other columns hold it. */
export function withClock(times: Times, grid: Grid, drafts: readonly Draft[]): Times {
  if (probe(times.time).some((value) => value % DAY !== 0)) return times;
  const finder = new PartFinder(grid, drafts, times.columns);
  const clock = finder.takeClock();
  if (!clock) return times;
  const { columns } = finder;
  const dated = times.columns.length === 1 && drafts.find(({ index }) => index === columns[0]);
  const days = dated ? fillMerged(times.time, grid, columns[0], columns[1]) : times.time;
  const notes = dated && days !== times.time ? [mergedNote(dated)] : times.notes;
  return { ...times, time: days.map((value, row) => value + clock[row]), columns, notes, period: undefined };
}

/** Names the columns whose cells show their part (M01, Q01), and puts the calendar year before a water year. */
function asParts(drafts: readonly Draft[]): Draft[] {
  const named = drafts.map((draft) => {
    const holds = (pattern: RegExp): boolean =>
      isPeriodName(draft.name) && draft.sample.every((cell) => pattern.test(cell));
    return { ...draft, name: holds(/^M\d\d$/) ? 'month' : holds(/^Q0?\d$/) ? 'quarter' : draft.name };
  });
  if (!named.some(({ name }) => DATE_PARTS.month(name))) return named;
  return named.sort((a, b) => Number(isShiftedYear(a.name)) - Number(isShiftedYear(b.name)));
}

/** The times in columns for the year, the month and so on; undefined without one for the year. */
export function readDateParts(grid: Grid, drafts: readonly Draft[]): Times | undefined {
  const finder = new PartFinder(grid, asParts(drafts), []);
  const labels = finder.take('year');
  if (!labels) return undefined;
  // "mm" beside a year alone is rainfall.
  const lone =
    !drafts.some(({ name }) => DATE_PARTS.day(name)) && drafts.filter(({ numbers }) => numbers).length <= 2;
  let month = lone && drafts.some(({ name }) => name === 'mm') ? undefined : finder.take('month');
  const day = month && finder.take('day');
  const dayOfYear = day
    ? undefined
    : (finder.take('dayOfYear') ?? (month ? undefined : finder.take('dayOfYear', 'day')));
  const quarter = (month ?? dayOfYear) ? undefined : finder.take('quarter');
  const week = (month ?? dayOfYear ?? quarter) ? undefined : finder.take('week');
  const short = isWithin(labels, 0, 99);
  if (short && !month) return undefined;

  const notes: TableFinding[] = [];
  const parts = finder.columns.flatMap((column) => drafts.find(({ index }) => index === column) ?? []);
  const fill = (values: Float64Array, part: number): Float64Array => {
    const finest = parts[parts.length - 1];
    const filled =
      parts[part] === finest ? values : fillMerged(values, grid, parts[part].index, finest.index);
    if (filled !== values) notes.push(mergedNote(parts[part]));
    return filled;
  };
  const years = fill(labels, 0);
  month &&= fill(month, 1);
  const firstMonth = month && firstMonthOf(years, month);
  if (firstMonth) notes.push(shiftedYearNote(parts[0], firstMonth));
  const time = years.map((written, row) => {
    const named = Number.isInteger(written) ? (short ? fullYear(written) : written) : NaN;
    const year = month && firstMonth && month[row] >= firstMonth ? named - 1 : named;
    if (dayOfYear) return midnight(year, 1, 1) + (dayOfYear[row] - 1) * DAY;
    if (week) return midnight(year, 1, 1) + (week[row] - 1) * 7 * DAY;
    return midnight(year, month?.[row] ?? (quarter ? 3 * quarter[row] - 2 : 1), day?.[row] ?? 1);
  });
  const times = { time, columns: finder.columns, notes };
  if (day ?? dayOfYear) return withClock(times, grid, drafts);
  return week ? times : { ...times, period: month ? 'month' : quarter ? 'quarter' : 'year' };
}

/** The times in columns that run year, month, day, hour and so on, whatever they are called. */
export function readPartsInOrder(grid: Grid, parts: readonly Draft[]): Times | undefined {
  const names = ['year', 'month', 'day', 'hour', 'minute', 'second'];
  return readDateParts(
    grid,
    parts.map((draft, i) => ({ ...draft, name: names[i] ?? '' })),
  );
}

/** Takes unnamed columns after a year for its finer parts, for as long as rows share a time. */
export function readUnnamedParts(grid: Grid, drafts: readonly Draft[], year: Draft): Times | undefined {
  const following = drafts.slice(
    year.index,
    drafts.findLastIndex(({ numbers }) => numbers),
  );
  let time = year.numbers?.values;
  let best: Times | undefined;
  for (
    let count = 2;
    count <= following.length && time?.some((value, row, all) => value === all[row - 1]);
    count++
  ) {
    const finer = readPartsInOrder(grid, following.slice(0, count));
    if (finer?.columns.length !== count) break;
    [best, time] = [finer, finer.time];
  }
  return best && isOrdered(best.time) ? best : undefined;
}
