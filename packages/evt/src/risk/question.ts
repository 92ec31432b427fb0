import type { Estimate, Finding, IntervalOptions } from '@ra/core';
import { checkPositive, invalidArgument } from '@ra/core/internal/checks';
import { Intervals, Profile, type Inference, type Quantity } from '@ra/core/internal/likelihood';
import { findRoot } from '@ra/core/internal/numerics';
import { formatNumber } from '@ra/core/plugin';
import { stateOf } from '../fits/common.ts';
import type { ExtremeFit } from '../fits/types.ts';
import { likelihoodOf } from '../model/likelihood.ts';
import { refit } from '../model/resample.ts';
import type { FitState } from '../model/sample.ts';
import { conditionsOf, type ConditionOptions, type Conditions } from './conditions.ts';
import { levelQuantity, reducedQuantity } from './quantities.ts';

/** A figure with its interval, and any doubts about it that the fit itself does not hold. */
export interface RiskEstimate extends Estimate {
  readonly findings: readonly Finding[];
}

export function inferenceOf(fit: ExtremeFit): Inference {
  const state = stateOf(fit);
  return {
    model: likelihoodOf(state.sample),
    optimum: state.optimum,
    refit: (rng) => refit(state, fit.method, rng),
  };
}

/** The options with the kind of interval that the fit's method has by default. */
export function intervalOptionsOf(fit: ExtremeFit, options: IntervalOptions): IntervalOptions {
  if (fit.method !== 'l-moments') return options;
  const { interval = 'bootstrap' } = options;
  if (interval !== 'profile' && interval !== 'calibrated') return { ...options, interval };
  throw invalidArgument('interval', interval, "'bootstrap', 'delta' or 'simulation' for an L-moment fit");
}

export function logExtremalIndex(fit: ExtremeFit, index: number | undefined, applies: boolean): number {
  if (index === undefined) return 0;
  if (checkPositive('extremalIndex', index) > 1) throw invalidArgument('extremalIndex', index, 'at most 1');
  if (applies && !('clusters' in fit)) return Math.log(index);
  throw invalidArgument('extremalIndex', index, 'left out, since this figure already allows for clusters');
}

/** Reduced variates beyond these give probabilities that doubles cannot tell from 1, or periods over 10¹⁷. */
const LEAST_REDUCED = -4;
const MOST_REDUCED = 40;

/** A fit under given conditions, with a way of finding intervals: what every risk function starts from. */
export class Question {
  readonly state: FitState;
  readonly conditions: Conditions;
  private readonly inference: Inference;
  private readonly intervals: Intervals;

  constructor(fit: ExtremeFit, options: IntervalOptions & ConditionOptions) {
    this.state = stateOf(fit);
    this.conditions = conditionsOf(this.state.sample, options.at);
    this.inference = inferenceOf(fit);
    this.intervals = new Intervals(this.inference, intervalOptionsOf(fit, options));
  }

  private toData(working: number): number {
    const { sign, spread } = this.state.sample;
    return sign * (this.conditions.center + spread * working);
  }

  /** The threshold, in words. */
  get floor(): string {
    return `the threshold, ${formatNumber(this.toData(this.conditions.floor), 4)}`;
  }

  /** A quantity in working units, as an estimate in the data's. */
  estimate(quantity: Quantity): Estimate {
    const { estimate, lower, upper } = this.intervals.of(quantity);
    const [from, to] = this.state.sample.sign > 0 ? [lower, upper] : [upper, lower];
    return { estimate: this.toData(estimate), lower: this.toData(from), upper: this.toData(to) };
  }

  /** The value whose reduced variate is `y`; undefined if that falls short of the threshold. */
  level(y: number, rateError: number): Estimate | undefined {
    const quantity = levelQuantity(this.conditions, y, rateError);
    const inside = quantity.value(this.state.optimum.theta, 0) >= this.conditions.floor - 1e-12;
    return inside ? this.estimate(quantity) : undefined;
  }

  /** The reduced variate of `value`. Its profile interval holds those whose level's interval holds `value`. */
  reduced(value: number, rateError: number): Estimate {
    const { conditions, intervals } = this;
    const { sign, spread, family } = this.state.sample;
    const x = (sign * value - conditions.center) / spread;
    if (x < conditions.floor)
      throw invalidArgument('value', value, `at or beyond ${this.floor}, where the model begins`);
    const quantity = reducedQuantity(conditions, x, rateError);
    if (intervals.method !== 'profile' && intervals.method !== 'calibrated') return intervals.of(quantity);

    const estimate = quantity.value(this.state.optimum.theta, 0);
    if (family === 'gpd' && conditions.count === 1 && x === 0)
      return { estimate, lower: estimate, upper: estimate };
    const least = family === 'gpd' ? Math.min(1e-9, estimate / 2) : LEAST_REDUCED;
    const middle = Math.min(MOST_REDUCED, Math.max(least, estimate));
    const levelAt = (y: number): Quantity => levelQuantity(conditions, y, 0);
    const [below, above] = intervals.cutoffs(levelAt(middle));
    const meet = (z: number): number => {
      const miss = (y: number): number => Math.asinh(new Profile(this.inference, levelAt(y)).end(z).end - x);
      let near = middle;
      let atNear = miss(near);
      // Away from the estimate, the end of the level's interval passes `x` in steps that double.
      for (let stride = Math.max(0.25, Math.abs(middle) / 8); !Number.isNaN(atNear); stride *= 2) {
        const far = Math.min(MOST_REDUCED, Math.max(least, near - Math.sign(atNear) * stride));
        if (far === near) return atNear === 0 || (atNear > 0 && family === 'gpd') ? near : -atNear * Infinity;
        const atFar = miss(far);
        if (atFar * atNear <= 0)
          return findRoot(miss, near, far, { tolerance: 1e-5, atLower: atNear, atUpper: atFar });
        [near, atNear] = [far, atFar];
      }
      return NaN;
    };
    return { estimate, lower: Math.min(meet(above), estimate), upper: Math.max(meet(below), estimate) };
  }
}
