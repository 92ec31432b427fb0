import { RaError, type Data, type MissingOptions, type TypedSeries } from '@ra/core';
import { checkOptions, invalidArgument } from '@ra/core/internal/checks';
import { checkEnough, copySeries, observedSeries } from '@ra/core/internal/series';
import { formatDate } from '@ra/core/plugin';
import { MeanRecursion } from './mean.ts';
import { describeProcess, processOf, type GarchModel, type Process } from './process.ts';
import { VolatilityRecursion } from './recursion.ts';

/** What the past adds to each coming step's mean and volatility: all that forecasts need of the data. */
export interface GarchState {
  readonly mean: readonly number[];
  readonly volatility: readonly number[];
}

/** A model that has been run over data, and can forecast from its end. Plain data. */
export interface FilteredGarch extends GarchModel {
  /** A copy of the data, without its gaps. The three arrays below have an entry for each of its values. */
  readonly series: TypedSeries;
  /** Each value less its conditional mean. */
  readonly residuals: Float64Array;
  /** Each value's conditional standard deviation, given the values before it. */
  readonly volatility: Float64Array;
  /** Residuals over volatility: independent with variance 1 if the model holds. */
  readonly standardizedResiduals: Float64Array;
  readonly state: GarchState;
}

/** Options of `filterGarch`. */
export interface GarchFilterOptions extends MissingOptions {
  /** Take the data as a series of its own, and not as what follows the data that the model has seen. */
  readonly restart?: boolean;
}

export type Run = Pick<FilteredGarch, 'residuals' | 'volatility' | 'standardizedResiduals' | 'state'>;

/** Both recursions, standing at `state`. */
export function recursionsAt(
  { layout, values, density }: Process,
  state?: GarchState,
): { mean: MeanRecursion; day: VolatilityRecursion } {
  const mean = new MeanRecursion(layout, values);
  const day = new VolatilityRecursion(layout, values, density);
  if (state) {
    mean.pending.set(state.mean);
    day.resume(state.volatility);
  }
  return { mean, day };
}

/** Goes through the shocks, and writes the volatility before each, and their ratio. The arrays may be one. */
function runThrough(
  day: VolatilityRecursion,
  shocks: Float64Array,
  volatility: Float64Array,
  ratios: Float64Array,
): void {
  for (let t = 0; ; t++) {
    if (!(day.volatility > 0 && day.volatility < Infinity)) throw brokenDown(day.volatility, t);
    if (t === shocks.length) return;
    const shock = shocks[t];
    volatility[t] = day.volatility;
    ratios[t] = shock / day.volatility;
    day.advance(shock);
  }
}

/** Runs a model over values, from `state` or else from the conventional start. */
export function runFilter(process: Process, data: Float64Array, state?: GarchState): Run {
  const { mean, day } = recursionsAt(process, state);
  const residuals = new Float64Array(data.length);
  const volatility = new Float64Array(data.length);
  const standardizedResiduals = new Float64Array(data.length);
  const typical = mean.filter(data, residuals);
  if (!state) day.begin(typical);
  runThrough(day, residuals, volatility, standardizedResiduals);
  const end = { mean: [...mean.pending], volatility: [...day.pending] };
  return { residuals, volatility, standardizedResiduals, state: end };
}

/** The `state` of `runFilter` alone. A rolling forecast needs it every day, and none of the arrays. */
export function finalState(process: Process, data: Float64Array): GarchState {
  const { mean, day } = recursionsAt(process);
  const scratch = new Float64Array(data.length);
  day.begin(mean.filter(data, scratch));
  runThrough(day, scratch, scratch, scratch);
  return { mean: [...mean.pending], volatility: [...day.pending] };
}

function brokenDown(volatility: number, step: number): RaError {
  const message = `The volatility is ${volatility} after ${step} values, so the model does not suit this data. Check that they have the same units, and look for long runs of equal values.`;
  return new RaError('unsuitable-data', message);
}

/** Where a model stands at the end of its data. */
export function stateOf(model: GarchModel): GarchState {
  if ('state' in model) return (model as FilteredGarch).state;
  throw invalidArgument('model', model, 'a model that has seen data', 'Run it over some with filterGarch.');
}

/**
 * Runs a model over new data without a refit. The data is taken to follow what the model has already seen;
 * with `restart`, or for a `garchModel`, it starts afresh, as rugarch's `ugarchfilter` does.
 *
 * @example forecastGarch(filterGarch(fit, [-2.4, 0.7])).volatility[0] // two days on
 */
export function filterGarch(model: GarchModel, data: Data, options: GarchFilterOptions = {}): FilteredGarch {
  checkOptions(options, ['restart', 'missing']);
  const { restart = false } = options;
  if (typeof restart !== 'boolean') throw invalidArgument('restart', restart, 'true or false');
  const process = processOf(model);
  const series = copySeries(observedSeries(data, options.missing));
  checkEnough(series.values, 1, 'Filtering');
  const earlier = !restart && 'state' in model ? (model as FilteredGarch) : undefined;
  const end = earlier?.series.time?.at(-1);
  if (end !== undefined && series.time && series.time[0] <= end) {
    const message = `The data starts on ${formatDate(series.time[0])}, but the model has seen data up to ${formatDate(end)}. Pass only later values, or restart: true.`;
    throw new RaError('invalid-argument', message, { option: 'restart' });
  }
  return { ...describeProcess(process), series, ...runFilter(process, series.values, earlier?.state) };
}
