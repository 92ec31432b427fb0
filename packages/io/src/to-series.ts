import { RaError, type NamedSeries } from '@ra/core';
import { show } from '@ra/core/internal/checks';

import { findColumn } from './columns/names.ts';
import { defaultColumn } from './columns/roles.ts';
import { resolve, seriesSpecs, type SeriesOptions } from './options.ts';
import { cellText, gridRow } from './places.ts';
import type { Column, Table } from './table.ts';
import { checkIsTable, singleGroup, singlePeriod } from './select-rows.ts';
import { listed } from './wording.ts';

export type NumericColumn = Column & { readonly values: Float64Array };

export const hasNumbers = (column: Column | undefined): column is NumericColumn =>
  column?.values?.some(Number.isFinite) ?? false;

/** The column that is named, or else the default one. */
export function pickColumn(table: Table, name: string | undefined): NumericColumn {
  const { columns, source } = table;
  const column = name === undefined ? defaultColumn(columns) : columns[findColumn(columns, name, 'column')];
  if (hasNumbers(column as Column | undefined)) return column as NumericColumn;
  const usable = columns
    .filter((other) => other.role !== 'time' && hasNumbers(other))
    .map((other) => other.name);
  const first =
    column && table.rowCount > 0 ? cellText(source, gridRow(source, 0), columns.indexOf(column)) : '';
  const cause = column
    ? `${show(column.name)} holds no numbers${first && `: it starts with ${show(first)}`}.`
    : table.rowCount === 0
      ? 'The file has no rows of data.'
      : `No column holds measurements. The columns are ${listed(columns.map((other) => other.name))}.`;
  const unread = source.notes.find(({ code }) => code === 'unreadable-column');
  const fix =
    usable.length > 0
      ? `Set the column to one of ${listed(usable)}.`
      : unread
        ? `${unread.message} ${unread.hint}`
        : table.format === 'delimited' && columns.length === 1
          ? 'Check the delimiter.'
          : 'Add a column of numbers.';
  throw new RaError('no-numeric-column', table.rowCount === 0 ? cause : `${cause} ${fix}`, {
    option: 'column',
  });
}

/** A column as a series that shares the table's memory. */
export function seriesOf(
  { time, lines }: Table,
  column: NumericColumn,
  { unit = column.unit, record }: SeriesOptions,
): NamedSeries {
  return {
    name: column.name,
    ...(unit && { unit }),
    values: column.values,
    ...(time && { time }),
    lines,
    ...(record && { record }),
  };
}

/**
 * One column of a table with its times and lines, oldest first and NaN where a value is missing. By default
 * it is the adjusted close, the close, the price, or else the first measurement: never an id, an index, a flag
 * or a part of a date. The series shares the table's arrays.
 *
 * @example toSeries(await readTable(bytes), { column: 'DAX' })
 */
export function toSeries(table: Table, options: SeriesOptions = {}): NamedSeries {
  checkIsTable(table);
  const resolved = resolve<SeriesOptions>(seriesSpecs, options);
  const part = singlePeriod(singleGroup(table, resolved.group), resolved);
  return seriesOf(part, pickColumn(part, resolved.column), resolved);
}
