import { RaError } from '@ra/core';
import { choleskyInPlace, solveCholesky, solveLower } from '@ra/core/internal/likelihood';
import { buildSymmetric, symmetricEigen, type Matrix } from './algebra.ts';

/** L, where Σ = L Lᵀ. */
export interface Cholesky {
  readonly size: number;
  /** Row-major, with zeros above the diagonal. */
  readonly lower: Float64Array;
  /** Of Σ. */
  readonly logDeterminant: number;
}

/** A variable with less than this share of its variance to itself is a function of the others. */
const LEAST_OWN_VARIANCE = 1e-12;

/** The factor, or undefined if the matrix is not safely positive definite. */
export function tryCholesky(matrix: Matrix): Cholesky | undefined {
  const size = matrix.length;
  const lower = new Float64Array(size * size);
  for (let i = 0; i < size; i++) for (let j = 0; j <= i; j++) lower[i * size + j] = matrix[i][j];
  if (!choleskyInPlace(lower, size)) return undefined;
  let logDeterminant = 0;
  for (let i = 0; i < size; i++) {
    const pivot = lower[i * size + i];
    if (pivot * pivot < LEAST_OWN_VARIANCE * matrix[i][i]) return undefined;
    logDeterminant += 2 * Math.log(pivot);
  }
  return { size, lower, logDeterminant };
}

function notDefinite(name: string): RaError {
  return new RaError(
    'not-positive-definite',
    `${name} is not positive definite: some combination of the variables would have a negative variance. ` +
      'Check its entries, or repair a correlation matrix with nearestCorrelation.',
  );
}

/** Throws `not-positive-definite` if a combination has a negative variance. A singular matrix passes. */
export function checkSemidefinite(matrix: Matrix, name: string): void {
  if (tryCholesky(matrix)) return;
  const spreads = matrix.map((row, i) => Math.sqrt(Math.abs(row[i])) || 1);
  const { values } = symmetricEigen(
    buildSymmetric(matrix.length, (i, j) => matrix[i][j] / spreads[i] / spreads[j]),
  );
  if (values[values.length - 1] < -1e-9 * matrix.length) throw notDefinite(name);
}

/** Names the first variable that the ones before it determine. */
export function describeSingularity(matrix: Matrix, labels?: readonly string[]): string {
  const label = (i: number): string => labels?.[i] ?? `variable ${i}`;
  const leading = (size: number): Cholesky | undefined => tryCholesky(matrix.slice(0, size));
  let [last, failing] = [0, matrix.length];
  while (failing - last > 1) {
    const middle = (last + failing) >> 1;
    if (leading(middle)) last = middle;
    else failing = middle;
  }
  const slopes = solve(leading(last) as Cholesky, matrix[last].slice(0, last));
  const involved = slopes.flatMap((slope, j) =>
    slope * slope * matrix[j][j] > 1e-8 * matrix[last][last] ? [label(j)] : [],
  );
  const others = involved.length > 6 ? `${involved.length} others` : involved.join(', ');
  const cause =
    involved.length === 0
      ? 'has no variance'
      : involved.length === 1
        ? `duplicates ${others}, up to scale and shift`
        : `is a linear combination of ${others}`;
  return `${label(last)} ${cause}`;
}

/**
 * Factors a symmetric matrix. Throws `not-positive-definite`, or `singular-matrix` with the variables at fault,
 * which `labels` names as `checkColumns` does.
 */
export function cholesky(matrix: Matrix, name: string, labels?: readonly string[]): Cholesky {
  const factor = tryCholesky(matrix);
  if (factor) return factor;
  checkSemidefinite(matrix, name);
  throw new RaError(
    'singular-matrix',
    `${name} is singular: ${describeSingularity(matrix, labels)}. Leave it out.`,
  );
}

/** Overwrites `x` with L⁻¹x, and returns its squared length xᵀΣ⁻¹x. */
export function whiten({ size, lower }: Cholesky, x: Float64Array): number {
  solveLower(lower, size, x);
  let squared = 0;
  for (let i = 0; i < size; i++) squared += x[i] * x[i];
  return squared;
}

/** Σ⁻¹b. */
export function solve({ size, lower }: Cholesky, b: ArrayLike<number>): number[] {
  const x = Float64Array.from(b);
  solveCholesky(lower, size, x);
  return Array.from(x);
}

/** Σ⁻¹. */
export function invert(factor: Cholesky): number[][] {
  const columns = Array.from({ length: factor.size }, (_, j) =>
    solve(factor, new Float64Array(factor.size).fill(1, j, j + 1)),
  );
  return buildSymmetric(factor.size, (i, j) => columns[j][i]);
}
