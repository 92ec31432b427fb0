import { checkChoice, checkInteger, checkOptions, invalidArgument } from '../problems/checks.ts';
import { RaError } from '../problems/error.ts';
import { toGrid } from './grid.ts';
import { longGaps } from './long-gaps.ts';
import { asSeries, checkEnough, countMissing, isSeries } from './observed.ts';
import type { Data, MissingOptions, Series, TypedSeries } from './series.ts';

/** An array for an array, and a series with its times for a series. */
export type Transformed<T extends Data> = T extends ArrayLike<number> ? Float64Array : TypedSeries;

/** Options of `logReturns` and `simpleReturns`. */
export interface ReturnOptions extends MissingOptions {
  /** Multiply by 100. */
  readonly percent?: boolean;
  /**
   * What becomes of a change across a gap far longer than a holiday. `'span'`, the default, counts it as one
   * step. `'omit'` makes it missing, as the command does.
   */
  readonly longGaps?: 'span' | 'omit';
}

/** Options of `losses`. */
export interface LossOptions extends ReturnOptions {
  /**
   * What the data is. Prices become negated log-returns, and rates (yields and spreads) their rises in basis
   * points. The others change sign.
   */
  readonly from: 'prices' | 'returns' | 'profit-and-loss' | 'rates';
  /** The returns that prices become; `'log'` by default. */
  readonly returns?: 'log' | 'simple';
  /** Whether a rate of 1% is written 1, 0.01 or 100; `'percent'` by default. */
  readonly rateScale?: 'percent' | 'fraction' | 'bp';
  /** Take the other side of the position, which loses when a price rises or a rate falls. */
  readonly short?: boolean;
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

function isSet(name: string, flag: boolean = false): boolean {
  if (typeof flag !== 'boolean') throw invalidArgument(name, flag, 'true or false');
  return flag;
}

const unitOf = ({ percent }: ReturnOptions): number => (isSet('percent', percent) ? 100 : 1);

/** The changes from each value of `series` to the next, less those across long gaps if the options say so. */
function stepwise<T extends Data>(
  data: T,
  series: TypedSeries,
  changes: Float64Array,
  options: ReturnOptions,
): Transformed<T> {
  if (checkChoice('longGaps', options.longGaps ?? 'span', ['span', 'omit']) === 'omit')
    for (const { after } of longGaps(series)) changes[after - 1] = NaN;
  return like(data, series, changes);
}

const BASIS_POINTS = { percent: 100, fraction: 10_000, bp: 1 };

function rateChanges<T extends Data>(rates: T, options: LossOptions, sign: number): Transformed<T> {
  const scale = checkChoice('rateScale', options.rateScale ?? 'percent', ['percent', 'fraction', 'bp']);
  if (isSet('percent', options.percent))
    throw invalidArgument('percent', true, 'unset for rates', 'Their changes are in basis points.');
  const series = asSeries(rates);
  const { values } = series;
  checkEnough({ length: values.length - countMissing(series, options.missing) }, 2, 'A change of rate');
  const factor = sign * BASIS_POINTS[scale];
  const changes = new Float64Array(values.length - 1);
  for (let i = 1, previous = values[0]; i < values.length; i++) {
    // Rates are quoted in decimals. Without rounding, two rises of 9 bp would differ in their last digits.
    changes[i - 1] = Math.round(factor * (values[i] - previous) * 1e9) / 1e9 + 0;
    if (!Number.isNaN(values[i])) previous = values[i];
  }
  return stepwise(rates, series, changes, options);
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
  return stepwise(prices, series, result, options);
}

/**
 * log(pₜ / pₜ₋₁), dated at the later price; R's `diff(log(p))`. After a missing price the return is taken
 * from the last known one, so that no move is lost.
 *
 * @example logReturns([100, 110, 99], { percent: true }) // 9.53, -10.54
 */
export function logReturns<T extends Data>(prices: T, options: ReturnOptions = {}): Transformed<T> {
  checkOptions(options, ['percent', 'longGaps', 'missing']);
  return returns(prices, options, true, 1);
}

/** pₜ / pₜ₋₁ - 1, with dates and gaps as in `logReturns`. */
export function simpleReturns<T extends Data>(prices: T, options: ReturnOptions = {}): Transformed<T> {
  checkOptions(options, ['percent', 'longGaps', 'missing']);
  return returns(prices, options, false, 1);
}

/**
 * Losses, where higher is worse, which is what the risk functions take.
 *
 * @example losses([100, 110, 99], { from: 'prices', percent: true }) // -9.53, 10.54
 * @example losses([3.06, 3.15, 3.09], { from: 'rates' }) // 9, -6
 */
export function losses<T extends Data>(data: T, options: LossOptions): Transformed<T> {
  checkOptions(options, ['from', 'percent', 'returns', 'rateScale', 'short', 'longGaps', 'missing']);
  const from = checkChoice('from', options.from, ['prices', 'returns', 'profit-and-loss', 'rates']);
  const side = isSet('short', options.short) ? -1 : 1;
  const log = checkChoice('returns', options.returns ?? 'log', ['log', 'simple']) === 'log';
  if (from === 'prices') return returns(data, options, log, -side);
  if (from === 'rates') return rateChanges(data, options, side);
  const series = asSeries(data);
  countMissing(series, options.missing);
  const factor = side * unitOf(options);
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
