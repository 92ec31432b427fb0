import type { MissingOptions } from '@ra/core';
import { checkLevel, checkOptions, sampleMean } from '@ra/core/internal';
import { buildSymmetric, total } from '../matrix/algebra.ts';
import { cholesky, type Cholesky } from '../matrix/cholesky.ts';
import { checkColumns, checkColumnsVary, checkRows, type CheckedColumns, type Columns } from './columns.ts';

/** Rows at a time, so that every column's share stays in the cache. */
const BLOCK = 512;

function blockProduct(a: Float64Array, b: Float64Array, count: number): number {
  let [even, odd] = [0, 0];
  for (let t = 1; t < count; t += 2) {
    even += a[t - 1] * b[t - 1];
    odd += a[t] * b[t];
  }
  return even + odd + (count % 2 === 1 ? a[count - 1] * b[count - 1] : 0);
}

/** Σ wₜ (xₜ - centre)(xₜ - centre)ᵀ / divisor, for weights that are not negative. */
export function crossProducts(
  columns: readonly Float64Array[],
  centre: ArrayLike<number>,
  divisor: number,
  weights?: Float64Array,
): number[][] {
  const size = columns.length;
  const n = columns[0].length;
  const sums = new Float64Array(size * size);
  const roots = new Float64Array(BLOCK).fill(1);
  const blocks = columns.map(() => new Float64Array(BLOCK));
  for (let start = 0; start < n; start += BLOCK) {
    const count = Math.min(BLOCK, n - start);
    if (weights) for (let t = 0; t < count; t++) roots[t] = Math.sqrt(weights[start + t]);
    for (let i = 0; i < size; i++) {
      const column = columns[i];
      const block = blocks[i];
      const middle = centre[i];
      for (let t = 0; t < count; t++) block[t] = roots[t] * (column[start + t] - middle);
      for (let j = 0; j <= i; j++) sums[i * size + j] += blockProduct(block, blocks[j], count);
    }
  }
  return buildSymmetric(size, (i, j) => sums[i * size + j] / divisor);
}

export interface Moments {
  readonly mean: number[];
  readonly covariance: number[][];
}

export function momentsOf(
  columns: readonly Float64Array[],
  divisor: number = columns[0].length - 1,
): Moments {
  const mean = columns.map((column) => sampleMean(column));
  return { mean, covariance: crossProducts(columns, mean, divisor) };
}

/** The moments with their factor. Too few rows and constant or duplicate columns get an error that names them. */
export function factoredMoments(
  data: CheckedColumns,
  what: string,
  divisor?: number,
): Moments & { factor: Cholesky } {
  checkRows(data, data.dimension + 1, what);
  checkColumnsVary(data, what);
  const moments = momentsOf(data.columns, divisor);
  return { ...moments, factor: cholesky(moments.covariance, 'The covariance matrix', data.labels) };
}

/** L⁻¹(x - centre) for every row, as columns. `into` is reused if given. */
export function whitenColumns(
  columns: readonly Float64Array[],
  centre: ArrayLike<number>,
  { size, lower }: Cholesky,
  into: Float64Array[] = columns.map((column) => new Float64Array(column.length)),
): Float64Array[] {
  const n = columns[0].length;
  for (let i = 0; i < size; i++) {
    const source = columns[i];
    const target = into[i];
    const middle = centre[i];
    const scale = 1 / lower[i * size + i];
    for (let t = 0; t < n; t++) target[t] = scale * (source[t] - middle);
    for (let k = 0; k < i; k++) addMultiple(target, -scale * lower[i * size + k], into[k]);
  }
  return into;
}

/** target += multiple × source. */
export function addMultiple(target: Float64Array, multiple: number, source: Float64Array): void {
  for (let t = 0; t < target.length; t++) target[t] += multiple * source[t];
}

/** Σ weights[j] × columns[j]. */
export function combineColumns(columns: readonly Float64Array[], weights: ArrayLike<number>): Float64Array {
  const sum = new Float64Array(columns[0].length);
  columns.forEach((column, j) => addMultiple(sum, weights[j], column));
  return sum;
}

/** The squared length of each row. */
export function squaredLengths(columns: readonly Float64Array[]): Float64Array {
  const squares = new Float64Array(columns[0].length);
  for (const column of columns) for (let t = 0; t < squares.length; t++) squares[t] += column[t] * column[t];
  return squares;
}

/**
 * The sample covariance matrix, dividing by n - 1; R's `cov`.
 *
 * @example covarianceMatrix([[1, 2, 3], [2, 4, 7]]) // [[1, 2.5], [2.5, 6.33]]
 */
export function covarianceMatrix(columns: Columns, options: MissingOptions = {}): number[][] {
  checkOptions(options, ['missing']);
  const data = checkColumns(columns, options.missing);
  checkRows(data, 2, 'A covariance');
  return momentsOf(data.columns).covariance;
}

export interface EwmaCovarianceOptions extends MissingOptions {
  /** The weight of each observation against the next; 0.94 by default, as RiskMetrics has for daily data. */
  readonly decay?: number;
}

/**
 * The exponentially weighted covariance matrix after the last observation: a forecast for the next. The mean
 * is taken as 0, and the weights add up to 1. R's `cov.wt(x, weights, center = FALSE, method = 'ML')`.
 *
 * @example ewmaCovariance([daxReturns, ftseReturns], { decay: 0.97 })
 */
export function ewmaCovariance(columns: Columns, options: EwmaCovarianceOptions = {}): number[][] {
  checkOptions(options, ['decay', 'missing']);
  const decay = checkLevel('decay', options.decay ?? 0.94);
  const data = checkColumns(columns, options.missing);
  checkRows(data, 2, 'A covariance');
  const weights = new Float64Array(data.n).map((_, t) => decay ** (data.n - 1 - t));
  return crossProducts(data.columns, new Float64Array(data.dimension), total(weights), weights);
}
