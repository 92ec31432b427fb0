import { RaError, type NamedSeries } from '@ra/core';
import { once } from '@ra/core/internal/kit';
import { checkConverged } from '@ra/core/internal/likelihood';
import { copySeries, type Sampling } from '@ra/core/internal/series';
import { literal, Recorder, type Dataset, type RunContext } from '@ra/core/plugin';
import { plainRootFaults } from '../../arima/findings.ts';
import { fitArima } from '../../arima/fit.ts';
import { forecastArima } from '../../arima/forecast.ts';
import type { ArimaOptions } from '../../arima/types.ts';
import { boxCox, checkPositiveValues } from '../../smoothing/box-cox.ts';
import type { SeriesForecast } from '../../steps/forecast.ts';
import { findSeasons, spreadGrowsWithLevel, type Season } from '../seasons.ts';
import { stepsOf, subjectOf, type Subject } from '../subject.ts';
import { checkResiduals, type ResidualChecks } from './checks.ts';
import { chooseModel, type Choice } from './choice.ts';
import { parseOrder, type ArimaAnalysisOptions } from './options.ts';

const USUAL_WINDOW = 5000;
/** Beyond this, a seasonal ARIMA is slow, and a poor model: it ties each day to that one day a year before. */
const LONGEST_USUAL_PERIOD = 52;

/** A model with its forecast and checks. Each is made when it is first asked for. */
export interface Study {
  readonly dataset: Dataset;
  readonly options: ArimaAnalysisOptions;
  readonly isFinancial: boolean;
  readonly sampling?: Sampling;
  /** How many steps there are before the window is cut. */
  readonly available: number;
  readonly period: number;
  /** The seasons that a test found, whether or not the model has them. */
  readonly seasons: readonly Season[];
  readonly logged: boolean;
  readonly choice: () => Choice;
  /** The steps that were fitted, in the data's own units. */
  readonly fitted: () => NamedSeries;
  /** On the scale of the fit. `restore` takes a value to the data's own. */
  readonly forecast: () => SeriesForecast;
  readonly restore: (value: number) => number;
  readonly residualChecks: () => ResidualChecks;
  /** The codes of the fit's findings about roots that are not seasonal. */
  readonly plainRootFaults: () => string[];
  readonly code: Recorder;
}

/** People want a forecast of the price or the rate itself, where the other analyses study its changes. */
function forecastSubject(dataset: Dataset): Subject {
  if (dataset.summary.kind !== 'prices' && dataset.summary.kind !== 'rates') return subjectOf(dataset);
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

export function studyOf(dataset: Dataset, options: ArimaAnalysisOptions, context: RunContext): Study {
  const subject = forecastSubject(dataset);
  const { series: all, isFinancial } = subject;
  const steps = stepsOf(all, subject.sampling);
  const { series: even, sampling } = steps.grid;
  const recent = Math.max(options.latest ?? 0, 4 * USUAL_WINDOW);
  const latest = even.values.length > recent ? stepsOf(copySeries(even, -recent), sampling) : steps;
  const seasons = isFinancial ? [] : findSeasons(latest);
  const period =
    options.period ?? seasons.find((season) => season.period <= LONGEST_USUAL_PERIOD)?.period ?? 1;
  const given = givenModel(options, period);
  const isSeasonal = given ? given.seasonal !== undefined : period > 1;
  const { values } = isSeasonal ? steps.seasonal() : even;
  const wanted = options.latest ?? usualWindow(values, isSeasonal ? period : 1);
  const window = wanted < values.length ? wanted : undefined;

  const suitsLog = (): boolean =>
    dataset.summary.kind === 'prices' ||
    (dataset.summary.kind !== 'rates' &&
      !all.values.some((value) => value <= 0) &&
      spreadGrowsWithLevel(latest.seasonal().values, period));
  const logged = options.transform ? options.transform === 'log' : suitsLog();
  if (logged) checkPositiveValues(all, 'The logarithm');
  const data = logged ? boxCox(all, 0) : all;
  const code = new Recorder('@ra/ts');
  code.define('data', logged ? code.call('boxCox', [subject.code, '0']) : subject.code);
  const fewerTerms = period > 12 && { maxSeasonalAr: 1, maxSeasonalMa: 1 };
  const search = {
    period: period > 1 ? period : undefined,
    ...fewerTerms,
    drift: options.drift,
    latest: window,
  };
  const choice = once((): Choice => {
    context.progress(0, given ? 'Fitting the model' : 'Comparing models');
    const refit = given && { ...given, latest: window };
    const found = refit ? { fit: fitArima(data, refit), refit } : chooseModel(data, search, context.signal);
    checkConverged(found.fit);
    code.define('fit', code.call(found.refit ? 'fitArima' : 'autoArima', ['data'], found.refit ?? search));
    return found;
  });
  const forecast = once(() => {
    const { fit } = choice();
    const ahead = {
      horizon: options.horizon ?? (isSeasonal ? 2 * period : 10),
      confidence: options.confidence,
    };
    const ends = ['mean', 'lower', 'upper'].map((end) => `forecast.${end}[i]`).join(', ');
    code.define('forecast', code.call('forecastArima', ['fit'], ahead));
    code.write(
      'console.log(fit.title, fit.params);',
      `for (const i of forecast.mean.keys()) console.log(i + 1, [${ends}]${logged ? '.map(Math.exp)' : ''});`,
    );
    return forecastArima(fit, ahead);
  });
  return {
    dataset,
    options,
    isFinancial,
    sampling,
    available: values.length,
    period,
    seasons,
    logged,
    choice,
    fitted: once(() => {
      const { series } = choice().fit;
      return { ...all, ...series, values: values.slice(-series.values.length) };
    }),
    forecast,
    restore: logged ? Math.exp : (value) => value,
    residualChecks: once(() => checkResiduals(choice().fit, period, options.confidence)),
    plainRootFaults: once(() => plainRootFaults(choice().fit)),
    code,
  };
}
