import type { Tail } from '@ra/core';
import type { FamilySample, Fitted, Frame, Optimum } from '@ra/core/internal/likelihood';
import type { Terms } from './covariates.ts';

/** What the values of a sample are. */
export type Layout = 'maxima' | 'excesses' | 'point-process' | 'r-largest';

/**
 * Data as the kernel sees it, the same for every layout. With y the reduced variate of a point, it adds
 * log scale + (1 + shape) y to the negative log-likelihood if it was observed, and weight × exp(-y), the
 * expected number of points above it, if it is a floor: a value above which every point is in the sample.
 *
 * - GEV: each maximum is both. r largest: all are observed, and the least of each block is also a floor.
 * - GPD: only observed points. Point process: the peaks are observed, and the threshold is the floor.
 */
export interface Sample extends Frame {
  readonly layout: Layout;
  /** The working values. For the GPD, `center` is the threshold. */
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

/** The sample of maxima that are already in working units. */
export function maximaSample(x: Float64Array, spread: number, sign: 1 | -1 = 1, center: number = 0): Sample {
  return { layout: 'maxima', sign, center, spread, x, observed: x.length, firstFloor: 0, weight: 1 };
}

/** What a fit by the kernel keeps for later calls. */
export interface KernelState {
  readonly route: 'kernel';
  readonly method: 'maximum-likelihood' | 'l-moments';
  readonly sample: Sample;
  readonly optimum: Optimum;
  /** For peaks: how they were counted. */
  readonly rate?: Rate;
}

/** The same for a fit by core's fitter. */
export interface DeclaredState extends Fitted {
  readonly route: 'declared';
  readonly sample: FamilySample & { readonly layout: 'maxima' | 'excesses' };
  readonly tail: Tail;
  readonly rate?: Rate;
}

export type FitState = KernelState | DeclaredState;

export interface Rate {
  /** The share of observations above the threshold. */
  readonly perObservation: number;
  /** Peaks a year: NaN if the length of the record is unknown. */
  readonly perYear: number;
  /** The counts behind the two. */
  readonly exceedances: Count;
  readonly peaks: Count;
}

/** A binomial count, with its share of the trials. With a share of 0 it is a Poisson count. */
export interface Count {
  readonly count: number;
  readonly share: number;
}

/** Fits keep the shape above -1, below which the likelihood has no maximum. */
export const LEAST_SHAPE = -0.999;
