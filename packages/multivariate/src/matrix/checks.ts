import { RaError } from '@ra/core';
import { invalidArgument } from '@ra/core/internal/checks';
import { buildSymmetric, type Matrix } from './algebra.ts';

export const isList = (value: unknown): boolean => Array.isArray(value) || ArrayBuffer.isView(value);

/** A copy of a list of numbers, which must be finite unless `infinite` is set. */
export function checkVector(
  name: string,
  vector: ArrayLike<number>,
  length?: number,
  infinite: boolean = false,
): number[] {
  if (!isList(vector)) throw invalidArgument(name, vector, 'an array of numbers');
  if (length === undefined ? vector.length === 0 : vector.length !== length) {
    throw invalidArgument(`The length of ${name}`, vector.length, String(length ?? 'at least 1'));
  }
  const copy: number[] = [];
  for (let i = 0; i < vector.length; i++) {
    const value = vector[i];
    if (!(Number.isFinite(value) || (infinite && (value === Infinity || value === -Infinity)))) {
      throw invalidArgument(`${name}[${i}]`, value, infinite ? 'a number' : 'a finite number');
    }
    copy.push(value);
  }
  return copy;
}

/** A copy of a matrix of finite numbers, with `columns` in each row. */
export function checkMatrix(name: string, matrix: Matrix, columns?: number): number[][] {
  if (!Array.isArray(matrix) || !isList(matrix[0])) {
    throw invalidArgument(name, matrix, 'a matrix: an array of rows, each an array of numbers');
  }
  return matrix.map((row, i) => checkVector(`${name}[${i}]`, row, columns ?? matrix[0].length));
}

/** An exactly symmetric copy of a matrix that is symmetric but for rounding error. */
export function checkSymmetric(name: string, matrix: Matrix, size?: number): number[][] {
  const rows = checkMatrix(name, matrix);
  const wanted = size ?? rows.length;
  if (rows.length !== wanted || rows[0].length !== wanted) {
    const message = `${name} must be ${wanted} by ${wanted}, but is ${rows.length} by ${rows[0].length}.`;
    throw new RaError('invalid-argument', message, { option: name });
  }
  return buildSymmetric(wanted, (i, j) => {
    const scale = Math.sqrt(Math.abs(rows[i][i])) * Math.sqrt(Math.abs(rows[j][j]));
    if (Math.abs(rows[i][j] - rows[j][i]) <= 1e-9 * scale) return 0.5 * (rows[i][j] + rows[j][i]);
    throw new RaError(
      'invalid-argument',
      `${name} must be symmetric, but [${i}][${j}] is ${rows[i][j]} and [${j}][${i}] is ${rows[j][i]}.`,
      { option: name },
    );
  });
}

/** A symmetric copy with 1 on its diagonal and the rest within ±1. `cholesky` checks that it is definite. */
export function checkCorrelationMatrix(name: string, matrix: Matrix, size?: number): number[][] {
  return checkSymmetric(name, matrix, size).map((row, i) =>
    row.map((value, j) => {
      if (i === j && Math.abs(value - 1) > 1e-9) throw invalidArgument(`${name}[${i}][${i}]`, value, '1');
      if (Math.abs(value) > 1 + 1e-9) throw invalidArgument(`${name}[${i}][${j}]`, value, 'from -1 to 1');
      return i === j ? 1 : Math.max(-1, Math.min(1, value));
    }),
  );
}
