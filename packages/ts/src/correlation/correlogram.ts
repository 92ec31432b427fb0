import type { Data, MissingOptions } from '@ra/core';
import { checkInteger, checkLevel, checkOptions } from '@ra/core/internal/checks';
import { normalQuantile } from '@ra/core/internal/numerics';
import { toGrid } from '@ra/core/internal/series';
import { pairOnGrid } from '../steps/pair.ts';
import { standardize } from '../steps/standardize.ts';
import { solveYuleWalker } from './levinson.ts';
import { laggedCorrelations, type LaggedCorrelations } from './products.ts';

/** With `missing: 'drop'` a NaN is left out of the sums but keeps its place, so no lag shifts. */
export interface AcfOptions extends MissingOptions {
  /** 10 log₁₀ n by default. */
  readonly maxLag?: number;
}

/** Options of `ccf` and `correlogram`. */
export interface CorrelogramOptions extends AcfOptions {
  /** The coverage of the bands; 0.95 by default. */
  readonly confidence?: number;
}

/** Each array is indexed by lag, from 0. A band is a half-width around 0. */
export interface Correlogram {
  readonly acf: Float64Array;
  readonly pacf: Float64Array;
  /** Where either lies for independent values. */
  readonly band: Float64Array;
  /** Bartlett's band: where the autocorrelation at lag k lies for a moving average of order k - 1. */
  readonly movingAverageBand: Float64Array;
  readonly n: number;
}

/** Correlations of two series by lag. At a positive lag the first series leads. */
export interface CrossCorrelation {
  /** From `-maxLag` to `maxLag`. At a positive lag the first series leads. */
  readonly lags: Float64Array;
  readonly values: Float64Array;
  /** The half-width within which each lies if the series are unrelated, and one has no autocorrelation. */
  readonly band: Float64Array;
}

function maxLagOf({ maxLag }: AcfOptions, length: number): number {
  return checkInteger(
    'maxLag',
    maxLag ?? Math.min(length - 1, Math.floor(10 * Math.log10(length))),
    0,
    length - 1,
  );
}

/** z / √n, and wider at the lags that gaps have robbed of pairs. */
function bandOf({ pairs }: LaggedCorrelations, confidence: number = 0.95): Float64Array {
  const z = -normalQuantile((1 - checkLevel('confidence', confidence)) / 2);
  return pairs.map((count, lag) => (count > 0 ? z / Math.sqrt(count + lag) : NaN));
}

function autocorrelations(data: Data, options: AcfOptions): LaggedCorrelations {
  const x = standardize(toGrid(data, options).series.values, 2, 'An autocorrelation');
  return laggedCorrelations(x, x, maxLagOf(options, x.values.length));
}

/**
 * Sample autocorrelations, indexed by lag from 0; R's `acf`. `correlogram` adds the bands.
 *
 * @example acf(returns, { maxLag: 10 })[1] // the correlation of each day with the day before
 */
export function acf(data: Data, options: AcfOptions = {}): Float64Array {
  checkOptions(options, ['maxLag', 'missing']);
  return autocorrelations(data, options).values;
}

/**
 * Sample partial autocorrelations, indexed by lag like `acf`, so the first is 1. R's `pacf` starts at lag 1.
 *
 * @example pacf(levels, { maxLag: 10 })[2] // the last coefficient of an AR(2)
 */
export function pacf(data: Data, options: AcfOptions = {}): Float64Array {
  return solveYuleWalker(acf(data, options)).partials;
}

/**
 * Autocorrelations and partial autocorrelations with their bands: the numbers behind R's `plot(acf(x))`.
 *
 * @example const { acf, band } = correlogram(returns); Math.abs(acf[1]) > band[1];
 */
export function correlogram(data: Data, options: CorrelogramOptions = {}): Correlogram {
  checkOptions(options, ['maxLag', 'confidence', 'missing']);
  const correlations = autocorrelations(data, options);
  const { values, pairs } = correlations;
  const band = bandOf(correlations, options.confidence);
  let inflation = 1;
  const movingAverageBand = band.map((width, lag) => {
    if (lag > 1) inflation += 2 * (values[lag - 1] ** 2 || 0);
    return width * Math.sqrt(inflation);
  });
  return { acf: values, pacf: solveYuleWalker(values).partials, band, movingAverageBand, n: pairs[0] };
}

/**
 * The correlation of `first` at time t with `second` at time t + lag. At a positive lag `first` leads, the
 * reverse of R's `ccf`. Two dated series are matched by time.
 *
 * @example ccf(rain, flow, { maxLag: 5 }) // peaks at a positive lag
 */
export function ccf(first: Data, second: Data, options: CorrelogramOptions = {}): CrossCorrelation {
  checkOptions(options, ['maxLag', 'confidence', 'missing']);
  const [x, y] = pairOnGrid(first, second, options.missing).map((values) =>
    standardize(values, 2, 'A cross-correlation'),
  );
  const maxLag = maxLagOf(options, x.values.length);
  const [behind, ahead] = [laggedCorrelations(y, x, maxLag), laggedCorrelations(x, y, maxLag)];
  const join = (negative: Float64Array, positive: Float64Array): Float64Array =>
    Float64Array.from([...negative.slice(1).reverse(), ...positive]);
  return {
    lags: Float64Array.from({ length: 2 * maxLag + 1 }, (_, i) => i - maxLag),
    values: join(behind.values, ahead.values),
    band: join(bandOf(behind, options.confidence), bandOf(ahead, options.confidence)),
  };
}
