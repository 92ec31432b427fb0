import { RaError, type NamedSeries } from '@ra/core';
import { copySeries, observedSeries, samplingOf, stepName } from '@ra/core/internal/series';
import type { Dataset, Recorder } from '@ra/core/plugin';
import type { BacktestOptions } from './options.ts';

/** Which values the installed models were rolled over. */
export interface Rolled {
  readonly window: number;
  /** How many of the latest values were used, of `count`, and how many gaps lie among them. */
  readonly used: number;
  readonly count: number;
  readonly gaps: number;
  /** Whether simple returns became log-returns, whose sums compound. */
  readonly isLogged: boolean;
}

/** What is forecast, and how to show it. */
export interface Subject extends Pick<NamedSeries, 'name' | 'unit'> {
  /** -1 where low values are the bad ones, and plots turn the losses back into them. */
  readonly sign: 1 | -1;
  /** One forecast's period: "trading day", "10-step period". */
  readonly period: string;
  /** The number of the observation that ends the first period, for plots without dates. */
  readonly firstPosition: number;
  /** Absent where the forecasts are the file's own. */
  readonly rolled?: Rolled;
  /** Whether the data left it open which end is bad. */
  readonly isTailOpen?: boolean;
}

export const FEWEST_PERIODS = 20;

export const windowFor = (count: number, { window }: BacktestOptions): number =>
  window ?? Math.max(250, Math.min(1000, 50 * Math.floor(count / 100)));

export function periodOf(series: NamedSeries, horizon: number): string {
  const step = stepName(samplingOf(series));
  return horizon === 1 ? step : `${horizon}-${step.replace('trading ', '')} period`;
}

function gapsAmongLatest(values: Float64Array, used: number): number {
  let gaps = 0;
  for (let row = values.length - 1, seen = 0; seen < used; row--) {
    if (Number.isNaN(values[row])) gaps++;
    else seen++;
  }
  return gaps;
}

/** Simple losses in percent as logarithmic ones. `scale` is -100 for a long position, and 100 for a short one. */
function toLogLosses(values: Float64Array, scale: number): Float64Array {
  const logged = values.map((value) => scale * Math.log1p(value / scale));
  if (logged.every(Number.isFinite)) return logged;
  const message =
    'A return of -100% or below cannot be compounded over several steps. Check the scale of the returns, or use a horizon of 1.';
  throw new RaError('unsuitable-data', message, { option: 'horizon' });
}

/** The latest values, as losses: one window and then whole periods, so that the last ends with the data. */
export function rolledSubject(
  { series, tail, summary, compounding }: Dataset,
  options: BacktestOptions,
  code: Recorder,
): Subject & { readonly losses: NamedSeries; readonly rolled: Rolled } {
  const { horizon } = options;
  const observed = observedSeries(series, 'drop');
  const count = observed.values.length;
  const window = windowFor(count, options);
  const used = window + horizon * Math.floor(Math.min(options.latest, count - window) / horizon);
  const latest = copySeries(observed, count - used);
  const sign = tail === 'lower' ? -1 : 1;
  const isLogged = horizon > 1 && compounding === 'simple';
  const scale = summary.tail === 'lower' ? -100 : 100;
  const values = isLogged ? toLogLosses(latest.values, scale) : latest.values.map((value) => sign * value);
  const losses = { ...latest, name: series.name, values };
  const change = isLogged
    ? `.map((value) => ${scale} * Math.log1p(value / ${scale}))`
    : sign < 0
      ? '.map((value) => -value)'
      : '';
  code.define('history', `series.values.filter(Number.isFinite).slice(-${used})${change}`);
  return {
    name: series.name,
    unit: series.unit,
    sign,
    period: periodOf(losses, horizon),
    firstPosition: count - used + window + horizon,
    rolled: { window, used, count, gaps: gapsAmongLatest(series.values, used), isLogged },
    losses,
  };
}
