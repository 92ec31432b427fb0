import type { Estimate, Finding, IntervalOptions } from '@ra/core';
import { checkPositive, invalidArgument } from '@ra/core/internal/checks';
import {
  ABSURD,
  estimateInData,
  intervalOptionsFor,
  Intervals,
  type Quantity,
} from '@ra/core/internal/likelihood';
import { findRoot } from '@ra/core/internal/numerics';
import { formatNumber } from '@ra/core/plugin';
import { stateOf } from '../fits/common.ts';
import type { ExtremeFit, MaximaFit } from '../fits/types.ts';
import { inferenceOf } from '../model/resample.ts';
import type { FitState, Rate } from '../model/sample.ts';
import { checkNoConditions, type ConditionOptions } from './conditions.ts';
import { declaredFigures } from './declared-figures.ts';
import type { Figures } from './figures.ts';
import { kernelFigures } from './kernel-figures.ts';
import { rateErrorOf, type RateOptions } from './rate.ts';

/** A figure with its interval, and any doubts about it that the fit itself does not hold. */
export interface RiskEstimate extends Estimate {
  readonly findings: readonly Finding[];
}

/** The figures of a fit at the covariates `at`. A closed form of the GEV's is reached only through its kernel. */
export function figuresOf(state: FitState, at: ConditionOptions['at']): Figures {
  switch (state.route) {
    case 'kernel':
      return kernelFigures(state, at);
    case 'declared':
      checkNoConditions(at);
      return declaredFigures(state);
  }
}

/** How many blocks, or for peaks how many years, a fit has seen. */
export function recordLength(fit: ExtremeFit | MaximaFit): number {
  if ('exceedances' in fit) return fit.years ?? NaN;
  return 'blocks' in fit ? fit.blocks : fit.n;
}

export function logExtremalIndex(
  fit: ExtremeFit | MaximaFit,
  index: number | undefined,
  applies: boolean,
): number {
  if (index === undefined) return 0;
  if (checkPositive('extremalIndex', index) > 1) throw invalidArgument('extremalIndex', index, 'at most 1');
  if (applies && !('clusters' in fit)) return Math.log(index);
  throw invalidArgument('extremalIndex', index, 'left out, since this figure already allows for clusters');
}

/** Reduced variates beyond these give probabilities that doubles cannot tell from 1, or periods over 10¹⁷. */
const LEAST_REDUCED = -4;
const MOST_REDUCED = 40;

/** A value has no limit to its rarity if it may be rarer than 1 in a million, and absurdly rarer than is estimated. */
const rarestFor = (estimate: number): number => Math.max(Math.log(1e6), estimate + Math.log(ABSURD));

/** A fit under given conditions, with a way of finding intervals: what every risk function starts from. */
export class Question {
  readonly state: FitState;
  readonly figures: Figures;
  /** For a fit to excesses, whose figures are about single peaks and not about blocks: how often they come. */
  readonly peaks: Rate | undefined;
  /** The standard error of the log rate of peaks, or 0 where none is counted. */
  private readonly rateError: number;
  private readonly intervals: Intervals;

  /** `counted` is what the figures' rate counts: every exceedance, or the peaks that were fitted. */
  constructor(
    fit: ExtremeFit | MaximaFit,
    options: IntervalOptions & ConditionOptions & RateOptions,
    counted: 'exceedances' | 'peaks',
  ) {
    this.state = stateOf(fit);
    this.figures = figuresOf(this.state, options.at);
    this.peaks = this.state.sample.layout === 'excesses' ? this.state.rate : undefined;
    const rate = rateErrorOf(this.peaks?.[counted], options);
    this.rateError = rate?.error ?? 0;
    const inference = { ...inferenceOf(this.state), noiseCost: rate?.cost };
    this.intervals = new Intervals(inference, intervalOptionsFor(fit.method, options));
  }

  /** The threshold, in words. */
  get floor(): string {
    const { sign, center, spread, floor } = this.figures;
    return `the threshold, ${formatNumber(sign * (center + spread * floor), 4)}`;
  }

  /** A quantity in working units, as an estimate in the data's. */
  private estimate(quantity: Quantity): Estimate {
    return estimateInData(this.figures, this.intervals.of(quantity));
  }

  /** At a lower rate of peaks, a level that is near the threshold falls short of it. */
  private levelAt(y: number): Quantity {
    const { figures, rateError } = this;
    const quantity = figures.level(y, rateError);
    if (rateError === 0) return quantity;
    // The scale cannot move a level across the threshold, but the rate can.
    const near = Math.abs(y) < Math.min(1.5, 8 * rateError);
    const solveNoise: Quantity['solveNoise'] = (theta, x) =>
      (figures.reduced(x, 0).value(theta, 0) - y) / rateError;
    return { ...quantity, range: undefined, ...(near && { solveNoise }) };
  }

  /** The mean beyond `y`, as for `Figures`. */
  shortfall(y: number, logSize: number): Estimate {
    return this.estimate(this.figures.shortfall(y, logSize, this.rateError));
  }

  /** The value whose reduced variate is `y`; undefined if that falls short of the threshold. */
  level(y: number): Estimate | undefined {
    const quantity = this.levelAt(y);
    const inside = quantity.value(this.state.optimum.theta, 0) >= this.figures.floor - 1e-12;
    return inside ? this.estimate(quantity) : undefined;
  }

  /** The reduced variate of `value`. Its profile interval holds those whose level's interval holds `value`. */
  reduced(value: number): Estimate {
    const { figures, intervals, rateError } = this;
    const held = this.peaks !== undefined && rateError === 0;
    const x = (figures.sign * value - figures.center) / figures.spread;
    if (x < figures.floor)
      throw invalidArgument('value', value, `at or beyond ${this.floor}, where the model begins`);
    const quantity = figures.reduced(x, rateError);
    const estimate = quantity.value(this.state.optimum.theta, 0);
    if (intervals.method !== 'profile' && intervals.method !== 'calibrated') {
      const { lower, upper } = intervals.of(quantity);
      return { estimate, lower, upper: upper > rarestFor(estimate) ? Infinity : upper };
    }
    if (held && figures.count === 1 && x === figures.floor)
      return { estimate, lower: estimate, upper: estimate };
    const least = held ? Math.min(1e-9, estimate / 2) : LEAST_REDUCED;
    const most = Math.min(MOST_REDUCED, rarestFor(estimate));
    const middle = Math.min(most, Math.max(least, estimate));
    const [below, above] = intervals.cutoffs(this.levelAt(middle));
    const meet = (z: number): number => {
      const miss = (y: number): number => {
        const { end } = intervals.profile(this.levelAt(y)).end(z);
        // A search that breaks down has not ruled `x` out.
        return Number.isNaN(end) ? z : Math.asinh(end - x);
      };
      let near = middle;
      let atNear = miss(near);
      // Away from the estimate, the end of the level's interval passes `x` in steps that double.
      for (let stride = Math.max(Math.min(0.25, 2 * rateError || 1), Math.abs(middle) / 8); ; stride *= 2) {
        const far = Math.min(most, Math.max(least, near - Math.sign(atNear) * stride));
        if (far === near) return atNear === 0 || (atNear > 0 && held) ? near : -atNear * Infinity;
        const atFar = miss(far);
        if (atFar * atNear <= 0)
          return findRoot(miss, near, far, { tolerance: 1e-5, atLower: atNear, atUpper: atFar });
        [near, atNear] = [far, atFar];
      }
    };
    return { estimate, lower: Math.min(meet(above), estimate), upper: Math.max(meet(below), estimate) };
  }
}
