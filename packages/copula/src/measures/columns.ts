import { RaError, type MissingOptions } from '@ra/core';
import type { Columns } from '@ra/multivariate';
import { checkColumns, checkColumnsVary, checkRows, type CheckedColumns } from '@ra/multivariate/internal';

/** Complete rows of at least two columns that vary, as every measure of dependence needs. */
export function dependentColumns(
  columns: Columns,
  missing: MissingOptions['missing'],
  what: string,
  rows: number = 2,
): CheckedColumns {
  const data = checkColumns(columns, missing);
  if (data.dimension < 2)
    throw new RaError('invalid-argument', `${what} needs at least 2 variables, but has 1.`);
  checkRows(data, rows, what);
  checkColumnsVary(data, what);
  return data;
}

/** Throws unless every value is strictly between 0 and 1, as data that has not been ranked seldom is. */
export function checkUniform(data: CheckedColumns): CheckedColumns {
  data.columns.forEach((column, j) => {
    for (let i = 0; i < column.length; i++) {
      if (column[i] > 0 && column[i] < 1) continue;
      throw new RaError(
        'invalid-argument',
        `Values must be strictly between 0 and 1, but ${data.labels[j]} has ${column[i]} at index ${i}. Pass pseudoObservations(columns).`,
      );
    }
  });
  return data;
}
