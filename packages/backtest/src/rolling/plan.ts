import { RaError, type CancelSignal, type Forecaster, type MissingOptions, type Rng } from '@ra/core';
import { checkInteger, checkOptions, invalidArgument } from '@ra/core/internal/checks';
import { checkRiskLevel } from '../record/record.ts';

/** The options of `rollingForecast`. */
export interface RollingOptions<Level = number> extends MissingOptions {
  /** The level of VaR and ES, or a list of levels; 0.99 by default. */
  readonly level?: Level;
  /** How many losses each forecast is made from; 500 by default. */
  readonly window?: number;
  /** Keep every past loss, so that `window` is only the size of the first window. */
  readonly expanding?: boolean;
  /**
   * Call the forecaster's `fit` every so many losses, rounded up to whole periods; 1 by default. Its `forecast`
   * always has the newest window.
   */
  readonly refitEvery?: number;
  /** Forecast sums of this many losses, in periods that do not overlap; 1 by default. */
  readonly horizon?: number;
  /** For forecasters that simulate; 1 by default. Give this or `rng`. */
  readonly seed?: number;
  readonly rng?: Rng;
  /** Stops the work with the error `cancelled`. */
  readonly signal?: CancelSignal;
  /** Is told how much is done, from 0 to 1, about a hundred times. */
  readonly onProgress?: (fraction: number) => void;
}

export interface Plan {
  readonly levels: readonly number[];
  readonly window: number;
  readonly expanding: boolean;
  readonly refitEvery: number;
  readonly horizon: number;
  readonly periods: number;
}

const OPTIONS = [
  'level',
  'window',
  'expanding',
  'refitEvery',
  'horizon',
  'missing',
  'seed',
  'rng',
  'signal',
  'onProgress',
];

export function checkForecaster(forecaster: Pick<Forecaster, 'id'>): void {
  if (typeof (forecaster as Forecaster)?.forecast === 'function') return;
  const isTail = typeof (forecaster as Forecaster)?.fit === 'function';
  const fix = isTail ? 'Wrap a tail estimator in unconditionalForecaster.' : undefined;
  throw invalidArgument('forecaster', forecaster, 'an object with a forecast method', fix);
}

/** The checked options, for `count` losses. */
export function planOf(options: RollingOptions<number | readonly number[]>, count: number): Plan {
  checkOptions(options, OPTIONS);
  const { level = 0.99, expanding = false, onProgress } = options;
  const levels = [level].flat().map(checkRiskLevel);
  if (levels.length === 0) throw invalidArgument('level', level, 'a level, or a list of at least one');
  if (typeof expanding !== 'boolean') throw invalidArgument('expanding', expanding, 'true or false');
  if (onProgress !== undefined && typeof onProgress !== 'function') {
    throw invalidArgument('onProgress', onProgress, 'a function');
  }
  const window = checkInteger('window', options.window ?? 500, 1);
  const refitEvery = checkInteger('refitEvery', options.refitEvery ?? 1, 1);
  const horizon = checkInteger('horizon', options.horizon ?? 1, 1);
  const periods = Math.floor((count - window) / horizon);
  if (periods >= 1) return { levels, window, expanding, refitEvery, horizon, periods };
  const message = `A window of ${window} and a horizon of ${horizon} need at least ${window + horizon} losses, but the data has ${count}. Use a shorter window.`;
  throw new RaError('too-few-observations', message, { option: 'window' });
}
