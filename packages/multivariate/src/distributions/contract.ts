import type { Distribution, Rng } from '@ra/core';
import type { Matrix } from '../matrix/algebra.ts';
import type { Box, ProbabilityOptions } from '../probability/box.ts';
import type { ProbabilityEstimate } from '../probability/quasi-monte-carlo.ts';

/** Anything that draws several variables together: a multivariate distribution, a copula or a joint model. */
export interface JointSampler {
  readonly dimension: number;
  /** `n` independent draws, as one new column for each variable. */
  sample(n: number, rng: Rng): Float64Array[];
}

/**
 * The distribution of location + W skew + √W A Z, where Z is standard normal, scatter is A Aᵀ, and the law of W
 * makes the family. Linear maps stay in the family. Variables count from 0.
 */
export interface MultivariateDistribution extends JointSampler {
  readonly location: readonly number[];
  /** The covariance matrix only for a normal distribution. */
  readonly scatter: Matrix;
  readonly skew: readonly number[];
  pdf(x: ArrayLike<number>): number;
  logPdf(x: ArrayLike<number>): number;
  /** Infinite where it diverges, and NaN where it is undefined. */
  mean(): number[];
  covariance(): number[][];
  /** The distribution of one variable. */
  margin(index: number): Distribution;
  /** The joint distribution of some of the variables, in the order given. */
  margins(indices: ArrayLike<number>): this;
  /** The distribution of `weights` · X + `shift`, such as a linear portfolio's loss. */
  linearCombination(weights: ArrayLike<number>, shift?: number): Distribution;
  /** The distribution of `matrix` X + `shift`. The rows must be linearly independent. */
  linearMap(matrix: Matrix, shift?: ArrayLike<number>): this;
}

/** A multivariate normal or t distribution, which also has conditionals and a distribution function. */
export interface NormalOrT extends MultivariateDistribution {
  /** `Infinity` for a normal distribution. */
  readonly df: number;
  /** P(X ≤ x) in every variable. `probability` also gives the error. */
  cdf(x: ArrayLike<number>, options?: ProbabilityOptions): number;
  /** The probability of a box, with its error; R's `pmvnorm` and `pmvt`. `{ lower }` is a joint exceedance. */
  probability(box: Box, options?: ProbabilityOptions): ProbabilityEstimate;
  /** The other variables, in their order, given values by index: `conditional({ 0: -3 })`. */
  conditional(given: Readonly<Record<number, number>>): NormalOrT;
}
