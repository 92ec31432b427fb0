import type { Data, Estimate, MissingOptions, Tail } from '@ra/core';
import { checkChoice, checkLevel, checkOptions, checkProbability } from '@ra/core/internal/checks';
import { normalQuantile } from '@ra/core/internal/numerics';
import { toFloats } from '@ra/core/internal/series';
import type { Columns } from '@ra/multivariate';
import { checkPointSize } from '../contract/define.ts';
import { dependentColumns } from './columns.ts';
import { averageRanks, orderingOf } from './ordering.ts';

/** The distribution of a sample's pseudo-observations. */
export interface EmpiricalCopula {
  readonly dimension: number;
  readonly n: number;
  /** The share of the observations that are at most `u` in every variable. */
  cdf(u: ArrayLike<number>): number;
  /** The share that are above `u` in every variable. */
  survival(u: ArrayLike<number>): number;
}

function ranked(columns: Columns, missing: MissingOptions['missing'], what: string): Float64Array[] {
  const data = dependentColumns(columns, missing, what);
  return data.columns.map((column) => averageRanks(orderingOf(column), data.n + 1));
}

/** How many rows are above `point` in every column, or else in none. */
export function countInCorner(
  columns: readonly Float64Array[],
  point: ArrayLike<number>,
  above: boolean,
): number {
  let count = 0;
  for (let i = 0; i < columns[0].length; i++) {
    let j = 0;
    while (j < columns.length && columns[j][i] > point[j] === above) j++;
    if (j === columns.length) count++;
  }
  return count;
}

/**
 * The empirical copula of data or of its pseudo-observations; R's `C.n` with average ranks.
 *
 * @example empiricalCopula([[1, 2, 3], [10, 30, 20]]).cdf([0.5, 0.5]) // 1/3
 */
export function empiricalCopula(columns: Columns, options: MissingOptions = {}): EmpiricalCopula {
  checkOptions(options, ['missing']);
  const levels = ranked(columns, options.missing, 'An empirical copula');
  const [dimension, n] = [levels.length, levels[0].length];
  const share = (above: boolean) => (u: ArrayLike<number>) => {
    const point = checkPointSize('u', u, dimension).map((value, j) => checkProbability(`u[${j}]`, value));
    return countInCorner(levels, point, above) / n;
  };
  return { dimension, n, cdf: share(false), survival: share(true) };
}

/** Where to measure tail dependence. */
export interface TailDependenceOptions extends MissingOptions {
  /** Risk levels: 0.95 takes the most extreme 5% in either tail. By default 0.8, 0.9, 0.95 and 0.99. */
  readonly levels?: ArrayLike<number>;
  /** `'upper'` by default. */
  readonly tail?: Tail;
  /** 0.95 by default. */
  readonly confidence?: number;
}

/** Tail dependence at one level. It is NaN where nothing is that extreme. */
export interface TailDependenceEstimate extends Estimate {
  readonly level: number;
  /** How many observations are beyond the level in both variables. */
  readonly joint: number;
}

/**
 * The share of one variable's extremes that come with an extreme of the other, at each level. Its interval is
 * Wilson's, which is a little wide because the numbers of extremes are fixed by ranking.
 *
 * @example empiricalTailDependence(dax, cac, { levels: [0.95, 0.99] })
 */
export function empiricalTailDependence(
  x: Data,
  y: Data,
  options: TailDependenceOptions = {},
): TailDependenceEstimate[] {
  checkOptions(options, ['levels', 'tail', 'confidence', 'missing']);
  const above = checkChoice('tail', options.tail ?? 'upper', ['upper', 'lower']) === 'upper';
  const z = normalQuantile(0.5 + checkLevel('confidence', options.confidence ?? 0.95) / 2);
  const data = dependentColumns([x, y], options.missing, 'Tail dependence');
  const pair = data.columns.map((column) =>
    averageRanks(orderingOf(above ? column : column.map((value) => -value)), data.n + 1),
  );
  return Array.from(toFloats(options.levels ?? [0.8, 0.9, 0.95, 0.99], 'levels'), (level, k) => {
    checkLevel(`levels[${k}]`, level);
    const joint = countInCorner(pair, [level, level], true);
    // Ties can leave the two variables with different numbers of extremes.
    const count = (countInCorner(pair, [level, 0], true) + countInCorner(pair, [0, level], true)) / 2;
    const estimate = joint / count;
    const reach = z * Math.sqrt(joint * (1 - estimate) + (z * z) / 4);
    const [lower, upper] = [-reach, reach].map((side) => (joint + (z * z) / 2 + side) / (count + z * z));
    return { level, joint, estimate, lower: Math.max(0, lower), upper: Math.min(1, upper) };
  });
}
