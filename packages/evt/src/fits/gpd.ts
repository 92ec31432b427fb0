import type { Data } from '@ra/core';
import { checkOptions } from '@ra/core/internal/checks';
import { recordOf, type ObservedRecord } from '../clusters/record.ts';
import { termsOf, type CovariateOptions } from '../model/covariates.ts';
import type { FitMethod } from '../model/resample.ts';
import type { Sample } from '../model/sample.ts';
import { fitSample } from './common.ts';
import { PEAK_OPTIONS, peaksOf, type PeakOptions } from './peaks.ts';
import type { GpdFit } from './types.ts';

/** Options of `fitGpd`. */
export interface GpdOptions extends PeakOptions, Omit<CovariateOptions, 'location'> {
  /** `'maximum-likelihood'` by default. L-moments take no covariates, and have bootstrap intervals. */
  readonly method?: FitMethod;
}

/** The sample of excesses that are already divided by `spread`. */
export function excessSample(x: Float64Array, spread: number, sign: 1 | -1 = 1, center: number = 0): Sample {
  return { family: 'gpd', sign, center, spread, x, observed: x.length, firstFloor: x.length, weight: 1 };
}

/** `fitGpd` on a record that has been checked. */
export function fitRecord(record: ObservedRecord, options: GpdOptions): GpdFit {
  const { indices, threshold, excesses, meanExcess, counts, rate, findings } = peaksOf(record, options);
  const { sign } = record;
  for (let i = 0; i < excesses.length; i++) excesses[i] /= meanExcess;
  let sample = excessSample(excesses, meanExcess, sign, sign * counts.threshold);
  const terms = termsOf(options, record.series.values.length, indices);
  if (terms) sample = { ...sample, terms };
  if (typeof threshold !== 'number')
    sample = { ...sample, centers: Float64Array.from(indices, (i) => sign * threshold[i]) };
  const fit = fitSample(sample, options, rate);
  return Object.assign(fit, counts, { findings: [...fit.findings, ...findings] }) as GpdFit;
}

/**
 * Fits the GPD to the excesses over a threshold; evd's `fpot`. Give it the whole series, not only the
 * exceedances, since their rate is part of every risk figure. Covariates have one value for each observation.
 *
 * @example tailRisk(fitGpd(claims, { threshold: 10 }), 0.99)
 * @example returnLevel(fitGpd(rainfall, { threshold: 30, decluster: { run: 2 } }), 100)
 */
export function fitGpd(data: Data, options: GpdOptions): GpdFit {
  checkOptions(options, [...PEAK_OPTIONS, 'method']);
  return fitRecord(recordOf(data, options), options);
}
