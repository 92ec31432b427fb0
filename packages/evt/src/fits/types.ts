import type { Fit, MissingOptions, Tail } from '@ra/core';
import type { FitMethod } from '../model/resample.ts';

/** The plain names, and those that covariates add, such as `location:year`. */
type Names<Plain extends string> = Plain | (string & {});

/** Options that the fits of extremes share. */
export interface ExtremeFitOptions extends MissingOptions {
  /** `'lower'` studies minima, and answers in the data's own sign. */
  readonly tail?: Tail;
  /** Parameters to hold: `{ shape: 0 }` gives a Gumbel or an exponential tail. */
  readonly fixed?: Readonly<Partial<Record<string, number>>>;
}

interface FitOf<Model extends string, Plain extends string> extends Fit<Names<Plain>> {
  readonly model: Model;
  readonly method: FitMethod;
  readonly tail: Tail;
  /** What intervals and diagnostics need later. Its form is not public. */
  readonly state: unknown;
}

/** What a fit to peaks says of the record that they came from. */
export interface PeakCounts {
  /** In the data's units; NaN if it varies. */
  readonly threshold: number;
  readonly observations: number;
  /** How many observations lie strictly beyond the threshold. */
  readonly exceedances: number;
  /** How many clusters they form, if they were declustered. Then only each cluster's peak is fitted. */
  readonly clusters?: number;
  /** The observed time, gaps left out, if it is known. In a record of one season, each counts as a year. */
  readonly years?: number;
}

/** A generalized extreme value distribution fitted by `fitGev`. */
export type GevFit = FitOf<'gev', 'location' | 'scale' | 'shape'>;

/** A GEV fitted to the largest few values of each block, by `fitRLargest`. */
export interface RLargestFit extends FitOf<'r-largest', 'location' | 'scale' | 'shape'> {
  readonly blocks: number;
}

/** A generalized Pareto tail fitted by `fitGpd`. */
export interface GpdFit extends FitOf<'gpd', 'scale' | 'shape'>, PeakCounts {}

/** Its parameters are those of the GEV of a year's maximum. */
export interface PointProcessFit extends FitOf<'point-process', 'location' | 'scale' | 'shape'>, PeakCounts {}

/** Any fitted model of extremes. */
export type ExtremeFit = GevFit | GpdFit | PointProcessFit | RLargestFit;

/** How `fitMaxima` estimates a family. */
export type MaximaMethod = FitMethod | 'penalized';

/** A family fitted by `fitMaxima`. Its `model` is the family's id, and its `logLik` has no penalty in it. */
export interface MaximaFit extends Fit {
  readonly method: MaximaMethod;
  readonly tail: Tail;
  /** What intervals and diagnostics need later. Its form is not public. */
  readonly state: unknown;
}

/** GPD fits at the plausible thresholds, from `fitThresholdAverage`. */
export interface ThresholdAverage {
  readonly model: 'threshold-average';
  readonly fits: readonly GpdFit[];
  /** One for each fit; they add up to 1. */
  readonly weights: readonly number[];
}
