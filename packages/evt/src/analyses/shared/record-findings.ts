// What is said of the record itself: its trend, its outliers and its length.
import type { Action, Finding, NamedSeries } from '@ra/core';
import { formatNumber, formatPValue, withUnit, type Answer, type Dataset } from '@ra/core/plugin';
import { describeExtremes, type Sheet, type Voice } from './answers.ts';
import { IF_IN_ORDER, offer } from './findings.ts';
import { impactOf, impactOfShift } from './impact.ts';
import type { Outliers } from './outliers.ts';
import { lengthOf } from './suitability.ts';
import type { Trend } from './trend.ts';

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
