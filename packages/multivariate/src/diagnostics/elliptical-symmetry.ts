import type { MissingOptions, TestResult } from '@ra/core';
import { checkOptions, invalidArgument } from '@ra/core/internal/checks';
import { orderStatistic } from '@ra/core/internal/numerics';
import { checkColumns, checkRows, type Columns } from '../data/columns.ts';
import { squaredLengths, whitenColumns } from '../data/moments.ts';
import { robustEstimate } from '../fits/robust.ts';
import { dot, total } from '../matrix/algebra.ts';
import { cholesky } from '../matrix/positive-definite.ts';
import { chiSquaredTest } from './mardia.ts';
import { multisets, powerSum } from './power-sums.ts';

/** Chi-squared tests. The statistic at the top is the sum of the three parts. */
export interface EllipticalSymmetryTest extends Required<TestResult> {
  /** Whether far observations lean to one side of near ones. */
  readonly skewness: Required<TestResult>;
  /** Whether far observations have other correlations, or other relative sizes, than near ones. */
  readonly tailCorrelation: Required<TestResult>;
  /** Whether the contours have lobes or corners. */
  readonly contours: Required<TestResult>;
  readonly n: number;
}

/** Tests that the weighted means of all spherical harmonics of one degree are 0, by their addition theorem. */
function harmonicTest(
  directions: readonly Float64Array[],
  weights: Float64Array,
  degree: 1 | 2 | 3 | 4,
): Required<TestResult> {
  const d = directions.length;
  // Gegenbauer polynomials, as the coefficients of every second power, downwards.
  const coefficients = [[1], [d, -1], [d + 2, -3], [(d + 2) * (d + 4), -6 * (d + 2), 3]][degree - 1];
  const sum = total(coefficients.map((value, k) => value * powerSum(directions, weights, degree - 2 * k)));
  const count = multisets(d, degree) - multisets(d, degree - 2);
  return chiSquaredTest((count * sum) / total(coefficients) / dot(weights, weights), count);
}

function combine(...tests: Required<TestResult>[]): Required<TestResult> {
  return chiSquaredTest(total(tests.map((test) => test.statistic)), total(tests.map((test) => test.df)));
}

/**
 * Tests whether data is elliptical, as the normal and t distributions are: whether, once standardised, its
 * directions are uniform at every distance. It needs no moments, so heavy tails do not upset it. It assumes
 * independent rows, so filter returns for volatility first.
 *
 * @example ellipticalSymmetryTest([dax, smi, ftse]).skewness.pValue
 */
export function ellipticalSymmetryTest(
  columns: Columns,
  options: MissingOptions = {},
): EllipticalSymmetryTest {
  checkOptions(options, ['missing']);
  const data = checkColumns(columns, options.missing);
  const { n, dimension: d } = data;
  if (d < 2) throw invalidArgument('The number of columns', d, 'at least 2');
  checkRows(data, Math.max(20 * d, d * d), 'A test of elliptical symmetry');
  const { location, scatter } = robustEstimate(data, { method: 't', df: 3 });
  const white = whitenColumns(data.columns, location, cholesky(scatter, 'The scatter matrix', data.labels));
  const squares = squaredLengths(white);
  const directions = white.map((column) => column.map((value, t) => value / Math.sqrt(squares[t] || 1)));
  const median = orderStatistic(squares, n >> 1);
  const remoteness = squares.map((square) => square / (square + median));

  /**
   * A contrast of far with near observations: s^p (s - c), for s = r² / (r² + median). An error in the location
   * or scatter would shift a test by E[drift], and c is chosen to make that 0.
   */
  function contrast(power: number, drift: (s: number, power: number) => number): Float64Array {
    const [far, near] = [power + 1, power].map((p) => total(remoteness.map((s) => drift(s, p))));
    return remoteness.map((s) => s ** power * (s - far / near));
  }
  // For a weight a(r), the drifts are a′ + (d - 1) a / r and r a′ + d a.
  const skewness = harmonicTest(
    directions,
    contrast(0.5, (s, p) => s ** (p - 0.5) * Math.sqrt(1 - s) * (2 * p * (1 - s) + d - 1)),
    1,
  );
  const tailCorrelation = harmonicTest(
    directions,
    contrast(1, (s, p) => s ** p * (2 * p * (1 - s) + d)),
    2,
  );
  const contours = combine(harmonicTest(directions, remoteness, 3), harmonicTest(directions, remoteness, 4));
  return { ...combine(skewness, tailCorrelation, contours), skewness, tailCorrelation, contours, n };
}
