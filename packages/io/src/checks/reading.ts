import type { Place } from '@ra/core';
import { show } from '@ra/core/internal/checks';
import { formatDate } from '@ra/core/plugin';
import { splitNumber, valueOf } from '../cells/formatted-number.ts';
import { cellText, gridPlace, lastAtMost, rowPlace } from '../places.ts';
import type { ColumnFaults, Source } from '../source.ts';
import type { Table, TableFinding } from '../table.ts';
import { counted } from '../wording.ts';
import { Collector } from './collector.ts';
import { replaceCell } from './fixes.ts';

/** How many findings of one problem a table or a dataset carries, before one that counts the rest. */
export const FEW = 2;

/** Those of some ascending rows of the grid that are in the group and the period that were selected. */
function selected({ rows, selections }: Source, faulty: readonly number[]): readonly number[] {
  if (!rows || selections.length === 0 || faulty.length === 0) return faulty;
  return [...rows.filter((row) => faulty[lastAtMost(faulty, row)] === row).sort()];
}

/** The number that a cell must mean, in the column's own form, if only its decimal mark is wrong. */
function withOtherMark(text: string, { mark }: ColumnFaults): string | undefined {
  const parts = /^-?\d+[.,]\d+$/.test(text) ? splitNumber(text) : undefined;
  return parts && !Number.isNaN(valueOf(parts, mark === '.' ? ',' : '.'))
    ? text.replace(/[.,]/, mark)
    : undefined;
}

function reportColumn(table: Table, index: number, collector: Collector): void {
  const { source } = table;
  const faults = source.faults[index];
  if (!faults) return;
  const { name } = table.columns[index];
  const each = (
    code: string,
    rows: readonly number[],
    make: (text: string, place: Place) => Omit<TableFinding, 'code'>,
  ): void => {
    collector.addEach(code, name, selected(source, rows), (row) => {
      const place = gridPlace(source, row, index);
      return { ...make(cellText(source, row, index), place), place };
    });
  };
  each('unreadable-value', faults.unreadable, (text, place) => {
    // A comma cannot be put, unquoted, into text that commas divide.
    const mended =
      faults.mark === ',' && table.chosen.delimiter === 'comma' ? undefined : withOtherMark(text, faults);
    return {
      severity: 'warning',
      message: `${show(text)} in ${show(name)} is not a number, and counts as missing.`,
      hint: mended
        ? `The other numbers have a decimal ${faults.mark === '.' ? 'point' : 'comma'}.`
        : 'Correct it, or list it among the missing codes.',
      ...(mended && replaceCell(source, place, mended)),
    };
  });
  const guessed = source.options.missingCodes === undefined;
  each('missing-value-code', faults.coded, (text, place) => ({
    severity: guessed && !faults.declared ? 'warning' : 'info',
    message: `${text} in ${show(name)} was taken for a code that means missing.`,
    ...(guessed && {
      hint: 'If it is a real value, set the missing codes to none.',
      actions: [{ label: `Keep ${text} as data`, dataOptions: { missingCodes: 'none' } }],
    }),
    ...replaceCell(source, place, table.format.startsWith('json') ? 'null' : 'NA'),
  }));
  each('possible-missing-code', faults.suspect, (text) => {
    const code = text.replace(',', '.');
    return {
      severity: 'warning',
      message: `${text} in ${show(name)} looks like a code that means missing, but could be data and was kept.`,
      hint: 'If it is a code, list it among the missing codes.',
      actions: [{ label: `Treat ${text} as missing`, dataOptions: { missingCodes: code } }],
    };
  });
}

function reportRows(table: Table, collector: Collector): void {
  const { source } = table;
  const { grid, dates, ragged } = source;
  collector.addEach('ragged-row', undefined, selected(source, ragged.rows), (row) => {
    const at = lastAtMost(ragged.rows, row);
    const long = ragged.cells[at] > grid.width;
    const outcome = ragged.shifted[at]
      ? 'Its values may be in the wrong columns, so they count as missing.'
      : long
        ? 'The extra ones were left out.'
        : 'The last ones count as missing.';
    return {
      severity: 'warning',
      message: `The row has ${counted(ragged.cells[at], 'cell')} where the table has ${counted(grid.width, 'column')}. ${outcome}`,
      hint: long
        ? 'Put quotes around a cell that holds the delimiter.'
        : 'Write NA where a value is missing.',
      place: rowPlace(source, row),
    };
  });
  if (!dates) return;
  collector.addEach('unreadable-date', undefined, dates.unreadable, (row) => {
    const text = dates.columns
      .map((column) => cellText(source, row, column))
      .join(' ')
      .trim();
    return {
      severity: 'warning',
      message: /^\d{4}(?:\W?Q[1-4]| M13)?$/i.test(text)
        ? `${show(text)} is not a date like the others, and may be a longer period's total, so its row was left out.`
        : text
          ? `${show(text)} is not a date, so its row was left out.`
          : 'The row has no date, and was left out.',
      hint: 'Correct the date, or set the date column to none to keep every row.',
      place: gridPlace(source, row, dates.columns[0]),
    };
  });
  collector.addEach('partial-date', undefined, selected(source, dates.partial), (row) => {
    const time = table.time?.[source.rows?.indexOf(row) ?? row] ?? NaN;
    return {
      severity: 'warning',
      message: `${show(cellText(source, row, dates.columns[0]))} names no day, and was read as ${formatDate(time)}.`,
      hint: 'Give it a day if that is known, or remove the row if it is a total for its period.',
      place: gridPlace(source, row, dates.columns[0]),
    };
  });
}

/** Reports what reading assumed or could not read, in the columns at `indices` and in the file as a whole. */
export function reportReading(table: Table, indices: readonly number[], collector: Collector): void {
  const { notes } = table.source;
  const names = new Set(indices.map((index) => table.columns[index].name));
  for (const note of notes) {
    // The notice of another table must not be lost among skipped lines.
    const apart = note.code === 'skipped-rows' && note.severity === 'warning';
    if (note.column === undefined || names.has(note.column))
      collector.add(note.code, note.column, () => note, apart ? 'doubtful' : '');
  }
  reportRows(table, collector);
  for (const index of indices) reportColumn(table, index, collector);
}

export const measuredColumns = ({ columns }: Table): number[] =>
  columns.flatMap(({ role }, index) => (role === 'measurement' ? [index] : []));

export function readingFindings(table: Table): TableFinding[] {
  const collector = new Collector(FEW);
  reportReading(table, measuredColumns(table), collector);
  return collector.finish();
}
