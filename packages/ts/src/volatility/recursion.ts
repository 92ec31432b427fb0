import type { Density } from './innovations/innovations.ts';

import { toState, toVolatility, type Day, type VolatilityModel } from './models/model.ts';
import { lagCoefficients, type Layout } from './specification.ts';

/** A volatility model, one day at a time: the one recursion behind fitting, filtering and simulation. */
export class VolatilityRecursion implements Day {
  // Starting from NaN or -0 lets V8 keep these fields as doubles that it overwrites in place.
  state: number = NaN;
  volatility: number = NaN;
  shock: number = NaN;
  absolute: number = NaN;
  absoluteByShock: number = NaN;
  absoluteMean: number = NaN;
  size = -0;
  sign = -0;
  sizeByShock = -0;
  signByShock = -0;
  sizeByState = -0;
  signByState = -0;
  sizeByAbsoluteMean = -0;
  logVolatilityByState = -0;

  /** What the past adds to each coming day's state, with a 0 at the end. */
  readonly pending: Float64Array;
  readonly omega: number;
  readonly alpha: Float64Array;
  readonly gamma: Float64Array;
  readonly beta: Float64Array;
  private readonly model: VolatilityModel;
  private readonly rounding: number;

  /** Within `rounding` of 0, a parabola stands in for |shock|. */
  constructor(layout: Layout, values: ArrayLike<number>, density: Density, rounding: number = 0) {
    const lags = Math.max(layout.alpha.length, layout.beta.length);
    this.model = layout.model;
    this.rounding = rounding;
    this.absoluteMean = density.absoluteMean();
    this.pending = new Float64Array(lags + 1);
    this.omega = values[layout.omega];
    this.alpha = lagCoefficients(values, layout.alpha, lags);
    this.gamma = lagCoefficients(values, layout.gamma, lags);
    this.beta = lagCoefficients(values, layout.beta, lags);
  }

  /** Works out the news in today's shock. */
  observe(shock: number): void {
    const { rounding } = this;
    const absolute = Math.abs(shock);
    const rounded = absolute < rounding;
    this.shock = shock;
    this.absolute = rounded ? 0.5 * (rounding + (shock * shock) / rounding) : absolute;
    this.absoluteByShock = shock / (rounded ? rounding : absolute);
    this.model.react(this);
  }

  /**
   * Makes today a day with this volatility and a shock as large, as likely up as down. `...ByShock` then
   * means the slope in the size of that shock.
   */
  observeTypical(volatility: number): void {
    this.volatility = volatility;
    this.state = toState(this.model.power, volatility);
    this.observe(-volatility);
    const { size, sign, sizeByShock, signByShock, sizeByState, signByState } = this;
    this.observe(volatility);
    this.size = 0.5 * (this.size + size);
    this.sign = 0.5 * (this.sign + sign);
    this.sizeByShock = 0.5 * (this.sizeByShock - sizeByShock);
    this.signByShock = 0.5 * (this.signByShock - signByShock);
    this.sizeByState = 0.5 * (this.sizeByState + sizeByState);
    this.signByState = 0.5 * (this.signByState + signByState);
  }

  /** Moves on to the next day, given today's news. */
  advance(): void {
    const { pending, alpha, gamma, beta, size, sign, state } = this;
    for (let lag = 0; lag < alpha.length; lag++) {
      pending[lag] = pending[lag + 1] + alpha[lag] * size + gamma[lag] * sign + beta[lag] * state;
    }
    this.state = this.omega + pending[0];
    this.volatility = toVolatility(this.model.power, this.state);
  }

  /** Goes through these shocks, and writes the volatility before each. */
  run(shocks: Float64Array, volatility: Float64Array): void {
    const { power, bounds } = this.model;
    if (power === 2 && !bounds.gamma && this.alpha.length === 1) return this.runPlain(shocks, volatility);
    for (let t = 0; t < shocks.length; t++) {
      volatility[t] = this.volatility;
      this.observe(shocks[t]);
      this.advance();
    }
  }

  /** The same sums for a variance with one lag and no asymmetry, several times faster for staying in registers. */
  private runPlain(shocks: Float64Array, volatility: Float64Array): void {
    const { omega, pending } = this;
    const alpha = this.alpha[0];
    const beta = this.beta[0];
    let past = pending[0];
    for (let t = 0; t < shocks.length; t++) {
      volatility[t] = Math.sqrt(omega + past);
      past = alpha * (shocks[t] * shocks[t]) + beta * (omega + past);
    }
    this.resume([past]);
  }

  /** Starts after a past of typical days. */
  begin(volatility: number): void {
    for (let lag = 0; lag < this.alpha.length; lag++) {
      this.observeTypical(volatility);
      this.advance();
    }
  }

  /** Carries on from an earlier copy of `pending`. */
  resume(pending: ArrayLike<number>): void {
    for (let lag = 0; lag < pending.length; lag++) this.pending[lag] = pending[lag];
    this.state = this.omega + pending[0];
    this.volatility = toVolatility(this.model.power, this.state);
  }
}
