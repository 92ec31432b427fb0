import type { Optimum } from '@ra/core/internal/likelihood';
import type { Terms } from './covariates.ts';

export type Family = 'gev' | 'gpd' | 'point-process' | 'r-largest';

/**
 * Data as the likelihood sees it, the same for every family. With y the reduced variate of a point, it adds
 * log scale + (1 + shape) y to the negative log-likelihood if it was observed, and weight × exp(-y), the
 * expected number of points above it, if it is a floor: a value above which every point is in the sample.
 *
 * - GEV: each maximum is both. r largest: all are observed, and the least of each block is also a floor.
 * - GPD: only observed points. Point process: the peaks are observed, and the threshold is the floor.
 */
export interface Sample {
  readonly family: Family;
  /** Each value is sign × (center + spread × x). For the GPD, `center` is the threshold. */
  readonly sign: 1 | -1;
  readonly center: number;
  readonly spread: number;
  readonly x: Float64Array;
  /** The points before `observed` are observed, and those from `firstFloor` on are floors. */
  readonly observed: number;
  readonly firstFloor: number;
  readonly weight: number;
  /** For each floor, how many it stands for, where that is not 1. */
  readonly copies?: Float64Array;
  /** For each point before `firstFloor`, the index of its floor. The GPD has none. */
  readonly floors?: Int32Array;
  /** For a GPD whose threshold varies: each point's own, in place of `center`. */
  readonly centers?: Float64Array;
  /** Covariates, with one value for each point. */
  readonly terms?: Terms;
}

/** What a fit keeps for later calls. */
export interface FitState {
  readonly sample: Sample;
  readonly optimum: Optimum;
  /** For peaks: how they were counted. */
  readonly rate?: Rate;
}

export interface Rate {
  /** The share of observations above the threshold. */
  readonly perObservation: number;
  /** Peaks a year: NaN if the length of the record is unknown. */
  readonly perYear: number;
  /** The standard errors of their logarithms. */
  readonly perObservationError: number;
  readonly perYearError: number;
}

/** Fits keep the shape above -1, below which the likelihood has no maximum. */
export const LEAST_SHAPE = -0.999;
