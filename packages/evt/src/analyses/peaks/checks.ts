import type { NamedSeries } from '@ra/core';
import { once, optional } from '@ra/core/internal/kit';
import type { Dataset } from '@ra/core/plugin';
import { arrivalsAt, type ArrivalTest } from '../../clusters/arrivals.ts';
import type { GpdFit, PointProcessFit } from '../../fits/types.ts';
import { checkFit, checkTrend, type Drift, type FitCheck } from '../shared/checks.ts';
import { pickNamed } from '../shared/record.ts';
import type { Selection } from './selection.ts';

/** The fits at one threshold. */
interface PeakFits {
  /** To every exceedance, for figures about one observation. */
  readonly all: GpdFit;
  /** To separate events, for the shape and for return levels. */
  readonly peaks: GpdFit;
  readonly events: GpdFit | PointProcessFit;
}

/** The evidence on figures that rest on one selection of peaks. */
export interface PeakChecks {
  readonly dataset: Dataset;
  readonly selection: Selection;
  readonly fits: PeakFits;
  readonly peaks: NamedSeries;
  readonly fit: FitCheck;
  readonly arrivals: () => ArrivalTest | undefined;
  readonly trend: () => Drift | undefined;
}

export function checkPeaks(dataset: Dataset, selection: Selection, fits: PeakFits, seed: number): PeakChecks {
  const { record, indices } = selection;
  const peaks = pickNamed(dataset.series, indices);
  return {
    dataset,
    selection,
    fits,
    peaks,
    fit: checkFit(fits.peaks, seed),
    arrivals: once(() => optional(() => arrivalsAt(record, indices))),
    trend: once(() => peaks.time && checkTrend(peaks, record.sampling)),
  };
}
