import { orderStatistic } from '@ra/core/internal/numerics';
import { leadingValues } from '@ra/core/internal/series';
import type { Column, Table } from '../table.ts';
import { declaredOf } from './marks.ts';

/** What there is to go on in guessing what a column holds. */
export interface Clues {
  readonly name: string;
  /** The name, with what a legend says of the column. */
  readonly words: string;
  readonly unit: string | undefined;
  /** The text above the table, and the file's name. */
  readonly context: string;
  /** The first few thousand that are not missing. */
  readonly values: readonly number[];
}

export function cluesOf(table: Table, column: Column, unit: string | undefined = column.unit): Clues {
  const { name, values = [] } = column;
  return {
    name,
    words: `${name} ${declaredOf(table, column)?.description ?? ''}`.trim(),
    unit,
    context: `${table.fileName.replace(/^.*[\\/]/, '')} ${table.source.preamble}`,
    values: leadingValues(values),
  };
}

/** The median size of the values that are not 0. */
export function medianSize(values: readonly number[]): number {
  const sizes = new Float64Array(values.length);
  let count = 0;
  for (const value of values) if (value) sizes[count++] = Math.abs(value);
  return count > 0 ? orderStatistic(sizes.subarray(0, count), count >> 1) : 0;
}
