import { RaError } from '@ra/core';
import { checkOptions, invalidArgument, show } from '@ra/core/internal/checks';
import { checkConverged } from '@ra/core/internal/likelihood';
import {
  checkHorizon,
  completeForecast,
  type ForecastOptions,
  type SeriesForecast,
} from '../steps/forecast.ts';
import { kalmanFilter } from './kalman.ts';
import { expandProcess } from './process.ts';
import { readCovariates, REGRESSOR_PREFIX, type Covariate } from './sample.ts';
import type { ArimaFit } from './types.ts';

/** Options of `forecastArima`. */
export interface ArimaForecastOptions extends ForecastOptions {
  /** The value of each of the fit's covariates at each step ahead. Their length is the default horizon. */
  readonly covariates?: Readonly<Record<string, ArrayLike<number>>>;
}

function futureCovariates(
  { params }: ArimaFit,
  { covariates = {} }: ArimaForecastOptions,
  horizon: number,
): Covariate[] {
  const columns = readCovariates(covariates, horizon);
  const names = Object.keys(params).filter((name) => name.startsWith(REGRESSOR_PREFIX));
  const bare = (name: string): string => name.slice(REGRESSOR_PREFIX.length);
  checkOptions(covariates, names.map(bare));
  for (const name of names) {
    if (columns.some((column) => column.name === name && !column.values.some(Number.isNaN))) continue;
    const message = `The forecast needs a value of the covariate ${show(bare(name))} for each step ahead, in covariates.`;
    throw new RaError('invalid-argument', message, { option: 'covariates' });
  }
  return columns;
}

/**
 * Forecasts from the last step of the fitted series; R's `predict` of an `arima`. If the data never shows the
 * level of some season, its forecast is NaN with an unbounded interval.
 *
 * @example forecastArima(fit, { horizon: 12, confidence: 0.9 }).upper[11]
 */
export function forecastArima(fit: ArimaFit, options: ArimaForecastOptions = {}): SeriesForecast {
  checkOptions(options, ['horizon', 'confidence', 'covariates']);
  if (fit?.model !== 'arima') throw invalidArgument('fit', fit, 'the result of fitArima or autoArima');
  checkConverged(fit);
  const horizon = checkHorizon(options.horizon ?? Object.values(options.covariates ?? {})[0]?.length);
  const covariates = futureCovariates(fit, options, horizon);
  const { arma, differencing, mean, drift, innovationVariance } = expandProcess(fit.process);
  const noise = fit.noise.subarray(fit.noise.findIndex((value) => !Number.isNaN(value)));
  const level = differencing.length > 0 ? noise[0] : 0;
  const [extended, residuals, variances, predictions] = [0, 1, 2, 3].map(() =>
    new Float64Array(noise.length + horizon).fill(NaN),
  );
  for (let t = 0; t < noise.length; t++) extended[t] = noise[t] - level;
  kalmanFilter(arma, differencing, extended, { residuals, variances, predictions });

  const errors = variances.slice(noise.length).map((variance) => Math.sqrt(variance * innovationVariance));
  const means = predictions.slice(noise.length).map((prediction, i) => {
    const trend = mean + drift * (fit.noise.length + i + 1);
    const effect = covariates.reduce((sum, { name, values }) => sum + fit.params[name] * values[i], 0);
    return errors[i] === Infinity ? NaN : level + prediction + trend + effect;
  });
  return completeForecast(fit.series, means, errors, options.confidence);
}
