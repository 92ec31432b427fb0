import { RaError } from '@ra/core';
import { invalidArgument, show } from '@ra/core/internal';
import { decode } from '../bytes/utf8.ts';
import { isValue } from '../cells/classify.ts';
import { isTimeName } from '../columns/vocabulary.ts';
import type { ReadOptions } from '../options.ts';
import type { TableFinding } from '../table.ts';
import { findSpans, realign } from './alignment.ts';
import { detectDelimiter } from './delimiter.ts';
import { NO_HEADER, findHeader, headerAt, type Dialect, type Header } from './header.ts';
import { skipLines, type Delimiter, type Mark } from './records.ts';
import { hasValues, headOf, isRuler, readRows, type Row } from './rows.ts';
import { fitsShape, hasNumbersForNames, isHeaderLike, mainRun, shapeOf, type Shape } from './shape.ts';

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
    // Among undated numbers a word may be a faulty cell, if numbers run right up to it.
    const faulty =
      shape.kinds.filter(isValue).length === 1 &&
      i > 1 &&
      hasValues(rows[i - 1]) &&
      fitsShape(rows[i - 1], shape) &&
      shape.width === 1;
    const repeated = rows.slice(0, i).some((earlier) => earlier.text === row.text) && hasValues(rows[i - 1]);
    if (faulty || repeated) continue;
    if (isHeaderLike(row, shape)) break;
    notes++;
  }
  return first;
}

/** A header with a name too few belongs over row names, as R writes them, or else something is amiss. */
function fitNames(header: Header, shape: Shape, data: readonly Row[], notes: TableFinding[]): Header {
  const { names, row } = header;
  const used = data.reduce((most, { filled }) => Math.max(most, Math.min(filled, shape.width)), 0);
  if (!row || names.length >= used) return header;
  const firsts = data.map(({ cells }) => cells[0]);
  const counts = firsts.every(
    (cell, i) =>
      /^\d{1,7}$/.test(cell) && (i === 0 ? Number(cell) < 1000 : Number(cell) > Number(firsts[i - 1])),
  );
  const labels =
    shape.kinds[0] !== 'number' && !isTimeName(names[0]) && new Set(firsts).size === firsts.length;
  const split =
    shape.kinds[used - 2] === 'number' &&
    data.every(
      ({ cells }) =>
        (/^\d*(?:\.\d+)?$/.test(cells[used - 1] ?? '') &&
          /^-?\d+,\d{3}\.\d+$|^-?\d+,\d*$/.test(cells.slice(used - 2, used).join(','))) ||
        cells.length < used,
    ) &&
    data[0].text.includes(',') &&
    !/[;\t|]/.test(data[0].text);
  if (names.length === used - 1 && (counts || (labels && !split))) {
    return { ...header, names: ['', ...names], units: ['', ...header.units] };
  }
  const message = `The header on line ${row.line} names ${names.length} of the ${used} columns`;
  if (split) {
    throw new RaError(
      'ambiguous-delimiter',
      `${message}, so the comma in ${show(data[0].cells.slice(used - 2, used).join(','))} may belong to a number. ` +
        'Save the file with semicolons or with quotes around its numbers, or name every column.',
      { place: { line: data[0].line } },
    );
  }
  notes.push({
    code: 'short-header',
    severity: 'warning',
    message: `${message}. Its names were given to the first ones.`,
    hint: 'Give every column a name.',
    place: { line: row.line },
  });
  return header;
}

/** Finds the table in a text: its delimiter, its header and its first row. */
export function findLayout(
  bytes: Uint8Array,
  options: ReadOptions,
  fixed: Delimiter | undefined,
  notes: TableFinding[],
): Layout {
  const { from, declared } = opening(bytes, options);
  const head = headOf(bytes, from);
  const known = fixed ?? options.delimiter ?? declared;
  const detected = known
    ? { delimiter: known, rows: readRows(head, known, from) }
    : detectDelimiter(head, from, options.decimal);
  const { delimiter } = detected;
  const named = options.headerLine ? 1 : 0;
  let { rows } = detected;
  let run = mainRun(rows.slice(named));

  const uneven = (row: Row): boolean => row.cells.length !== run[0].cells.length;
  const spans =
    delimiter === 'spaces'
      ? findSpans(run.filter((row) => isValue(row.kinds[0]) || !isValue(run[run.length >> 1].kinds[0])))
      : undefined;
  if (spans && run.some(uneven)) {
    const lines = new Set(run.map((row) => row.line));
    rows = readRows(
      head,
      delimiter,
      from,
      (reader) => lines.has(reader.line) && realign(reader, head, spans),
    );
    run = rows.filter((row) => lines.has(row.line));
  }
  if (run.length === 0) {
    // No values in sight: the first row is taken for a header, so that an error can name the columns.
    const [top, ...rest] = rows.filter((row) => row.filled > 0 && !row.comment);
    if (!top) throw new RaError('empty-file', 'The file holds no data.');
    const shape = { width: top.cells.length, kinds: shapeOf(rest, top.cells.length).kinds, key: 0 };
    const start = rest[0] ?? { offset: bytes.length, line: top.line + 1 };
    return { delimiter, shape, header: headerAt(top, shape, { delimiter }), start, above: [top] };
  }

  const overhead = rows[rows.indexOf(run[0]) - 1];
  const shape = shapeOf(run, overhead?.comment ? 0 : overhead?.cells.length);
  const dialect = { delimiter, spans: spans?.length === shape.width ? spans : undefined };
  let first =
    named > 0
      ? Math.max(
          1,
          rows.findIndex((row, i) => i > 0 && fitsShape(row, shape)),
        )
      : firstDataRow(rows, run, shape);
  let header = NO_HEADER;
  if (named > 0) header = headerAt(rows[0], shape, dialect);
  else if (options.headerLine !== 0) {
    header = findHeader(rows.slice(0, first), shape, dialect);
    if (!header.row && hasNumbersForNames(rows[first], rows[first + 1]))
      header = headerAt(rows[first++], shape, dialect);
  }
  const data = run.filter((row) => row.line >= rows[first].line && fitsShape(row, shape));
  return {
    ...dialect,
    shape,
    header: fitNames(header, shape, data, notes),
    start: rows[first],
    above: rows.slice(0, first),
  };
}
