import type { Rng } from '@ra/core';

/** A probability `u` with its complement `v`. Both are accurate, so a reflection loses nothing in a corner. */
export interface Level {
  readonly u: number;
  readonly v: number;
}

/** The event that one variable is above its level, or else that it is not. */
export interface Bound extends Level {
  readonly index: number;
  readonly above: boolean;
}

/** Many points. Ranks repeat from column to column, so each level is stored, and transformed, only once. */
export interface Points {
  readonly u: Float64Array;
  readonly v: Float64Array;
  /** `cells[variable][point]` is an index into `u` and `v`. */
  readonly cells: readonly Int32Array[];
}

/** A family's own formulas. Arguments are checked, levels are strictly inside (0, 1), and `i` is not `j`. */
export interface Kernel {
  readonly family: string;
  readonly dimension: number;
  /**
   * The probability that all the bounds hold. There are at least two, in the order of their variables.
   * `tolerance` is the relative error allowed where it has to be simulated.
   */
  orthant(bounds: readonly Bound[], tolerance?: number): number;
  /** Absent where there is no density. */
  readonly logDensities?: (points: Points) => Float64Array;
  /** The slope of the log-density in each variable at each point, where it is quicker than differences. */
  readonly slopes?: (points: Points) => Float64Array[];
  /** The distribution function of each of the first few variables, given those before it. */
  conditionals(point: readonly Level[]): number[];
  conditionalQuantile(p: Level, given: readonly Level[]): number;
  sample(n: number, rng: Rng): Float64Array[];
  kendallTau(i: number, j: number): number;
  spearmanRho(i: number, j: number): number;
  /** Tail dependence in the corner where each of the two variables is high, or else low. */
  cornerDependence(i: number, j: number, highI: boolean, highJ: boolean): number;
}

export const levelOf = (u: number): Level => ({ u, v: 1 - u });

/** log u, taken from the complement where that is the more accurate. */
export const logLevel = (u: number, v: number): number => (u < 0.5 ? Math.log(u) : Math.log1p(-v));

/** The nearest double strictly between 0 and 1, so that a margin's quantile is finite there. */
export const inside = (u: number): number => (u >= 1 ? 1 - 2 ** -53 : u <= 0 ? Number.MIN_VALUE : u);

export function emptyColumns(dimension: number, n: number): Float64Array[] {
  return Array.from({ length: dimension }, () => new Float64Array(n));
}

export function singlePoint(point: readonly Level[]): Points {
  return {
    u: Float64Array.from(point, (level) => level.u),
    v: Float64Array.from(point, (level) => level.v),
    cells: point.map((_, j) => Int32Array.of(j)),
  };
}
