import { RaError, type Data, type TestResult } from '@ra/core';
import { checkOptions } from '@ra/core/internal/checks';
import { incompleteGamma } from '@ra/core/internal/numerics';
import { calendarOf } from '../blocks/calendar.ts';
import { peakIndices, type Declustering } from './decluster.ts';
import {
  checkThreshold,
  exceedancesOf,
  ranksOf,
  recordOf,
  type ObservedRecord,
  type RecordOptions,
  type Threshold,
} from './record.ts';

/** Options of `arrivalTest`. */
export interface ArrivalOptions extends RecordOptions {
  readonly threshold: Threshold;
  /** Check the peaks of clusters, not every exceedance. */
  readonly decluster?: Declustering;
}

/** How exceedances arrive in time, with a one-sided chi-squared test of whether they follow a Poisson process. */
export interface ArrivalTest extends Required<TestResult> {
  /**
   * The observed time between peaks, over its mean. For a Poisson process they are standard exponential. Empty for
   * events that are dated only by their year, quarter or month.
   */
  readonly waitingTimes: Float64Array;
  /** Peaks in equal stretches of the observed time, about a year each where the record has 10 to 200 years. */
  readonly counts: Int32Array;
  /** Their variance over what independent arrivals would give: above 1 if peaks bunch or their rate changes. */
  readonly dispersion: number;
}

/**
 * How far through the observed time each peak comes, from 0 to 1. An event that is dated only by its period stands
 * in the middle of it, and `periods` says how many the record has.
 */
export function arrivalShares(
  record: ObservedRecord,
  peaks: readonly number[],
): { shares: number[]; periods?: number } {
  const {
    series: { time },
    sampling,
  } = record;
  if (!time || sampling?.record !== 'events')
    return { shares: ranksOf(record, peaks).map((rank) => (rank + 0.5) / record.observations) };
  const [first, last] = [time[0], time[time.length - 1]];
  if (!sampling.period) return { shares: peaks.map((index) => (time[index] - first) / (last - first)) };
  const { blockAt } = calendarOf(sampling.period, undefined);
  const periods = blockAt(last) - blockAt(first) + 1;
  return { shares: peaks.map((index) => (blockAt(time[index]) - blockAt(first) + 0.5) / periods), periods };
}

/** `arrivalTest` of the peaks at these indices. */
export function arrivalsAt(record: ObservedRecord, peaks: readonly number[]): ArrivalTest {
  const n = peaks.length;
  if (n < 10) {
    throw new RaError(
      'too-few-observations',
      `A check of arrivals needs at least 10 peaks, but the data has ${n}.`,
      { option: 'threshold' },
    );
  }
  const { shares, periods } = arrivalShares(record, peaks);
  const meanWait = (shares[n - 1] - shares[0]) / (n - 1);
  const waitingTimes = Float64Array.from(
    periods ? [] : shares.slice(1),
    (share, i) => (share - shares[i]) / meanWait,
  );

  // Whole years keep the seasons out of the counts.
  const years = Math.round(record.years);
  const yearly = years >= 10 && years <= Math.min(200, n) && (periods ?? 0) % years === 0;
  const stretches = yearly ? years : (periods ?? Math.min(20, Math.floor(n / 2)));
  const counts = new Int32Array(stretches);
  for (const share of shares) counts[Math.min(stretches - 1, Math.floor(share * stretches))]++;
  const mean = n / stretches;
  // At most one peak fits in a step of a regular series, which makes its counts binomial.
  const variance = record.sampling?.record === 'events' ? mean : mean * (1 - n / record.observations);
  const statistic = counts.reduce((sum, count) => sum + (count - mean) ** 2, 0) / variance;
  const df = stretches - 1;
  return {
    waitingTimes,
    counts,
    dispersion: statistic / df,
    statistic,
    df,
    pValue: incompleteGamma(df / 2, statistic / 2, true),
  };
}

/**
 * Checks that peaks arrive as a Poisson process, as return levels assume.
 *
 * @example arrivalTest(claims, { threshold: 10 }).pValue
 */
export function arrivalTest(data: Data, options: ArrivalOptions): ArrivalTest {
  checkOptions(options, ['threshold', 'decluster', 'tail', 'missing']);
  if (options.decluster !== undefined) checkOptions(options.decluster, ['method', 'run', 'block']);
  const record = recordOf(data, options);
  const exceedances = exceedancesOf(record, checkThreshold(record, options.threshold));
  return arrivalsAt(record, peakIndices(record, exceedances, options.decluster));
}
