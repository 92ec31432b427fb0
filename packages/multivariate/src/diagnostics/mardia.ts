import type { MissingOptions, TestResult } from '@ra/core';
import { checkOptions } from '@ra/core/internal/checks';
import { incompleteGamma, normalCdf } from '@ra/core/internal/numerics';
import { checkColumns, checkRows, type Columns } from '../data/columns.ts';
import { factoredMoments, squaredLengths, whitenColumns } from '../data/moments.ts';
import { dot } from '../matrix/algebra.ts';
import { multisets, powerSum } from './power-sums.ts';

/** Mardia's tests of multivariate skewness and kurtosis. */
export interface MardiaTest {
  /** The coefficient b₁ is near 0 for normal data, and n b₁ / 6 is chi-squared. */
  readonly skewness: TestResult & { readonly coefficient: number };
  /** The coefficient b₂ is near d (d + 2) for normal data. Its statistic is standard normal, and two-sided. */
  readonly kurtosis: TestResult & { readonly coefficient: number };
  readonly n: number;
}

export function chiSquaredTest(statistic: number, df: number): Required<TestResult> {
  return { statistic, df, pValue: incompleteGamma(df / 2, Math.max(0, statistic) / 2, true) };
}

/**
 * Mardia's tests of joint normality, with the covariance dividing by n - 1; R's `QRM::MardiaTest`. The p-values
 * are asymptotic, and need many more observations than the square of the number of variables.
 *
 * @example mardiaTest([dax, smi, ftse]).kurtosis.pValue
 */
export function mardiaTest(columns: Columns, options: MissingOptions = {}): MardiaTest {
  checkOptions(options, ['missing']);
  const data = checkColumns(columns, options.missing);
  const { n, dimension } = data;
  checkRows(data, dimension + 2, "Mardia's test");
  const { mean, factor } = factoredMoments(data, "Mardia's test");
  const white = whitenColumns(data.columns, mean, factor);
  const distances = squaredLengths(white);
  const skewness = powerSum(white, new Float64Array(n).fill(1 / n), 3);
  const kurtosis = dot(distances, distances) / n;
  const expected = dimension * (dimension + 2);
  const statistic = (kurtosis - expected) / Math.sqrt((8 * expected) / n);
  return {
    skewness: { coefficient: skewness, ...chiSquaredTest((n * skewness) / 6, multisets(dimension, 3)) },
    kurtosis: { coefficient: kurtosis, statistic, pValue: 2 * normalCdf(-Math.abs(statistic)) },
    n,
  };
}
