import type { Rng } from '../random/rng.ts';

/** A distribution on the line. Each tail is computed directly, never as one minus the other. */
export interface Distribution {
  /** The density; for a discrete distribution, the probability of `x`. */
  pdf(x: number): number;
  logPdf(x: number): number;
  /** P(X ≤ x). */
  cdf(x: number): number;
  logCdf(x: number): number;
  /** P(X > x). */
  survival(x: number): number;
  logSurvival(x: number): number;
  /** The least `x` with `cdf(x) ≥ p`. At 0 and 1, the ends of the support. */
  quantile(p: number): number;
  /** The least `x` with `survival(x) ≤ p`: `quantile(1 - p)`, but accurate for a tiny `p`. */
  upperQuantile(p: number): number;
  /** The mean of `quantile` over the levels above `level`; `Infinity` where the upper tail has no mean. */
  expectedShortfall(level: number): number;
  /** Each moment is infinite where it diverges, and NaN where it is undefined. */
  mean(): number;
  variance(): number;
  skewness(): number;
  /** Kurtosis less 3, so 0 for a normal distribution. */
  excessKurtosis(): number;
  sample(n: number, rng: Rng): Float64Array;
}
