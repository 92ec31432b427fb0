import { RaError, type NamedSeries } from '@ra/core';
import { invalidArgument, show } from '@ra/core/internal';
import { readingFindings } from './checks/reading.ts';
import { findColumn } from './columns/names.ts';
import { defaultColumn } from './columns/roles.ts';
import { resolve, seriesSpecs, type SeriesOptions } from './options.ts';
import { cellText, gridRow } from './places.ts';
import type { Column, Table } from './table.ts';
import { counted, listed } from './wording.ts';

export function checkIsTable(table: Table): void {
  if (typeof table === 'object' && table !== null && 'source' in table) return;
  throw invalidArgument('table', table, 'what readTable gives', 'It has to be awaited.');
}

/** The rows of the group at `index`, sharing the table's memory and without findings of their own. */
export function sliceGroup(table: Table, index: number): Table {
  const { source } = table;
  const [start, end] = source.groupStarts.slice(index, index + 2);
  return {
    ...table,
    rowCount: end - start,
    columns: table.columns.map((column) =>
      column.values ? { ...column, values: column.values.subarray(start, end) } : column,
    ),
    ...(table.time && { time: table.time.subarray(start, end) }),
    lines: table.lines.subarray(start, end),
    groups: [table.groups[index]],
    source: {
      ...source,
      rows: source.rows?.subarray(start, end),
      groupStarts: [0, end - start],
      group: table.groups[index],
    },
  };
}

export function findGroup({ groups }: Table, group: string): number {
  const exact = groups.indexOf(group);
  const index =
    exact >= 0 ? exact : groups.findIndex((name) => name.toLowerCase() === group.trim().toLowerCase());
  if (index >= 0) return index;
  const fix =
    groups.length > 0
      ? `The groups are ${listed(groups, 20)}.`
      : 'The table has no groups. If a column holds them, set the group column.';
  throw new RaError('invalid-argument', `There is no group ${show(group)}. ${fix}`, { option: 'group' });
}

/**
 * The table of one station or ticker of a long table, without reading the file again.
 *
 * @example table.groups.map((name) => toSeries(selectGroup(table, name)))
 */
export function selectGroup(table: Table, group: string): Table {
  checkIsTable(table);
  const part = sliceGroup(table, findGroup(table, String(group)));
  return { ...part, findings: readingFindings(part) };
}

/** The table of one series. Several are never pooled unasked. */
export function singleGroup(table: Table, group: string | undefined): Table {
  const { groups } = table;
  if (group !== undefined) return sliceGroup(table, findGroup(table, group));
  if (groups.length <= 1) return table;
  throw new RaError(
    'ambiguous-group',
    `The table holds ${counted(groups.length, 'series', 'series')}, told apart by ${show(table.chosen.groupColumn)}: ${listed(groups)}. ` +
      'Set the group to one of them, or the group column to none to pool them.',
    {
      option: 'group',
      actions: [
        ...groups.slice(0, 8).map((name) => ({ label: name, dataOptions: { group: name } })),
        { label: 'Pool them all', dataOptions: { groupColumn: 'none' } },
      ],
    },
  );
}

export type NumericColumn = Column & { readonly values: Float64Array };

export const hasNumbers = (column: Column | undefined): column is NumericColumn =>
  column?.values?.some(Number.isFinite) ?? false;

/** The column that is named, or else the default one. */
export function pickColumn(table: Table, name: string | undefined): NumericColumn {
  const { columns, source } = table;
  const column = name === undefined ? defaultColumn(columns) : columns[findColumn(columns, name, 'column')];
  if (hasNumbers(column as Column | undefined)) return column as NumericColumn;
  const usable = columns.filter(hasNumbers).map((other) => other.name);
  const first =
    column && table.rowCount > 0 ? cellText(source, gridRow(source, 0), columns.indexOf(column)) : '';
  const cause = column
    ? `${show(column.name)} holds no numbers${first && `: it starts with ${show(first)}`}.`
    : table.rowCount === 0
      ? 'The file has no rows of data.'
      : `No column holds measurements. The columns are ${listed(columns.map((other) => other.name))}.`;
  const fix =
    usable.length > 0
      ? `Set the column to one of ${listed(usable)}.`
      : 'Check the delimiter and the decimal mark.';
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
  const part = singleGroup(table, resolved.group);
  return seriesOf(part, pickColumn(part, resolved.column), resolved);
}
