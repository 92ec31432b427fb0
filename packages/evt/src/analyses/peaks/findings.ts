import type { Action, Finding } from '@ra/core';
import { distinct, switchTo } from '@ra/core/internal/kit';
import {
  formatInteger,
  formatNumber,
  formatPercent,
  formatPValue,
  isFinancialKind,
  type Answer,
  type RunContext,
} from '@ra/core/plugin';
import type { Sheet } from '../shared/answers.ts';
import { gapFindings, IF_IN_ORDER, impossibleFindings, offer, poorFitFindings } from '../shared/findings.ts';
import { outlierFindings, trendFindings, weighExtrapolation } from '../shared/record-findings.ts';
import { impactOfMisfit, impactOfShift, movedLevel, type Impact } from '../shared/impact.ts';
import { isSortedBySize, pickNamed } from '../shared/record.ts';
import { trendAdvice } from '../trends/actions.ts';
import type { PeakChecks } from './checks.ts';
import type { Selection } from './selection.ts';

/** Fewer clusters than this are too few to fit. */
const FEWEST_TO_OFFER = 10;

/** What the fit to every exceedance says of their clustering, as it bears on this analysis. */
function clusterFindings(
  { dataset, selection: { decluster }, fits: { all }, clusters }: PeakChecks,
  context: RunContext,
  level: Answer | undefined,
  toTrend: readonly Action[],
): Finding[] {
  const clustered = all.findings.find(({ code }) => code === 'clustered-exceedances');
  if (!clustered) return [];
  const evidence = clustered.pValue !== undefined && { pValue: clustered.pValue };
  if (dataset.summary.kind === 'maxima' && !decluster) {
    const message =
      'The extreme blocks come in runs, as they do under a trend, but the fit takes them as steady.';
    return [{ code: clustered.code, severity: 'warning', message, ...evidence, ...offer(toTrend) }];
  }
  const financial = isFinancialKind(dataset.summary.kind);
  const { actions: volatility = [] } = financial
    ? switchTo(context, 'volatility', 'Use the volatility model')
    : {};
  if (!decluster) {
    const separate =
      clusters() >= FEWEST_TO_OFFER ? [{ label: 'Decluster', options: { decluster: 'runs' } }] : [];
    return [{ ...clustered, ...offer([...separate, ...volatility]) }];
  }
  return [
    {
      code: clustered.code,
      severity: financial || level?.quantity?.level !== undefined ? 'warning' : 'info',
      message:
        'VaR and expected shortfall use every exceedance, so clustering makes their intervals too narrow. They are long-run figures: the risk is higher inside a cluster and lower outside.',
      ...evidence,
      ...offer(volatility),
    },
  ];
}

/** How far the level moves if the rate of peaks is out by the error that their uneven arrival adds. */
function impactOfArrivals(
  { fits: { peaks } }: PeakChecks,
  dispersion: number,
  level: Answer | undefined,
): Impact {
  const rarer = Math.exp(2 * Math.sqrt(Math.max(0, dispersion - 1) / peaks.n));
  const moved = movedLevel(level, peaks, () => peaks, rarer) ?? NaN;
  return impactOfShift(level, moved - (level?.estimate ?? NaN));
}

function arrivalFindings(
  checks: PeakChecks,
  level: Answer | undefined,
  toTrend: readonly Action[],
): Finding[] {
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
      pValue: arrivals.pValue,
      ...impactOfArrivals(checks, arrivals.dispersion, level),
      ...offer(toTrend),
    },
  ];
}

function quietFindings(
  { dataset: { series }, fits, quiet }: PeakChecks,
  level: Answer | undefined,
): Finding[] {
  const stretch = quiet();
  if (!stretch) return [];
  const { from, to, share, pValue } = stretch;
  const [first, last] = [from, to].map((row) => series.lines?.[row] ?? row + 1);
  const moved = movedLevel(level, fits.all, () => fits.all, 1 / (1 - share)) ?? NaN;
  return [
    {
      code: 'quiet-stretch',
      severity: 'warning',
      message: `No value between lines ${formatInteger(first)} and ${formatInteger(last)}, ${formatPercent(share, 2)} of the record, reaches the threshold (${formatPValue(pValue)}).`,
      hint: 'Check whether they are in another unit, or from another kind of business.',
      pValue,
      ...impactOfShift(level, moved - (level?.estimate ?? NaN)),
      place: { line: first },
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
  const [level] = sheet.levels;
  const [trend, outliers] = [checks.trend(), checks.outliers()];
  const advice = trend && trendAdvice(dataset, trend, level);
  const toTrend = advice?.actions ?? [];
  const clusters = clusterFindings(checks, context, level, toTrend);
  const misfit = (): Impact =>
    level?.quantity?.level === undefined
      ? impactOfMisfit(level, fits.peaks, checks.peaks.values)
      : impactOfMisfit(level, fits.all, pickNamed(dataset.series, selection.exceedances).values);
  const weights: Partial<Record<string, () => Impact>> = {
    'threshold-gap': misfit,
    // What a limit hides does not show as a misfit.
    'capped-values': () => ({ impact: Math.max(0.5, misfit().impact ?? 0) }),
  };
  return distinct([
    ...clusters,
    ...fits.events.findings.map((finding) => ({ ...finding, ...weights[finding.code]?.() })),
    ...sheet.findings.map((finding) => weighExtrapolation(finding, dataset, sheet.answers)),
    ...(outliers
      ? outlierFindings(outliers, outliers.series, level, movedLevel(level, fits.peaks, outliers.refit))
      : []),
    ...poorFitFindings(checks.fit, 'A more extreme threshold comes closer to the GPD.', misfit),
    ...quietFindings(checks, level),
    ...declusteredFindings(asked),
    ...gapFindings(selection.record),
    ...impossibleFindings(dataset, sheet.levels),
    ...(selection.decluster || clusters.length === 0 ? arrivalFindings(checks, level, toTrend) : []),
    ...(trend && advice ? trendFindings(trend, sheet, advice) : []),
  ]);
}
