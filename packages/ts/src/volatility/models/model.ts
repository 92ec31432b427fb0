import type { Innovations, InnovationMoments } from '../innovations/innovations.ts';
import type { Likelihood } from '../likelihood/likelihood.ts';

/** One parameter of a volatility model, or a row of them with one for each lag: `alpha1`, `alpha2`… */
export interface VolatilityParameter {
  readonly name: string;
  /**
   * - `intercept` is added to each day's state. A model has one.
   * - `news` weighs a past shock, and `tilt` tells falls from rises in that news. Each shock term has its own.
   * - `memory` weighs a past state. Each variance term has its own.
   * - `power` is the power of volatility that the state is, if that is estimated.
   */
  readonly role: 'intercept' | 'news' | 'tilt' | 'memory' | 'power';
  /** The range of the search, for data of variance 1. */
  readonly lower?: number;
  readonly upper?: number;
  /** The values that make a model at all, to which `garchModel` holds its caller. */
  readonly valid?: { readonly above?: number; readonly atLeast?: number; readonly atMost?: number };
  /** Another parameter of the same lag. The search, its start and both ranges are then of the sum of the two. */
  readonly addedTo?: string;
}

/** The parameters that apply at one lag, by name. One that does not reach so far back is 0. */
export type Term = Readonly<Record<string, number>>;

/** A past day. A model writes into it, because numbers returned from a call that is not inlined are allocated. */
export interface Day {
  readonly state: number;
  readonly volatility: number;
  readonly shock: number;
  /** |shock| and its slope. A search for estimates rounds the corner at 0. */
  readonly absolute: number;
  readonly absoluteByShock: number;
  /** E|z| of the innovations. */
  readonly absoluteMean: number;
  /** What the day adds to the state of a later one. */
  carried: number;
  /** The partial derivatives of `carried`. `byParameter` follows `parameters`. One that is not written stays 0. */
  byState: number;
  byShock: number;
  byAbsoluteMean: number;
  readonly byParameter: Float64Array;
}

/**
 * A model of how volatility answers shocks: stateₜ = intercept + Σ carried(dayₜ₋ᵢ, termᵢ). To add one, write a
 * file like gjr.ts and list it in list.ts.
 */
export interface VolatilityModel {
  readonly title: string;
  /** Its title without variance terms, if it then has another. */
  readonly titleWithoutMemory?: string;
  readonly parameters: readonly VolatilityParameter[];
  /** The state is volatility to this power; 0 stands for the logarithm of the variance. Absent if it is estimated. */
  readonly power?: number;
  /** The recursion: fills in `day.carried` and its derivatives. */
  carry(day: Day, term: Term): void;
  /** The expectation of `carried`, as a multiple of the day's state. */
  persistence(term: Term, moments: InnovationMoments): number;
  /** Parameters for data of variance 1 that resemble a GARCH(1,1) with this alpha and beta. */
  start(alpha: number, beta: number): Term;
  /** Whether `carried` has a corner at a shock of 0. */
  readonly hasCorner?: boolean;
  /** Whether the first memory weight is not estimated, but brings all the weights to a sum of 1. */
  readonly integrated?: boolean;
  /** Why the analysis uses it only if asked to, as a clause after its title: "whose volatility never settles". */
  readonly caveat?: string;
  /** Whether comparisons leave it out unless it is asked for. */
  readonly onRequest?: boolean;
  /** The same likelihood by a faster route; undefined for parameters or innovations that it does not cover. */
  readonly fastLikelihood?: (
    names: readonly string[],
    innovations: Innovations,
    data: Float64Array,
  ) => Likelihood | undefined;
}

export function toVolatility(power: number, state: number): number {
  if (power === 2) return Math.sqrt(state);
  return power === 1 ? state : Math.exp(power === 0 ? 0.5 * state : Math.log(state) / power);
}

export function toState(power: number, volatility: number): number {
  return power === 0 ? 2 * Math.log(volatility) : volatility ** power;
}
