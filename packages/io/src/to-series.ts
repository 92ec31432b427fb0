import { RaError, type NamedSeries, type RecordType } from '@ra/core';
import { show } from '@ra/core/internal/checks';
import { periodOf } from '@ra/core/internal/series';
import { findColumn } from './columns/names.ts';
import { defaultColumn } from './columns/roles.ts';
import { isLossName } from './columns/vocabulary.ts';
import { isOmitted, markedValues } from './dataset/marks.ts';
import { resolve, seriesSpecs, type SeriesOptions } from './options.ts';
import { cellText, gridRow } from './places.ts';
import type { Column, Table } from './table.ts';
import { checkIsTable, singleGroup, singlePeriod, tableFor } from './select-rows.ts';
import { listed } from './wording.ts';

export type NumericColumn = Column & { readonly values: Float64Array };

export const hasNumbers = (column: Column | undefined): column is NumericColumn =>
  column?.values?.some(Number.isFinite) ?? false;

/** The column that is named, or else the default one. */
export function pickColumn(table: Table, name: string | undefined): NumericColumn {
  const { columns, source } = table;
  const column =
    name === undefined
      ? defaultColumn(columns, source.declared)
      : columns[findColumn(columns, name, 'column')];
  if (hasNumbers(column as Column | undefined)) return column as NumericColumn;
  if (column && markedValues(table, column, false).some(({ mark }) => isOmitted(mark))) {
    throw new RaError(
      'too-few-observations',
      `The file marks every value of ${show(column.name)} as historic or rejected.`,
      {
        option: 'marked',
        actions: [{ label: 'Keep them', dataOptions: { marked: 'keep' } }],
      },
    );
  }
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

/**
 * Claims that are dated by their year can be so few that they pass for a yearly record with gaps. But a record
 * has one value for each date, and a year without a claim was observed all the same. Claims that each have an id
 * are events however evenly they came.
 */
export function impliedRecord({ time, columns }: Table, { name }: Column): RecordType | undefined {
  if (!time || !(isLossName(name) || /^(?:amount|betrag|montant)$/i.test(name))) return undefined;
  if (columns.some((column) => /^claim[ _]?id$/i.test(column.name))) return 'events';
  if (!periodOf(time)) return undefined;
  let repeats = 0;
  for (let i = 1; i < time.length; i++) if (time[i] === time[i - 1]) repeats++;
  return repeats >= Math.max(2, 0.1 * time.length) ? 'events' : undefined;
}

/** A column as a series that shares the table's memory. */
export function seriesOf(table: Table, column: NumericColumn, options: SeriesOptions): NamedSeries {
  const { time, lines } = table;
  const { unit = column.unit, record = impliedRecord(table, column) } = options;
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
 * it is the column that `toDataset` would study: never an id, an index, a flag or a part of a date. The series shares
 * the table's arrays, and so holds values that the file marks as historic or rejected. `applyMarks` leaves them out.
 *
 * @example toSeries(await readTable(bytes), { column: 'DAX' })
 */
export function toSeries(table: Table, options: SeriesOptions = {}): NamedSeries {
  checkIsTable(table);
  const resolved = resolve<SeriesOptions>(seriesSpecs, options);
  const whole = singleGroup(tableFor(table, resolved.column), resolved.group);
  const part = singlePeriod(whole, resolved);
  return seriesOf(part, pickColumn(part, pickColumn(whole, resolved.column).name), resolved);
}
