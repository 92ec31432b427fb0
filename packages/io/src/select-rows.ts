import { RaError } from '@ra/core';
import { invalidArgument, show } from '@ra/core/internal/checks';
import { DAY } from '@ra/core/internal/series';
import { formatDate } from '@ra/core/plugin';
import { midnight } from './cells/calendar.ts';
import { parseDate } from './cells/written-date.ts';
import { readingFindings } from './checks/reading.ts';
import { lookUpColumn } from './columns/names.ts';
import { resolve, rowSpecs, type RowOptions } from './options.ts';
import { lastAtMost } from './places.ts';
import type { Table } from './table.ts';
import { counted, listed } from './wording.ts';

export function checkIsTable(table: Table): void {
  if (typeof table === 'object' && table !== null && 'source' in table) return;
  throw invalidArgument('table', table, 'what readTable gives', 'It has to be awaited.');
}

/** Some rows of one series, sharing the table's memory and without findings of their own. */
function slice(table: Table, start: number, end: number, selection: RowOptions): Table {
  const { source } = table;
  return {
    ...table,
    rowCount: end - start,
    columns: table.columns.map((column) =>
      column.values ? { ...column, values: column.values.subarray(start, end) } : column,
    ),
    ...(table.time && { time: table.time.subarray(start, end) }),
    lines: table.lines.subarray(start, end),
    groups: selection.group === undefined ? table.groups : [selection.group],
    source: {
      ...source,
      rows: source.rows?.subarray(start, end) ?? new Int32Array(end - start).map((_, i) => start + i),
      groupStarts: [0, end - start],
      selections: [...source.selections, selection],
    },
  };
}

export function sliceGroup(table: Table, index: number): Table {
  const { groupStarts } = table.source;
  return slice(table, groupStarts[index], groupStarts[index + 1], { group: table.groups[index] });
}

/** A batch run asks for each of thousands of groups. */
const groupIndices = /* @__PURE__ */ new WeakMap<readonly string[], Map<string, number>>();

export function findGroup({ groups }: Table, group: string): number {
  const indices = groupIndices.get(groups) ?? new Map(groups.map((name, i) => [name, i]));
  groupIndices.set(groups, indices);
  const index =
    indices.get(group) ?? groups.findIndex((name) => name.toLowerCase() === group.trim().toLowerCase());
  if (index >= 0) return index;
  const fix =
    groups.length > 0
      ? `The groups are ${listed(groups, 20)}.`
      : 'The table has no groups. If a column holds them, set the group column.';
  throw new RaError('invalid-argument', `There is no group ${show(group)}. ${fix}`, { option: 'group' });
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

/** The first and the last millisecond of the year, month, day or second that `text` names. */
function periodOf(option: string, text: string): [first: number, last: number] {
  const [, year, month, day, clock] = /^(\d{4})(?:-(\d\d)(?:-(\d\d)([T ].+)?)?)?$/.exec(text.trim()) ?? [];
  const first = clock
    ? (parseDate(text.trim(), 'day-first')?.time ?? NaN)
    : midnight(Number(year), Number(month ?? 1), Number(day ?? 1));
  if (Number.isNaN(first))
    throw invalidArgument(option, text, 'a date such as 1985, 1985-03, 1985-03-01 or 1985-03-01 12:30');
  if (day) return [first, first + (clock ? 1000 : DAY) - 1];
  return [first, new Date(first).setUTCMonth(Number(month ?? 12)) - 1];
}

function rowNumber(option: string, text: string): number {
  if (/^\s*\d+\s*$/.test(text)) return Number(text);
  throw invalidArgument(option, text, 'the number of a row, because the table has no dates');
}

/** The rows of one series from `from` to `to`; undefined if there are none. */
export function slicePeriod(table: Table, { from, to }: RowOptions): Table | undefined {
  if (from === undefined && to === undefined) return table;
  const { time, rowCount } = table;
  const start =
    from === undefined
      ? 0
      : time
        ? lastAtMost(time, periodOf('from', from)[0] - 1) + 1
        : Math.max(0, rowNumber('from', from) - 1);
  const end =
    to === undefined
      ? rowCount
      : time
        ? lastAtMost(time, periodOf('to', to)[1]) + 1
        : Math.min(rowCount, rowNumber('to', to));
  return start < end ? slice(table, start, end, { from, to }) : undefined;
}

/** The same, or the error that says which rows there are. */
export function singlePeriod(table: Table, options: RowOptions): Table {
  const part = slicePeriod(table, options);
  if (part) return part;
  const { time, rowCount } = table;
  const [first, last] = time ? [time[0], time[rowCount - 1]].map(formatDate) : [1, rowCount];
  throw new RaError(
    'too-few-observations',
    `There are no rows from ${options.from ?? 'the start'} to ${options.to ?? 'the end'}. The table runs from ${first} to ${last}.`,
    { option: options.from === undefined ? 'to' : 'from' },
  );
}

/**
 * The table that holds a column. Where months, days or hours ran across and were made one series, the file's own
 * columns (`Jan`, `Annual`, or any by its number) are those of the table as the file lays it out.
 */
export function tableFor(table: Table, column: string | undefined): Table {
  const { wide, source } = table;
  if (!wide || column === undefined || lookUpColumn(wide.columns, column) < 0) return table;
  return source.selections.reduce((part, selection) => selectRows(part, selection), wide);
}

/**
 * The table of one station or ticker, of one period, or both, without reading the file again.
 *
 * @example table.groups.map((group) => selectRows(table, { group, from: '1990' }))
 */
export function selectRows(table: Table, options: RowOptions): Table {
  checkIsTable(table);
  const resolved = resolve<RowOptions>(rowSpecs, options);
  const part = singlePeriod(singleGroup(table, resolved.group), resolved);
  return { ...part, findings: readingFindings(part) };
}
