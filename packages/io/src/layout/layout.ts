import { RaError } from '@ra/core';
import { invalidArgument } from '@ra/core/internal/checks';
import { decode } from '../bytes/utf8.ts';
import { isValue } from '../cells/classify.ts';

import { isUnit } from '../cells/units.ts';
import type { ReadOptions } from '../options.ts';
import type { TableFinding } from '../table.ts';
import { findSpans, realign } from './alignment.ts';
import { detectDelimiter } from './delimiter.ts';
import { NO_HEADER, findHeader, headerAt, type Header } from './header.ts';
import { lateRows } from './late-columns.ts';
import { skipLines, type Delimiter, type Dialect, type Mark } from './records.ts';
import { withoutRemarks } from './remarks.ts';
import { hasValues, headOf, isRuler, readRows, type Row } from './rows.ts';
import { fitsShape, hasNumbersForNames, isHeaderLike, mainRun, shapeOf, type Shape } from './shape.ts';
import { fitNames } from './short-header.ts';

/** Where a table is in a text, and how to split it. */
export interface Layout extends Dialect {
  readonly shape: Shape;
  readonly header: Header;
  /** The first row of data. */
  readonly start: Mark;
  /** The rows above the data, those of the header among them. */
  readonly above: readonly Row[];
}

const TOP: Mark = { offset: 0, line: 1 };

/** Where to start looking, and the delimiter if the first line declares it as spreadsheets do. */
function opening(bytes: Uint8Array, options: ReadOptions): { from: Mark; declared?: Delimiter } {
  const sign = /^"?sep=([,;|\t])"?[\r\n]/i.exec(decode(bytes, 0, Math.min(bytes.length, 10)))?.[1];
  const declared = sign && ({ ',': 'comma', ';': 'semicolon', '|': 'pipe', '\t': 'tab' } as const)[sign];
  const skip = options.headerLine ? options.headerLine - 1 : (options.skip ?? (declared ? 1 : 0));
  const from = skipLines(bytes, TOP, skip);
  if (skip > 0 && from.offset >= bytes.length) {
    const name = options.headerLine ? 'headerLine' : 'skip';
    throw invalidArgument(name, options[name], 'within the file');
  }
  return { from, declared: declared || undefined };
}

/** The index of the table's first row: the top of the main run, or above it across notes and gaps. */
function firstDataRow(rows: readonly Row[], run: readonly Row[], shape: Shape): number {
  const even = (row: Row): boolean => fitsShape(row, shape) && row.cells.length >= shape.width - 1;
  let first = rows.indexOf(
    run.find((row, i) => even(row) && (i + 1 === run.length || fitsShape(run[i + 1], shape))) ?? run[0],
  );
  let notes = 0;
  for (let i = first - 1; i >= 0 && notes <= 3; i--) {
    const row = rows[i];
    if (row.filled === 0 || row.comment || isRuler(row)) continue;
    if (fitsShape(row, shape) && (even(row) || row.kinds[shape.key] === 'date' || notes === 0)) {
      [first, notes] = [i, 0];
      continue;
    }
    // With data running right up to it, this is a word in a bare column, or the header once more.
    const interrupts = i > 1 && hasValues(rows[i - 1]) && fitsShape(rows[i - 1], shape);
    if (interrupts && (shape.width === 1 || rows.slice(0, i).some(({ text }) => text === row.text))) continue;
    if (isHeaderLike(row, shape)) break;
    notes++;
  }
  return first;
}

