import { RaError, type RecordType } from '@ra/core';
import type { Sampling } from '@ra/core/internal/series';
import type { Column, Table, TableFinding } from '../table.ts';
import { reportCalendar } from './calendar.ts';
import { Collector } from './collector.ts';
import { FEW, reportReading } from './reading.ts';
import { reportValues, type Meaning } from './values.ts';

/** A historic flood is often dated only by its year, which does not matter once it is left out. */
function withoutPartialDates(table: Table, omitted: ReadonlySet<number>): Table {
  const { source } = table;
  if (!source.dates || omitted.size === 0) return table;
  const partial = source.dates.partial.filter((row) => !omitted.has(source.grid.lines[row]));
  return { ...table, source: { ...source, dates: { ...source.dates, partial } } };
}

/**
 * The findings that bear on one column of one series, and how its rows were observed. Throws the first that is an
 * error. The values on the `omitted` lines are not studied.
 */
export function checkColumn(
  table: Table,
  column: Column,
  meaning: Meaning,
  record: RecordType | undefined,
  omitted: ReadonlySet<number>,
): { findings: TableFinding[]; rows: Sampling | undefined } {
  const collector = new Collector(FEW);
  const index = table.columns.indexOf(column);
  reportReading(withoutPartialDates(table, omitted), [index], collector);
  const rows = reportCalendar(table, record, collector, omitted);
  reportValues(table, index, meaning, rows?.record !== 'events', collector);
  const findings = collector.finish();
  const fatal = findings.find(({ severity }) => severity === 'error');
  if (!fatal) return { findings, rows };
  const { code, message, hint, place, actions } = fatal;
  throw new RaError(code, `${message} ${hint}`, { option: 'kind', place, actions });
}
