import type { Data, Tail } from '@ra/core';
import { checkOptions } from '@ra/core/internal/checks';
import { quartileScale } from '@ra/core/internal/likelihood';
import { asSeries, checkEnough, checkVaries, observedValues } from '@ra/core/internal/series';
import { hasCovariates, termsOf, type CovariateOptions } from '../model/covariates.ts';
import type { FitMethod } from '../model/resample.ts';
import { maximaSample } from '../model/sample.ts';
import { fitSample, signOf } from './common.ts';
import type { ExtremeFitOptions, GevFit } from './types.ts';

/** Options of `fitGev`. */
export interface GevOptions extends ExtremeFitOptions, CovariateOptions {
  /** `'maximum-likelihood'` by default. L-moments take no covariates, and have bootstrap intervals. */
  readonly method?: FitMethod;
}

/** The indices of the values that are not NaN. */
export function observedRows(values: Float64Array): number[] {
  const rows: number[] = [];
  for (let i = 0; i < values.length; i++) if (!Number.isNaN(values[i])) rows.push(i);
  return rows;
}

/**
 * Fits the GEV to block maxima; evd's `fgev`. With `tail: 'lower'`, or given the result of `blockMinima`, it
 * fits minima: `location` is then in the data's sign, and a positive shape is a heavy lower tail.
 *
 * @example returnLevel(fitGev(blockMaxima(rainfall)), 100)
 * @example fitGev(levels, { location: { year } }).params['location:year']
 */
export function fitGev(data: Data, options: GevOptions = {}): GevFit {
  checkOptions(options, ['tail', 'fixed', 'method', 'location', 'scale', 'shape', 'missing']);
  const values = observedValues(data, options.missing);
  const sign = signOf(options.tail ?? (data as { tail?: Tail }).tail);
  checkEnough(values, 5, 'A GEV fit');
  checkVaries(values, 'A GEV fit');
  const { center, spread } = quartileScale(values);
  const x = new Float64Array(values.length);
  for (let i = 0; i < x.length; i++) x[i] = (sign * (values[i] - center)) / spread;
  const all = hasCovariates(options) ? asSeries(data).values : undefined;
  const terms = all && termsOf(options, all.length, observedRows(all));
  return fitSample({ ...maximaSample(x, spread, sign, sign * center), terms }, options) as GevFit;
}
