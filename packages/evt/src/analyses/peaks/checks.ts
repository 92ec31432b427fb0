import type { NamedSeries } from '@ra/core';
import { once, optional } from '@ra/core/internal/kit';
import { isFinancialKind, type Dataset } from '@ra/core/plugin';
import { arrivalsAt, type ArrivalTest } from '../../clusters/arrivals.ts';
import { peakIndices } from '../../clusters/decluster.ts';
import { ranksOf } from '../../clusters/record.ts';
import { fitGpd } from '../../fits/gpd.ts';
import type { GpdFit, PointProcessFit } from '../../fits/types.ts';
import { checkFit, type FitCheck } from '../shared/checks.ts';
import { usualExtremes } from '../shared/extremes.ts';
import { checkExtremeOutliers, checkOutliers, variesWidely, type Outliers } from '../shared/outliers.ts';
import { trendOf, type Trend } from '../shared/trend.ts';
import { isSortedBySize, pickNamed } from '../shared/record.ts';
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
  readonly trend: () => Trend | undefined;
  readonly outliers: () => OutlyingPeaks | undefined;
  readonly quiet: () => QuietStretch | undefined;
  /** How many clusters the exceedances would make, if they were declustered by runs. */
  readonly clusters: () => number;
}

/** The longest run of rows without a peak. */
interface QuietStretch {
  readonly from: number;
  readonly to: number;
  /** Its share of the observations. */
  readonly share: number;
  readonly pValue: number;
}

/** Only for a list of claims, which has neither seasons nor calm spells that could explain such a run. */
function checkQuiet(
  { summary }: Dataset,
  { record, exceedances: indices }: Selection,
): QuietStretch | undefined {
  if (summary.kind !== 'losses' || record.sampling?.record === 'regular' || isSortedBySize(record.series))
    return undefined;
  const ranks = [-1, ...ranksOf(record, indices), record.observations];
  const gaps = indices.concat(0).map((_, i) => ranks[i + 1] - ranks[i] - 1);
  const longest = gaps.reduce((best, gap, i) => (gap > gaps[best] ? i : best), 0);
  const share = gaps[longest] / record.observations;
  const rows = [-1, ...indices, record.series.values.length];
  const pValue = gaps.length * (1 - share) ** indices.length;
  return pValue < 0.01 ? { from: rows[longest] + 1, to: rows[longest + 1] - 1, share, pValue } : undefined;
}

/** Values that stand apart in `series`, and the fit without them. */
interface OutlyingPeaks extends Outliers {
  readonly series: NamedSeries;
  readonly refit: () => GpdFit;
}

/** Among the years' extremes, where a stretch in another unit shows best, or else among the peaks. */
function checkOutlyingPeaks(
  dataset: Dataset,
  { record: { sign }, threshold }: Selection,
  peaks: NamedSeries,
): OutlyingPeaks | undefined {
  const annual =
    dataset.summary.kind === 'measurements' && dataset.series.time ? usualExtremes(dataset) : undefined;
  const ofYears = annual?.perYear === 1 ? checkExtremeOutliers(annual.series) : undefined;
  const scale = sign > 0 && threshold > 0 && variesWidely(peaks.values) ? Math.log : undefined;
  const found =
    annual && ofYears && sign * (ofYears.edge - ofYears.next) > 0
      ? { ...ofYears, series: annual.series }
      : undefined;
  const among = found ?? checkOutliers(peaks, sign, scale);
  if (!among) return undefined;
  const rest = peaks.values.filter((value) => sign * value <= sign * among.next);
  return { series: peaks, ...among, refit: () => fitGpd(rest, { threshold, tail: dataset.tail }) };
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
    trend: () => (peaks.time || !isFinancialKind(dataset.summary.kind) ? trendOf(dataset) : undefined),
    quiet: once(() => checkQuiet(dataset, selection)),
    clusters: once(() => peakIndices(record, selection.exceedances, {}).length),
    outliers: once(() => checkOutlyingPeaks(dataset, selection, peaks)),
  };
}
