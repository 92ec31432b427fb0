import type { VolatilityRecursion } from '../recursion.ts';
import type { Layout } from '../specification.ts';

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

/** The derivatives of a `VolatilityRecursion` in the parameters, which run beside it. */
export class Tangents {
  /** Those of today's state. It stops short of the innovations' parameters where they have no effect on it. */
  state: Float64Array;
  /** Those of `pending`: a row for each lag, and one of zeros. */
  private readonly rows: Float64Array[];
  private readonly absoluteMean: Float64Array;
  private readonly layout: Layout;

  constructor(layout: Layout, values: readonly number[]) {
    // Only a log variance has E|z| in its news.
    this.absoluteMean = Float64Array.from(layout.model.power === 0 ? absoluteMeanSlopes(layout, values) : []);
    const count = layout.names.length - layout.shape.length + this.absoluteMean.length;
    const lags = Math.max(layout.alpha.length, layout.beta.length);
    this.layout = layout;
    this.state = new Float64Array(count);
    this.rows = Array.from({ length: lags + 1 }, () => new Float64Array(count));
  }

  /** Call it just before `day.advance()`. The derivatives of today's shock start at `shockSlopes[at]`. */
  advance(day: VolatilityRecursion, shockSlopes: Float64Array, at: number): void {
    const { rows, state, absoluteMean, layout } = this;
    const firstShape = state.length - absoluteMean.length;
    for (let lag = 0; lag < day.alpha.length; lag++) {
      const row = rows[lag];
      const later = rows[lag + 1];
      const alpha = day.alpha[lag];
      const gamma = day.gamma[lag];
      const byState = day.beta[lag] + alpha * day.sizeByState + gamma * day.signByState;
      const byShock = alpha * day.sizeByShock + gamma * day.signByShock;
      for (let k = 0; k < row.length; k++) row[k] = later[k] + byState * state[k];
      for (let k = 0; k < layout.omega; k++) row[k] += byShock * shockSlopes[at + k];
      for (let k = 0; k < absoluteMean.length; k++)
        row[firstShape + k] += alpha * day.sizeByAbsoluteMean * absoluteMean[k];
      if (lag < layout.alpha.length) row[layout.alpha[lag]] += day.size;
      if (lag < layout.gamma.length) row[layout.gamma[lag]] += day.sign;
      if (lag < layout.beta.length) row[layout.beta[lag]] += day.state;
    }
    // The first row is tomorrow's state but for omega, and is not read again, so the two trade places.
    this.state = rows[0];
    this.state[layout.omega] += 1;
    rows[0] = state;
  }
}
