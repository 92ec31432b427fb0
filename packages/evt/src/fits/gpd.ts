import type { Data, Fit, LimitOptions } from '@ra/core';
import { checkOptions, invalidArgument } from '@ra/core/internal/checks';
import { mapLimited, sampleOf, withLimits } from '@ra/core/internal/likelihood';
import { recordOf, type ObservedRecord } from '../clusters/record.ts';
import { gpdFamily } from '../families/gpd.ts';
import { refuseCovariates, termsOf, type CovariateOptions } from '../model/covariates.ts';
import type { FitMethod } from '../model/resample.ts';
import type { Sample } from '../model/sample.ts';
import { fitDeclared, fitSample } from './common.ts';
import { PEAK_OPTIONS, peaksOf, type PeakOptions, type Peaks } from './peaks.ts';
import type { GpdFit } from './types.ts';

/**
 * Options of `fitGpd`. Limits are for the upper tail beyond one threshold, without covariates. Under deductibles,
 * chances are per recorded claim, where those of `fitDistribution` are per loss, recorded or not.
 */
export interface GpdOptions extends PeakOptions, Omit<CovariateOptions, 'location'>, LimitOptions {
  /** `'maximum-likelihood'` by default. L-moments take no covariates, and have bootstrap intervals. */
  readonly method?: FitMethod;
}

/** The sample of excesses that are already divided by `spread`. */
export function excessSample(x: Float64Array, spread: number, sign: 1 | -1 = 1, center: number = 0): Sample {
  return { layout: 'excesses', sign, center, spread, x, observed: x.length, firstFloor: x.length, weight: 1 };
}

function fitExact({ series, sign }: ObservedRecord, peaks: Peaks, options: GpdOptions): Fit {
  const { indices, threshold, excesses, meanExcess, counts } = peaks;
  for (let i = 0; i < excesses.length; i++) excesses[i] /= meanExcess;
  let sample = excessSample(excesses, meanExcess, sign, sign * counts.threshold);
  const terms = termsOf(options, series.values.length, indices);
  if (terms) sample = { ...sample, terms };
  if (typeof threshold !== 'number')
    sample = { ...sample, centers: Float64Array.from(indices, (i) => sign * threshold[i]) };
  return fitSample(sample, options, peaks.rate);
}

function fitLimited(
  { series, sign }: ObservedRecord,
  { indices, threshold, rate }: Peaks,
  options: GpdOptions,
): Fit {
  const where = 'with truncatedBelow or censoredAbove';
  refuseCovariates(options, `A fit ${where} takes no covariates.`);
  if (sign < 0) throw invalidArgument('tail', 'lower', `'upper' ${where}`);
  if (typeof threshold !== 'number') throw invalidArgument('threshold', threshold, `one number ${where}`);
  const limited = withLimits(series.values, options);
  const low = limited.censoredAbove?.find((limit, i) => limit <= threshold && series.values[i] >= limit);
  if (low !== undefined) {
    const fix = 'Nothing says whether a value that was censored there passed the threshold.';
    throw invalidArgument('threshold', threshold, `below every limit that was reached, such as ${low}`, fix);
  }
  const excesses = mapLimited(limited, (column) =>
    Float64Array.from(indices, (i) => Math.max(0, column[i] - threshold)),
  );
  return fitDeclared(
    gpdFamily,
    { ...sampleOf(gpdFamily, excesses), center: threshold, layout: 'excesses' },
    options,
    rate,
  );
}

/** `fitGpd` on a record that has been checked. `known` has the indices of its peaks, if they have been found. */
export function fitRecord(record: ObservedRecord, options: GpdOptions, known?: readonly number[]): GpdFit {
  const peaks = peaksOf(record, options, known);
  const exact = options.truncatedBelow === undefined && options.censoredAbove === undefined;
  const fit = (exact ? fitExact : fitLimited)(record, peaks, options);
  return Object.assign(fit as GpdFit, peaks.counts, { findings: [...fit.findings, ...peaks.findings] });
}

/**
 * Fits the GPD to the excesses over a threshold; evd's `fpot`. Give it the whole series, not only the
 * exceedances, since their rate is part of every risk figure. Covariates have one value for each observation.
 *
 * @example tailRisk(fitGpd(claims, { threshold: 10 }), 0.99)
 * @example fitGpd(claims, { threshold: 5, censoredAbove: policyLimits })
 * @example returnLevel(fitGpd(rainfall, { threshold: 30, decluster: { run: 2 } }), 100)
 */
export function fitGpd(data: Data, options: GpdOptions): GpdFit {
  checkOptions(options, [...PEAK_OPTIONS, 'method', 'truncatedBelow', 'censoredAbove']);
  return fitRecord(recordOf(data, options), options);
}
