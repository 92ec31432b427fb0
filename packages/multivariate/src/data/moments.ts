import type { MissingOptions } from '@ra/core';
import { checkLevel, checkOptions } from '@ra/core/internal/checks';
import { sampleMean } from '@ra/core/internal/numerics';
import { buildSymmetric, total } from '../matrix/algebra.ts';
import { cholesky, type Cholesky } from '../matrix/positive-definite.ts';
import { checkColumns, checkColumnsVary, checkRows, type CheckedColumns, type Columns } from './columns.ts';

/** Rows at a time, so that every column's share stays in the cache. */
const BLOCK = 512;

/** Adds the products of `own` with four blocks to four places in `sums`. They share each load of `own`. */
function addFourProducts(
  own: Float64Array,
  blocks: readonly Float64Array[],
  j: number,
  count: number,
  sums: Float64Array,
  at: number,
): void {
  // prettier-ignore
  const a = blocks[j], b = blocks[j + 1], c = blocks[j + 2], d = blocks[j + 3];
  // prettier-ignore
  let withA = 0, withB = 0, withC = 0, withD = 0;
  for (let t = 0; t < count; t++) {
    const x = own[t];
    withA += x * a[t];
    withB += x * b[t];
    withC += x * c[t];
    withD += x * d[t];
  }
  sums[at] += withA;
  sums[at + 1] += withB;
  sums[at + 2] += withC;
  sums[at + 3] += withD;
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
  // Padding lets every row be done in fours. What falls above the diagonal is never read.
  const width = 4 * Math.ceil(size / 4);
  const sums = new Float64Array(size * width);
  const roots = new Float64Array(BLOCK).fill(1);
  const blocks = Array.from({ length: width }, () => new Float64Array(Math.min(n, BLOCK)));
  for (let start = 0; start < n; start += BLOCK) {
    const count = Math.min(BLOCK, n - start);
    if (weights) for (let t = 0; t < count; t++) roots[t] = Math.sqrt(weights[start + t]);
    for (let i = 0; i < size; i++) {
      const column = columns[i];
      const block = blocks[i];
      const middle = centre[i];
      for (let t = 0; t < count; t++) block[t] = roots[t] * (column[start + t] - middle);
      for (let j = 0; j <= i; j += 4) addFourProducts(block, blocks, j, count, sums, i * width + j);
    }
  }
  return buildSymmetric(size, (i, j) => sums[i * width + j] / divisor);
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
    addCombination(
      target,
      into,
      lower.slice(i * size, i * size + i).map((entry) => -scale * entry),
    );
  }
  return into;
}

/** target += multiple × source. */
export function addMultiple(target: Float64Array, multiple: number, source: Float64Array): void {
  for (let t = 0; t < target.length; t++) target[t] += multiple * source[t];
}

/** target += Σ weights[j] × columns[j], four columns to a pass. */
function addCombination(
  target: Float64Array,
  columns: readonly Float64Array[],
  weights: ArrayLike<number>,
): void {
  let j = 0;
  for (; j + 4 <= weights.length; j += 4) {
    // prettier-ignore
    const a = columns[j], b = columns[j + 1], c = columns[j + 2], d = columns[j + 3];
    // prettier-ignore
    const p = weights[j], q = weights[j + 1], r = weights[j + 2], s = weights[j + 3];
    for (let t = 0; t < target.length; t++) target[t] += p * a[t] + q * b[t] + (r * c[t] + s * d[t]);
  }
  for (; j < weights.length; j++) addMultiple(target, weights[j], columns[j]);
}

/** Σ weights[j] × columns[j]. */
export function combineColumns(columns: readonly Float64Array[], weights: ArrayLike<number>): Float64Array {
  const sum = new Float64Array(columns[0].length);
  addCombination(sum, columns, weights);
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

/** Options of `ewmaCovariance`. */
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
