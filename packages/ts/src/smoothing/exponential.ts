import { RaError, type Data, type Finding, type MissingOptions, type TypedSeries } from '@ra/core';
import {
  checkChoice,
  checkInteger,
  checkOptions,
  checkProbability,
  invalidArgument,
} from '@ra/core/internal/checks';
import { minimize } from '@ra/core/internal/likelihood';
import { copySeries, toGrid } from '@ra/core/internal/series';
import { stepFindings } from '../steps/findings.ts';
import {
  checkHorizon,
  completeForecast,
  type ForecastOptions,
  type SeriesForecast,
} from '../steps/forecast.ts';
import { standardize } from '../steps/standardize.ts';
import { checkPositiveValues } from './box-cox.ts';
import { SEASON_OPERATIONS, SEASON_TYPES, type SeasonType } from './decompose.ts';
import { initialState, smooth, type SmoothingState } from './holt-winters.ts';

/** Options of `fitSmoothing`. A weight that is not fixed is chosen to make the squared one-step errors least. */
export interface SmoothingOptions extends MissingOptions {
  /** Whether to follow a slope, as in Holt's method. */
  readonly trend?: boolean;
  /** The season to follow, as in Holt-Winters. It is additive by default. */
  readonly seasonal?: { readonly period: number; readonly type?: SeasonType };
  /**
   * Weights to hold, from 0 to 1: that of the newest value in the level (`alpha`), in the slope (`beta`) and in
   * the season (`gamma`).
   */
  readonly fixed?: { readonly alpha?: number; readonly beta?: number; readonly gamma?: number };
}

/** A model fitted by `fitSmoothing`. */
export interface SmoothingFit {
  readonly model: 'exponential-smoothing';
  /** The weight of a part that is absent is 0. */
  readonly params: Readonly<Record<'alpha' | 'beta' | 'gamma', number>>;
  readonly seasonal?: { readonly period: number; readonly type: SeasonType };
  /** After the last step. */
  readonly state: SmoothingState;
  /** The mean squared one-step error, over `n` errors. */
  readonly innovationVariance: number;
  readonly n: number;
  readonly findings: readonly Finding[];
  /** The data on even steps, with NaN at each gap. The next two are on the same steps. */
  readonly series: TypedSeries;
  /** One-step forecasts. NaN at the values that start the recursion. */
  readonly fitted: Float64Array;
  readonly residuals: Float64Array;
}

/** Each weight as given, 0 for a part that is absent, and NaN where it is to be chosen. */
function givenWeights(options: SmoothingOptions): number[] {
  const parts = [
    ['alpha', true],
    ['beta', options.trend],
    ['gamma', options.seasonal],
  ] as const;
  return parts.map(([name, present]) => {
    const weight = options.fixed?.[name];
    if (weight === undefined) return present ? NaN : 0;
    if (!present)
      throw invalidArgument(
        `fixed.${name}`,
        weight,
        `left out without the option ${name === 'beta' ? 'trend' : 'seasonal'}`,
      );
    return checkProbability(`fixed.${name}`, weight);
  });
}

function chooseWeights(given: readonly number[], evaluate: (weights: Float64Array) => number): Float64Array {
  const free = [0, 1, 2].filter((i) => Number.isNaN(given[i]));
  const objective = { derivatives: 'none', evaluate, lower: [0, 0, 0], upper: [1, 1, 1] } as const;
  const [best] = [
    [0.3, 0.1, 0.1],
    [0.8, 0.02, 0.6],
    [0.05, 0.5, 0.4],
  ]
    .map((start) =>
      minimize(
        objective,
        given.map((weight, i) => (Number.isNaN(weight) ? start[i] : weight)),
        { free },
      ),
    )
    .filter((minimum) => minimum.converged)
    .sort((a, b) => a.value - b.value);
  if (best) return best.theta;
  throw new RaError(
    'not-converged',
    'No smoothing weights make the errors least. Give fixed.alpha, or use a simpler model.',
  );
}

/**
 * Simple exponential smoothing, Holt's trend or Holt-Winters; R's `HoltWinters`, with other starting values.
 *
 * @example fitSmoothing(passengers, { trend: true, seasonal: { period: 12, type: 'multiplicative' } })
 */
