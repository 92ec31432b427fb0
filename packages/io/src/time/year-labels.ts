import { show } from '@ra/core/internal/checks';
import { Cursor } from '../cells/cursor.ts';
import type { Draft } from '../columns/draft.ts';
import type { Grid } from '../source.ts';
import type { TableFinding } from '../table.ts';

/**
 * Carries a year, a month or a date down the blank cells below it, as merged cells are saved. Only rows with a
 * finer part in the column `finer` take it, so that totals stay undated. Gives `values` itself if few are blank.
 */
export function fillMerged(values: Float64Array, grid: Grid, column: number, finer: number): Float64Array {
  const cursor = new Cursor(grid.bytes);
  const isBlank = (row: number, index: number): boolean => cursor.at(grid, row, index).start === cursor.end;
  if (Number.isNaN(values[0]) || !values.subarray(0, 100).includes(NaN)) return values;
  const filled = values.slice();
  let count = 0;
  for (let row = 1, above = values[0]; row < filled.length; row++) {
    if (!isBlank(row, column)) above = values[row];
    else if (!isBlank(row, finer)) [filled[row], count] = [above, count + 1];
  }
  return count >= 0.4 * values.length ? filled : values;
}

export function mergedNote({ name }: Draft): TableFinding {
  return {
    code: 'merged-cells',
    severity: 'info',
    message: `Blank cells in ${show(name)} were taken to repeat the cell above, as merged cells do.`,
  };
}

/** The month that starts each year, if the rows show that it is not January: 10 for water years. */
export function firstMonthOf(years: Float64Array, months: Float64Array): number | undefined {
  const starts: number[] = [];
  let changes = 0;
  let wraps = 0;
  for (let row = 1; row < years.length; row++) {
    const direction = years[row] - years[row - 1];
    if (direction === 0 && Math.abs(months[row] - months[row - 1]) === 11) wraps++;
    if (Math.abs(direction) !== 1) continue;
    changes++;
    if (months[row] - months[row - 1] === direction) starts.push(Math.max(months[row], months[row - 1]));
  }
  // December and January must meet within the years, or these are dates of events that fell so by chance.
  return wraps >= 0.8 * changes &&
    starts.length > 0.8 * changes &&
    starts.every((month) => month === starts[0])
    ? starts[0]
    : undefined;
}

export function shiftedYearNote({ name }: Draft, firstMonth: number): TableFinding {
  return {
    code: 'assumed-dates',
    severity: 'warning',
    message: `The years in ${show(name)} start in month ${firstMonth}, and were taken to be named after the calendar year in which they end.`,
    hint: 'If they are named after the year in which they start, every date is a year early: save calendar years.',
  };
}
