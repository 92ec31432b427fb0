import type { RandomOptions, TypedSeries } from '@ra/core';
import {
  checkInteger,
  checkOptions,
  checkPositive,
  checkProbability,
  invalidArgument,
  resolveRng,
} from '@ra/core/internal/checks';
import { toFloats, YEAR } from '@ra/core/internal/series';
import type { GevParameters } from '../distributions/gev.ts';
import { gpd } from '../distributions/gpd.ts';
import { gevToPeaks } from '../fits/convert.ts';

const MOST = 1e8;

/** Parameters of `simulateMaxAutoregressive`. */
export interface MaxAutoregressiveParameters {
  /** From 0 to below 1. The extremal index is 1 minus it. */
  readonly coefficient: number;
}

/**
 * Xₜ = max(a Xₜ₋₁, (1 - a) Zₜ), stationary with unit Fréchet margins, P(X ≤ x) = exp(-1/x); evd's `mar`.
 *
 * @example extremalIndex(simulateMaxAutoregressive({ coefficient: 0.5 }, 10_000), { threshold: 30 }) // near 0.5
 */
export function simulateMaxAutoregressive(
  parameters: MaxAutoregressiveParameters,
  n: number,
  options: RandomOptions = {},
): Float64Array {
  checkOptions(parameters, ['coefficient']);
  checkOptions(options, ['seed', 'rng']);
  const a = checkProbability('coefficient', parameters.coefficient);
  if (a === 1) throw invalidArgument('coefficient', a, 'below 1');
  const rng = resolveRng(options);
  let last = 1 / rng.exponential();
  return new Float64Array(checkInteger('n', n, 0, MOST)).map(
    () => (last = Math.max(a * last, (1 - a) / rng.exponential())),
  );
}

/** Parameters of `simulateMovingMaxima`. */
export interface MovingMaximaParameters {
  /** For lags 0, 1, 2…, scaled to add up to 1. The extremal index is then the largest. */
  readonly weights: ArrayLike<number>;
}

/**
 * Xₜ = max over j of wⱼ Zₜ₋ⱼ, with unit Fréchet margins; evd's `mma`.
 *
 * @example simulateMovingMaxima({ weights: [1, 1] }, 1000) // extremes come in pairs
 */
export function simulateMovingMaxima(
  parameters: MovingMaximaParameters,
  n: number,
  options: RandomOptions = {},
): Float64Array {
  checkOptions(parameters, ['weights']);
  checkOptions(options, ['seed', 'rng']);
  const weights = toFloats(parameters.weights, 'weights');
  const total = weights.reduce((sum, weight) => sum + (weight >= 0 ? weight : NaN), 0);
  if (!(total > 0 && total < Infinity))
    throw invalidArgument('weights', parameters.weights, 'numbers from 0 up, not all 0');
  const rng = resolveRng(options);
  const lags = weights.length - 1;
  const shocks = new Float64Array(checkInteger('n', n, 0, MOST) + lags).map(
    () => 1 / (total * rng.exponential()),
  );
  return new Float64Array(n).map((_, t) =>
    weights.reduce((most, weight, j) => Math.max(most, weight * shocks[t + lags - j]), 0),
  );
}

/** Options of `simulatePointProcess`. */
export interface PeakSimulationOptions extends RandomOptions {
  readonly threshold: number;
  readonly years: number;
}

/**
 * The peaks over a threshold of a point process, given the GEV of its yearly maximum, as a list of events from
 * the start of 1970.
 *
 * @example simulatePointProcess({ location: 40, scale: 9, shape: 0.2 }, { threshold: 30, years: 50 })
 */
export function simulatePointProcess(parameters: GevParameters, options: PeakSimulationOptions): TypedSeries {
  checkOptions(options, ['threshold', 'years', 'seed', 'rng']);
  const { rate, ...excess } = gevToPeaks(parameters, options.threshold);
  const years = checkPositive('years', options.years);
  if (years > 250_000) throw invalidArgument('years', years, 'at most 250,000, the reach of a date');
  if (rate * years > MOST)
    throw invalidArgument('threshold', options.threshold, 'high enough for under 100 million peaks');
  const rng = resolveRng(options);
  const time: number[] = [];
  for (let year = rng.exponential() / rate; year < years; year += rng.exponential() / rate)
    time.push(year * YEAR);
  return { time: Float64Array.from(time), values: gpd(excess).sample(time.length, rng), record: 'events' };
}
