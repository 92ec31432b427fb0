import type { Place } from '@ra/core';
import { decode } from '../bytes/utf8.ts';
import type { Source } from '../source.ts';
import type { Fix } from '../table.ts';

/** The fix that puts `text` in a cell, as properties to spread into a finding. */
export function replaceCell(source: Source, { line, column, length }: Place, text: string): { fix?: Fix } {
  if (!source.editable || column === undefined || length === undefined) return {};
  const edit = { start: { line, column }, end: { line, column: column + length }, text };
  return { fix: { label: `Replace with ${text}`, edits: [edit] } };
}

export function rowText({ grid }: Source, row: number): string {
  const first = row * (grid.width + 1);
  return decode(grid.bytes, grid.bounds[first], grid.bounds[first + grid.width] - 1);
}

/** The fix that deletes a row of delimited text. */
export function deleteRow(source: Source, row: number): { fix?: Fix } {
  if (!source.editable || source.origins || /[\r\n]/.test(rowText(source, row))) return {};
  const line = source.grid.lines[row];
  const edit = { start: { line, column: 1 }, end: { line: line + 1, column: 1 }, text: '' };
  return { fix: { label: 'Delete the repeated row', edits: [edit] } };
}
