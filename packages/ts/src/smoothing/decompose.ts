import { RaError, type Data, type MissingOptions, type TypedSeries } from '@ra/core';
import { checkChoice, checkInteger, checkOptions } from '@ra/core/internal/checks';
import { sampleMean } from '@ra/core/internal/numerics';
import { checkEnough, copySeries, toGrid } from '@ra/core/internal/series';
import { bridge, withoutGaps } from '../steps/gaps.ts';
import { checkPositiveValues } from './box-cox.ts';
import { centredAverage } from './moving-average.ts';

/** Whether a season adds to the level, or scales it. */
export type SeasonType = 'additive' | 'multiplicative';

export const SEASON_TYPES: readonly SeasonType[] = ['additive', 'multiplicative'];

/** Options of `decompose`. */
export interface DecomposeOptions extends MissingOptions {
  /** The steps in one season: 12 for monthly data. */
  readonly period: number;
  /** `'additive'` by default. */
  readonly type?: SeasonType;
}

/** Trend, season and remainder add up to the series, or multiply to it. */
export interface Decomposition {
  readonly type: SeasonType;
  /** The data on even steps, with NaN at each gap. The next four are on the same steps. */
  readonly series: TypedSeries;
  /** NaN for half a season at each end. */
  readonly trend: Float64Array;
  readonly seasonal: Float64Array;
  readonly remainder: Float64Array;
  /** The series without its season. */
  readonly adjusted: Float64Array;
  /** One season, from the first step. Its mean is 0, or 1 if it multiplies. */
  readonly pattern: Float64Array;
}

type Operation = (a: number, b: number) => number;

/** How to take a season out of a value, and how to put it back. */
export const SEASON_OPERATIONS: Readonly<
  Record<SeasonType, readonly [remove: Operation, restore: Operation]>
> = {
  additive: [(a, b) => a - b, (a, b) => a + b],
  multiplicative: [(a, b) => a / b, (a, b) => a * b],
};

function patternOf(
  values: Float64Array,
  trend: Float64Array,
  period: number,
  remove: Operation,
): Float64Array {
  const [sums, counts] = [new Float64Array(period), new Int32Array(period)];
  for (let t = 0; t < values.length; t++) {
    const detrended = remove(values[t], trend[t]);
    if (Number.isNaN(detrended)) continue;
    sums[t % period] += detrended;
    counts[t % period]++;
  }
  if (counts.includes(0)) {
    throw new RaError(
      'too-few-observations',
      `Step ${counts.indexOf(0) + 1} of the season is never observed where there is a trend, so its effect is unknown.`,
    );
  }
  const means = sums.map((sum, i) => sum / counts[i]);
  const centre = sampleMean(means);
  return means.map((mean) => remove(mean, centre));
}

/**
 * The classical decomposition: a centred moving average over one season, and the mean deviation from it at
 * each step of the season. R's `decompose`, except that the trend carries on across gaps.
 *
 * @example decompose(passengers, { period: 12, type: 'multiplicative' }).pattern[6] // July: 1.23
 */
export function decompose(data: Data, options: DecomposeOptions): Decomposition {
  checkOptions(options, ['period', 'type', 'missing']);
  const period = checkInteger('period', options.period, 2);
  const type = checkChoice('type', options.type ?? 'additive', SEASON_TYPES);
  const series = copySeries(toGrid(data, { missing: options.missing, holidays: true }).series);
  const { values } = series;
  const observed = withoutGaps(values);
  checkEnough(observed, 2 * period, `A decomposition with a season of ${period} steps`);
  if (type === 'multiplicative') checkPositiveValues(series, 'A multiplicative decomposition');
  const [remove, restore] = SEASON_OPERATIONS[type];

  let trend = centredAverage(bridge(values), period);
  let pattern = patternOf(values, trend, period, remove);
  const adjust = (): Float64Array => values.map((value, t) => remove(value, pattern[t % period]));
  // A straight line across a gap would cut off the season's peaks, so it is drawn on the adjusted series.
  for (let round = 0; round < 4 && observed.length < values.length; round++) {
    const filled = bridge(adjust());
    for (let t = 0; t < filled.length; t++) filled[t] = restore(filled[t], pattern[t % period]);
    trend = centredAverage(filled, period);
    pattern = patternOf(values, trend, period, remove);
  }
  const adjusted = adjust();
  const remainder = adjusted.map((value, t) => remove(value, trend[t]));
  return {
    type,
    series,
    trend,
    seasonal: values.map((_, t) => pattern[t % period]),
    remainder,
    adjusted,
    pattern,
  };
}
