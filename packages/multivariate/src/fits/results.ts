import type { Fit } from '@ra/core';

/**
 * A fitted multivariate distribution. `params`, `standardErrors` and `covariance` describe only the parameters of
 * the tails' shape, with the location, scatter and skew profiled out. `freeParameters` counts them all.
 */
export interface MultivariateFit<Name extends string = string> extends Fit<Name> {
  /** All NaN when the fit did not converge, as are `scatter` and `skew`. */
  readonly location: number[];
  readonly scatter: number[][];
  /** 0 in a symmetric model. */
  readonly skew: number[];
}

/** Its `location` is the sample mean, and its `scatter` the covariance matrix, dividing by n. */
export interface MultivariateNormalFit extends MultivariateFit<never> {
  readonly model: 'multivariate-normal';
}

/** A multivariate t distribution fitted by `fitMultivariateT`. */
export interface MultivariateTFit extends MultivariateFit<'df'> {
  readonly model: 'multivariate-t';
}

/** `'general'` estimates `lambda` as well as `alphaBar`. */
export type HyperbolicFamily = 'nig' | 'variance-gamma' | 'hyperbolic' | 'skewed-t' | 'general';

/** `params` has `df` for the skewed t, `lambda` for the variance gamma, and otherwise `lambda` and `alphaBar`, √(χψ). */
export interface GeneralizedHyperbolicFit extends MultivariateFit {
  readonly model: 'generalized-hyperbolic';
  readonly family: HyperbolicFamily;
  /** The law of W, scaled to a mean of 1; in the skewed t, to `chi` = df. */
  readonly mixing: { readonly lambda: number; readonly chi: number; readonly psi: number };
}

/** `params` has `multiplier2`, `probability2` and so on. The first regime is the calmest, with multiplier 1. */
export interface NormalVarianceMixtureFit extends MultivariateFit {
  readonly model: 'normal-variance-mixture';
  readonly multipliers: number[];
  readonly probabilities: number[];
}
