import { sampleMean } from '@ra/core/internal/numerics';
import { bridge } from '../steps/gaps.ts';
import { SEASON_OPERATIONS, type SeasonType } from './decompose.ts';

/** The level, slope and seasonal terms of exponential smoothing. */
export interface SmoothingState {
  readonly level: number;
  /** The change in the level per step. */
  readonly slope: number;
  /** The season's effect at each of the coming steps. */
  readonly season: readonly number[];
}

/** A smoother without a season has an additive one of a single step, which stays 0. */
export interface Smoother {
  readonly trend: boolean;
  readonly type: SeasonType;
  readonly period: number;
}

/** The state after the first values, and the step that follows them. The first value must be observed. */
export function initialState(
  values: Float64Array,
  { trend, type, period }: Smoother,
): [SmoothingState, number] {
  const filled = bridge(values);
  const [first, second] = [0, period].map((start) => sampleMean(filled.subarray(start, start + period)));
  const slope = trend ? (second - first) / period : 0;
  if (period === 1) return [{ level: first + slope, slope, season: [0] }, trend ? 2 : 1];
  const [remove] = SEASON_OPERATIONS[type];
  // A steep line can pass below 0, where a ratio to it would mean nothing.
  const floor = type === 'multiplicative' ? first / 10 : -Infinity;
  const lineAt = (t: number): number => Math.max(floor, first + slope * (t - (period - 1) / 2));
  const season = Array.from(filled.subarray(0, period), (value, t) => remove(value, lineAt(t)));
  return [{ level: lineAt(period - 1), slope, season }, period];
}

/**
 * Runs the Holt-Winters recursion over `values` with the weights of the level, the slope and the season, and
 * writes each one-step forecast. At a gap the forecast stands in for the value.
 */
export function smooth(
  values: Float64Array,
  start: SmoothingState,
  type: SeasonType,
  weights: ArrayLike<number>,
  fitted: Float64Array,
): SmoothingState & { squares: number } {
  const [alpha, beta, gamma] = Array.from(weights);
  const scales = type === 'multiplicative';
  const season = Float64Array.from(start.season);
  let { level, slope } = start;
  let squares = 0;
  let place = 0;
  for (let t = 0; t < values.length; t++) {
    const effect = season[place];
    level += slope;
    fitted[t] = scales ? level * effect : level + effect;
    if (!Number.isNaN(values[t])) {
      const error = values[t] - fitted[t];
      const change = alpha * (scales ? error / effect : error);
      squares += error * error;
      level += change;
      slope += beta * change;
      season[place] += gamma * ((scales ? values[t] / level : values[t] - level) - effect);
    }
    if (++place === season.length) place = 0;
  }
  return { level, slope, season: [...season.subarray(place), ...season.subarray(0, place)], squares };
}
