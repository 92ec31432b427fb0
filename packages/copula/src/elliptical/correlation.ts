import { invalidArgument } from '@ra/core/internal/checks';
import type { Matrix } from '@ra/multivariate';
import { buildSymmetric, checkCorrelationMatrix } from '@ra/multivariate/internal';
import { checkDimension } from '../contract/define.ts';

/** The correlations of the normal variables behind a copula. They are not rank correlations. */
export interface GaussCopulaParameters {
  /** A matrix, or one number for every pair. */
  readonly correlation: number | Matrix;
  /** By default the size of the matrix, or else 2. */
  readonly dimension?: number;
}

/** The matrix that the options describe. Whether it is positive definite is left to its factorisation. */
export function correlationOf({ correlation, dimension }: GaussCopulaParameters): number[][] {
  if (Array.isArray(correlation)) {
    return checkCorrelationMatrix(
      'correlation',
      correlation,
      checkDimension(dimension ?? correlation.length),
    );
  }
  const size = checkDimension(dimension);
  const least = -1 / (size - 1);
  if (typeof correlation === 'number' && correlation >= least && correlation <= 1) {
    return buildSymmetric(size, (i, j) => (i === j ? 1 : correlation));
  }
  const rule = `a matrix, or a number from ${Number(least.toPrecision(4))} to 1 in ${size} dimensions`;
  throw invalidArgument('correlation', correlation, rule);
}

/** With fewer degrees of freedom, quantiles overflow at ordinary levels. */
export function checkDegrees(name: string, df: number): number {
  if (Number.isFinite(df) && df >= 0.1) return df;
  throw invalidArgument(name, df, 'a finite number of at least 0.1');
}
