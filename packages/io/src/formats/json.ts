import { RaError } from '@ra/core';
import { QUOTE, isDigit } from '../bytes/utf8.ts';
import type { ReadOptions } from '../options.ts';
import { CellWriter, cellOf } from './cell-writer.ts';
import type { Content, NamedCells } from './content.ts';
import { JsonScanner } from './json-scanner.ts';
import { KEYS, TableFinder, type Spans } from './json-tables.ts';
import { assumedSheet, findSheet } from './sheets.ts';

const MINUS = 45;

function writeCell(json: JsonScanner, writer: CellWriter, start: number, end: number): void {
  const { bytes } = json;
  if (bytes[start] !== QUOTE || end === 0) {
    const isNumber = isDigit(bytes[start]) || bytes[start] === MINUS;
    return writer.addBytes(bytes, start, end, isNumber && end > start);
  }
  let plain = true;
  for (let at = start; plain && at < end; at++) plain = bytes[at] !== 92 && bytes[at] >= 32;
  return plain
    ? writer.addBytes(bytes, start + 1, end - 1, false)
    : writer.addText(cellOf(json.text(start, end)));
}

function toCells(json: JsonScanner, byColumn: Spans): NamedCells {
  const columns = [...byColumn.values()];
  const rowCount = columns.reduce((most, column) => Math.max(most, column.length / 2), 0);
  const writer = new CellWriter(rowCount, columns.length);
  const spans = new Int32Array(2 * rowCount * columns.length);
  const lines = new Int32Array(rowCount);
  for (let row = 0, at = 0; row < rowCount; row++) {
    let last = 0;
    for (const column of columns) {
      const start = (spans[at++] = column[2 * row] ?? 0);
      writeCell(json, writer, start, (spans[at++] = column[2 * row + 1] ?? 0));
      last = start || last;
    }
    lines[row] = last === 0 && row > 0 ? lines[row - 1] : json.lineAt(last);
  }
  const names = [...byColumn.keys()].map((name) => (name.startsWith(KEYS) ? '' : name));
  return {
    grid: writer.finish(lines),
    names,
    origins: { bytes: json.bytes, spans, lineStarts: json.lineStarts },
  };
}

/** The longest table in JSON or JSON Lines. Where there are several, they are the file's sheets. */
export function readJson(bytes: Uint8Array, { sheet }: ReadOptions): Omit<Content, 'editable'> {
  const json = new JsonScanner(bytes);
  const start = json.skipSpace(0);
  const single = json.skipSpace(json.endOf(start)) >= bytes.length;
  const found = new TableFinder(json).find(single ? start : -1);
  const longest = found.reduce((most, { rowCount }) => Math.max(most, rowCount), 0);
  const tables = found.filter(({ rowCount }) => rowCount >= Math.min(longest, Math.max(5, longest / 100)));
  const sheets = tables.length > 1 ? tables.map(({ path }, i) => cellOf(path) || `table ${i + 1}`) : [];
  const index =
    sheet === undefined ? tables.findIndex(({ rowCount }) => rowCount === longest) : findSheet(sheets, sheet);
  const spans = tables[index]?.collect();
  if (!spans?.size) {
    throw new RaError(
      'no-numeric-column',
      'The JSON holds no table. Give a list of records, of rows or of numbers.',
    );
  }
  return {
    format: single ? 'json' : 'json-lines',
    body: toCells(json, spans),
    sheets,
    chosen: sheets.length > 0 ? { sheet: sheets[index] } : {},
    notes: sheet === undefined ? assumedSheet(sheets, index) : [],
  };
}
