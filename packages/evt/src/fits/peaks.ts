import { RaError, type Finding } from '@ra/core';
import { checkOptions } from '@ra/core/internal/checks';
import { normalCdf } from '@ra/core/internal/numerics';
import { checkVaries } from '@ra/core/internal/series';
import { formatInteger, formatNumber } from '@ra/core/plugin';
import { peakIndices, type Declustering } from '../clusters/decluster.ts';
import { clearClustering } from '../clusters/intervals-estimator.ts';
import {
  checkThreshold,
  exceedancesOf,
  ranksOf,
  type ObservedRecord,
  type Threshold,
} from '../clusters/record.ts';
import type { Rate } from '../model/sample.ts';
import type { ExtremeFitOptions, PeakCounts } from './types.ts';

/** Options that the fits to peaks over a threshold share. */
export interface PeakOptions extends ExtremeFitOptions {
  /** Values strictly beyond it are fitted. It may vary: see `seasonalThreshold`. */
  readonly threshold: Threshold;
  /** For return levels, where the data has no times. */
  readonly observationsPerYear?: number;
  /** Fit only the peak of each cluster. `{}` chooses a run length from the data. */
  readonly decluster?: Declustering;
}

export const PEAK_OPTIONS: readonly string[] = [
  'threshold',
  'observationsPerYear',
  'decluster',
  'tail',
  'fixed',
  'scale',
  'shape',
  'missing',
];

/** The observations that a model of peaks is fitted to. */
export interface Peaks {
  readonly indices: readonly number[];
  readonly threshold: number | Float64Array;
  /** How far each lies beyond its threshold, and the mean of that. */
  readonly excesses: Float64Array;
  readonly meanExcess: number;
  readonly counts: PeakCounts;
  readonly rate: Rate;
  readonly findings: readonly Finding[];
}

function tooFew(
  { series: { values }, sign }: ObservedRecord,
  threshold: Threshold,
  count: number,
  what: string,
): RaError {
  const extreme = values.reduce(
    (most, value) => (sign * value > sign * most ? value : most),
    -sign * Infinity,
  );
  const where = `${sign > 0 ? 'above' : 'below'} the threshold${typeof threshold === 'number' ? ` ${threshold}` : ''}`;
  const fix = Number.isFinite(extreme)
    ? ` The ${sign > 0 ? 'largest' : 'smallest'} value is ${formatNumber(extreme, 4)}: use a ${sign > 0 ? 'lower' : 'higher'} threshold.`
    : '';
  return new RaError(
    'too-few-observations',
    `A fit needs at least 5 ${what} ${where}, but the data has ${count}.${fix}`,
    { option: 'threshold' },
  );
}

export function peaksOf(
  record: ObservedRecord,
  options: Pick<PeakOptions, 'threshold' | 'decluster'>,
  known?: readonly number[],
): Peaks {
  const { series, sign, observations, years } = record;
  const { decluster } = options;
  const threshold = checkThreshold(record, options.threshold);
  const exceedances = exceedancesOf(record, threshold);
  if (exceedances.length < 5) throw tooFew(record, threshold, exceedances.length, 'values');
  if (decluster !== undefined) checkOptions(decluster, ['method', 'run', 'block']);
  const indices = known ?? peakIndices(record, exceedances, decluster);
  const count = indices.length;
  if (count < 5) throw tooFew(record, threshold, count, 'clusters');

  const excesses = new Float64Array(count);
  let sum = 0;
  for (let i = 0; i < count; i++) {
    const base = typeof threshold === 'number' ? threshold : threshold[indices[i]];
    sum += excesses[i] = sign * (series.values[indices[i]] - base);
  }
  checkVaries(excesses, 'A fit to the excesses over the threshold');

  const share = exceedances.length / observations;
  const events = record.sampling?.record === 'events';
  const index = decluster || events ? undefined : clearClustering(ranksOf(record, exceedances));
  const findings: Finding[] = [];
  if (index !== undefined) {
    findings.push({
      code: 'clustered-exceedances',
      severity: 'warning',
      message: `The ${formatInteger(count)} exceedances come in clusters (extremal index ${formatNumber(index, 2)}), so the intervals are too narrow, and return periods count each event several times.`,
      hint: 'Decluster them, or model the season or the volatility that bunches them. Ignore this if the data is not in time order.',
      pValue: normalCdf((index - 1) * Math.sqrt(count)),
      // Only the clusters are independent, so the margin falls short by this share.
      impact: 1 / Math.sqrt(index) - 1,
    });
  }
  if (record.seasonal) {
    findings.push({
      code: 'part-of-year',
      severity: 'info',
      message: `The record leaves out the same months every year, so each of its ${formatInteger(years)} seasons counts as a year, and the figures are for that season alone.`,
    });
  }
  return {
    indices,
    threshold,
    excesses,
    meanExcess: sum / count,
    counts: {
      threshold: typeof threshold === 'number' ? threshold : NaN,
      observations,
      exceedances: exceedances.length,
      ...(decluster && { clusters: count }),
      ...(!Number.isNaN(years) && { years }),
    },
    rate: {
      perObservation: share,
      perYear: count / years,
      exceedances: { count: exceedances.length, share },
      // In a list of events the number of observations is itself random, so the count is Poisson.
      peaks: { count, share: events ? 0 : count / observations },
    },
    findings,
  };
}
