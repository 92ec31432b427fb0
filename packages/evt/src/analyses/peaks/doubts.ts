import type { Action, Finding } from '@ra/core';
import { switchTo } from '@ra/core/internal';
import { formatNumber, type Dataset, type OptionValues, type RunContext } from '@ra/core/plugin';
import type { ArrivalTest } from '../../clusters/arrivals.ts';
import type { GpdFit } from '../../fits/types.ts';
import { FEWEST_TO_CHOOSE } from '../../thresholds/choose.ts';
import { IF_IN_ORDER, isSortedBySize, showP } from '../checks.ts';
import type { Study } from './study.ts';

export const SEE_THRESHOLDS: Action = { label: 'Compare thresholds', analysis: 'thresholds' };

const FIT_TREND: Action = { label: 'Fit a trend', analysis: 'trends' };

/** The options with which `trends` studies the same peaks, where it can. */
export function trendOptions({ summary }: Dataset, { threshold }: Study): OptionValues | undefined {
  return summary.kind !== 'maxima' && summary.count >= 2 * FEWEST_TO_CHOOSE ? { threshold } : undefined;
}

/** The doubts of the fit to every exceedance about their clustering, as they bear on this analysis. */
export function clusterDoubts(
  dataset: Dataset,
  { decluster }: Study,
  all: GpdFit,
  context: RunContext,
): Finding[] {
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

export function arrivalDoubts({ record: { series } }: Study, arrivals: ArrivalTest | undefined): Finding[] {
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
