import type { Action, Finding } from '@ra/core';
import { stepName } from '@ra/core/internal/series';
import { formatNumber, formatPValue, type Answer, type Dataset } from '@ra/core/plugin';
import type { ObservedRecord } from '../../clusters/record.ts';
import type { ExtremeFit, MaximaFit } from '../../fits/types.ts';
import { isSound, staysAboveZero, type FitCheck } from './checks.ts';
import type { Extremes } from './extremes.ts';
import type { Impact } from './impact.ts';
import type { IntervalChoices } from './options.ts';

export const USE_PEAKS: Action = { label: 'Use peaks', analysis: 'peaks' };

/** For a finding that rests on the order of rows without dates. */
export const IF_IN_ORDER = 'Ignore this if the rows are not in time order.';

export const NO_LIMIT =
  'The model knows of no limit at 0. If there is one, read such a figure as 0, or study the logarithms.';

/** The member `actions` of a finding, which is absent if there are none. */
export function offer(actions: readonly Action[]): Pick<Finding, 'actions'> {
  return actions.length > 0 ? { actions } : {};
}

/** The library's findings, with the buttons that an analysis has for their codes. */
export function withActions(
  findings: readonly Finding[],
  buttons: Readonly<Record<string, readonly Action[]>>,
): Finding[] {
  return findings.map((finding) => ({ ...finding, ...offer(buttons[finding.code] ?? []) }));
}

/**
 * A finding about profile intervals, with the button that answers it. Calibrating settles low coverage, but its
 * refits fail on a boundary, or with few values for each parameter.
 */
export function withIntervalAction(
  finding: Finding,
  { interval }: IntervalChoices,
  fit: ExtremeFit | MaximaFit,
): Finding[] {
  const { code, actions = [] } = finding;
  if (code !== 'low-coverage' && code !== 'irregular-shape') return [finding];
  if (interval === 'calibrated') return code === 'low-coverage' ? [] : [finding];
  if (!isSound(fit) || fit.n < 5 * fit.freeParameters) return [finding];
  const calibrate = { label: 'Calibrate the intervals', options: { interval: 'calibrated' } };
  return [{ ...finding, actions: [...actions, calibrate] }];
}

/** Says so if a level of the lower tail, or its interval, is negative, though no value is. */
function belowZeroFindings(dataset: Dataset, levels: readonly Answer[]): Finding[] {
  const negative = levels.find(({ estimate = 0 }) => estimate < 0);
  const named = negative ?? levels.find(({ lower = 0 }) => lower < 0);
  if (!named || !staysAboveZero(dataset)) return [];
  return [
    {
      code: 'below-zero',
      severity: 'warning',
      message: `${negative ? `"${named.label}" is` : `The interval of "${named.label}" reaches`} below 0, and no value in the record ${negative ? 'is' : 'does'}.`,
      hint: NO_LIMIT,
    },
  ];
}

/** Says so if a simple loss on something that is held is more than all of it. */
function totalLossFindings({ compounding, summary }: Dataset, levels: readonly Answer[]): Finding[] {
  const named = levels.find(({ estimate = 0, unit }) => unit === '%' && estimate > 100);
  if (!named || compounding !== 'simple' || summary.tail !== 'lower') return [];
  return [
    {
      code: 'beyond-total-loss',
      severity: 'warning',
      message: `"${named.label}" is above 100%, but a holding can lose no more than all of it.`,
      hint: 'The model knows of no such limit. Read the figure as a total loss.',
    },
  ];
}

/** For levels that lie where the data cannot. */
export function impossibleFindings(dataset: Dataset, levels: readonly Answer[]): Finding[] {
  return [...belowZeroFindings(dataset, levels), ...totalLossFindings(dataset, levels)];
}

export function poorFitFindings(check: FitCheck, hint: string, impact: () => Impact = () => ({})): Finding[] {
  const tests = check.suspect() ? check.tests() : undefined;
  if (!tests || !(tests.andersonDarling.pValue <= 0.05)) return [];
  const { pValue } = tests.andersonDarling;
  // If no refit was as far out, the bootstrap gives only a bound.
  const bound = pValue <= 1 / (tests.resamples + 1);
  const evidence = formatPValue(pValue).replace('=', bound ? '≤' : '=');
  const poor: Finding = {
    code: 'poor-fit',
    severity: 'warning',
    message: `The data departs from the fitted model by more than chance explains (Anderson-Darling ${evidence}).`,
    hint: `See on the Q-Q plot whether it matters: coarse rounding alone can do this. ${hint}`,
    ...(!bound && { pValue }),
    ...impact(),
  };
  return [poor];
}

/** Says how much time the rates count, if the record has much more. Rows of dry days are often just left out. */
export function gapFindings({ sampling, series, years }: ObservedRecord): Finding[] {
  const { time } = series;
  if (!time || years !== sampling?.observedYears || years > 0.9 * sampling.spanYears) return [];
  let breaks = 0;
  for (let i = 1; i < time.length; i++) if (time[i] - time[i - 1] > 1.5 * sampling.step) breaks++;
  return [
    {
      code: 'observed-time',
      severity: !sampling.pauses && breaks > 0.05 * time.length ? 'warning' : 'info',
      message: `Return periods count the ${formatNumber(years)} years that were observed, of the ${formatNumber(sampling.spanYears)} that the record spans.`,
      hint: `If a missing ${stepName(sampling)} means that nothing happened, this overstates the risk: read the file as a list of events.`,
      actions: [{ label: 'Count the whole span', dataOptions: { record: 'events' } }],
    },
  ];
}

/** For yearly figures from shorter blocks whose extremes follow the seasons. */
export function seasonalFindings(
  { block, seasons }: Extremes,
  actions: () => Action[] = () => [],
): Finding[] {
  const pValue = seasons() ?? 1;
  if (pValue >= 0.01) return [];
  return [
    {
      code: 'seasonal-extremes',
      severity: 'warning',
      message: `The extremes follow the seasons (${formatPValue(pValue)}), but the fit takes every ${block} as alike, so its yearly figures can be far out.`,
      hint: 'Use whole years as blocks, a model with seasons, or peaks over a threshold.',
      pValue,
      actions: [...actions(), USE_PEAKS],
    },
  ];
}

export function splitSeasonFindings(extremes: Extremes): Finding[] {
  const split = extremes.splitSeason();
  if (!split) return [];
  const { nearTurn, startMonth } = split;
  return [
    {
      code: 'split-season',
      severity: 'warning',
      message: `${nearTurn} of the ${extremes.series.values.length} extremes lie within two months of the turn of the year, so one season can supply two of them.`,
      hint: 'Begin the year in the quiet season.',
      actions: [{ label: `Begin the year in month ${startMonth}`, options: { startMonth } }],
    },
  ];
}
