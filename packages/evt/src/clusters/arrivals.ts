import { RaError, type Data, type TestResult } from '@ra/core';
import { checkOptions } from '@ra/core/internal/checks';
import { incompleteGamma } from '@ra/core/internal/numerics';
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
  /** The observed time between peaks, over its mean. For a Poisson process they are standard exponential. */
  readonly waitingTimes: Float64Array;
  /** Peaks in equal stretches of the observed time, about a year each where the record has 10 to 200 years. */
  readonly counts: Int32Array;
  /** Their variance over what independent arrivals would give: above 1 if peaks bunch or their rate changes. */
  readonly dispersion: number;
}

export function arrivalsOf(record: ObservedRecord, { threshold, decluster }: ArrivalOptions): ArrivalTest {
  const exceedances = exceedancesOf(record, checkThreshold(record, threshold));
  const peaks = peakIndices(record, exceedances, decluster);
  const n = peaks.length;
  if (n < 10) {
    throw new RaError(
      'too-few-observations',
      `A check of arrivals needs at least 10 peaks, but the data has ${n}.`,
      { option: 'threshold' },
    );
  }
  const time = record.sampling?.record === 'events' ? record.series.time : undefined;
  const shares = time
    ? peaks.map((index) => (time[index] - time[0]) / (time[time.length - 1] - time[0]))
    : ranksOf(record, peaks).map((rank) => (rank + 0.5) / record.observations);
  const meanWait = (shares[n - 1] - shares[0]) / (n - 1);
  const waitingTimes = Float64Array.from(shares.slice(1), (share, i) => (share - shares[i]) / meanWait);

  // Whole years keep the seasons out of the counts.
  const years = Math.round(record.years);
  const stretches = years >= 10 && years <= Math.min(200, n) ? years : Math.min(20, Math.floor(n / 2));
  const counts = new Int32Array(stretches);
  for (const share of shares) counts[Math.min(stretches - 1, Math.floor(share * stretches))]++;
  const mean = n / stretches;
  // At most one peak fits in a step of a regular series, which makes its counts binomial.
  const variance = time ? mean : mean * (1 - n / record.observations);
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
  return arrivalsOf(recordOf(data, options), options);
}
