import type { Distribution } from '../distributions/distribution.ts';
import type { Rng } from '../random/rng.ts';

/** A TypeScript expression, and the names that it imports from each module. */
export interface CodeExpression {
  readonly imports: Readonly<Record<string, readonly string[]>>;
  readonly text: string;
}

/** Turns a sample of losses into a distribution that is good in its upper tail. */
export interface TailEstimator {
  /** Short and stable: `'gpd'`. */
  readonly id: string;
  readonly title: string;
  /** Throws an `RaError` where it cannot. It neither changes nor keeps `losses`. */
  fit(losses: ArrayLike<number>): Distribution;
  /** For the code in reports: what makes this estimator, such as `gpdTail()`. */
  readonly expression?: CodeExpression;
}

/** What a forecaster is told beside the window. */
export interface ForecastContext<Model> {
  /** What `fit` last returned, perhaps for an earlier window. */
  readonly model: Model;
  /** The forecast is of the sum of this many coming losses. */
  readonly horizon: number;
  readonly rng: Rng;
}

/**
 * Turns a window of losses, oldest first, into the distribution of the next one. It holds no state of its
 * own, and neither changes nor keeps a window.
 *
 * @example
 * const lastMonth: Forecaster = {
 *   id: 'last-month',
 *   title: 'The last 21 days',
 *   forecast: (window) => empirical(window.slice(-21)),
 * };
 */
export interface Forecaster<Model = unknown> {
  readonly id: string;
  readonly title: string;
  /** The costly part, done at each refit. `previous` is a warm start. Throws an `RaError` if it fails. */
  fit?(window: Float64Array, previous?: Model): Model;
  /** Done every day, with the newest window. */
  forecast(window: Float64Array, context: ForecastContext<Model>): Distribution;
}

/** A way of forecasting that works with any tail estimator, so that a host can list every pairing. */
export interface ForecasterFamily {
  readonly id: string;
  readonly title: string;
  create(tail: TailEstimator): Forecaster;
  /** For the code in reports: what makes the same forecaster from a variable named `tail`. */
  readonly expression?: CodeExpression;
}

/** Takes changing volatility out of a series, for analyses that assume there is none. */
export interface VolatilityFilter {
  readonly id: string;
  readonly title: string;
  /** One standardised residual for each value. Throws an `RaError` where it cannot. */
  residuals(values: ArrayLike<number>): Float64Array;
}
