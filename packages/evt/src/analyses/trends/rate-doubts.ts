// A GPD models the size of peaks, and takes them as equally frequent whatever the conditions.
import type { Finding } from '@ra/core';
import { normalCdf } from '@ra/core/internal/numerics';
import { ranksOf, type ObservedRecord } from '../../clusters/record.ts';
import { observedRows } from '../../fits/gev.ts';
import { centeredRanks, showP } from '../checks.ts';
import type { Options } from './options.ts';

interface Peaks {
  readonly record: ObservedRecord;
  readonly rows: readonly number[];
  /** On every row, the time in years and the covariate. */
  readonly when: Float64Array;
  readonly covariate: Float64Array | undefined;
  /** Whether a point process could be fitted instead. */
  readonly hasProcess: boolean;
}

const pValueOf = (score: number): number => 2 * normalCdf(-Math.abs(score));

/** Laplace's statistic, in observed time: positive if the peaks come late. */
function timeScore({ record, rows, when }: Peaks): number {
  const shares =
    record.sampling?.record === 'events'
      ? rows.map((row) => (when[row] - when[0]) / (when[when.length - 1] - when[0]))
      : ranksOf(record, rows).map((rank) => (rank + 0.5) / record.observations);
  return shares.reduce((sum, share) => sum + share - 0.5, 0) * Math.sqrt(12 / rows.length);
}

/** Wilcoxon's rank-sum statistic: positive if the covariate is high at the peaks. */
function covariateScore({ record, rows }: Peaks, covariate: Float64Array): number {
  const observed = observedRows(record.series.values);
  const ranks = centeredRanks(Float64Array.from(observed, (row) => covariate[row]));
  const peaks = new Set(rows);
  const [n, k] = [ranks.length, rows.length];
  const sum = ranks.reduce((total, rank, i) => (peaks.has(observed[i]) ? total + rank : total), 0);
  const squares = ranks.reduce((total, rank) => total + rank * rank, 0);
  return sum / Math.sqrt((squares * k * (n - k)) / (n * (n - 1)));
}

const MOVING: Finding = {
  code: 'threshold-carries-trend',
  severity: 'warning',
  message:
    'The moving threshold carries the drift, and the tests and intervals take it as known. It is level in the first and last tenth of the record and beyond, so it lags a trend there.',
  hint: 'The point-process and gev families estimate the drift itself.',
};

export function rateDoubts(peaks: Peaks, options: Options): Finding[] {
  const { covariate, hasProcess } = peaks;
  const inTime = timeScore(peaks);
  const byCovariate = covariate ? covariateScore(peaks, covariate) : 0;
  const more = (score: number): string => (score > 0 ? 'more' : 'less');
  const messages = [
    pValueOf(inTime) < 0.05 &&
      `Peaks become ${more(inTime)} frequent over the record (${showP(pValueOf(inTime))}), but a GPD holds their rate at its average, so today's level is likely ${more(inTime)} extreme than this.`,
    pValueOf(byCovariate) < 0.05 &&
      `Peaks are ${more(byCovariate)} frequent where ${options.covariate} is high (${showP(pValueOf(byCovariate))}), but a GPD holds their rate at its average, so the levels here miss that part of its effect.`,
  ].filter(Boolean);
  const family = hasProcess ? 'point-process' : 'gev';
  const changing: Finding = {
    code: 'changing-rate',
    severity: 'warning',
    message: messages.join(' '),
    hint: `The ${family} family lets the rate change too.`,
    ...(hasProcess && !options.model && { actions: [{ label: 'Use a point process', options: { family } }] }),
  };
  return [
    ...(messages.length > 0 ? [changing] : []),
    ...(options.varyingThreshold === 'moving' ? [MOVING] : []),
  ];
}
