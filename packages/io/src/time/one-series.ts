import { show } from '@ra/core/internal/checks';
import { LINE_FEED, RETURN } from '../bytes/utf8.ts';
import { Cursor } from '../cells/cursor.ts';
import type { Draft } from '../columns/draft.ts';
import { lookUpColumn } from '../columns/names.ts';
import { isTimeName } from '../columns/vocabulary.ts';
import type { TableFinding } from '../table.ts';
import { CellWriter, dateCell } from '../formats/cell-writer.ts';
import type { FoundCells } from '../layout/find-cells.ts';
import { NO_HEADER } from '../layout/header.ts';
import type { Origins } from '../source.ts';
import type { Across } from './across.ts';

function lineStartsOf(bytes: Uint8Array): Int32Array {
  const starts = [0];
  for (let at = 0; at < bytes.length; at++)
    if (bytes[at] === LINE_FEED || (bytes[at] === RETURN && bytes[at + 1] !== LINE_FEED)) starts.push(at + 1);
  return Int32Array.from(starts);
}

/** A name for the series that none of the file's columns has, so that either can be asked for. */
function seriesName(drafts: readonly Draft[], { stem, step }: Across): string {
  const names = [...(stem.length > 2 && !isTimeName(stem) ? [stem] : []), 'value', `value by ${step}`];
  return names.find((name) => lookUpColumn(drafts, name) < 0) ?? `value (${drafts.length + 1})`;
}

/** Whether each of the columns is followed by one for its flags. */
function hasFlags(drafts: readonly Draft[], { columns }: Across): boolean {
  const stride = columns[1] - columns[0];
  return (
    stride > 1 &&
    columns.every((column, k) => column === columns[0] + k * stride && column + 1 < drafts.length) &&
    !isTimeName(drafts[columns[0] + 1].header)
  );
}

/** The cells of a table whose time runs across, copied into one row for each time: date, groups, value and flag. */
export function asOneSeries(
  found: FoundCells,
  drafts: readonly Draft[],
  across: Across,
  groups: readonly number[],
  editable: boolean,
): FoundCells {
  const { grid, origins, ragged } = found;
  const { columns, key, timeAt, period } = across;
  const shifted = new Set(ragged.rows.filter((_, i) => ragged.shifted[i]));
  const cells: [row: number, column: number, time: number][] = [];
  for (let row = 0; row < grid.rowCount; row++) {
    columns.forEach((column, k) => {
      const time = timeAt(row, k);
      if (!Number.isNaN(time) && !shifted.has(row)) cells.push([row, column, time]);
    });
  }
  // Months across and days down are in order by the column, which is no fault of the file's.
  cells.sort((a, b) => a[2] - b[2]);
  const flagged = hasFlags(drafts, across);
  const width = groups.length + (flagged ? 3 : 2);
  const writer = new CellWriter(cells.length, width);
  const spans = new Int32Array(2 * width * cells.length);
  const cursor = new Cursor(grid.bytes);
  let at = 0;
  for (const [row, column, time] of cells) {
    [key, ...groups, column, ...(flagged ? [column + 1] : [])].forEach((from, i) => {
      const { start, end } = cursor.at(grid, row, from);
      writer.addText(i === 0 ? dateCell(time).slice(0, period ? 7 : undefined) : cursor.markedText());
      const origin = 2 * (row * grid.width + from);
      spans.set(origins ? origins.spans.subarray(origin, origin + 2) : [start, end], at);
      at += 2;
    });
  }
  const places: Origins | undefined = origins
    ? { ...origins, spans }
    : editable
      ? { bytes: grid.bytes, spans, lineStarts: lineStartsOf(grid.bytes) }
      : undefined;
  const names = [
    'date',
    ...groups.map((i) => drafts[i].name),
    seriesName(drafts, across),
    ...(flagged ? ['flag'] : []),
  ];
  const { unit = '' } = drafts[columns[0]];
  return {
    ...found,
    grid: writer.finish(Int32Array.from(cells, ([row]) => grid.lines[row])),
    origins: places,
    header: { ...NO_HEADER, names, units: names.map((_, i) => (i === groups.length + 1 ? unit : '')) },
    ragged: { rows: [], cells: [], shifted: [] },
    remarks: [],
    typed: false,
  };
}

/** Says which columns were joined, and offers the others. */
export function joinedNote(
  drafts: readonly Draft[],
  across: Across,
  others: readonly string[],
): TableFinding {
  const { columns, step, doubt } = across;
  const [first, last] = [columns[0], columns[columns.length - 1]].map((column) => drafts[column].name);
  return {
    code: 'joined-columns',
    severity: doubt ? 'warning' : 'info',
    message: `The columns ${show(first)} to ${show(last)}, one for each ${step}, were read as one series.${doubt ? ` ${doubt}` : ''}`,
    hint: 'To study one column of the file by itself, name it.',
    actions: [...others.slice(0, 3), first].map((column) => ({
      label: `Study ${column}`,
      dataOptions: { column },
    })),
  };
}
