import type { Layout } from '../layout.ts';
import type { VolatilityRecursion } from '../recursion.ts';

/** The slope of E|z| in each parameter of the innovations. The skewed t's has no closed form in df. */
function absoluteMeanSlopes({ innovations, shape }: Layout, values: readonly number[]): number[] {
  return shape.map((k) => {
    const step = 1e-5 * values[k];
    const [above, below] = [step, -step].map((shift) =>
      innovations.at(shape.map((i) => values[i] + (i === k ? shift : 0))).absoluteMean(),
    );
    return (above - below) / (2 * step);
  });
}

/** Runs a `VolatilityRecursion` with its derivatives in the parameters. */
export class Tangents {
  /** Those of today's state. It stops short of the innovations' parameters where they have no effect on it. */
  state: Float64Array;
  /** Those of `pending`: a row for each lag, and one of zeros. */
  private readonly rows: Float64Array[];
  private readonly absoluteMean: Float64Array;
  private readonly layout: Layout;
  private readonly day: VolatilityRecursion;

  /** Begins `day` after a past of `typical` shocks, whose size has these slopes in the mean's parameters. */
  constructor(
    layout: Layout,
    values: readonly number[],
    day: VolatilityRecursion,
    typical: number,
    slopes: Float64Array,
  ) {
    this.layout = layout;
    this.day = day;
    let usesAbsoluteMean = false;
    day.begin(typical, () => (usesAbsoluteMean ||= day.byAbsoluteMean !== 0));
    this.absoluteMean = Float64Array.from(usesAbsoluteMean ? absoluteMeanSlopes(layout, values) : []);
    const count = layout.names.length - layout.shape.length + this.absoluteMean.length;
    const rows = (this.rows = Array.from({ length: layout.lags.length + 1 }, () => new Float64Array(count)));

    day.standAt(typical);
    const stateBySize = (day.power === 0 ? 2 : day.power * day.state) / typical;
    this.state = new Float64Array(count);
    this.state.set(slopes.map((slope) => slope * stateBySize));
    if (layout.power >= 0) this.state[layout.power] = day.state * Math.log(typical);
    const [own, zeros] = [new Float64Array(count), rows[layout.lags.length]];
    day.begin(typical, (lag, sign) => {
      const signed = slopes.map((slope) => sign * slope);
      this.differentiate(lag, own, zeros, signed, 0);
      own.forEach((slope, k) => (rows[lag][k] += 0.5 * (rows[lag + 1][k] + slope)));
    });
    this.settle();
  }

  /** Writes to `row` the derivatives of what today carries at this lag, added to `later`. */
  private differentiate(
    lag: number,
    row: Float64Array,
    later: Float64Array,
    shockSlopes: Float64Array,
    at: number,
  ): void {
    const { state, absoluteMean, layout } = this;
    const { byState, byShock, byAbsoluteMean, byParameter } = this.day;
    const positions = layout.lags[lag];
    const firstShape = state.length - absoluteMean.length;
    for (let k = 0; k < row.length; k++) row[k] = later[k] + byState * state[k];
    for (let k = 0; k < layout.meanCount; k++) row[k] += byShock * shockSlopes[at + k];
    for (let k = 0; k < absoluteMean.length; k++) row[firstShape + k] += byAbsoluteMean * absoluteMean[k];
    for (let i = 0; i < positions.length; i++) if (positions[i] >= 0) row[positions[i]] += byParameter[i];
  }

  /** The first row is tomorrow's state but for the intercept, and is not read again, so the two trade places. */
  private settle(): void {
    const { rows, state } = this;
    this.state = rows[0];
    this.state[this.layout.intercept] += 1;
    rows[0] = state;
  }

  /** Moves on from a day whose shock has been observed, and has derivatives that start at `shockSlopes[at]`. */
  advance(shockSlopes: Float64Array, at: number): void {
    const { rows, day } = this;
    for (let lag = 0; lag < rows.length - 1; lag++) {
      day.carry(lag);
      this.differentiate(lag, rows[lag], rows[lag + 1], shockSlopes, at);
    }
    day.settle(day.pending[0]);
    this.settle();
  }
}
