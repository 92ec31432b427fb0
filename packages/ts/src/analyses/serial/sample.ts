import { differences, type NamedSeries } from '@ra/core';
import { checkInteger } from '@ra/core/internal/checks';
import { copySeries } from '@ra/core/internal/series';
import type { Dataset, Recorder } from '@ra/core/plugin';
import { seasonalityTest } from '../../stationarity/seasonality.ts';
import { standardize } from '../../steps/standardize.ts';
import { findSeasons, type Season } from '../seasons.ts';
import { stepsOf, subjectOf, type Steps, type Subject } from '../subject.ts';
import type { SerialOptions } from './options.ts';

/** What every check looks at. In the code, the series is `data`. */
export interface Sample extends Steps {
  readonly series: NamedSeries;
  /** Its values on even steps, and how many of them are not gaps. */
  readonly values: Float64Array;
  readonly n: number;
  /** How many rows there are before the latest are cut off. */
  readonly available: number;
  readonly isFinancial: boolean;
  readonly season?: Season;
  readonly maxLag: number;
  readonly lags: number;
}

/** The last `count` rows of a series, recorded under `name`. `expression` gives all of it. */
export function latestRows(
  series: NamedSeries,
  count: number,
  code: Recorder,
  name: string,
  expression: string,
): NamedSeries {
  if (series.values.length <= count) {
    code.define(name, expression);
    return series;
  }
  const all = code.define(`${name}InFull`, expression);
  code.define(
    name,
    `{ values: ${all}.values.slice(-${count}), time: ${all}.time?.slice(-${count}), record: ${all}.record }`,
  );
  return { ...series, ...copySeries(series, -count) };
}

function differenced(subject: Subject, order: number, code: Recorder): Subject {
  if (order === 0) return subject;
  const options = { order, missing: 'drop' } as const;
  const name = `${order > 1 ? 'second difference of' : 'change in'} ${subject.series.name}`;
  return {
    series: { ...subject.series, ...differences(subject.series, options), name },
    isFinancial: subject.isFinancial,
    code: code.call('differences', [subject.code], options, [], '@ra/core'),
  };
}

function seasonOf(steps: Steps, isFinancial: boolean, period: number | undefined): Season | undefined {
  if (period === 1 || (isFinancial && !period)) return undefined;
  if (period) return { ...seasonalityTest(steps.seasonal().values, { period, missing: 'drop' }), period };
  // A week of hours holds the daily season too, so it has to be clearly stronger to be preferred.
  return findSeasons(steps).reduce<Season | undefined>(
    (best, next) => (best && next.strength < best.strength + 0.05 ? best : next),
    undefined,
  );
}

export function sampleOf(dataset: Dataset, options: SerialOptions, code: Recorder): Sample {
  const whole = differenced(subjectOf(dataset), options.differences, code);
  const { isFinancial } = whole;
  const series = latestRows(whole.series, options.latest, code, 'data', whole.code);
  const steps = stepsOf(series, series === whole.series ? whole.sampling : undefined);
  const { values } = steps.grid.series;
  const { n } = standardize(values, 10, 'A correlogram');
  const season = seasonOf(steps, isFinancial, options.period);
  const usual = Math.max(
    Math.min(40, Math.floor(10 * Math.log10(n))),
    season && season.period <= 52 ? 3 * season.period : 0,
  );
  const longest = values.length - 1;
  const maxLag = checkInteger('maxLag', options.maxLag ?? Math.min(usual, Math.floor(n / 3)), 1, longest);
  const lags = checkInteger('lags', options.lags ?? Math.min(10, Math.floor(n / 5)), 1, longest);
  const available = whole.series.values.length;
  return { ...steps, series, values, n, available, isFinancial, season, maxLag, lags };
}