export function fitSmoothing(data: Data, options: SmoothingOptions = {}): SmoothingFit {
  checkOptions(options, ['trend', 'seasonal', 'fixed', 'missing']);
  if (options.fixed !== undefined) checkOptions(options.fixed, ['alpha', 'beta', 'gamma']);
  const { trend = false, seasonal, missing } = options;
  if (typeof trend !== 'boolean') throw invalidArgument('trend', trend, 'true or false');
  if (seasonal !== undefined) checkOptions(seasonal, ['period', 'type']);
  const period = seasonal ? checkInteger('seasonal.period', seasonal.period, 2) : 1;
  const type = checkChoice('seasonal.type', seasonal?.type ?? 'additive', SEASON_TYPES);
  const grid = toGrid(data, { missing, holidays: period > 1 });
  const series = copySeries(grid.series);
  const { spread } = standardize(series.values, 2 * period + (trend ? 2 : 1), 'Exponential smoothing');
  if (type === 'multiplicative') checkPositiveValues(series, 'A multiplicative season');

  const first = series.values.findIndex((value) => !Number.isNaN(value));
  const [start, used] = initialState(series.values.subarray(first), { trend, type, period });
  const values = series.values.subarray(first + used);
  const n = values.reduce((count, value) => count + (Number.isNaN(value) ? 0 : 1), 0);
  const fitted = new Float64Array(series.values.length).fill(NaN);
  const run = (weights: Float64Array): ReturnType<typeof smooth> =>
    smooth(values, start, type, weights, fitted.subarray(first + used));
  // The small constant keeps the logarithm finite on a series that is followed exactly.
  const weights = chooseWeights(
    givenWeights(options),
    (trial) => (n / 2) * Math.log(run(trial).squares / n / spread ** 2 + 1e-20),
  );
  const { squares, ...state } = run(weights);
  return {
    model: 'exponential-smoothing',
    params: { alpha: weights[0], beta: weights[1], gamma: weights[2] },
    ...(seasonal && { seasonal: { period, type } }),
    state,
    innovationVariance: squares / n,
    n,
    findings: stepFindings(grid),
    series,
    fitted,
    residuals: series.values.map((value, t) => value - fitted[t]),
  };
}

/**
 * Forecasts from a smoother; R's `predict` of a `HoltWinters`. The errors are taken to have one variance, and
 * with a multiplicative season their effect is taken to first order.
 *
 * @example forecastSmoothing(fit, { horizon: 12 }).mean
 */
export function forecastSmoothing(fit: SmoothingFit, options: ForecastOptions = {}): SeriesForecast {
  checkOptions(options, ['horizon', 'confidence']);
  if (fit?.model !== 'exponential-smoothing') throw invalidArgument('fit', fit, 'the result of fitSmoothing');
  const { level, slope, season } = fit.state;
  const { alpha, beta, gamma } = fit.params;
  const { series } = fit;
  const type = fit.seasonal?.type ?? 'additive';
  const scales = type === 'multiplicative';
  // Gaps at the end of the series are steps ahead too.
  const unseen = series.values.length - 1 - series.values.findLastIndex((value) => !Number.isNaN(value));
  const levelAt = (step: number): number => level + (step + 1) * slope;
  const effectAt = (step: number): number => season.at(step % season.length) ?? NaN;
  const mean = new Float64Array(checkHorizon(options.horizon)).map((_, step) =>
    SEASON_OPERATIONS[type][1](levelAt(step), effectAt(step)),
  );
  const errors = mean.map((_, step) => {
    let sum = 1;
    for (let lag = 1; lag <= step + unseen; lag++) {
      const viaLevel = alpha * (1 + lag * beta) * (scales ? effectAt(step) / effectAt(step - lag) : 1);
      const viaSeason =
        lag % season.length === 0
          ? gamma * (1 - alpha) * (scales ? levelAt(step) / levelAt(step - lag) : 1)
          : 0;
      sum += (viaLevel + viaSeason) ** 2;
    }
    return Math.sqrt(sum * fit.innovationVariance);
  });
  return completeForecast(series, mean, errors, options.confidence);
}
