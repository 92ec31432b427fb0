export interface LeastSquares {
  /** One for each column; 0 for a dependent one. */
  readonly coefficients: number[];
  readonly residuals: Float64Array;
  readonly residualSumOfSquares: number;
  /** (XᵀX)⁻¹. Times `residualSumOfSquares / (n - rank)`, it is the covariance of the coefficients. */
  readonly unscaledCovariance: number[][];
  /** How much each column lowers the sum of squares after those before it, for comparing nested models. */
  readonly explained: number[];
  readonly rank: number;
  /** The columns that were left out, because earlier ones already span them. */
  readonly dependent: number[];
}

/** A column counts as dependent when less than this share of its length is its own. */
const DEPENDENT = 1e-11;

function dot(a: Float64Array, b: Float64Array): number {
  let sum = 0;
  for (let i = 0; i < a.length; i++) sum += a[i] * b[i];
  return sum;
}

/** Takes out of `target` its part along `direction`, and returns that multiple. */
function project(target: Float64Array, direction: Float64Array, squaredLength: number): number {
  const multiple = dot(target, direction) / squaredLength;
  for (let i = 0; i < target.length; i++) target[i] -= multiple * direction[i];
  return multiple;
}

/**
 * Regresses `response` on `columns`, which must be finite and of its length. Add a column of ones for an
 * intercept. It is QR by modified Gram-Schmidt with the response as a last column, which is as stable as
 * Householder's method. Working on typed columns makes it several times faster than ml-matrix.
 */
export function leastSquares(
  columns: readonly ArrayLike<number>[],
  response: ArrayLike<number>,
): LeastSquares {
  const residuals = new Float64Array(response);
  // Each direction is orthogonal to those before it, and is the combination `weights` of the columns.
  const basis: { direction: Float64Array; squaredLength: number; weights: number[] }[] = [];
  const coefficients = columns.map(() => 0);
  const explained = columns.map(() => 0);
  const unscaledCovariance = columns.map(() => columns.map(() => 0));
  const dependent: number[] = [];
  for (let j = 0; j < columns.length; j++) {
    const direction = new Float64Array(columns[j]);
    const before = dot(direction, direction);
    const weights: number[] = columns.map((_, k) => (k === j ? 1 : 0));
    for (const earlier of basis) {
      const multiple = project(direction, earlier.direction, earlier.squaredLength);
      for (let k = 0; k < j; k++) weights[k] -= multiple * earlier.weights[k];
    }
    const squaredLength = dot(direction, direction);
    if (!(squaredLength > DEPENDENT * DEPENDENT * before)) {
      dependent.push(j);
      continue;
    }
    basis.push({ direction, squaredLength, weights });
    const multiple = project(residuals, direction, squaredLength);
    explained[j] = multiple * multiple * squaredLength;
    for (let k = 0; k <= j; k++) {
      coefficients[k] += multiple * weights[k];
      for (let m = 0; m <= j; m++) unscaledCovariance[k][m] += (weights[k] * weights[m]) / squaredLength;
    }
  }
  const residualSumOfSquares = dot(residuals, residuals);
  const rank = basis.length;
  return { coefficients, residuals, residualSumOfSquares, unscaledCovariance, explained, rank, dependent };
}
