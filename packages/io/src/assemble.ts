import type { OptionValue } from '@ra/core';
import { readingFindings } from './checks/reading.ts';
import { draftColumns, type Draft } from './columns/draft.ts';
import { columnFindings } from './columns/findings.ts';
import { findGroups } from './columns/groups.ts';
import { clearCodes, declaredCodes } from './columns/missing-codes.ts';
import { arrangeRows, gather } from './columns/order.ts';
import { defaultColumn, roleOf } from './columns/roles.ts';
import { findTotals } from './columns/totals.ts';
import { triangleFindings } from './columns/triangle.ts';
import { isLabelName } from './columns/vocabulary.ts';
import type { Content } from './formats/content.ts';
import type { FoundCells } from './layout/find-cells.ts';
import { declareColumns } from './legend/declare.ts';
import { readFlaggedCells } from './legend/flags.ts';
import { readLegend } from './legend/legend.ts';
import type { ReadOptions } from './options.ts';
import type { Declared, Source } from './source.ts';
import type { Column, ColumnRole, Table, TableFinding } from './table.ts';
import { findTime } from './time/find-time.ts';
import type { Times } from './time/written.ts';

function assignRoles(
  drafts: readonly Draft[],
  timeColumns: readonly number[],
  groupColumns: readonly number[],
): ColumnRole[] {
  const taken = (index: number): ColumnRole | undefined =>
    timeColumns.includes(index) ? 'time' : groupColumns.includes(index) ? 'group' : undefined;
  const roles = drafts.map((draft) => taken(draft.index) ?? draft.role ?? roleOf(draft));
  // The only numbers in a file are what it is about, whatever they look like.
  const free = drafts.filter(
    ({ numbers, index, role }) => !role && !taken(index) && numbers?.values.some(Number.isFinite),
  );
  if (
    free.length === 1 &&
    (drafts.length === 1 || timeColumns.length > 0) &&
    !isLabelName(free[0].name) &&
    roles[free[0].index] !== 'time'
  ) {
    roles[free[0].index] = 'measurement';
  }
  return roles;
}

function isComplete(time: Float64Array): boolean {
  for (let row = 0; row < time.length; row++) if (Number.isNaN(time[row])) return false;
  return true;
}

/** A table, with the columns and the times that it was made from. */
export interface Assembly {
  readonly table: Table;
  readonly drafts: readonly Draft[];
  readonly times?: Times;
}

/** Makes a table of the cells that were found in a file, given what its format declares and the notes so far. */
export function assemble(
  content: Content,
  found: FoundCells,
  given: Declared,
  options: ReadOptions,
  notes: TableFinding[],
): Assembly {
  const { grid, origins, preamble, remarks } = found;
  const drafts = draftColumns(grid, found, given, options, notes);
  const times = findTime(grid, drafts, options, notes);
  const timeColumns = times?.columns ?? [];
  const others = drafts.map((draft): Draft =>
    timeColumns.includes(draft.index) ? { ...draft, kind: 'date', numbers: undefined } : draft,
  );
  const grouping = findGroups(grid, others, times?.time, options, notes);
  notes.push(...columnFindings(others.filter(({ role }) => role !== 'label')).slice(0, 100));
  notes.push(...triangleFindings(drafts));
  const legend = readLegend(content.legend ? `${found.legend}\n\n${content.legend}` : found.legend, drafts);
  const cells = others.map((draft) => draft.numbers && readFlaggedCells(grid, draft, draft.numbers, legend));
  const roles = assignRoles(drafts, timeColumns, grouping?.columns ?? []);
  if (found.header.rowNames && roles[0] === 'measurement') roles[0] = 'label';
  for (const row of found.ragged.rows.filter((_, i) => found.ragged.shifted[i])) {
    for (const { numbers } of others) numbers?.values.fill(NaN, row, row + 1);
  }

  const faults = clearCodes(drafts, roles, given, options, declaredCodes(preamble)).map(
    (fault, i) => fault && { ...fault, unreadable: cells[i]?.unreadable ?? fault.unreadable },
  );
  const flags = cells.map((read) => read?.flags);
  const declared = declareColumns(grid, drafts, roles, { legend, declared: given, flags, remarks }, notes);
  const unsorted = drafts.map(({ name, header, numbers, ...draft }, i): Column => {
    const unit = declared[i]?.unit ?? draft.unit;
    return {
      name,
      header,
      ...(unit && roles[i] !== 'time' && { unit }),
      role: roles[i],
      ...(numbers && { values: numbers.values }),
    };
  });
  const mayHaveTotals = found.typed && !(times && isComplete(times.time));
  const main = mayHaveTotals ? defaultColumn(unsorted, declared)?.values : undefined;
  const totals = new Set(main ? findTotals(grid, drafts, main, times?.time, notes) : []);
  const { rows, groups, groupStarts } = arrangeRows(
    grid.rowCount,
    totals,
    times?.time,
    grouping,
    options,
    notes,
  );
  const undated: number[] = [];
  if (rows && rows.length < grid.rowCount)
    times?.time.forEach((value, row) => Number.isNaN(value) && !totals.has(row) && undated.push(row));

  const names = (columns: readonly number[]): string =>
    columns.map((i) => drafts[i].name).join(',') || 'none';
  const chosen: Record<string, OptionValue> = {
    ...content.chosen,
    ...(found.delimiter !== 'cells' && { delimiter: found.delimiter }),
    ...(found.typed && { headerLine: found.header.row?.line ?? 0 }),
    decimal: faults.some((fault) => fault?.mark === ',') ? 'comma' : 'point',
    dateColumn: names(timeColumns),
    ...(times?.order && { dateOrder: times.order }),
    groupColumn: names(grouping?.columns ?? []),
  };
  const source: Source = {
    grid,
    ...(origins && { origins }),
    editable: content.editable,
    ...(rows && { rows }),
    groupStarts,
    selections: [],
    faults: faults.map(
      (fault) => fault && { ...fault, unreadable: fault.unreadable.filter((row) => !totals.has(row)) },
    ),
    declared,
    ragged: found.ragged,
    ...(times && {
      dates: {
        columns: timeColumns,
        unreadable: undated,
        partial: times.partial ?? [],
      },
    }),
    notes,
    preamble,
    options,
  };
  const table: Table = {
    fileName: options.fileName ?? 'data',
    format: content.format,
    rowCount: rows?.length ?? grid.rowCount,
    columns: unsorted.map((column) =>
      column.values ? { ...column, values: gather(column.values, rows) } : column,
    ),
    ...(times && { time: gather(times.time, rows) }),
    lines: gather(grid.lines, rows),
    groups,
    sheets: content.sheets ?? [],
    findings: [],
    chosen,
    source,
  };
  return { table: { ...table, findings: readingFindings(table) }, drafts, times };
}
