import {
  RaError,
  type CancelSignal,
  type Data,
  type Distribution,
  type Finding,
  type Forecaster,
  type Rng,
} from '@ra/core';
import { resolveRng } from '@ra/core/internal/checks';
import { sampleSizeOf } from '@ra/core/internal/distributions';
import { asSeries, observedSeries, pickObservations } from '@ra/core/internal/series';
import { formatDate, throwIfCancelled } from '@ra/core/plugin';
import { gapFinding } from '../record/external.ts';
import type { TypedTrackRecord } from '../record/record.ts';
import { checkForecaster, planOf, type RollingOptions } from './plan.ts';
import { Roller } from './roller.ts';

/** The track record of a rolling forecast. A period of several days has the time and line of its last one. */
export interface RollingRecord extends TypedTrackRecord {
  readonly expectedShortfall: Float64Array;
  readonly volatility: Float64Array;
  readonly tailProbability: Float64Array;
  readonly forecaster: Pick<Forecaster, 'id' | 'title'>;
  /** How many losses each period sums. */
  readonly horizon: number;
  /** How often `fit` was called; 0 for a forecaster that does all its work in `forecast`. */
  readonly refits: number;
  readonly failedFits: number;
  readonly findings: readonly Finding[];
}

/**
 * A loss that the forecast gave a probability of its own gets a random share of it, which keeps these uniform.
 * If a forecast is a right sample, of paths or of the past, the loss is as likely to take one rank in it as another,
 * the first included. So it gets a random share of its rank, and never 0 or 1.
 */
function tailProbabilityOf(forecast: Distribution, loss: number, rng: Rng): number {
  const above = forecast.survival(loss);
  const atom = forecast.survival(loss - Math.max(1e-14 * Math.abs(loss), 1e-300)) - above;
  const size = sampleSizeOf(forecast);
  if (size !== undefined) return (size * above + rng.uniform() * (size * atom + 1)) / (size + 1);
  return atom > 1e-9 ? above + rng.uniform() * atom : above;
}

function progressOf(count: number, signal?: CancelSignal, report?: (fraction: number) => void) {
  const stride = Math.ceil(count / 100);
  return (done: number): void => {
    throwIfCancelled(signal);
    if (done % stride === 0 || done === count) report?.(done / count);
  };
}

/**
 * Forecasts each loss from those before it, and never from itself or later ones. A list of levels gives a record
 * for each, from one pass. It does the work of rugarch's `ugarchroll`, for any forecaster.
 *
 * @example
 * const record = rollingForecast(losses, unconditionalForecaster(empiricalTail()), { window: 500, level: 0.99 });
 * kupiecTest(record).pValue;
 */
export function rollingForecast<Model>(
  losses: Data,
  forecaster: Forecaster<Model>,
  options?: RollingOptions,
): RollingRecord;
export function rollingForecast<Model>(
  losses: Data,
  forecaster: Forecaster<Model>,
  options: RollingOptions<readonly number[]> & { readonly level: readonly number[] },
): RollingRecord[];
export function rollingForecast<Model>(
  losses: Data,
  forecaster: Forecaster<Model>,
  options: RollingOptions<number | readonly number[]> = {},
): RollingRecord | RollingRecord[] {
  checkForecaster(forecaster);
  const given = asSeries(losses);
  const series = observedSeries(given, options?.missing);
  const { values, time, lines } = series;
  const { levels, window, expanding, refitEvery, horizon, periods } = planOf(options, values.length);
  const rng = resolveRng(options);
  const progress = progressOf(periods, options.signal, options.onProgress);
  const roller = new Roller(forecaster, refitEvery, horizon);
  const describe = (origin: number): string =>
    time ? `on ${formatDate(time[origin])}` : `at value ${origin + 1}`;

  const column = (): Float64Array => new Float64Array(periods);
  const [sums, volatility, tailProbability] = [column(), column(), column()];
  const risks = levels.map((level) => ({ level, valueAtRisk: column(), expectedShortfall: column() }));
  const ends: number[] = [];
  for (let period = 0, origin = window; period < periods; period++, origin += horizon) {
    progress(period);
    const stream = rng.stream(origin);
    const forecast = roller.forecast(
      values.subarray(expanding ? 0 : origin - window, origin),
      origin,
      stream,
    );
    if (!forecast) continue;
    const row = ends.push(origin + horizon - 1) - 1;
    for (const { level, valueAtRisk, expectedShortfall } of risks) {
      valueAtRisk[row] = forecast.quantile(level);
      expectedShortfall[row] = forecast.expectedShortfall(level);
      if (Number.isFinite(valueAtRisk[row]) && !Number.isNaN(expectedShortfall[row])) continue;
      const message = `The forecast ${describe(origin)} has a VaR of ${valueAtRisk[row]} and an expected shortfall of ${expectedShortfall[row]}. A forecaster that fails must throw an RaError.`;
      throw new RaError('invalid-forecast', message);
    }
    for (let day = 0; day < horizon; day++) sums[row] += values[origin + day];
    volatility[row] = Math.sqrt(forecast.variance());
    tailProbability[row] = tailProbabilityOf(forecast, sums[row], stream);
  }
  if (ends.length === 0 && roller.failure) {
    const { code, message, details } = roller.failure.error;
    throw new RaError(code, `No window gave a forecast. ${message}`, details);
  }
  progress(periods);

  const gaps = given.values.length - values.length;
  const records = risks.map(({ level, valueAtRisk, expectedShortfall }): RollingRecord => {
    const placed = pickObservations(series, ends);
    return {
      forecaster: { id: forecaster.id, title: forecaster.title },
      level,
      horizon,
      losses: sums.slice(0, ends.length),
      valueAtRisk: valueAtRisk.slice(0, ends.length),
      expectedShortfall: expectedShortfall.slice(0, ends.length),
      volatility: volatility.slice(0, ends.length),
      tailProbability: tailProbability.slice(0, ends.length),
      ...(placed.time && { time: placed.time }),
      ...(placed.lines && { lines: placed.lines }),
      refits: roller.refits,
      failedFits: roller.failedFits,
      findings: [...roller.findings(describe, lines), ...(gaps > 0 ? [gapFinding(gaps)] : [])],
    };
  });
  return Array.isArray(options.level) ? records : records[0];
}
