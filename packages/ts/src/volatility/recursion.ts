import type { Density } from './innovations/innovations.ts';
import { powerOf, termsOf, type Layout } from './layout.ts';
import { toState, toVolatility, type Day, type Term, type VolatilityModel } from './models/model.ts';

/** A volatility model, one day at a time: the one recursion behind fitting, filtering and simulation. */
export class VolatilityRecursion implements Day {
  // Starting from NaN or -0 lets V8 keep these fields as doubles that it overwrites in place.
  state: number = NaN;
  volatility: number = NaN;
  shock: number = NaN;
  absolute: number = NaN;
  absoluteByShock: number = NaN;
  absoluteMean: number = NaN;
  carried = -0;
  byState = -0;
  byShock = -0;
  byAbsoluteMean = -0;
  readonly byParameter: Float64Array;

  /** What the past adds to each coming day's state, with a 0 at the end. */
  readonly pending: Float64Array;
  readonly terms: readonly Term[];
  readonly power: number;
  private readonly intercept: number;
  private readonly model: VolatilityModel;
  private readonly density: Density;
  private readonly rounding: number;
  private expected?: readonly number[];

  /** Within `rounding` of 0, a parabola stands in for |shock|. */
  constructor(layout: Layout, values: ArrayLike<number>, density: Density, rounding: number = 0) {
    this.model = layout.model;
    this.density = density;
    this.rounding = rounding;
    this.absoluteMean = density.absoluteMean();
    this.byParameter = new Float64Array(layout.model.parameters.length);
    this.pending = new Float64Array(layout.lags.length + 1);
    this.terms = termsOf(layout, values);
    this.power = powerOf(layout, values);
    this.intercept = values[layout.intercept];
  }

  /** Takes today's shock. */
  observe(shock: number): void {
    const { rounding } = this;
    const absolute = Math.abs(shock);
    const rounded = absolute < rounding;
    this.shock = shock;
    this.absolute = rounded ? 0.5 * (rounding + (shock * shock) / rounding) : absolute;
    // Only a search needs the slope.
    if (rounding > 0) this.absoluteByShock = shock / (rounded ? rounding : absolute);
  }

  /** Adds today to the day that is `lag` + 1 ahead, and returns what is pending for it. Take the lags in order. */
  carry(lag: number): number {
    this.model.carry(this, this.terms[lag]);
    return (this.pending[lag] = this.pending[lag + 1] + this.carried);
  }

  /** Begins a day. `next` is `pending[0]`, which is passed so that no day waits to read it back. */
  settle(next: number): void {
    this.state = this.intercept + next;
    this.volatility = toVolatility(this.power, this.state);
  }

  /** Moves on to the next day, given today's shock. */
  advance(shock: number): void {
    this.observe(shock);
    const next = this.carry(0);
    for (let lag = 1; lag < this.terms.length; lag++) this.carry(lag);
    this.settle(next);
  }

  /** Moves on to the next day, with the news that is expected of today. */
  advanceAsExpected(): void {
    const { pending, state } = this;
    this.expected ??= this.terms.map((term) => this.model.persistence(term, this.density));
    this.expected.forEach((share, lag) => (pending[lag] = pending[lag + 1] + share * state));
    this.settle(this.pending[0]);
  }

  /** Sets today's volatility, whatever the past. */
  standAt(volatility: number): void {
    this.volatility = volatility;
    this.state = toState(this.power, volatility);
  }

  /**
   * Starts after a past of days with this volatility and a shock as large, as likely up as down. `watch` is
   * called for each lag, from the last, and for each sign of the shock, while `carried` is that day's.
   */
  begin(volatility: number, watch?: (lag: number, sign: number) => void): void {
    const { pending, terms } = this;
    this.standAt(volatility);
    for (let lag = terms.length - 1; lag >= 0; lag--) {
      pending[lag] = pending[lag + 1];
      for (const sign of [-1, 1]) {
        this.observe(sign * volatility);
        this.model.carry(this, terms[lag]);
        pending[lag] += 0.5 * this.carried;
        watch?.(lag, sign);
      }
    }
    this.settle(this.pending[0]);
  }

  /** Carries on from an earlier copy of `pending`. */
  resume(pending: ArrayLike<number>): void {
    this.pending.set(pending);
    this.settle(this.pending[0]);
  }
}
