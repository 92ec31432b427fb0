import type { Rng } from '@ra/core';

/** The limits, as the level goes to each end, of the chance that one variable is extreme if the other is. */
export interface TailDependence {
  readonly lower: number;
  readonly upper: number;
}

/**
 * A joint distribution with uniform margins. Variables are counted from 0, and a measure of a pair is by
 * default that of the first two.
 */
export interface Copula {
  /** `'gumbel'`, `'t'`, `'survival-clayton'`. */
  readonly family: string;
  readonly dimension: number;
  /** Whether `pdf` and `logPdf` exist. Where they do not, they throw `no-density`. */
  readonly hasDensity: boolean;
  /** P(U ≤ u) in every variable; R's `pCopula`. A coordinate of 1 leaves its variable out. */
  cdf(u: ArrayLike<number>): number;
  /** P(U > u) in every variable: the joint exceedance. A coordinate of 0 leaves its variable out. */
  survival(u: ArrayLike<number>): number;
  /** The density, at a point strictly inside the unit cube; R's `dCopula`. */
  pdf(u: ArrayLike<number>): number;
  logPdf(u: ArrayLike<number>): number;
  /** P(Uₖ ≤ u) when the k variables before it have the values `given`; R's `cCopula`. */
  conditionalCdf(u: number, given: ArrayLike<number>): number;
  /** The least `u` with `conditionalCdf(u, given) ≥ p`. */
  conditionalQuantile(p: number, given: ArrayLike<number>): number;
  /** One column of `n` values for each variable, all strictly between 0 and 1. */
  sample(n: number, rng: Rng): Float64Array[];
  kendallTau(i?: number, j?: number): number;
  spearmanRho(i?: number, j?: number): number;
  tailDependence(i?: number, j?: number): TailDependence;
}
