import { orderStatistic } from '@ra/core/internal/numerics';
import { checkColumnsVary, type CheckedColumns } from '../data/columns.ts';
import { crossProducts, squaredLengths, whitenColumns } from '../data/moments.ts';
import type { Geometry } from '../distributions/mixture.ts';
import { applyMatrix, buildMatrix, buildSymmetric, dot, mapScatter, total } from '../matrix/algebra.ts';
import { cholesky, tryCholesky } from '../matrix/positive-definite.ts';
import { pack, unpack } from './em.ts';

/** Data in coordinates where a resistant location is 0 and a resistant scatter the identity. */
export interface Standardized {
  readonly columns: Float64Array[];
  readonly start: Float64Array;
  /** Turns a log-likelihood of `columns` into one of the data. */
  readonly logJacobian: number;
  /** A geometry of `columns` in the data's units. */
  restore(point: Float64Array): Geometry;
}

/** A column's distances from its median, in units of a large but usual one. */
function resistantScores(column: Float64Array): Float64Array {
  const median = orderStatistic(column, column.length >> 1);
  const gaps = column.map((value) => Math.abs(value - median));
  const usual = orderStatistic(gaps, Math.floor(0.75 * gaps.length)) || total(gaps) / gaps.length;
  return gaps.map((gap) => gap / usual);
}

/**
 * One wild row can make the sample covariance any size, and even singular. So the rows are weighted as under a t
 * with 3 degrees of freedom, first by each column's own scores, until the scatter has about settled.
 */
export function standardize(data: CheckedColumns, what: string): Standardized {
  const { n, dimension } = data;
  checkColumnsVary(data, what);
  const columns = data.columns.map(resistantScores);
  function reweigh(): { mean: number[]; scatter: number[][] } {
    const distances = squaredLengths(columns);
    const typical = Math.max(orderStatistic(distances, Math.floor(0.75 * n)), 1e-8) / dimension;
    const weights = distances.map((distance) => 1 / (3 + distance / typical));
    const sum = total(weights);
    const mean = data.columns.map((column) => dot(column, weights) / sum);
    return { mean, scatter: crossProducts(data.columns, mean, sum, weights) };
  }
  const first = reweigh();
  let [centre, factor] = [first.mean, cholesky(first.scatter, 'The covariance matrix', data.labels)];
  whitenColumns(data.columns, centre, factor, columns);
  for (let round = 0, change = Infinity; round < 20 && change > 0.1; round++) {
    const { mean, scatter } = reweigh();
    const next = tryCholesky(scatter);
    if (!next) break;
    change = Math.abs(next.logDeterminant - factor.logDeterminant);
    [centre, factor] = [mean, next];
    whitenColumns(data.columns, centre, factor, columns);
  }
  const root = buildMatrix(dimension, dimension, (i, j) => factor.lower[i * dimension + j]);
  const zeros = centre.map(() => 0);
  return {
    columns,
    start: pack({
      location: zeros,
      skew: zeros,
      scatter: buildSymmetric(dimension, (i, j) => (i === j ? 1 : 0)),
    }),
    logJacobian: -0.5 * n * factor.logDeterminant,
    restore(point) {
      const { location, scatter, skew } = unpack(point, dimension);
      return {
        location: applyMatrix(root, location).map((value, i) => value + centre[i]),
        scatter: mapScatter(root, scatter),
        skew: applyMatrix(root, skew),
      };
    },
  };
}
