import type { ParameterSpec } from '@ra/core/internal/likelihood';

/**
 * One day as a volatility model sees it. Every model is the recursion
 *
 *   stateₜ = omega + Σ alphaᵢ sizeₜ₋ᵢ + Σ gammaᵢ signₜ₋ᵢ + Σ betaⱼ stateₜ₋ⱼ
 *
 * with its own meaning of the state and of the two kinds of news, size and sign. A model writes into this
 * object, because numbers returned from a call that cannot be inlined would be allocated.
 */
export interface Day {
  readonly state: number;
  readonly volatility: number;
  readonly shock: number;
  /** |shock| and its slope. A search for estimates rounds the corner at 0. */
  readonly absolute: number;
  readonly absoluteByShock: number;
  /** E|z| of the innovations. */
  readonly absoluteMean: number;
  size: number;
  sign: number;
  /** Partial derivatives. One that a model does not write stays 0. */
  sizeByShock: number;
  signByShock: number;
  sizeByState: number;
  signByState: number;
  sizeByAbsoluteMean: number;
  logVolatilityByState: number;
}

/** What volatility models need to know of an innovation z. */
export interface InnovationMoments {
  /** E|z|. */
  absoluteMean(): number;
  /** E[z²; z < 0]. */
  negativeShare(): number;
}

/** Where a model's coefficients are in the list of all parameters. `gamma` is empty in a symmetric model. */
export interface Positions {
  readonly omega: number;
  readonly alpha: readonly number[];
  readonly gamma: readonly number[];
  readonly beta: readonly number[];
}

export type Bounds = Pick<ParameterSpec, 'lower' | 'upper'>;

/** A model of how volatility answers shocks. To add one, write a file like garch.ts and list it in list.ts. */
export interface VolatilityModel {
  readonly title: string;
  /** The state is volatility to this power; 0 stands for the logarithm of the variance. */
  readonly power: 0 | 1 | 2;
  /** The range of each kind of coordinate in the search. Only an asymmetric model has `gamma`. */
  readonly bounds: Readonly<Record<'omega' | 'alpha' | 'beta', Bounds> & { gamma?: Bounds }>;
  /** Whether the news has a corner at a shock of 0. */
  readonly hasCorner?: boolean;
  /** Whether beta1 is not estimated, but follows from the other coefficients. */
  readonly integrated?: boolean;
  /** Fills in the day's news. */
  react(day: Day): void;
  /** The expected news, as multiples of the state. */
  expectedNews(moments: InnovationMoments): { readonly size: number; readonly sign: number };
  /** Turns the search's coordinates into coefficients, in place, where they differ. It must be affine. */
  toCoefficients?(values: number[], at: Positions): void;
  /** Coordinates for data of variance 1 that resemble a GARCH(1,1) with this alpha and beta. */
  start(alpha: number, beta: number): Readonly<Record<'omega' | 'alpha' | 'gamma' | 'beta', number>>;
}

export function toVolatility(power: VolatilityModel['power'], state: number): number {
  return power === 2 ? Math.sqrt(state) : power === 1 ? state : Math.exp(0.5 * state);
}

export function toState(power: VolatilityModel['power'], volatility: number): number {
  return power === 2 ? volatility * volatility : power === 1 ? volatility : 2 * Math.log(volatility);
}
