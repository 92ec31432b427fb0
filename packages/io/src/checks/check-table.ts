import { checkInteger, checkOptions } from '@ra/core/internal/checks';
import { findColumn } from '../columns/names.ts';
import { defaultColumn } from '../columns/roles.ts';
import { applyMarks } from '../dataset/apply-marks.ts';
import { cluesOf } from '../dataset/clues.ts';
import { guessKind, guessTail } from '../dataset/kind.ts';
import { datasetSpecs, resolve, type DatasetOptions } from '../options.ts';
import type { Table, TableFinding } from '../table.ts';
import { checkIsTable, findGroup, sliceGroup, slicePeriod, tableFor } from '../select-rows.ts';
import { hasNumbers, impliedRecord } from '../to-series.ts';
import { reportCalendar } from './calendar.ts';
import { Collector } from './collector.ts';
import { measuredColumns, reportReading } from './reading.ts';
import { reportValues } from './values.ts';

/** What to check. Without `column` or `group` it is all of them, and `kind` is that of the default column. */
export interface CheckOptions extends DatasetOptions {
  /** How many findings of one problem to give for each column; 20 by default. The last counts the rest. */
  readonly maxRepeats?: number;
}

/**
 * Everything that is doubtful in a file, in the order of its lines: unreadable values, codes for missing
 * values, ragged rows, repeated and out-of-order dates, gaps, stale runs, prices at or below 0, and jumps that
 * look like a split or a unit error. A finding has a `fix` where the right text is certain.
 *
 * @example checkTable(table).map(({ place, message }) => `${place?.line}: ${message}`)
 */
export function checkTable(table: Table, options: CheckOptions = {}): TableFinding[] {
  checkIsTable(table);
  checkOptions(options, [...Object.keys(datasetSpecs), 'maxRepeats']);
  const { maxRepeats = 20, ...rest } = options;
  const { column, group, kind, tail, record, marked, from, to } = resolve<DatasetOptions>(datasetSpecs, rest);
  table = applyMarks(tableFor(table, column), { marked });
  const collector = new Collector(checkInteger('maxRepeats', maxRepeats, 1) - 1);
  const scope = group === undefined ? table : sliceGroup(table, findGroup(table, group));
  const indices =
    column === undefined ? measuredColumns(table) : [findColumn(table.columns, column, 'column')];
  const main = column ? table.columns[indices[0]] : defaultColumn(table.columns, table.source.declared);
  const series = scope.groups.length > 1 ? scope.groups.map((_, i) => sliceGroup(scope, i)) : [scope];
  reportReading((series.length === 1 && slicePeriod(scope, { from, to })) || scope, indices, collector);
  for (const whole of series) {
    const part = slicePeriod(whole, { from, to });
    if (!part) continue;
    const ordered =
      reportCalendar(part, record ?? (main && impliedRecord(whole, main)), collector)?.record !== 'events';
    for (const index of indices) {
      const studied = whole.columns[index];
      if (!hasNumbers(studied)) continue;
      const given = studied.name === main?.name ? { kind, tail } : {};
      const clues = cluesOf(whole, studied);
      const taken = given.kind ?? guessKind(whole, studied, clues).value;
      reportValues(
        part,
        index,
        { kind: taken, tail: given.tail ?? guessTail(taken, clues).value },
        ordered,
        collector,
      );
    }
  }
  return collector
    .finish()
    .sort(
      (a, b) =>
        (a.place?.line ?? 0) - (b.place?.line ?? 0) || (a.place?.column ?? 0) - (b.place?.column ?? 0),
    );
}
