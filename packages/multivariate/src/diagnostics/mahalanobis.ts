import { fisherF, type Distribution, type Fit, type MissingOptions } from '@ra/core';
import { checkOptions, invalidArgument } from '@ra/core/internal/checks';
import { checkConverged } from '@ra/core/internal/likelihood';
import { checkColumns, checkRows, type CheckedColumns, type Columns } from '../data/columns.ts';
import { factoredMoments, squaredLengths, whitenColumns } from '../data/moments.ts';
import type { MultivariateTFit } from '../fits/results.ts';
import type { Matrix } from '../matrix/algebra.ts';
import { checkSymmetric, checkVector } from '../matrix/checks.ts';
import { cholesky } from '../matrix/positive-definite.ts';

/** Options of `squaredMahalanobis`. */
export interface MahalanobisOptions extends MissingOptions {
  /** A fit, a distribution or a robust estimate. By default, the sample mean and covariance. */
  readonly from?: { readonly location: ArrayLike<number>; readonly scatter: Matrix };
}

function distancesOf(data: CheckedColumns, from: MahalanobisOptions['from']): Float64Array {
  if (from === undefined) {
    const { mean, factor } = factoredMoments(data, 'A Mahalanobis distance');
    return squaredLengths(whitenColumns(data.columns, mean, factor));
  }
  if ((from as Partial<Fit> | null)?.converged === false) checkConverged(from as unknown as Fit);
  const location = checkVector('location', from?.location, data.dimension);
  const factor = cholesky(checkSymmetric('scatter', from.scatter, data.dimension), 'scatter', data.labels);
  return squaredLengths(whitenColumns(data.columns, location, factor));
}

/**
 * (x - location)ᵀ scatter⁻¹ (x - location) for each complete row; R's `mahalanobis`.
 *
 * @example squaredMahalanobis(columns, { from: robustScatter(columns) })
 */
export function squaredMahalanobis(columns: Columns, options: MahalanobisOptions = {}): Float64Array {
  checkOptions(options, ['from', 'missing']);
  return distancesOf(checkColumns(columns, options.missing), options.from);
}

/** The law of a squared distance: d F under a t, and for normal data with its own moments a scaled beta. */
export function distanceLaw(n: number, dimension: number, df?: number): Pick<Distribution, 'quantile'> {
  const rest = n - dimension - 1;
  const ratio = fisherF({ df1: dimension, df2: df ?? rest });
  return {
    quantile(p) {
      const scaled = dimension * ratio.quantile(p);
      return df === undefined ? (n - 1) ** 2 / n / (1 + rest / scaled) : scaled;
    },
  };
}

/** Options of `mahalanobisQq`. */
export interface MahalanobisQqOptions extends MissingOptions {
  /** Compare with this t, and not with a normal distribution. */
  readonly fit?: MultivariateTFit;
}

/** The points of a quantile plot of squared Mahalanobis distances. */
export interface MahalanobisQq {
  /** The model's quantiles at rank / (n + 1). */
  readonly expected: Float64Array;
  /** The squared distances, in increasing order. */
  readonly observed: Float64Array;
  /** Which complete row each came from. */
  readonly rows: Int32Array;
}

/**
 * The points of a Q-Q plot of squared Mahalanobis distances. They lie on the diagonal if the data is jointly
 * normal, or follows the t that is given, and above it if joint extremes are more common than that.
 *
 * @example const { expected, observed } = mahalanobisQq(columns, { fit: fitMultivariateT(columns) });
 */
export function mahalanobisQq(columns: Columns, options: MahalanobisQqOptions = {}): MahalanobisQq {
  checkOptions(options, ['fit', 'missing']);
  const { fit } = options;
  if (fit !== undefined && fit?.model !== 'multivariate-t')
    throw invalidArgument('fit', fit, 'a result of fitMultivariateT');
  const data = checkColumns(columns, options.missing);
  checkRows(data, data.dimension + 2, 'A Mahalanobis Q-Q plot');
  const distances = distancesOf(data, fit);
  const law = distanceLaw(data.n, data.dimension, fit?.params.df);
  const rows = Int32Array.from(distances.keys()).sort((s, t) => distances[s] - distances[t]);
  return {
    expected: distances.map((_, rank) => law.quantile((rank + 1) / (data.n + 1))),
    observed: Float64Array.from(rows, (row) => distances[row]),
    rows,
  };
}
