import type { NamedSeries, RecordType } from '@ra/core';
import type { Table } from '../table.ts';
import { hasNumbers, seriesOf, type NumericColumn } from '../to-series.ts';

interface Measured {
  readonly record: RecordType | undefined;
  readonly columns: readonly NumericColumn[];
  readonly series: readonly NamedSeries[];
}

/** A batch makes a dataset of every column of a wide table, and each of them lists all the others. */
const known = /* @__PURE__ */ new WeakMap<Table, Measured>();

/** The table's measurements as series, in its order, with `series` for `column` whatever that one's role. */
export function columnsAround(
  table: Table,
  column: NumericColumn,
  series: NamedSeries,
  record: RecordType | undefined,
): NamedSeries[] {
  let measured = known.get(table);
  if (!measured || measured.record !== record) {
    const columns = table.columns.filter(hasNumbers).filter(({ role }) => role === 'measurement');
    measured = { record, columns, series: columns.map((other) => seriesOf(table, other, { record })) };
    known.set(table, measured);
  }
  const index = measured.columns.indexOf(column);
  if (index >= 0) return measured.series.with(index, series);
  const before = new Set(table.columns.slice(0, table.columns.indexOf(column)));
  return measured.series.toSpliced(measured.columns.filter((other) => before.has(other)).length, 0, series);
}
