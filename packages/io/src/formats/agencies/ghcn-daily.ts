// Each line is a station's month of one element: 21 columns that say which, then 31 days of a value and three flags.
import type { ReadColumn, Reader, ReadResult } from '@ra/core/plugin';
import { opening } from '../../bytes/utf8.ts';
import { midnight } from '../../cells/calendar.ts';
import { checkDensity } from '../../limits.ts';
import type { CellMark } from '../../source.ts';
import type { TableFinding } from '../../table.ts';
import { counted } from '../../wording.ts';
import { describeElement } from './ghcn-elements.ts';
import { damagedLine, fieldAt, linesOf, numberIn, stationColumn, type Line } from './lines.ts';

const RECORD = /^(\w{2}[\w-]{9})(\d{4})(0[1-9]|1[0-2])([A-Z][A-Z\d]{3})[ \d-]{4}\d/;
const MISSING = -9999;

/** One day of one station, whatever its elements. */
interface Day {
  readonly station: string;
  readonly time: number;
  readonly line: number;
  row: number;
}

interface Observation {
  readonly day: Day;
  readonly value: number;
  readonly offset: number;
  readonly length: number;
  /** How it was measured, and which check of quality it failed. */
  readonly flags: string;
}

function readObservations(lines: Iterable<Line>): { days: Day[]; elements: Map<string, Observation[]> } {
  const months = new Map<string, Day[]>();
  const elements = new Map<string, Observation[]>();
  for (const line of lines) {
    const [, station, year, month, element] = RECORD.exec(line.text) ?? [];
    if (!element) throw damagedLine(line.number, line.text.slice(0, 26), 'a station, a month and an element');
    const days = months.get(station + year + month) ?? [];
    const observations = elements.get(element) ?? [];
    months.set(station + year + month, days);
    for (let i = 0, at = 21; at < line.text.length && i < 31; i++, at += 8) {
      const field = fieldAt(line, at + 1, at + 5);
      // Values end at their field's last column, so one that does not has been moved or cut.
      if (field.text !== '' && !/\d/.test(line.text[at + 4] ?? ''))
        throw damagedLine(line.number, field.text, `a number that ends in column ${at + 5}`);
      const value = numberIn(field);
      const time = midnight(Number(year), Number(month), i + 1);
      if (value === MISSING || Number.isNaN(value + time)) continue;
      const day = (days[i] ??= { station, time, line: line.number, row: 0 });
      const flags = line.text.slice(at + 5, at + 7).padEnd(2);
      observations.push({ day, value, offset: field.offset, length: field.text.length, flags });
    }
    if (observations.length > 0) elements.set(element, observations);
  }
  return { days: [...months.values()].flat(), elements };
}

function marksOf({ day: { row }, flags: [measured, quality] }: Observation): CellMark[] {
  if (quality !== ' ') return [{ row, mark: 'rejected', note: `failed NOAA's quality check ${quality}` }];
  return measured === 'P' ? [{ row, mark: 'estimated', note: 'missing, and presumed to be 0' }] : [];
}

function toColumn(name: string, observations: readonly Observation[], rowCount: number): ReadColumn {
  const { description, unit, tenths, label } = describeElement(name);
  const values = new Float64Array(rowCount).fill(NaN);
  const spans = new Int32Array(2 * rowCount);
  for (const { day, value, offset, length } of observations) {
    values[day.row] = tenths ? value / 10 : value;
    [spans[2 * day.row], spans[2 * day.row + 1]] = [offset, offset + length];
  }
  const part = label ? ({ role: 'label' } as const) : ({ kind: 'measurements' } as const);
  return { name, description, unit, ...part, values, spans, marks: observations.flatMap(marksOf) };
}

function traces(column: string, observations: readonly Observation[]): TableFinding[] {
  const { length } = observations.filter(({ flags }) => flags[0] === 'T');
  if (length === 0) return [];
  const message = `${column} has ${counted(length, 'day')} with a trace, too little to measure. A trace counts as 0.`;
  return [{ code: 'trace-amounts', severity: 'info', message, column }];
}

function read(bytes: Uint8Array): ReadResult {
  const { days, elements } = readObservations(linesOf(bytes));
  days.sort((a, b) => (a.station === b.station ? a.time - b.time : a.station < b.station ? -1 : 1));
  days.forEach((day, row) => (day.row = row));
  const ranked = [...elements].sort(([a], [b]) => describeElement(a).rank - describeElement(b).rank);
  const filled = ranked.reduce((sum, [, { length }]) => sum + length, 0);
  checkDensity(days.length, ranked.length, filled);
  const stations = days.map(({ station }) => station);
  return {
    columns: [
      stationColumn('station', stations),
      ...ranked.map(([name, observations]) => toColumn(name, observations, days.length)),
    ],
    time: days.map(({ time }) => time),
    lines: days.map(({ line }) => line),
    findings: ranked.flatMap(([name, observations]) => traces(name, observations)),
  };
}

/** NOAA's daily weather records, as one row for each day and one column for each element. */
export const ghcnDaily: Reader = {
  id: 'ghcn-daily',
  title: 'GHCN-Daily',
  extensions: ['dly'],
  recognises: (bytes) => {
    const [first] = opening(bytes, 400)
      .trimStart()
      .split(/[\r\n]/);
    // The monthly records start alike, and have twelve values.
    return RECORD.test(first) && first.length > 21 + 27 * 8;
  },
  read,
};
