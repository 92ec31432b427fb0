import type { Finding } from '@ra/core';
import { orderStatistic } from '@ra/core/internal/numerics';
import { leadingValues } from '@ra/core/internal/series';
import { hasWord } from '../columns/vocabulary.ts';
import type { Column, Table } from '../table.ts';
import { declaredOf } from './marks.ts';
import { isBare } from './names.ts';

/** A choice, with the finding that tells of it if it was a guess. */
export interface Guess<T> {
  readonly value: T;
  readonly finding?: Finding;
}

/** What there is to go on in guessing what a column holds. */
export interface Clues {
  readonly name: string;
  /** The name, with what a legend says of the column. */
  readonly words: string;
  readonly unit: string | undefined;
  /** Whether the file shows the values in percent, and stores them as fractions. */
  readonly fraction: boolean;
  /** The text above the table, and the file's name. */
  readonly context: string;
  /** The first few thousand that are not missing. */
  readonly values: readonly number[];
}

const namesVariable = hasWord('variable|element|series|measure|metric|indicator|parameter|field|name');

/** Whether groups are named for what they measure, and not for where: a station at Snow Hill measures no snow. */
const describesValues = ({ columns }: Table): boolean =>
  columns.some(({ role, name }) => role === 'group' && namesVariable(name) && !/station|site/i.test(name));

export function cluesOf(table: Table, column: Column, unit: string | undefined = column.unit): Clues {
  const { name, values = [] } = column;
  const { description = '', fraction = false } = declaredOf(table, column) ?? {};
  // In a long table the values are named by their group, as in "element, value".
  const group = table.groups.length === 1 && isBare(name) && describesValues(table) ? table.groups[0] : '';
  return {
    name,
    words: `${group || name} ${description}`.trim(),
    unit,
    fraction,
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
