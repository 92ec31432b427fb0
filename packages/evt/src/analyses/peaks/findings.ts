import type { Finding } from '@ra/core';
import { distinct, switchTo } from '@ra/core/internal/kit';
import { formatInteger, formatNumber, formatPValue, isFinancialKind, type RunContext } from '@ra/core/plugin';
import { FEWEST_TO_CHOOSE } from '../../thresholds/choose.ts';
import type { Sheet } from '../shared/answers.ts';
import {
  belowZeroFindings,
  gapFindings,
  IF_IN_ORDER,
  offer,
  poorFitFindings,
  trendFindings,
} from '../shared/findings.ts';
import { isSortedBySize } from '../shared/record.ts';
import { toTrends } from '../trends/actions.ts';
import type { PeakChecks } from './checks.ts';
import type { Selection } from './selection.ts';

/** What the fit to every exceedance says of their clustering, as it bears on this analysis. */
function clusterFindings(
  { dataset, selection: { decluster }, fits: { all } }: PeakChecks,
  context: RunContext,
): Finding[] {
  const clustered = all.findings.find(({ code }) => code === 'clustered-exceedances');
  if (!clustered) return [];
  if (dataset.summary.kind === 'maxima' && !decluster) {
    const message =
      'The extreme blocks come in runs, as they do under a trend, but the fit takes them as steady.';
    return [
      { code: clustered.code, severity: 'warning', message, ...offer(toTrends('Fit a trend', dataset)) },
    ];
  }
  const financial = isFinancialKind(dataset.summary.kind);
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
      ...offer(volatility),
    },
  ];
}

function arrivalFindings(checks: PeakChecks): Finding[] {
  const { dataset } = checks;
  const { series } = dataset;
  const arrivals = checks.arrivals();
  if (!arrivals || !(arrivals.pValue < 0.01) || isSortedBySize(series)) return [];
  return [
    {
      code: 'uneven-arrivals',
      severity: 'warning',
      message: `Some stretches of the record have far more peaks than others: their counts vary ${formatNumber(arrivals.dispersion, 2)} times as much as chance explains (${formatPValue(arrivals.pValue)}).`,
      hint: `The figures are averages over the record. Look for a trend, or for calm and stormy spells.${series.time ? '' : ` ${IF_IN_ORDER}`}`,
      ...offer(toTrends('Fit a trend', dataset)),
    },
  ];
}

function declusteredFindings({ clearIndex, exceedances, indices }: Selection): Finding[] {
  if (clearIndex === undefined) return [];
  const finding: Finding = {
    code: 'declustered',
    severity: 'info',
    message: `The ${formatInteger(exceedances.length)} exceedances come in clusters (extremal index ${formatNumber(clearIndex, 2)}), so the shape and return levels come from the peaks of ${formatInteger(indices.length)} separate events.`,
    actions: [{ label: 'Keep every exceedance', options: { decluster: 'none' } }],
  };
  return [finding];
}

/** All that is said of answers that rest on peaks. `asked` is the selection that the user sees, if the checks are of another. */
export function peakFindings(
  checks: PeakChecks,
  sheet: Sheet,
  context: RunContext,
  asked: Selection = checks.selection,
): Finding[] {
  const { dataset, selection, fits } = checks;
  const { kind, count } = dataset.summary;
  const clusters = clusterFindings(checks, context);
  // `trends` studies the same peaks, where it can.
  const same =
    kind !== 'maxima' && count >= 2 * FEWEST_TO_CHOOSE ? { threshold: selection.threshold } : undefined;
  return distinct([
    ...clusters,
    ...fits.events.findings,
    ...sheet.findings,
    ...poorFitFindings(checks.fit, 'A more extreme threshold comes closer to the GPD.'),
    ...declusteredFindings(asked),
    ...gapFindings(selection.record),
    ...belowZeroFindings(dataset, sheet.levels),
    ...(selection.decluster || clusters.length === 0 ? arrivalFindings(checks) : []),
    ...trendFindings(checks.trend(), 'peaks', true, () => toTrends('Fit a trend', dataset, same)),
  ]);
}
