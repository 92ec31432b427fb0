// The WINFAP files of the UK's National River Flow Archive: sections from [Name] to [END], of lines with commas.
import type { Finding } from '@ra/core';
import { DAY } from '@ra/core/internal/series';
import type { DataKind, Reader, ReadResult } from '@ra/core/plugin';
import { opening } from '../../bytes/utf8.ts';
import { midnight, monthNumber } from '../../cells/calendar.ts';
import { parseDate } from '../../cells/written-date.ts';
import type { CellMark } from '../../source.ts';
import { damagedLine, linesOf, measurements, numberIn, splitFields, type Field } from './lines.ts';

type Row = readonly Field[];
type Sections = (name: string) => readonly Row[];
/** From its first moment up to, but not including, its end. */
type Period = readonly [start: number, end: number];

/** The UK's water day runs from 09:00. */
const WATER_DAY = (9 / 24) * DAY;
const YEAR = 365.25 * DAY;

function readSections(bytes: Uint8Array): Sections {
  const sections = new Map<string, Row[]>();
  let rows: Row[] = [];
  for (const line of linesOf(bytes)) {
    const name = /^\s*\[([^\]]+)\]/.exec(line.text)?.[1].toLowerCase();
    if (name === undefined) rows.push(splitFields(line, ','));
    else if (name === 'end') rows = [];
    else if (sections.has(name))
      throw damagedLine(line.number, line.text, 'no more: a file holds one station');
    else sections.set(name, (rows = []));
  }
  return (name) => sections.get(name) ?? [];
}

function dateIn(row: Row, index: number): number {
  const text = row[index]?.text ?? '';
  const date = parseDate(text, 'day-first');
  if (!date) throw damagedLine(row[0].line, text, 'a date');
  return date.time;
}

const periodIn = (row: Row, first: number): Period => [dateIn(row, first), dateIn(row, first + 1) + DAY];

/** Missing values are negative: -9999 or -9.999. A stage can be a little below its datum. */
const above =
  (least: number) =>
  (field: Field | undefined): number => {
    const value = numberIn(field);
    return value >= least ? value : NaN;
  };

function toResult(rows: readonly Row[], kind: DataKind, rejected: readonly boolean[]): ReadResult {
  const marks = rejected.flatMap((is, row): CellMark[] =>
    is ? [{ row, mark: 'rejected', note: 'in a period that the NRFA rejects' }] : [],
  );
  const fields = (index: number): (Field | undefined)[] => rows.map((row) => row[index]);
  return {
    columns: [
      { name: 'flow', unit: 'm3/s', kind, marks, ...measurements(fields(1), above(0)) },
      { name: 'stage', unit: 'm', kind, marks, ...measurements(fields(2), above(-9)) },
    ],
    time: rows.map((row) => dateIn(row, 0)),
    lines: rows.map(([{ line }]) => line),
    main: 'flow',
  };
}

/** The water year of each annual maximum, named after the year in which it starts. */
function waterYears(times: readonly number[], firstMonth: number): number[] {
  const yearOf = (time: number): number => {
    const date = new Date(time % DAY === 0 ? time : time - WATER_DAY);
    return date.getUTCFullYear() - (date.getUTCMonth() + 1 < firstMonth ? 1 : 0);
  };
  // Without a clock time, a peak on the first day belongs to the year before if the next peak has its year.
  return times.map((time, i) => {
    const year = yearOf(time);
    return time === midnight(year, firstMonth, 1) && yearOf(times[i + 1]) === year ? year - 1 : year;
  });
}

function readMaxima(bytes: Uint8Array): ReadResult {
  const section = readSections(bytes);
  const rows = section('am values');
  const [, type, month] = section('am details').find(([key]) => /^year type$/i.test(key.text)) ?? [];
  const firstMonth = monthNumber(month?.text ?? '') || (/calendar/i.test(type?.text ?? '') ? 1 : 10);
  const ranges = section('am rejected').flatMap((row) =>
    row.flatMap((from, i) => (i % 2 === 0 ? [[numberIn(from), numberIn(row[i + 1] ?? from)]] : [])),
  );
  const times = rows.map((row) => dateIn(row, 0));
  const rejected = waterYears(times, firstMonth).map((year) =>
    ranges.some(([from, to]) => year >= from && year <= to),
  );
  return toResult(rows, 'maxima', rejected);
}

/** How long a record runs outside some periods, which may overlap. */
function lengthOutside([start, end]: Period, periods: readonly Period[]): number {
  let [reached, length] = [start, 0];
  for (const [from, to] of periods.toSorted((a, b) => a[0] - b[0])) {
    length += Math.max(0, Math.min(from, end) - reached);
    reached = Math.max(reached, to);
  }
  return length + Math.max(0, end - reached);
}

/** Analyses count the years between the first and the last peak, which is right only without gaps. */
function gapFindings(times: readonly number[], record: Period, unobserved: readonly Period[]): Finding[] {
  const observed = lengthOutside(record, unobserved) / YEAR;
  const spanned = (times[times.length - 1] - times[0]) / YEAR;
  const error = observed / spanned - 1;
  if (!(Math.abs(error) >= 0.01 && Number.isFinite(error))) return [];
  return [
    {
      code: 'record-gaps',
      severity: Math.abs(error) >= 0.05 ? 'warning' : 'info',
      message:
        `The gauge gave ${observed.toFixed(1)} years of accepted record, but its peaks span ${spanned.toFixed(1)}. ` +
        `Peaks per year are therefore ${Math.round(100 * Math.abs(error))}% too ${error < 0 ? 'low' : 'high'}.`,
      hint: "For return levels, use the station's annual maxima (.AM), or a period without gaps.",
    },
  ];
}

function readPeaks(bytes: Uint8Array): ReadResult {
  const section = readSections(bytes);
  const rows = section('pot values');
  const times = rows.map((row) => dateIn(row, 0));
  const [gaps, refused] = ['pot gaps', 'pot rejected'].map((name) =>
    section(name).map((row) => periodIn(row, 0)),
  );
  const rejected = times.map((time) => refused.some(([start, end]) => time >= start && time < end));
  const record = section('pot details').find(([key]) => /^record period$/i.test(key.text));
  const kept = times.filter((_, row) => !rejected[row]).sort((a, b) => a - b);
  const period = record ? periodIn(record, 1) : ([kept[0], kept[kept.length - 1]] as const);
  return {
    ...toResult(rows, 'measurements', rejected),
    findings: gapFindings(kept, period, [...gaps, ...refused]),
  };
}

const opensSection =
  (pattern: RegExp) =>
  (bytes: Uint8Array): boolean =>
    pattern.test(opening(bytes, 2048));

export const nrfaMaxima: Reader = {
  id: 'nrfa-am',
  title: 'NRFA annual maxima',
  extensions: ['am'],
  recognises: /* @__PURE__ */ opensSection(/^ *\[AM (?:details|rejected|values)\]/im),
  read: readMaxima,
};

export const nrfaPeaks: Reader = {
  id: 'nrfa-pt',
  title: 'NRFA peaks over a threshold',
  extensions: ['pt'],
  recognises: /* @__PURE__ */ opensSection(/^ *\[POT (?:details|gaps|rejected|values)\]/im),
  read: readPeaks,
};
