import { RaError, type Data, type MissingOptions, type TestResult } from '@ra/core';
import { checkInteger, checkOptions } from '@ra/core/internal/checks';
import { leastSquares } from '@ra/core/internal/numerics';
import { toGrid } from '@ra/core/internal/series';
import { fSurvival } from '../correlation/serial-tests.ts';
import { centredAverage } from '../smoothing/moving-average.ts';
import { bridge } from '../steps/gaps.ts';
import { standardize } from '../steps/standardize.ts';

/** Options of `seasonalityTest`. */
export interface SeasonalityOptions extends MissingOptions {
  /** The steps in one season: 12 for monthly data. */
  readonly period: number;
}

/** An F test, with `df` and `residualDf` degrees of freedom. */
export interface SeasonalityTest extends TestResult {
  readonly df: number;
  readonly residualDf: number;
  /** The share of the variation around the trend that repeats a season later, from 0 to 1. */
  readonly strength: number;
}

function strengthOf(values: Float64Array, period: number): number {
  const trend = centredAverage(bridge(values), period);
  let [cross, squares] = [0, 0];
  for (let t = period; t < values.length; t++) {
    const [now, before] = [values[t] - trend[t], values[t - period] - trend[t - period]];
    if (Number.isNaN(now + before)) continue;
    cross += 2 * now * before;
    squares += now * now + before * before;
  }
  return squares > 1e-20 * values.length ? Math.max(0, cross / squares) : 0;
}

/** The residual sum of squares and degrees of freedom, with a level for each place in the season. */
function regress(
  values: Float64Array,
  rows: readonly number[],
  lags: number,
  period: number,
): [number, number] {
  const counts = new Int32Array(period);
  for (const t of rows) counts[t % period]++;
  const centred = (valueAt: (t: number) => number): Float64Array => {
    const [sums, column] = [new Float64Array(period), new Float64Array(rows.length)];
    rows.forEach((t, i) => (sums[t % period] += column[i] = valueAt(t)));
    rows.forEach((t, i) => (column[i] -= sums[t % period] / counts[t % period]));
    return column;
  };
  const [response, ...past] = Array.from({ length: lags + 1 }, (_, lag) => centred((t) => values[t - lag]));
  const { residualSumOfSquares } = leastSquares([centred((t) => t), ...past], response);
  return [residualSumOfSquares, rows.length - lags - 1 - counts.filter((count) => count > 0).length];
}

/**
 * Whether the series has a season of this period: an F test of a level for each of its steps, in a regression
 * on a trend and on up to three lags. A small p-value says that it has. `strength` is akin to that of R's
 * `forecast::nsdiffs`.
 *
 * @example seasonalityTest(passengers, { period: 12 }).strength
 */
export function seasonalityTest(data: Data, options: SeasonalityOptions): SeasonalityTest {
  checkOptions(options, ['period', 'missing']);
  const period = checkInteger('period', options.period, 2);
  const grid = toGrid(data, { missing: options.missing, holidays: true });
  const { values } = standardize(
    grid.series.values,
    2 * period + 6,
    `A test for a season of ${period} steps`,
  );
  const strength = strengthOf(values, period);
  for (let lags = Math.min(3, period - 1); lags >= 0; lags--) {
    const rows: number[] = [];
    for (let t = 0, run = 0; t < values.length; t++) {
      run = Number.isNaN(values[t]) ? 0 : run + 1;
      if (run > lags) rows.push(t);
    }
    if (rows.length < 2 * period + 3) continue;
    const [without, df] = regress(values, rows, lags, 1);
    const [withSeason, residualDf] = regress(values, rows, lags, period);
    if (df === residualDf) continue;
    // Lags alone can follow a noiseless wave, and then both sums are rounding error.
    const isExact = withSeason < 1e-20 * rows.length;
    const ratio = isExact ? (strength > 0.5 ? Infinity : 0) : Math.max(0, without / withSeason - 1);
    const statistic = (ratio * residualDf) / (df - residualDf);
    return {
      statistic,
      pValue: fSurvival(statistic, df - residualDf, residualDf),
      df: df - residualDf,
      residualDf,
      strength,
    };
  }
  throw new RaError('too-few-observations', `All the values fall on one step of a season of ${period}.`);
}
