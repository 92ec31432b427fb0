import type { Finding, NamedSeries } from '@ra/core';
import { copySeries, observedSeries, samplingOf, stepName } from '@ra/core/internal/series';
import { formatInteger, type Dataset, type Snippet } from '@ra/core/plugin';
import { gapFinding } from '../record/external.ts';
import type { BacktestOptions } from './options.ts';

/** What is forecast, and how to show it. */
export interface Subject extends Pick<NamedSeries, 'name' | 'unit'> {
  /** -1 where low values are the bad ones, and plots turn the losses back into them. */
  readonly sign: 1 | -1;
  /** One forecast's period: "trading day", "10-step period". */
  readonly period: string;
  /** The number of the observation that ends the first period, for plots without dates. */
  readonly firstPosition: number;
  readonly findings: readonly Finding[];
  /** What a verdict rests on, where the data left it open: "If high values are the bad ones". */
  readonly proviso?: string;
  /** Defines `history`, or for a column of forecasts `record`. */
  readonly code: Snippet;
}

export const FEWEST_PERIODS = 20;

export const windowFor = (count: number, { window }: BacktestOptions): number =>
  window ?? Math.max(250, Math.min(1000, 50 * Math.floor(count / 100)));

export function periodOf(series: NamedSeries, horizon: number): string {
  const step = stepName(samplingOf(series));
  return horizon === 1 ? step : `${horizon}-${step.replace('trading ', '')} period`;
}

/** The latest values, as losses: one window and then whole periods, so that the last ends with the data. */
export function rolledSubject(
  { series, tail }: Dataset,
  options: BacktestOptions,
): Subject & { readonly losses: NamedSeries; readonly window: number } {
  const { horizon } = options;
  const observed = observedSeries(series, 'drop');
  const count = observed.values.length;
  const window = windowFor(count, options);
  const used = window + horizon * Math.floor(Math.min(options.latest, count - window) / horizon);
  const latest = copySeries(observed, count - used);
  const sign = tail === 'lower' ? -1 : 1;
  const losses = { ...latest, name: series.name, values: latest.values.map((value) => sign * value) };
  const findings: Finding[] = [];
  if (count - used >= horizon) {
    const longer = Math.min(count - window, 4 * options.latest);
    findings.push({
      code: 'latest-values-only',
      severity: 'info',
      message: `Only the latest ${formatInteger(used)} of ${formatInteger(count)} values were used: a first window of ${formatInteger(window)}, and ${formatInteger(used - window)} to test on.`,
      hint: 'A longer test tells the models apart better, and takes longer in proportion.',
      actions: [{ label: `Test on ${formatInteger(longer)}`, options: { latest: longer } }],
    });
  }
  let gaps = 0;
  for (let row = series.values.length - 1, seen = 0; seen < used; row--) {
    if (Number.isNaN(series.values[row])) gaps++;
    else seen++;
  }
  if (gaps > 0) findings.push(gapFinding(gaps));
  const negate = sign < 0 ? '.map((value) => -value)' : '';
  return {
    name: series.name,
    unit: series.unit,
    sign,
    period: periodOf(losses, horizon),
    firstPosition: count - used + window + horizon,
    findings,
    code: {
      imports: {},
      lines: [`const history = series.values.filter(Number.isFinite).slice(-${used})${negate};`],
    },
    losses,
    window,
  };
}
