import { checkChoice, checkInteger, checkOptions, invalidArgument } from '../problems/checks.ts';
import { RaError } from '../problems/error.ts';
import { toGrid } from './grid.ts';
import { asSeries, checkEnough, countMissing, isSeries } from './observed.ts';
import type { Data, MissingOptions, Series, TypedSeries } from './series.ts';

/** An array for an array, and a series with its times for a series. */
export type Transformed<T extends Data> = T extends ArrayLike<number> ? Float64Array : TypedSeries;

/** Options of `logReturns` and `simpleReturns`. */
export interface ReturnOptions extends MissingOptions {
  /** Multiply by 100. */
  readonly percent?: boolean;
}

/** Options of `losses`. */
export interface LossOptions extends ReturnOptions {
  /** What the data is. Prices become negated log-returns; the others change sign. */
  readonly from: 'prices' | 'returns' | 'profit-and-loss';
}

/** Options of `differences`. */
export interface DifferenceOptions extends MissingOptions {
  /** 1 by default; 12 for the seasonal difference of monthly data. */
  readonly lag?: number;
  /** How many times to difference; 1 by default. */
  readonly order?: number;
}

/** Puts `values` in the place of the last values of `series`, in the form that `data` came in. */
function like<T extends Data>(data: T, series: TypedSeries, values: Float64Array): Transformed<T> {
  if (!isSeries(data)) return values.filter((value) => !Number.isNaN(value)) as Transformed<T>;
  const skipped = series.values.length - values.length;
  const { time, lines } = series;
  const result: Series = {
    ...series,
    values,
    ...(time && { time: time.slice(skipped) }),
    ...(lines && { lines: lines.slice(skipped) }),
  };
  return result as Transformed<T>;
}

function unitOf({ percent = false }: ReturnOptions): number {
  if (typeof percent !== 'boolean') throw invalidArgument('percent', percent, 'true or false');
  return percent ? 100 : 1;
}

function returns<T extends Data>(
  prices: T,
  options: ReturnOptions,
  log: boolean,
  sign: number,
): Transformed<T> {
  const series = asSeries(prices);
  const { values, lines } = series;
  checkEnough({ length: values.length - countMissing(series, options.missing) }, 2, 'A return');
  const bad = values.findIndex((price) => price <= 0);
  if (bad >= 0) {
    const where = lines ? `on line ${lines[bad]}` : `at index ${bad}`;
    const message = `Prices must be above 0, but the one ${where} is ${values[bad]}.`;
    throw new RaError('invalid-argument', message, lines && { place: { line: lines[bad] } });
  }
  const factor = sign * unitOf(options);
  const result = new Float64Array(values.length - 1);
  let previous = values[0];
  for (let i = 1; i < values.length; i++) {
    const change = (values[i] - previous) / previous;
    const nearZero = Math.abs(change) < 0.5;
    // Adding 0 turns -0 into 0.
    result[i - 1] =
      factor * (!log ? change : nearZero ? Math.log1p(change) : Math.log(values[i] / previous)) + 0;
    if (!Number.isNaN(values[i])) previous = values[i];
  }
  return like(prices, series, result);
}

/**
 * log(pₜ / pₜ₋₁), dated at the later price; R's `diff(log(p))`. After a missing price the return is taken
 * from the last known one, so that no move is lost.
 *
 * @example logReturns([100, 110, 99], { percent: true }) // 9.53, -10.54
 */
export function logReturns<T extends Data>(prices: T, options: ReturnOptions = {}): Transformed<T> {
  checkOptions(options, ['percent', 'missing']);
  return returns(prices, options, true, 1);
}

/** pₜ / pₜ₋₁ - 1, with dates and gaps as in `logReturns`. */
export function simpleReturns<T extends Data>(prices: T, options: ReturnOptions = {}): Transformed<T> {
  checkOptions(options, ['percent', 'missing']);
  return returns(prices, options, false, 1);
}

/**
 * Losses, where higher is worse, which is what the risk functions take.
 *
 * @example losses([100, 110, 99], { from: 'prices', percent: true }) // -9.53, 10.54
 */
export function losses<T extends Data>(data: T, options: LossOptions): Transformed<T> {
  checkOptions(options, ['from', 'percent', 'missing']);
  const from = checkChoice('from', options.from, ['prices', 'returns', 'profit-and-loss']);
  if (from === 'prices') return returns(data, options, true, -1);
  const series = asSeries(data);
  countMissing(series, options.missing);
  const factor = unitOf(options);
  return like(
    data,
    series,
    series.values.map((value) => 0 - factor * value),
  );
}

/**
 * xₜ - xₜ₋ₗ, dated at the later value; R's `diff`. A difference with a missing value is missing, and a
 * step of a dated series that has no row is a missing value. So is a market's holiday, at a lag above 1.
 *
 * @example differences([1, 4, 9, 16], { order: 2 }) // 2, 2
 */
export function differences<T extends Data>(data: T, options: DifferenceOptions = {}): Transformed<T> {
  checkOptions(options, ['lag', 'order', 'missing']);
  const lag = checkInteger('lag', options.lag ?? 1, 1);
  const order = checkInteger('order', options.order ?? 1, 0);
  const { series } = toGrid(data, { missing: options.missing, holidays: lag > 1 });
  checkEnough(series.values, lag * order + 1, 'This difference');
  const values = series.values.slice();
  let length = values.length;
  for (let round = 0; round < order; round++) {
    length -= lag;
    for (let i = 0; i < length; i++) values[i] = values[i + lag] - values[i];
  }
  return like(data, series, values.slice(0, length));
}
