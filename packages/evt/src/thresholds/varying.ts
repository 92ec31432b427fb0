import { RaError, type Data } from '@ra/core';
import { checkInteger, checkLevel, checkOptions, invalidArgument } from '@ra/core/internal/checks';
import { quantileIndex, selectInPlace } from '@ra/core/internal/numerics';
import { checkEnough } from '@ra/core/internal/series';
import { decimalYears } from '../blocks/calendar.ts';
import { recordOf, type ObservedRecord, type RecordOptions } from '../clusters/record.ts';

/** Options of `seasonalThreshold`. */
export interface SeasonalThresholdOptions extends RecordOptions {
  /** The share of the values that it leaves on the ordinary side, such as 0.95, in either tail. */
  readonly level: number;
  /** The days of the year that are pooled around each; 45 by default. */
  readonly days?: number;
}

/** Options of `movingThreshold`. */
export interface MovingThresholdOptions extends RecordOptions, Pick<SeasonalThresholdOptions, 'level'> {
  /** The observations that are pooled around each; a fifth of the data by default. */
  readonly window?: number;
}

function quantileOf(
  { sign }: ObservedRecord,
  values: readonly number[] | Float64Array,
  level: number,
): number {
  const signed = new Float64Array(values.length);
  let count = 0;
  for (let i = 0; i < values.length; i++) if (!Number.isNaN(values[i])) signed[count++] = sign * values[i];
  return count > 0 ? sign * selectInPlace(signed.subarray(0, count), quantileIndex(count, level)) : NaN;
}

/** Straight between the knots, which lie at whole numbers. Beside an empty knot it is the other one. */
function between(knots: readonly number[], place: number): number {
  const index = Math.min(knots.length - 2, Math.floor(place));
  const [from, to] = [knots[index], knots[index + 1]];
  return Number.isNaN(from) ? to : Number.isNaN(to) ? from : from + (place - index) * (to - from);
}

const SEASONS = 73;

/**
 * A threshold for each observation that follows the time of year, so that peaks come equally often in every
 * season. Give it to `fitGpd` or `fitPointProcess`, usually with a seasonal covariate.
 *
 * @example fitGpd(temperature, { threshold: seasonalThreshold(temperature, { level: 0.95 }) })
 */
export function seasonalThreshold(data: Data, options: SeasonalThresholdOptions): Float64Array {
  checkOptions(options, ['level', 'days', 'tail', 'missing']);
  const level = checkLevel('level', options.level);
  const reach = Math.round(checkInteger('days', options.days ?? 45, 10, 365) / 10);
  const record = recordOf(data, options);
  const { values, time } = record.series;
  if (!time) throw invalidArgument('data', data, 'a series with times, for a seasonal threshold');
  if (!((record.sampling?.spanYears ?? 0) >= 2)) {
    throw new RaError('too-few-observations', 'A seasonal threshold needs at least 2 years of data.');
  }
  const places = decimalYears(time).map((year) => SEASONS * (year - Math.floor(year)));
  const seasons = Array.from({ length: SEASONS }, (): number[] => []);
  places.forEach((place, i) => seasons[Math.floor(place)].push(values[i]));
  const knots = Array.from({ length: SEASONS + 1 }, (_, knot) => {
    const near = Array.from({ length: 2 * reach }, (_, k) => seasons[(knot - reach + k + SEASONS) % SEASONS]);
    return quantileOf(record, near[0].concat(...near.slice(1)), level);
  });
  return places.map((place) => between(knots, place));
}

/**
 * A threshold for each observation that follows a drift: a quantile of a moving window.
 *
 * @example fitGpd(seaLevel, { threshold: movingThreshold(seaLevel, { level: 0.97, window: 3650 }) })
 */
export function movingThreshold(data: Data, options: MovingThresholdOptions): Float64Array {
  checkOptions(options, ['level', 'window', 'tail', 'missing']);
  const level = checkLevel('level', options.level);
  const record = recordOf(data, options);
  const { values } = record.series;
  const n = values.length;
  checkEnough(values, 50, 'A moving threshold');
  const window = checkInteger('window', options.window ?? Math.round(n / 5), 10, n);
  const steps = Math.ceil((4 * n) / window);
  const knots = Array.from({ length: steps + 1 }, (_, knot) => {
    const from = Math.min(n - window, Math.max(0, Math.round((knot * (n - 1)) / steps - window / 2)));
    return quantileOf(record, values.subarray(from, from + window), level);
  });
  return values.map((_, i) => between(knots, (i * steps) / (n - 1)));
}
