import type { Layout } from './layout.ts';

/** The ARMA mean, one day at a time. Before the sample, deviations and shocks are 0. */
export class MeanRecursion {
  /** What the past adds to each coming day's mean, with a 0 at the end. */
  readonly pending: Float64Array;
  readonly level: number;
  readonly ar: Float64Array;
  readonly ma: Float64Array;

  constructor(layout: Layout, values: ArrayLike<number>) {
    const lags = Math.max(layout.ar.length, layout.ma.length);
    this.pending = new Float64Array(lags + 1);
    this.level = layout.mean < 0 ? 0 : values[layout.mean];
    this.ar = new Float64Array(lags);
    this.ma = new Float64Array(lags);
    layout.ar.forEach((k, lag) => (this.ar[lag] = values[k]));
    layout.ma.forEach((k, lag) => (this.ma[lag] = values[k]));
  }

  /** The coming day's mean. */
  expected(): number {
    return this.level + this.pending[0];
  }

  advance(shock: number): void {
    const { pending, ar, ma } = this;
    const deviation = pending[0] + shock;
    for (let lag = 0; lag < ar.length; lag++) {
      pending[lag] = pending[lag + 1] + ar[lag] * deviation + ma[lag] * shock;
    }
  }

  /** Writes the shock of each value, and returns their root mean square. */
  filter(data: Float64Array, shocks: Float64Array): number {
    const { level } = this;
    const hasLags = this.ar.length > 0;
    let squares = 0;
    for (let t = 0; t < data.length; t++) {
      const shock = data[t] - (hasLags ? this.expected() : level);
      if (hasLags) this.advance(shock);
      shocks[t] = shock;
      squares += shock * shock;
    }
    return Math.sqrt(squares / data.length);
  }
}

/** Writes the derivative of each shock in each parameter of the mean, a row for each day. */
export function differentiateShocks(
  layout: Layout,
  { level, ar, ma }: MeanRecursion,
  data: Float64Array,
  shocks: Float64Array,
  slopes: Float64Array,
): void {
  const count = layout.meanCount;
  for (let k = 0; k < count; k++) {
    const arLag = layout.ar.indexOf(k) + 1;
    const maLag = layout.ma.indexOf(k) + 1;
    for (let t = 0; t < data.length; t++) {
      let slope = -1;
      if (arLag > 0) slope = t < arLag ? 0 : level - data[t - arLag];
      else if (maLag > 0) slope = t < maLag ? 0 : -shocks[t - maLag];
      for (let lag = 0; lag < ar.length && lag < t; lag++) {
        if (k === layout.mean) slope += ar[lag];
        slope -= ma[lag] * slopes[(t - 1 - lag) * count + k];
      }
      slopes[t * count + k] = slope;
    }
  }
}
