import { RaError, type NamedSeries } from '@ra/core';
import { checkConverged } from '@ra/core/internal/likelihood';
import { copySeries, toGrid } from '@ra/core/internal/series';
import { literal, type Dataset, type RunContext, type Snippet } from '@ra/core/plugin';
import { fitArima } from '../../arima/fit.ts';
import { forecastArima } from '../../arima/forecast.ts';
import type { ArimaOptions } from '../../arima/types.ts';
import { boxCox, checkPositiveValues } from '../../smoothing/box-cox.ts';
import type { SeriesForecast } from '../../steps/forecast.ts';
import { spreadGrowsWithLevel } from '../spread.ts';
import { findSeasons, stepWord, subjectOf, type Season, type Subject } from '../subject.ts';
import { chooseModel, type Choice } from './choice.ts';
import { parseOrder, type ArimaAnalysisOptions } from './options.ts';

const USUAL_WINDOW = 5000;
/** Beyond this, a seasonal ARIMA is slow, and a poor model: it ties each day to that one day a year before. */
const LONGEST_USUAL_PERIOD = 52;

/** A fitted model with its forecast. */
export interface Study extends Choice {
  /** The steps that were fitted, in the data's own units. */
  readonly series: NamedSeries;
  readonly isFinancial: boolean;
  readonly step: string;
  /** How many steps there are before the window is cut. */
  readonly available: number;
  readonly period: number;
  /** The seasons that a test found, whether or not the model has them. */
  readonly seasons: readonly Season[];
  readonly logged: boolean;
  /** On the scale of the fit. `restore` takes a value to the data's own. */
  readonly forecast: SeriesForecast;
  readonly restore: (value: number) => number;
  readonly code: Snippet;
}

/** People want a forecast of the price itself, where the other analyses study its returns. */
function forecastSubject(dataset: Dataset): Subject {
  if (dataset.summary.kind !== 'prices') return subjectOf(dataset);
  const { original: series } = dataset;
  return {
    series,
    isFinancial: true,
    code: `toSeries(table, ${literal({ column: series.name, record: series.record })})`,
  };
}

/** With gaps a step costs the square of the period, so fewer are taken unless the latest have no gap. */
function usualWindow(values: Float64Array, period: number): number {
  const unbroken = values.length - 1 - values.findLastIndex(Number.isNaN);
  const affordable = Math.max(1e5 / period ** 2, Math.min(20 * period, 480), 5 * period);
  const empty = values.length - 1 - values.findLastIndex(Number.isFinite);
  // With a season that hardly changes the filter never settles, and thousands of steps take many seconds.
  const most = period > 1 ? Math.max(1000, 20 * period) : USUAL_WINDOW;
  return empty + Math.min(USUAL_WINDOW, most, Math.max(unbroken, Math.round(affordable)));
}

function givenModel(
  { order, seasonalOrder, drift }: ArimaAnalysisOptions,
  period: number,
): ArimaOptions | undefined {
  if (seasonalOrder && !order) {
    throw new RaError('invalid-argument', 'A seasonal order needs an order beside it.', { option: 'order' });
  }
  if (seasonalOrder && period === 1) {
    throw new RaError(
      'invalid-argument',
      'A seasonal order needs a period, and none was found. Set the period.',
      { option: 'period' },
    );
  }
  if (!order) return undefined;
  const seasonal = seasonalOrder ? { order: parseOrder('seasonalOrder', seasonalOrder), period } : undefined;
  return { order: parseOrder('order', order), seasonal, drift };
}

export function studyOf(dataset: Dataset, options: ArimaAnalysisOptions, { signal }: RunContext): Study {
  const subject = forecastSubject(dataset);
  const { series: all, isFinancial } = subject;
  const { series: steps, sampling } = toGrid(all, { missing: 'drop' });
  const latest = { ...all, ...copySeries(steps, -Math.max(options.latest ?? 0, 4 * USUAL_WINDOW)) };
  const seasons = findSeasons({ ...subject, series: latest });
  const period =
    options.period ?? seasons.find((season) => season.period <= LONGEST_USUAL_PERIOD)?.period ?? 1;
  const given = givenModel(options, period);
  const isSeasonal = given ? given.seasonal !== undefined : period > 1;
  const { values } = isSeasonal && sampling?.pauses ? toGrid(all, { holidays: true }).series : steps;
  const wanted = options.latest ?? usualWindow(values, isSeasonal ? period : 1);
  const window = wanted < values.length ? wanted : undefined;

  const suitsLog = (): boolean =>
    dataset.summary.kind === 'prices' ||
    (!all.values.some((value) => value <= 0) && spreadGrowsWithLevel(latest, period));
  const logged = options.transform ? options.transform === 'log' : suitsLog();
  if (logged) checkPositiveValues(all, 'The logarithm');
  const data = logged ? boxCox(all, 0) : all;
  const fewerTerms = period > 12 && { maxSeasonalAr: 1, maxSeasonalMa: 1 };
  const search = {
    period: period > 1 ? period : undefined,
    ...fewerTerms,
    drift: options.drift,
    latest: window,
  };
  const choice: Choice = given
    ? { fit: fitArima(data, { ...given, latest: window }), refit: { ...given, latest: window } }
    : chooseModel(data, search, signal);
  const { fit, refit } = choice;
  checkConverged(fit);
  const ahead = {
    horizon: options.horizon ?? (isSeasonal ? 2 * period : 10),
    confidence: options.confidence,
  };
  const restore = logged ? Math.exp : (value: number): number => value;
  const ends = ['mean', 'lower', 'upper'].map((end) => `forecast.${end}[i]`).join(', ');
  return {
    ...choice,
    series: { ...all, ...fit.series, values: values.slice(-fit.series.values.length) },
    isFinancial,
    step: stepWord(sampling),
    available: values.length,
    period,
    seasons,
    logged,
    forecast: forecastArima(fit, ahead),
    restore,
    code: {
      imports: {
        '@ra/ts': [refit ? 'fitArima' : 'autoArima', 'forecastArima', ...(logged ? ['boxCox'] : [])],
      },
      lines: [
        `const data = ${logged ? `boxCox(${subject.code}, 0)` : subject.code};`,
        `const fit = ${refit ? `fitArima(data, ${literal(refit)})` : `autoArima(data, ${literal(search)})`};`,
        `const forecast = forecastArima(fit, ${literal(ahead)});`,
        'console.log(fit.title, fit.params);',
        `for (const i of forecast.mean.keys()) console.log(i + 1, [${ends}]${logged ? '.map(Math.exp)' : ''});`,
      ],
    },
  };
}
