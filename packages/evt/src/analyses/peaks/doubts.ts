import type { Action, Finding, NamedSeries } from '@ra/core';
import { switchTo } from '@ra/core/internal/kit';
import {
  formatNumber,
  type Dataset,
  type OptionValues,
  type ReportTable,
  type RunContext,
} from '@ra/core/plugin';
import { arrivalsOf, type ArrivalTest } from '../../clusters/arrivals.ts';
import { peakIndices } from '../../clusters/decluster.ts';
import type { GpdFit, PointProcessFit } from '../../fits/types.ts';
import { FEWEST_TO_CHOOSE } from '../../thresholds/choose.ts';
import { distinct } from '../answers.ts';
import {
  belowZeroFinding,
  checkFit,
  IF_IN_ORDER,
  isSortedBySize,
  optional,
  showP,
  trendFinding,
} from '../checks.ts';
import { withTrendActions } from '../trends/actions.ts';
import type { PeakAnswers } from './answers.ts';
import { pickNamed } from './figures.ts';
import type { Study } from './study.ts';

export const SEE_THRESHOLDS: Action = { label: 'Compare thresholds', analysis: 'thresholds' };

const FIT_TREND: Action = { label: 'Fit a trend', analysis: 'trends' };

/** The options with which `trends` studies the same peaks, where it can. */
function trendOptions({ summary }: Dataset, { threshold }: Study): OptionValues | undefined {
  return summary.kind !== 'maxima' && summary.count >= 2 * FEWEST_TO_CHOOSE ? { threshold } : undefined;
}

/** The doubts of the fit to every exceedance about their clustering, as they bear on this analysis. */
function clusterDoubts(dataset: Dataset, { decluster }: Study, all: GpdFit, context: RunContext): Finding[] {
  const clustered = all.findings.find(({ code }) => code === 'clustered-exceedances');
  if (!clustered) return [];
  if (dataset.summary.kind === 'maxima' && !decluster) {
    const message =
      'The extreme blocks come in runs, as they do under a trend, but the fit takes them as steady.';
    return [{ code: clustered.code, severity: 'warning', message, actions: [FIT_TREND] }];
  }
  const financial = ['prices', 'returns', 'profit-and-loss'].includes(dataset.summary.kind);
  const { actions: volatility = [] } = financial
    ? switchTo(context, 'volatility', 'Use the volatility model')
    : {};
  if (!decluster)
    return [
      { ...clustered, actions: [{ label: 'Decluster', options: { decluster: 'runs' } }, ...volatility] },
    ];
  return [
    {
      code: clustered.code,
      severity: financial ? 'warning' : 'info',
      message:
        'VaR and expected shortfall use every exceedance, so clustering makes their intervals too narrow. They are long-run figures: the risk is higher inside a cluster and lower outside.',
      ...(volatility.length > 0 && { actions: volatility }),
    },
  ];
}

/** Says how much time the rates count, if the record has much more. Rows of dry days are often just left out. */
export function gapDoubts({
  record: { sampling, series, years },
  step,
}: Pick<Study, 'record' | 'step'>): Finding[] {
  const { time } = series;
  if (!time || years !== sampling?.observedYears || years > 0.9 * sampling.spanYears) return [];
  let breaks = 0;
  for (let i = 1; i < time.length; i++) if (time[i] - time[i - 1] > 1.5 * sampling.step) breaks++;
  return [
    {
      code: 'observed-time',
      severity: !sampling.pauses && breaks > 0.05 * time.length ? 'warning' : 'info',
      message: `Return periods count the ${formatNumber(years)} years that were observed, of the ${formatNumber(sampling.spanYears)} that the record spans.`,
      hint: `If a missing ${step} means that nothing happened, this overstates the risk: read the file as a list of events.`,
      actions: [{ label: 'Count the whole span', dataOptions: { record: 'events' } }],
    },
  ];
}

function arrivalDoubts({ record: { series } }: Study, arrivals: ArrivalTest | undefined): Finding[] {
  if (!arrivals || !(arrivals.pValue < 0.01) || isSortedBySize(series)) return [];
  return [
    {
      code: 'uneven-arrivals',
      severity: 'warning',
      message: `Some stretches of the record have far more peaks than others: their counts vary ${formatNumber(arrivals.dispersion, 2)} times as much as chance explains (${showP(arrivals.pValue)}).`,
      hint: `The figures are averages over the record. Look for a trend, or for calm and stormy spells.${series.time ? '' : ` ${IF_IN_ORDER}`}`,
      actions: [FIT_TREND],
    },
  ];
}

/** The fits at one threshold. */
export interface PeakFits {
  /** To every exceedance, for figures about one observation. */
  readonly all: GpdFit;
  /** To separate events, for the shape and for return levels. */
  readonly peaks: GpdFit;
  readonly events: GpdFit | PointProcessFit;
}

interface PeakChecks {
  readonly findings: readonly Finding[];
  readonly tables: readonly ReportTable[];
  /** The peaks, and where they are in the series. */
  readonly peaks: NamedSeries;
  readonly indices: readonly number[];
  readonly arrivals: ArrivalTest | undefined;
}

/** Every doubt about answers that rest on the study's peaks. */
export function checkPeaks(
  dataset: Dataset,
  study: Study,
  fits: PeakFits,
  asked: PeakAnswers,
  context: RunContext,
  { seed, withTable }: { seed: number; withTable: boolean },
): PeakChecks {
  const { record, threshold, exceedances, decluster } = study;
  const indices = peakIndices(record, exceedances, decluster);
  const peaks = pickNamed(dataset.series, indices);
  const arrivals = optional(() => arrivalsOf(record, { threshold, decluster }));
  const fitCheck = checkFit(fits.peaks, seed, 'A more extreme threshold comes closer to the GPD.', withTable);
  const clusters = clusterDoubts(dataset, study, fits.all, context);
  const findings = distinct([
    ...clusters,
    ...fits.events.findings,
    ...asked.findings,
    ...fitCheck.findings,
    ...study.findings,
    ...gapDoubts(study),
    ...belowZeroFinding(dataset, asked.answers),
    ...(decluster || clusters.length === 0 ? arrivalDoubts(study, arrivals) : []),
    ...(dataset.series.time ? trendFinding(peaks, 'peaks', trendOptions(dataset, study)) : []),
  ]).map((finding) => withTrendActions(finding, dataset));
  return { findings, tables: fitCheck.tables, peaks, indices, arrivals };
}
