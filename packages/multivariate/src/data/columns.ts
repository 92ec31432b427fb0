import { RaError, type Data, type MissingOptions } from '@ra/core';
import { show } from '@ra/core/internal/checks';
import { asSeries, checkVaries, countMissing } from '@ra/core/internal/series';
import { isList } from '../matrix/checks.ts';
import { alignChecked, forColumn, labelColumns } from './align.ts';

/** Several variables: one array or series for each. Dated series are matched on their common dates. */
export type Columns = readonly Data[];

/** Equally long, finite columns. They may share memory with the user's, so do not write to them. */
export interface CheckedColumns {
  readonly columns: Float64Array[];
  /** How messages refer to each column: `"DAX"` in quotes, or `column 2`. */
  readonly labels: string[];
  readonly n: number;
  readonly dimension: number;
  readonly time?: Float64Array;
  readonly lines?: Int32Array;
}

export function checkColumnList(name: string, data: Columns): Columns {
  if (Array.isArray(data) && typeof data[0] === 'object') return data;
  const found = !isList(data)
    ? show(data)
    : data.length === 0
      ? 'empty'
      : `a list of values such as ${show(data[0])}`;
  throw new RaError(
    'invalid-argument',
    `${name} must be an array with one array or series for each variable, but is ${found}. For a single variable, write [values].`,
    { option: name },
  );
}

/** Checks columns, matches their dates, and leaves out the rows with a gap. */
export function checkColumns(
  data: Columns,
  missing?: MissingOptions['missing'],
  name: string = 'columns',
  given?: string[],
): CheckedColumns {
  checkColumnList(name, data);
  const labels = given ?? labelColumns(data);
  const all = data.map((column, j) =>
    forColumn(labels[j], () => {
      const series = asSeries(column);
      countMissing(series, missing);
      return series;
    }),
  );
  const aligned = alignChecked(all, labels);
  const { time, lines, values } = aligned.find((series) => series.time) ?? aligned[0];
  const columns = aligned.map((series) => series.values);
  return { columns, labels, n: values.length, dimension: columns.length, time, lines };
}

/** Throws `too-few-observations` unless there are `minimum` rows. */
export function checkRows({ n, dimension }: CheckedColumns, minimum: number, what: string): void {
  if (n >= minimum) return;
  const hint =
    dimension > n && n > 0 ? ' Give one array for each variable, not one for each observation.' : '';
  throw new RaError(
    'too-few-observations',
    `${what} needs at least ${minimum} ${minimum === 1 ? 'observation' : 'observations'} of ${dimension} ${dimension === 1 ? 'variable' : 'variables'}, but the data has ${n}.${hint}`,
  );
}

/** Throws `constant-data`, naming the column, unless they all vary. */
export function checkColumnsVary({ columns, labels }: CheckedColumns, what: string): void {
  columns.forEach((column, j) => forColumn(labels[j], () => checkVaries(column, what)));
}
