import type { TypedSeries } from '@ra/core';
import { checkInteger, checkLevel } from '@ra/core/internal/checks';
import { normalQuantile } from '@ra/core/internal/numerics';
import { calendarOf, samplingOf } from '@ra/core/internal/series';

/** How far ahead to forecast, and the coverage of the intervals. */
export interface ForecastOptions {
  /** How many steps ahead; 1 by default. */
  readonly horizon?: number;
  /** The coverage of the intervals; 0.95 by default. */
  readonly confidence?: number;
}

/** Forecasts for each step ahead, from 1. The intervals are normal, and take the parameters as known. */
export interface SeriesForecast {
  readonly mean: Float64Array;
  readonly standardError: Float64Array;
  readonly lower: Float64Array;
  readonly upper: Float64Array;
  readonly confidence: number;
  /** The time of each step, after a dated regular series. It skips weekends if the series does, but no holiday. */
  readonly time?: Float64Array;
}

export function checkHorizon(horizon: number = 1): number {
  return checkInteger('horizon', horizon, 1, 10_000);
}

/** Adds the intervals and the times to forecasts that start after the last step of `series`. */
export function completeForecast(
  series: TypedSeries,
  mean: Float64Array,
  standardError: Float64Array,
  confidence: number = 0.95,
): SeriesForecast {
  const z = -normalQuantile((1 - checkLevel('confidence', confidence)) / 2);
  const end = (sign: number): Float64Array =>
    standardError.map((error, i) => (error === Infinity ? sign * Infinity : mean[i] + sign * z * error));
  const sampling = samplingOf(series);
  const { time: past } = series;
  const time =
    past &&
    sampling?.record === 'regular' &&
    calendarOf(series, past, sampling).timesAfter(past[past.length - 1], mean.length);
  return {
    mean,
    standardError,
    lower: end(-1),
    upper: end(1),
    confidence,
    ...(time && { time: Float64Array.from(time) }),
  };
}
