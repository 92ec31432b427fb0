import type { OptionValue } from '@ra/core';
import { readingFindings } from './checks/reading.ts';
import { doubtColumns } from './columns/doubts.ts';
import { draftColumns, type Draft } from './columns/draft.ts';
import { findGroups } from './columns/groups.ts';
import {
  corroborate,
  declaredCodes,
  findCodes,
  parseMissingCodes,
  rowsHolding,
} from './columns/missing-codes.ts';
import { arrangeRows, gather } from './columns/order.ts';
import { defaultColumn, roleOf } from './columns/roles.ts';
import { findTotals } from './columns/totals.ts';
import { isLabelName } from './columns/vocabulary.ts';
import type { Content } from './formats/content.ts';
import { findCells } from './layout/find-cells.ts';
import type { ReadOptions } from './options.ts';
import type { ColumnFaults, Source } from './source.ts';
import type { Column, ColumnRole, Table } from './table.ts';
import { findTime } from './time/find-time.ts';

/** Blanks the codes for missing values in the columns of measurements, and says where they were. */
function clearCodes(
  drafts: readonly Draft[],
  roles: readonly ColumnRole[],
  options: ReadOptions,
  declared: readonly number[],
): (ColumnFaults | undefined)[] {
  const found = drafts.map(({ numbers, name }, i) => {
    if (!numbers) return undefined;
    const codes =
      options.missingCodes !== undefined
        ? { certain: parseMissingCodes(options.missingCodes).numbers, suspect: [] }
        : roles[i] === 'measurement'
          ? findCodes(numbers.values, name, declared)
          : { certain: [], suspect: [] };
    return { name, values: numbers.values, ...codes };
  });
  return corroborate(found).map((codes, i) => {
    const { numbers } = drafts[i];
    if (!codes || !numbers) return undefined;
    const { values, mark, unreadable } = numbers;
    const coded = rowsHolding(values, codes.certain);
    for (const row of coded) values[row] = NaN;
    return { mark, unreadable, coded, suspect: rowsHolding(values, codes.suspect) };
  });
}

function assignRoles(
  drafts: readonly Draft[],
  timeColumns: readonly number[],
  groupColumns: readonly number[],
): ColumnRole[] {
  const taken = (index: number): ColumnRole | undefined =>
    timeColumns.includes(index) ? 'time' : groupColumns.includes(index) ? 'group' : undefined;
  const roles = drafts.map((draft) => taken(draft.index) ?? roleOf(draft));
  // The only numbers in a file are what it is about, whatever they look like.
  const free = drafts.filter(({ numbers, index }) => !taken(index) && numbers?.values.some(Number.isFinite));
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

/** From a file's cells to a table. */
export function buildTable(content: Content, options: ReadOptions): Table {
  const notes = [...content.notes];
  const found = findCells(content, options, notes);
  const { grid, origins, preamble } = found;
  const drafts = draftColumns(grid, found, options, notes);
  const times = findTime(grid, drafts, options, notes);
  const timeColumns = times?.columns ?? [];
  const others = drafts.map((draft): Draft =>
    timeColumns.includes(draft.index) ? { ...draft, kind: 'date', numbers: undefined } : draft,
  );
  const grouping = findGroups(grid, others, times?.time, options, notes);
  notes.push(...doubtColumns(others).slice(0, 100));
  const { declared = [] } = content;
  const roles = assignRoles(drafts, timeColumns, grouping?.columns ?? []).map(
    (role, i) => declared[i]?.role ?? role,
  );
  for (const row of found.ragged.rows.filter((_, i) => found.ragged.shifted[i])) {
    for (const { numbers } of others) numbers?.values.fill(NaN, row, row + 1);
  }

  const faults = clearCodes(drafts, roles, options, declaredCodes(preamble));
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
  const main = defaultColumn(unsorted)?.values;
  const totals = new Set(
    main && found.typed && !(times && isComplete(times.time))
      ? findTotals(grid, drafts, main, times?.time, notes)
      : [],
  );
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
        ...(times.period && { period: times.period }),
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
  return { ...table, findings: readingFindings(table) };
}
