import { RaError, type MissingOptions } from '@ra/core';
import { checkOptions } from '@ra/core/internal/checks';
import type { Columns } from '@ra/multivariate';
import { checkColumns } from '@ra/multivariate/internal';
import type { Copula } from '../contract/copula.ts';
import { kernelOf } from '../contract/define.ts';
import { emptyColumns, inside, levelOf } from '../contract/kernel.ts';
import { checkUniform } from '../measures/columns.ts';

function checked(copula: Copula, u: Columns, options: MissingOptions): Float64Array[] {
  checkOptions(options, ['missing']);
  const { dimension } = kernelOf(copula);
  const { columns } = checkUniform(checkColumns(u, options.missing));
  if (columns.length === dimension) return columns;
  throw new RaError(
    'invalid-argument',
    `The copula has ${dimension} variables, but the data has ${columns.length} columns.`,
  );
}

/**
 * Replaces each variable by its distribution function given those before it. If the copula is right and has a
 * density, the results are independent and uniform. R's `cCopula`.
 *
 * @example rosenblatt(fittedCopula(fit), pseudoObservations(columns))
 */
export function rosenblatt(copula: Copula, u: Columns, options: MissingOptions = {}): Float64Array[] {
  const columns = checked(copula, u, options);
  const kernel = kernelOf(copula);
  const result = emptyColumns(columns.length, columns[0].length);
  for (let i = 0; i < columns[0].length; i++) {
    kernel
      .conditionals(columns.map((column) => levelOf(column[i])))
      .forEach((p, j) => (result[j][i] = inside(p)));
  }
  return result;
}

/**
 * Turns independent uniform columns, such as quasi-random points, into draws from the copula: the conditional
 * method of sampling. R's `cCopula(inverse = TRUE)`.
 *
 * @example inverseRosenblatt(claytonCopula({ theta: 2 }), [[0.01], [0.5]]) // [[0.01], [0.013]]
 */
export function inverseRosenblatt(copula: Copula, p: Columns, options: MissingOptions = {}): Float64Array[] {
  const result = checked(copula, p, options).map((column) => column.slice());
  for (let i = 0; i < result[0].length; i++) {
    const given: number[] = [];
    for (const column of result) given.push((column[i] = copula.conditionalQuantile(column[i], given)));
  }
  return result;
}
