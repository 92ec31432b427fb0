import { RaError } from '@ra/core';
import type { FileFormat, ReadColumn, ReadResult } from '@ra/core/plugin';
import { lineStartsOf } from '../bytes/utf8.ts';
import type { DeclaredColumn, Origins } from '../source.ts';
import { CellWriter, cellOf, dateCell, numberCell } from './cell-writer.ts';
import type { Content } from './content.ts';

const isText = ({ values }: ReadColumn): boolean => typeof values[0] === 'string';

function declare(column: ReadColumn, main: string | undefined): DeclaredColumn {
  const { name, unit, description, kind, marks } = column;
  const studied = name === main || kind !== undefined;
  const role = column.role ?? (studied ? 'measurement' : undefined);
  return {
    ...(role && { role }),
    ...(unit !== undefined && { unit: cellOf(unit) }),
    ...(description && { description: cellOf(description) }),
    ...(kind && { kind }),
    ...(name === main && { main: true }),
    ...(marks && { marks: marks.toSorted((a, b) => a.row - b.row) }),
    ...(!isText(column) && { missing: [] }),
  };
}

function originsOf(bytes: Uint8Array, columns: readonly ReadColumn[], rowCount: number): Origins | undefined {
  if (!columns.some((column) => column.spans)) return undefined;
  const spans = new Int32Array(2 * rowCount * columns.length);
  columns.forEach((column, i) => {
    for (let row = 0; column.spans && row < rowCount; row++) {
      const [start, end] = [column.spans[2 * row], column.spans[2 * row + 1]];
      if (start >= 0 && start <= end && end <= bytes.length)
        spans.set([start, end], 2 * (row * columns.length + i));
    }
  });
  return { bytes, spans, lineStarts: lineStartsOf(bytes) };
}

/** What a reader found in `bytes` as cells, so that every option and check applies as it does to a CSV file. */
export function readerContent({ id, title }: FileFormat, result: ReadResult, bytes: Uint8Array): Content {
  const { time, lines, main, findings = [] } = result;
  const rowCount = result.columns[0]?.values.length ?? 0;
  if (rowCount === 0) throw new RaError('empty-file', `The file (${title ?? id}) holds no values.`);
  const dates = time && {
    name: result.columns.some(({ name }) => name === 'date') ? 'date of the row' : 'date',
    values: Array.from(time, (value) => (Number.isNaN(value) ? '' : dateCell(value))),
  };
  const afterGroups = result.columns.findIndex(({ role }) => role !== 'group');
  const columns = dates ? result.columns.toSpliced(Math.max(0, afterGroups), 0, dates) : result.columns;

  const writer = new CellWriter(rowCount, columns.length);
  for (let row = 0; row < rowCount; row++) {
    for (const { values } of columns) {
      const value = values[row];
      writer.addText(
        typeof value === 'string' ? cellOf(value) : Number.isNaN(value) ? '' : numberCell(value),
      );
    }
  }
  return {
    format: id,
    body: {
      grid: writer.finish(Int32Array.from({ length: rowCount }, (_, row) => lines?.[row] ?? row + 1)),
      names: columns.map(({ name }) => name),
      origins: originsOf(bytes, columns, rowCount),
    },
    editable: false,
    declared: columns.map((column) => (column === dates ? { role: 'time' } : declare(column, main))),
    chosen: {},
    notes: findings,
  };
}
