import { EigenvalueDecomposition } from 'ml-matrix';

/** A matrix as a list of rows. */
export type Matrix = readonly (readonly number[])[];

export function buildVector(length: number, entry: (i: number) => number): number[] {
  return Array.from({ length }, (_, i) => entry(i));
}

export function buildMatrix(
  rows: number,
  columns: number,
  entry: (i: number, j: number) => number,
): number[][] {
  return Array.from({ length: rows }, (_, i) => buildVector(columns, (j) => entry(i, j)));
}

/** A matrix that is symmetric to the last bit. `entry` is asked only for j ≤ i. */
export function buildSymmetric(size: number, entry: (i: number, j: number) => number): number[][] {
  const matrix = buildMatrix(size, size, () => 0);
  for (let i = 0; i < size; i++) for (let j = 0; j <= i; j++) matrix[i][j] = matrix[j][i] = entry(i, j);
  return matrix;
}

export function dot(a: ArrayLike<number>, b: ArrayLike<number>): number {
  let sum = 0;
  for (let i = 0; i < a.length; i++) sum += a[i] * b[i];
  return sum;
}

export function total(values: ArrayLike<number>): number {
  let sum = 0;
  for (let i = 0; i < values.length; i++) sum += values[i];
  return sum;
}

export function applyMatrix(matrix: Matrix, vector: ArrayLike<number>): number[] {
  return matrix.map((row) => dot(row, vector));
}

/** B Σ Bᵀ: the scatter of B X. */
export function mapScatter(map: Matrix, scatter: Matrix): number[][] {
  const half = map.map((row) => applyMatrix(scatter, row));
  return buildSymmetric(map.length, (i, j) => dot(half[i], map[j]));
}

export function submatrix(matrix: Matrix, indices: readonly number[]): number[][] {
  return indices.map((i) => indices.map((j) => matrix[i][j]));
}

export function toCorrelation(scatter: Matrix): number[][] {
  const spreads = scatter.map((row, i) => Math.sqrt(row[i]));
  return buildSymmetric(scatter.length, (i, j) =>
    i === j ? 1 : Math.max(-1, Math.min(1, scatter[i][j] / spreads[i] / spreads[j])),
  );
}

/** The eigenvalues of a symmetric matrix, largest first. `vectors[k]` belongs to `values[k]`. */
export function symmetricEigen(matrix: Matrix): { values: number[]; vectors: number[][] } {
  const { realEigenvalues, eigenvectorMatrix } = new EigenvalueDecomposition(matrix as number[][], {
    assumeSymmetric: true,
  });
  const order = realEigenvalues.map((_, k) => k).sort((a, b) => realEigenvalues[b] - realEigenvalues[a]);
  return {
    values: order.map((k) => realEigenvalues[k]),
    vectors: order.map((k) => eigenvectorMatrix.getColumn(k)),
  };
}
