import type { Data } from '@ra/core';
import { checkOptions, invalidArgument } from '@ra/core/internal/checks';
import { countAtMost, sampleMean } from '@ra/core/internal/numerics';
import { recordOf, type ObservedRecord } from '../clusters/record.ts';
import { termsOf, type CovariateOptions } from '../model/covariates.ts';
import { mergeFloors } from '../model/merge-floors.ts';
import type { Sample } from '../model/sample.ts';
import { fitSample } from './common.ts';
import { observedRows } from './gev.ts';
import { PEAK_OPTIONS, peaksOf, type PeakOptions } from './peaks.ts';
import type { PointProcessFit } from './types.ts';

/** Options of `fitPointProcess`. */
export interface PointProcessOptions extends PeakOptions, CovariateOptions {}

export function yearsUnknown(): Error {
  return invalidArgument(
    'observationsPerYear',
    undefined,
    'given when fitting data without times, to know how long a year is',
  );
}

/** `fitPointProcess` on a record that has been checked. `known` has the indices of its peaks, if they have been found. */
export function fitProcessRecord(
  record: ObservedRecord,
  options: PointProcessOptions,
  known?: readonly number[],
): PointProcessFit {
  const { sign, years, sampling } = record;
  const { values } = record.series;
  if (Number.isNaN(years)) throw yearsUnknown();
  const { indices, threshold, meanExcess: spread, counts, rate, findings } = peaksOf(record, options, known);
  const varies =
    typeof threshold !== 'number' ||
    [options.location, options.scale, options.shape].some((part) => Object.keys(part ?? {}).length > 0);
  if (varies && sampling?.record === 'events') {
    throw invalidArgument(
      'data',
      record.series,
      'a regular series for a point process that varies',
      'A list of events has no covariates between its events: use fitGpd.',
    );
  }
  const floorRows = varies ? observedRows(values) : [0];
  const floors = floorRows.map((row) => sign * (typeof threshold === 'number' ? threshold : threshold[row]));
  const center = sampleMean(floors);
  const count = indices.length;
  const x = new Float64Array(count + floors.length);
  for (let i = 0; i < x.length; i++)
    x[i] = ((i < count ? sign * values[indices[i]] : floors[i - count]) - center) / spread;
  const sample: Sample = {
    layout: 'point-process',
    sign,
    center,
    spread,
    x,
    observed: count,
    firstFloor: count,
    weight: years / floors.length,
    floors: Int32Array.from(indices, (row) => count + countAtMost(floorRows, row) - 1),
    terms: termsOf(options, values.length, indices.concat(floorRows)),
  };
  const fit = fitSample(mergeFloors(sample), options, rate);
  return { ...fit, ...counts, findings: [...fit.findings, ...findings] } as PointProcessFit;
}

/**
 * Fits the times and sizes of peaks together as a Poisson process, in the parameters of the GEV of a year's
 * maximum; ismev's `pp.fit`. Unlike the GPD's, they do not depend on the threshold, and a covariate on them
 * changes the rate of peaks too. Covariates have one value for each observation.
 *
 * @example fitPointProcess(rainfall, { threshold: 30, location: { year: decimalYears(rainfall.time) } })
 */
export function fitPointProcess(data: Data, options: PointProcessOptions): PointProcessFit {
  checkOptions(options, [...PEAK_OPTIONS, 'location']);
  return fitProcessRecord(recordOf(data, options), options);
}
