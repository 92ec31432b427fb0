import type { Data, MissingOptions, TestResult } from '@ra/core';
import { checkChoice, checkInteger, checkOptions } from '@ra/core/internal/checks';
import { normalCdf, normalQuantile } from '@ra/core/internal/numerics';
import { toGrid } from '@ra/core/internal/series';
import {
  checkRegression,
  completeRows,
  constantTerm,
  lagsOf,
  regressOnLags,
  type Term,
} from '../correlation/lag-regression.ts';
import { standardize } from '../steps/standardize.ts';
import { FEWEST_ROWS, SCORES, SURFACES } from './dickey-fuller-table.ts';

/** Options of `adfTest`. */
export interface AdfOptions extends MissingOptions {
  /** The lagged differences in the regression. By default AIC chooses, up to 12 (n / 100)^¼. */
  readonly lags?: number;
  /** What the series returns to if it is stationary: 0, a constant (the default) or a straight line. */
  readonly trend?: 'none' | 'constant' | 'linear';
}

/** A test of stationarity, or of its absence. */
export interface StationarityTest extends TestResult {
  readonly lags: number;
  readonly n: number;
  /** The statistics at which the p-value would be 0.01, 0.05 and 0.1. */
  readonly criticalValues: Readonly<Record<'0.01' | '0.05' | '0.1', number>>;
}

/** The broken line through increasing points, carried on beyond its ends at the slope of the last three spans. */
function interpolate(xs: readonly number[], ys: readonly number[], x: number): number {
  const above = xs.findIndex((value) => value > x);
  const last = xs.length - 1;
  const [low, high] = above === 0 ? [0, 3] : above < 0 ? [last - 3, last] : [above - 1, above];
  return ys[low] + ((ys[high] - ys[low]) * (x - xs[low])) / (xs[high] - xs[low]);
}

/** The p-value and critical values of a Dickey-Fuller t statistic from a regression with this many rows. */
export function dickeyFullerLaw(
  statistic: number,
  trend: keyof typeof SURFACES,
  rows: number,
): Pick<StationarityTest, 'pValue' | 'criticalValues'> {
  const n = Math.max(rows, FEWEST_ROWS);
  const quantiles = SURFACES[trend].map((terms) => terms.reduceRight((sum, term) => sum / n + term));
  const at = (level: number): number => interpolate(SCORES, quantiles, normalQuantile(level));
  return {
    pValue: normalCdf(interpolate(quantiles, SCORES, statistic)),
    criticalValues: { '0.01': at(0.01), '0.05': at(0.05), '0.1': at(0.1) },
  };
}

function lagsByAic(changes: Float64Array, fixed: readonly Term[], n: number): number {
  let most = Math.max(0, Math.floor(Math.min(12 * (n / 100) ** 0.25, n / 3 - fixed.length - 1)));
  const rowsWith = (lags: number): number =>
    completeRows([{ values: changes, lag: 0 }, ...lagsOf(changes, lags)]);
  // Each gap costs a row for every lag.
  for (const half = rowsWith(0) / 2; most > 0 && rowsWith(most) < half;) most = Math.floor(0.7 * most);
  const { rows, squares } = regressOnLags(changes, [...fixed, ...lagsOf(changes, most)]);
  const criteria = Array.from(squares.subarray(fixed.length), (sum, lags) => rows * Math.log(sum) + 2 * lags);
  return Math.max(0, criteria.indexOf(Math.min(...criteria)));
}

/**
 * The augmented Dickey-Fuller test of a unit root. A small p-value says that the series is stationary. The
 * statistic is that of R's `urca::ur.df`, and the p-value allows for the length of the series.
 *
 * @example adfTest(levels, { lags: 2, trend: 'constant' }).pValue
 */
export function adfTest(data: Data, options: AdfOptions = {}): StationarityTest {
  checkOptions(options, ['lags', 'trend', 'missing']);
  const trend = checkChoice('trend', options.trend ?? 'constant', ['none', 'constant', 'linear']);
  const what = 'The Dickey-Fuller test';
  const { values, mean, spread, n } = standardize(toGrid(data, options).series.values, FEWEST_ROWS + 1, what);
  const { length } = values;
  const changes = values.map((value, t) => (t > 0 ? value - values[t - 1] : NaN));
  const level = { values: trend === 'none' ? values.map((value) => value + mean / spread) : values, lag: 1 };
  const line = trend === 'linear' ? [{ values: values.map((_, t) => t / length - 0.5), lag: 0 }] : [];
  const deterministic = trend === 'none' ? [] : [constantTerm(length), ...line];
  const lags = checkInteger(
    'lags',
    options.lags ?? lagsByAic(changes, [...deterministic, level], n),
    0,
    length - 1,
  );

  const terms = [...deterministic, ...lagsOf(changes, lags), level];
  const regression = regressOnLags(changes, terms);
  checkRegression(regression, what);
  const { rows, squares, coefficients } = regression;
  const last = terms.length - 1;
  // The square of the last term's t statistic is the F statistic for adding it.
  const squared = ((squares[last] - squares[last + 1]) / squares[last + 1]) * (rows - terms.length);
  const statistic = Math.sign(coefficients[last]) * Math.sqrt(squared);
  return { statistic, ...dickeyFullerLaw(statistic, trend, rows), lags, n: rows };
}