/** The first rows, with the words of uneven ones put in their columns where the text is lined up. */
function sampleRows(
  bytes: Uint8Array,
  options: ReadOptions,
  fixed: Delimiter | undefined,
): Dialect & { rows: Row[]; run: Row[]; late: Row[] } {
  const { from, declared } = opening(bytes, options);
  const known = fixed ?? options.delimiter ?? declared;
  const { delimiter, rows } = known
    ? { delimiter: known, rows: readRows(headOf(bytes, from), known, from) }
    : detectDelimiter(bytes, from, options.decimal);
  const run = mainRun(rows.slice(options.headerLine ? 1 : 0));
  const late = lateRows(bytes, delimiter, rows, run);
  if (delimiter !== 'spaces' || run.length === 0) return { delimiter, rows, run, late };

  // A title with a number in it is in the run too, but starts with a word where the data does not.
  const startsWithValue = isValue(run[run.length >> 1].kinds[0]);
  const data = withoutRemarks(
    rows,
    run.filter((row) => !startsWithValue || isValue(row.kinds[0])),
  );
  const spans = findSpans([...data, ...late]);
  if (!spans || data.every((row) => row.cells.length === spans.length))
    return { delimiter, spans, rows, run, late: spans ? late : [] };
  const lines = new Set(data.map(({ line }) => line));
  const aligned = readRows(
    headOf(bytes, from),
    delimiter,
    from,
    (reader) => lines.has(reader.line) && realign(reader, bytes, spans),
  );
  return { delimiter, spans, rows: aligned, run: aligned.filter(({ line }) => lines.has(line)), late };
}

/** With no values in sight the first row is taken for a header, so that an error can name the columns. */
function layoutOfWords(bytes: Uint8Array, rows: readonly Row[], delimiter: Delimiter): Layout {
  const [top, ...rest] = rows.filter((row) => row.filled > 0 && !row.comment);
  if (!top) throw new RaError('empty-file', 'The file holds no data.');
  const shape = { ...shapeOf(rest, top.cells.length), width: top.cells.length, key: 0 };
  const start = rest[0] ?? { offset: bytes.length, line: top.line + 1 };
  return { delimiter, shape, header: headerAt(top, shape, { delimiter }), start, above: [top] };
}

/** Whether a row gives units such as "0.1 mm", which look like values, above a row of plain numbers. */
function isRowOfFractions(row: Row, next: Row | undefined): boolean {
  const isFraction = (cell: string, i: number): boolean =>
    /^0?[.,]0*1 ?[^\d\s]/.test(cell) && isUnit(cell) && /^-?\d+$/.test(next?.cells[i] ?? '');
  return (
    row.cells.some(isFraction) && row.cells.every((cell, i) => !isValue(row.kinds[i]) || isFraction(cell, i))
  );
}

/** The header, and the index of the first row of data. */
function locateHeader(
  rows: readonly Row[],
  run: readonly Row[],
  shape: Shape,
  dialect: Dialect,
  headerLine: number | undefined,
): [Header, number] {
  if (headerLine) {
    const first = rows.findIndex((row, i) => i > 0 && fitsShape(row, shape));
    return [headerAt(rows[0], shape, dialect), Math.max(1, first)];
  }
  const top = firstDataRow(rows, run, shape);
  const first = headerLine !== 0 && isRowOfFractions(rows[top], rows[top + 1]) ? top + 1 : top;
  if (headerLine === 0) return [NO_HEADER, first];
  const header = findHeader(rows.slice(0, first), shape, dialect);
  if (header.row || !hasNumbersForNames(rows[first], rows[first + 1])) return [header, first];
  return [headerAt(rows[first], shape, dialect), first + 1];
}

/** Finds the table in a text: its delimiter, its header and its first row. */
export function findLayout(
  bytes: Uint8Array,
  options: ReadOptions,
  fixed: Delimiter | undefined,
  notes: TableFinding[],
): Layout {
  const { delimiter, spans, rows, run, late } = sampleRows(bytes, options, fixed);
  if (run.length === 0) return layoutOfWords(bytes, rows, delimiter);
  const overhead = rows[rows.indexOf(run[0]) - 1];
  const shape = shapeOf(
    [...run, ...late],
    late[0]?.cells.length ?? (overhead?.comment ? 0 : overhead?.cells.length),
  );
  const dialect = { delimiter, spans: spans?.length === shape.width ? spans : undefined };
  const [header, first] = locateHeader(rows, run, shape, dialect, options.headerLine);
  const data = run.filter((row) => row.line >= rows[first].line && fitsShape(row, shape));
  return {
    ...dialect,
    shape,
    header: fitNames(header, shape, data, delimiter, notes),
    start: rows[first],
    above: rows.slice(0, first),
  };
}
