import type { Action, Finding, NamedSeries } from '@ra/core';
import { stepName } from '@ra/core/internal/series';
import { formatNumber, formatPValue, withUnit, type Answer, type Dataset } from '@ra/core/plugin';
import type { ObservedRecord } from '../../clusters/record.ts';
import { describeExtremes, type Sheet, type Voice } from './answers.ts';
import { staysAboveZero, type FitCheck } from './checks.ts';
import type { Extremes } from './extremes.ts';
import { impactOf, impactOfShift, type Impact } from './impact.ts';
import type { IntervalChoices } from './options.ts';
import type { Outliers } from './outliers.ts';
import { lengthOf } from './suitability.ts';
import type { Trend } from './trend.ts';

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

/** A finding about profile intervals, with the button that answers it. Calibrating settles low coverage. */
export function withIntervalAction(finding: Finding, { interval }: IntervalChoices): Finding[] {
  const { code, actions = [] } = finding;
  if (code !== 'low-coverage' && code !== 'irregular-shape') return [finding];
  if (interval === 'calibrated') return code === 'low-coverage' ? [] : [finding];
  const calibrate = { label: 'Calibrate the intervals', options: { interval: 'calibrated' } };
  return [{ ...finding, actions: [...actions, calibrate] }];
}

/** What a trend is seen in: "The annual maxima rise". */
export function describeTrend({ rises, extremes, inFrequency, pValue }: Trend, voice: Voice): string {
  const what = inFrequency
    ? `Extreme values grow ${rises === (voice.tail === 'upper') ? 'more' : 'less'} frequent`
    : `The ${describeExtremes(extremes, voice).replace(/^the /, '')} ${rises ? 'rise' : 'fall'}`;
  return `${what} over the record (${formatPValue(pValue)})`;
}

export function trendFindings(
  trend: Trend,
  { voice, levels: [level] }: Sheet,
  { actions, milder }: { readonly actions: readonly Action[]; readonly milder?: number },
): Finding[] {
  const hints = [
    'These figures then describe the middle of the record, not today.',
    milder !== undefined &&
      `A fit with a linear trend gives ${withUnit(formatNumber(milder), voice.unit)} today, which is milder only because its tail is lighter, so keep this level as the least.`,
    !trend.extremes.series.time && IF_IN_ORDER,
  ];
  // The line is through blocks' extremes, so it says how far a return level moves, but not a VaR.
  const impact =
    level?.quantity?.level === undefined && !trend.inFrequency && impactOfShift(level, trend.shift);
  return [
    {
      code: 'trend',
      severity: 'warning',
      message: `${describeTrend(trend, voice)}, but the fit allows for no trend.`,
      hint: hints.filter(Boolean).join(' '),
      pValue: trend.pValue,
      // A clear trend always counts, since the level will be used for years to come.
      ...(impact && { impact: Math.max(0.5, impact.impact ?? 0) }),
      ...offer(actions),
    },
  ];
}

/** `moved` is the first level without these values. */
export function outlierFindings(
  { rows, edge, next, pValue }: Outliers,
  { lines, unit }: NamedSeries,
  level: Answer | undefined,
  moved: number | undefined,
): Finding[] {
  const show = (value: number): string => withUnit(formatNumber(value), unit);
  const [one, side] = [rows.length === 1, edge > next ? 'above' : 'below'];
  const which = one
    ? `One extreme, ${show(edge)}, lies`
    : `${rows.length} extremes, from ${show(edge)} on, lie`;
  const without =
    level && moved !== undefined
      ? ` Without ${one ? 'it' : 'them'}, the ${level.label} is about ${show(moved)}.`
      : '';
  const { impact } = impactOf(level, moved);
  return [
    {
      code: 'outlying-extremes',
      severity: 'warning',
      message: `${which} far ${side} the next, ${show(next)}.${without}`,
      hint: 'Check for a slip or another unit. A true value must stay in.',
      // An answer that hangs on a few values is in doubt, however likely they were.
      ...(!(impact && impact >= 1) && { pValue }),
      ...(impact !== undefined && { impact }),
      ...(lines && { place: { line: lines[rows[0]] } }),
    },
  ];
}

/** A period of 4 times the record's length calls for caution, and one of 16 times makes its level unreliable. */
export function weighExtrapolation(finding: Finding, dataset: Dataset, [first]: readonly Answer[]): Finding {
  const ratio = (first?.quantity?.period ?? NaN) / lengthOf(dataset);
  const open = finding.code === 'extrapolation' && finding.impact === undefined;
  return open && ratio > 4 ? { ...finding, impact: ratio / 8 } : finding;
}

/** The sentence of a sound verdict, from the checks that were made and raised nothing. */
export function supportOf(data: string, findings: readonly Finding[], trendTested: boolean): string {
  const has = (code: string): boolean => findings.some((finding) => finding.code === code);
  const parts = [
    data,
    trendTested && !has('trend') && 'no clear trend',
    !has('poor-fit') && 'the curve fits them',
  ].filter(Boolean);
  return `${parts.length > 1 ? `${parts.slice(0, -1).join(', ')}, and ${parts.at(-1)}` : data}.`;
}

/** Says so if a level of the lower tail, or its interval, is negative, though no value is. */
export function belowZeroFindings(dataset: Dataset, levels: readonly Answer[]): Finding[] {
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
