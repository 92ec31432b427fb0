import type { Fit, MissingOptions } from '@ra/core';
import type { Rotation } from '../families/rotated.ts';

/** The families that can be fitted. */
export type CopulaFamily =
  | 'independence'
  | 'gauss'
  | 't'
  | 'grouped-t'
  | 'skewed-t'
  | 'clayton'
  | 'gumbel'
  | 'frank'
  | 'joe'
  | 'amh'
  | 'galambos'
  | 'husler-reiss'
  | 'bb1'
  | 'bb7';

/** Pseudo-likelihood, or inversion of a rank correlation. A t copula's `df` always comes from the likelihood. */
export type CopulaMethod = 'maximum-likelihood' | 'kendall' | 'spearman';

/** Which copula to fit. */
export interface CopulaModel {
  readonly family: CopulaFamily;
  /** 180 fits the survival copula. 0 by default. */
  readonly rotation?: Rotation;
  /** For `'grouped-t'`: the name or number of each variable's group. */
  readonly groups?: readonly (string | number)[];
  /** Holds `theta`, `delta`, `df`, `skew` or a group's `df:name` at a value. */
  readonly fixed?: Readonly<Record<string, number>>;
}

/** A family as it is named in a table, without the settings of its fit. */
export type ModelName = Pick<CopulaModel, 'family' | 'rotation'>;

/** Which copula to fit, and how. */
export interface CopulaFitOptions extends CopulaModel, MissingOptions {
  /** `'maximum-likelihood'` by default. */
  readonly method?: CopulaMethod;
}

/**
 * A fitted copula; `fittedCopula` turns it into one that can be used. `params` has `theta` (with `delta` in BB1 and
 * BB7), or `df` and `skew`, or `df:name` for each group, and in a Gauss or t copula of two variables also `rho`.
 * `freeParameters` counts every correlation.
 */
export interface CopulaFit extends Fit {
  readonly model: 'copula';
  readonly family: CopulaFamily;
  readonly rotation: Rotation;
  readonly method: CopulaMethod;
  readonly dimension: number;
  /** In the Gauss and t families. */
  readonly correlation?: number[][];
  /** NaN for the skewed t. */
  readonly correlationStandardErrors?: number[][];
  readonly groups?: readonly string[];
}

/** What a family's own fitter finds. */
export type Estimates = Omit<
  CopulaFit,
  'model' | 'family' | 'rotation' | 'method' | 'dimension' | 'n' | 'aic' | 'bic'
>;
