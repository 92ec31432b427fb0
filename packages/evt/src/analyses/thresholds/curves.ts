// How each estimate depends on the threshold.
import type { Estimate } from '@ra/core';
import { logGrid, optional } from '@ra/core/internal/kit';
import { extremalIndexOf } from '../../clusters/extremal-index.ts';
import type { ObservedRecord } from '../../clusters/record.ts';
import type { GpdFit } from '../../fits/types.ts';
import { shapeInterval } from '../../risk/fitted.ts';
import { returnLevel } from '../../risk/return-levels.ts';
import { tailRisk } from '../../risk/tail-risk.ts';
import { hillInterval, hillShape } from '../../tails/hill.ts';
import { stabilityOf } from '../../thresholds/stability.ts';
import { thresholdGrid, topValues } from '../../thresholds/top.ts';
import type { Selection } from '../peaks/selection.ts';
import type { Options } from './options.ts';

/** An estimate at each threshold that allows one, in increasing order. */
export type ThresholdCurve = readonly (Estimate & { readonly threshold: number })[];

export interface Curves extends Record<
  'shape' | 'modifiedScale' | 'valueAtRisk' | 'returnLevel' | 'extremalIndex' | 'hill',
  ThresholdCurve
> {
  readonly grid: readonly number[];
  /** The fits behind `shape`: to the peaks of clusters, if there are clusters. */
  readonly fits: readonly GpdFit[];
}

function curveOf<Row extends { threshold: number }>(
  rows: readonly Row[],
  at: (row: Row) => Estimate,
): ThresholdCurve {
  return rows
    .flatMap((row) => optional(() => ({ ...at(row), threshold: row.threshold })) ?? [])
    .sort((a, b) => a.threshold - b.threshold);
}

function hillCurve({ sign }: ObservedRecord, top: Float64Array, confidence: number): ThresholdCurve {
  const positive =
    top.findLastIndex((value) => value > 0.05 * top[Math.min(top.length - 1, 15)] && value > 0) + 1;
  const counts = positive > 15 ? new Set(logGrid(15, positive, 60).map(Math.round)) : [];
  const rows = Array.from(counts, (k) => ({ threshold: sign * top[k - 1], k }));
  return curveOf(rows, ({ k }) => hillInterval(hillShape(top, k), k, confidence));
}

export function curvesOf(
  { record, decluster, choice, dated }: Selection,
  level: number,
  period: number,
  { confidence, seed }: Options,
): Curves {
  const top = topValues(
    record,
    Math.floor(Math.min(record.observations / 2, 3 * choice().candidates[0].exceedances)) + 1,
  );
  // The curves pass through the candidates, so that the plots and the table show the same fits.
  const candidates = choice().candidates.map(({ threshold }) => record.sign * threshold);
  const others = thresholdGrid(top, 15, top.length - 1, 30).filter(
    (value) => value < candidates[0] || value > candidates[candidates.length - 1],
  );
  const grid = [...candidates, ...others].sort((a, b) => a - b).map((value) => record.sign * value);
  const rows = stabilityOf(record, grid, { confidence });
  const eventRows = decluster ? stabilityOf(record, grid, { confidence, decluster }) : rows;
  const profile = { interval: 'profile', confidence } as const;
  return {
    grid,
    fits: eventRows.map(({ fit }) => fit),
    shape: curveOf(eventRows, ({ fit }) => shapeInterval(fit, profile)),
    modifiedScale: curveOf(eventRows, (row) => row.modifiedScale),
    valueAtRisk: curveOf(rows, ({ fit }) => tailRisk(fit, level, profile).valueAtRisk),
    returnLevel: curveOf(dated ? eventRows : [], ({ fit }) => returnLevel(fit, period, profile)),
    // Rows that share a year are often sorted by size, which would look like clusters.
    extremalIndex: curveOf(record.sampling?.period ? [] : rows, ({ threshold }) =>
      extremalIndexOf(record, { threshold, confidence, seed, resamples: 199 }),
    ),
    hill: hillCurve(record, top, confidence),
  };
}
