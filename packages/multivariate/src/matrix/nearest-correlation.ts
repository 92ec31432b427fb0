import { RaError } from '@ra/core';
import { checkOptions, invalidArgument } from '@ra/core/internal/checks';
import { buildSymmetric, symmetricEigen, toCorrelation, type Matrix } from './algebra.ts';
import { checkSymmetric } from './checks.ts';
import { tryCholesky } from './positive-definite.ts';

/** Options of `nearestCorrelation`. */
export interface NearestCorrelationOptions {
  /** The least eigenvalue of the result; 1e-8 by default, which keeps it invertible. */
  readonly minEigenvalue?: number;
}

const MOST_ITERATIONS = 5000;

/** The nearest matrix with no eigenvalue below `floor`. */
function raiseEigenvalues(matrix: Matrix, floor: number): number[][] {
  const { values, vectors } = symmetricEigen(matrix);
  return buildSymmetric(matrix.length, (i, j) => {
    let entry = matrix[i][j];
    for (let k = values.length - 1; k >= 0 && values[k] < floor; k--) {
      entry += (floor - values[k]) * vectors[k][i] * vectors[k][j];
    }
    return entry;
  });
}

/**
 * The correlation matrix nearest to a symmetric matrix in the Frobenius norm, by Higham's alternating
 * projections; R's `Matrix::nearPD(x, corr = TRUE)`. A valid matrix comes back as an equal copy.
 *
 * @example nearestCorrelation([[1, 1, 0], [1, 1, 1], [0, 1, 1]])[0] // 1, 0.761, 0.157
 */
export function nearestCorrelation(matrix: Matrix, options: NearestCorrelationOptions = {}): number[][] {
  checkOptions(options, ['minEigenvalue']);
  const { minEigenvalue = 1e-8 } = options;
  if (!(typeof minEigenvalue === 'number' && minEigenvalue >= 0 && minEigenvalue < 1)) {
    throw invalidArgument('minEigenvalue', minEigenvalue, 'at least 0 and below 1');
  }
  const given = checkSymmetric('matrix', matrix);
  const withDiagonal = (value: number): number[][] => given.map((row, i) => row.with(i, value));
  if (tryCholesky(withDiagonal(1 - minEigenvalue))) return withDiagonal(1);

  // With Dykstra's correction, all that the two projections ever change is this matrix's diagonal.
  const shifted = withDiagonal(1);
  for (let iteration = 0; iteration < MOST_ITERATIONS; iteration++) {
    const definite = raiseEigenvalues(shifted, minEigenvalue);
    if (definite.every((row, i) => Math.abs(row[i] - 1) < 1e-10)) return toCorrelation(definite);
    definite.forEach((row, i) => (shifted[i][i] += 1 - row[i]));
  }
  throw new RaError(
    'not-converged',
    'No nearest correlation matrix was found. Check that the entries are correlations, not covariances.',
  );
}
