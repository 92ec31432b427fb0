import { RaError } from '@ra/core';
import { QUOTE, isDigit } from '../bytes/utf8.ts';
import type { ReadOptions } from '../options.ts';
import { findWaterSeries, hasRival, usualSeries, type WaterSeries } from './agencies/usgs-json.ts';
import { CellWriter, cellOf, dateCell } from './cell-writer.ts';
import type { Content, NamedCells } from './content.ts';
import { describePandas } from './json-pandas.ts';
import { JsonScanner } from './json-scanner.ts';
import { KEYS, TableFinder, type Spans } from './json-tables.ts';
import { assumedSheet, findSheet } from './sheets.ts';

type JsonContent = Omit<Content, 'editable'>;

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

/** `dated` is a column of milliseconds since 1970. */
function toCells(json: JsonScanner, { columns: byColumn, rowCount }: Spans, dated?: string): NamedCells {
  const columns = [...byColumn.values()];
  const times = dated === undefined ? undefined : byColumn.get(dated);
  const writer = new CellWriter(rowCount, columns.length);
  const spans = new Int32Array(2 * rowCount * columns.length);
  const lines = new Int32Array(rowCount);
  for (let row = 0, at = 0; row < rowCount; row++) {
    let last = 0;
    for (const column of columns) {
      const start = (spans[at++] = column[2 * row] ?? 0);
      const end = (spans[at++] = column[2 * row + 1] ?? 0);
      if (column === times && end > 0) writer.addText(dateCell(Number(json.text(start, end))));
      else writeCell(json, writer, start, end);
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

function readWaterServices(json: JsonScanner, series: readonly WaterSeries[], sheet?: string): JsonContent {
  const labels = series.map(({ label }) => label);
  const byPath = series.findIndex(({ path }) => path === sheet);
  const index = sheet === undefined ? usualSeries(series) : byPath >= 0 ? byPath : findSheet(labels, sheet);
  const { start, records, declare } = series[index];
  const body = toCells(json, new TableFinder(json).rows(start, [], records.length));
  const several = series.length > 1;
  return {
    format: 'json',
    body,
    declared: body.names.map((name) => (name === 'value' ? declare() : undefined)),
    sheets: several ? labels : [],
    chosen: several ? { sheet: labels[index] } : {},
    notes: sheet === undefined ? assumedSheet(labels, index, hasRival(series, index)) : [],
  };
}

/** The longest table in JSON or JSON Lines. Where there are several, they are the file's sheets. */
export function readJson(bytes: Uint8Array, { sheet }: ReadOptions): JsonContent {
  const json = new JsonScanner(bytes);
  const start = json.skipSpace(0);
  const single = json.skipSpace(json.endOf(start)) >= bytes.length;
  const series = single ? findWaterSeries(json, start) : [];
  if (series.length > 0) return readWaterServices(json, series, sheet);

  const found = new TableFinder(json).find(single ? start : -1);
  const longest = found.reduce((most, { rowCount }) => Math.max(most, rowCount), 0);
  const tables = found.filter(({ rowCount }) => rowCount >= Math.min(longest, Math.max(5, longest / 100)));
  const sheets = tables.length > 1 ? tables.map(({ path }, i) => cellOf(path) || `table ${i + 1}`) : [];
  const index =
    sheet === undefined ? tables.findIndex(({ rowCount }) => rowCount === longest) : findSheet(sheets, sheet);
  const spans = tables[index]?.collect();
  if (!spans?.columns.size) {
    throw new RaError(
      'no-numeric-column',
      'The JSON holds no table within 6 levels of its top. Give a list of records, of rows or of numbers.',
    );
  }
  const { dated, declared } = describePandas(json, start, spans);
  return {
    format: single ? 'json' : 'json-lines',
    body: toCells(json, spans, dated),
    declared,
    sheets,
    chosen: sheets.length > 0 ? { sheet: sheets[index] } : {},
    // In pandas' split frames, the index is a part of the data and no other table.
    notes: sheet === undefined && sheets.join() !== 'data,index' ? assumedSheet(sheets, index) : [],
  };
}
