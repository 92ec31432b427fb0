import type { Place } from '@ra/core';
import { checkInteger, checkOptions } from '@ra/core/internal/checks';
import { LINE_FEED, RETURN, textLength } from './bytes/utf8.ts';
import { Cursor } from './cells/cursor.ts';
import { findColumn } from './columns/names.ts';
import type { Source } from './source.ts';
import type { Table, TextPosition } from './table.ts';

/** One cell of a table. */
export interface CellAddress {
  /** The index into the table's `time`, `lines` and each column's `values`. */
  readonly row: number;
  /** The column's name. */
  readonly column: string;
}

/** A cell with what was read from it. */
export interface TableCell extends CellAddress {
  readonly text: string;
  /** Its number, if it gave one. */
  readonly value?: number;
  /** The time of its row. */
  readonly time?: number;
  readonly group?: string;
  readonly place: Place;
}

/** The last index at which an ascending list is at most `value`; -1 if there is none. */
export function lastAtMost(list: ArrayLike<number>, value: number): number {
  let [low, high] = [-1, list.length - 1];
  while (low < high) {
    const middle = (low + high + 1) >>> 1;
    if (list[middle] <= value) low = middle;
    else high = middle - 1;
  }
  return low;
}

/** The row of the grid that a row of the table came from. */
export const gridRow = ({ rows }: Source, row: number): number => rows?.[row] ?? row;

export function cellText({ grid }: Source, row: number, column: number): string {
  return new Cursor(grid.bytes).at(grid, row, column).text();
}

function spanPlace(bytes: Uint8Array, from: number, fromLine: number, start: number, end: number): Place {
  let [line, lineStart] = [fromLine, from];
  for (let at = from; at < start; at++) {
    if (bytes[at] === LINE_FEED || (bytes[at] === RETURN && bytes[at + 1] !== LINE_FEED))
      [line, lineStart] = [line + 1, at + 1];
  }
  let stop = start;
  while (stop < end && bytes[stop] !== LINE_FEED && bytes[stop] !== RETURN) stop++;
  return { line, column: 1 + textLength(bytes, lineStart, start), length: textLength(bytes, start, stop) };
}

/** The place of a cell of the grid. Formats that are not text have only a row. */
export function gridPlace({ grid, origins, editable }: Source, row: number, column: number): Place {
  const line = grid.lines[row];
  if (origins) {
    const at = 2 * (row * grid.width + column);
    const [start, end] = [origins.spans[at], origins.spans[at + 1]];
    if (end === 0) return { line };
    const index = lastAtMost(origins.lineStarts, start);
    const { bytes, lineStarts } = origins;
    return {
      line: index + 1,
      column: 1 + textLength(bytes, lineStarts[index], start),
      length: textLength(bytes, start, end),
    };
  }
  if (!editable) return { line };
  const first = row * (grid.width + 1);
  const { start, end } = new Cursor(grid.bytes).at(grid, row, column);
  const last = grid.bounds[first + grid.width] - 1;
  return spanPlace(grid.bytes, grid.bounds[first], line, Math.min(start, last), Math.min(end, last));
}

/** The place of a whole row of delimited text. */
export function rowPlace({ grid, editable }: Source, row: number): Place {
  const start = grid.bounds[row * (grid.width + 1)];
  const line = grid.lines[row];
  return editable ? spanPlace(grid.bytes, start, line, start, grid.bytes.length) : { line };
}

/**
 * Where a cell is in the file, without its quotes and padding. In a workbook or a Parquet file it is the row.
 *
 * @example cellPlace(table, { row: 0, column: 'loss' }) // { line: 2, column: 12, length: 5 }
 */
export function cellPlace(table: Table, cell: CellAddress): Place {
  checkOptions(cell, ['row', 'column']);
  const row = checkInteger('row', cell.row, 0, table.rowCount - 1);
  return gridPlace(
    table.source,
    gridRow(table.source, row),
    findColumn(table.columns, String(cell.column), 'column'),
  );
}

/** The cell of the grid that may be at a position in a JSON file, where many rows can share a line. */
function originAt(
  { bytes, spans, lineStarts }: NonNullable<Source['origins']>,
  { line, column }: TextPosition,
): number {
  let offset = lineStarts[line - 1];
  for (let units = 1; units < column && offset < bytes.length; offset++)
    units += textLength(bytes, offset, offset + 1);
  for (let at = 0; at < spans.length; at += 2) {
    if (spans[at + 1] > 0 && spans[at] <= offset && offset <= spans[at + 1]) return at / 2;
  }
  return -1;
}

/**
 * The cell at a position in the file's text, as for a hover; undefined where there is none.
 *
 * @example cellAt(table, { line: 2, column: 14 })?.value // 12.96
 */
export function cellAt(table: Table, position: TextPosition): TableCell | undefined {
  const line = checkInteger('line', position.line, 1);
  const offset = checkInteger('column', position.column, 1);
  const { source, columns } = table;
  const { grid, origins, rows } = source;
  const cell = origins ? originAt(origins, position) : 0;
  const inGrid = origins ? Math.floor(cell / grid.width) : lastAtMost(grid.lines, line);
  const row = rows ? rows.indexOf(inGrid) : inGrid;
  if (row < 0) return undefined;
  for (const index of origins ? [cell % grid.width] : columns.keys()) {
    const place = gridPlace(source, inGrid, index);
    const { column = Infinity, length = 0 } = place;
    if (place.line !== line || offset < column || offset > column + length) continue;
    const value = columns[index].values?.[row] ?? NaN;
    const group = table.groups[lastAtMost(source.groupStarts, row)];
    return {
      row,
      column: columns[index].name,
      text: cellText(source, inGrid, index),
      ...(!Number.isNaN(value) && { value }),
      ...(table.time && { time: table.time[row] }),
      ...(group !== undefined && { group }),
      place,
    };
  }
  return undefined;
}
