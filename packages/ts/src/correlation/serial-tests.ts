import { RaError, type Data, type MissingOptions, type TestResult } from '@ra/core';
import { checkInteger, checkOptions } from '@ra/core/internal/checks';
import { incompleteBeta, incompleteGamma } from '@ra/core/internal/numerics';
import { toGrid } from '@ra/core/internal/series';
import { pairOnGrid } from '../steps/pair.ts';
import { standardize } from '../steps/standardize.ts';
import { checkRegression, constantTerm, lagsOf, regressOnLags } from './lag-regression.ts';
import { laggedCorrelations } from './products.ts';
import { checkRobust, robustGrangerScore, squaredScore } from './robust.ts';

/** A test on the first `lags` lags. */
export interface LagTest extends TestResult {
  readonly df: number;
  readonly lags: number;
}

/** Options of `archTest`. */
export interface ArchTestOptions extends MissingOptions {
  /** 10 by default, or a fifth of the values if that is fewer. */
  readonly lags?: number;
}

/** Options of `ljungBox`. */
export interface LjungBoxOptions extends ArchTestOptions {
  /** For residuals, the number of AR and MA coefficients. It comes off the degrees of freedom. */
  readonly fittedParams?: number;
  /** Allow for a changing variance, without which the test rejects too often on returns. False by default. */
  readonly robust?: boolean;
}

/** Options of `grangerTest`. */
export interface GrangerOptions extends MissingOptions {
  readonly cause: Data;
  readonly effect: Data;
  /** 1 by default. */
  readonly lags?: number;
  /** Allow for a changing variance, without which the test rejects too often on returns. False by default. */
  readonly robust?: boolean;
}

/** An F test, with `df` and `residualDf` degrees of freedom. */
export interface GrangerTest extends LagTest {
  readonly residualDf: number;
}

const defaultLags = (n: number): number => Math.max(1, Math.min(10, Math.floor(n / 5)));

function chiSquaredTest(statistic: number, df: number, lags: number): LagTest {
  return { statistic, pValue: incompleteGamma(df / 2, statistic / 2, true), df, lags };
}

/** The chance that an F variable exceeds `statistic`. */
export function fSurvival(statistic: number, df: number, residualDf: number): number {
  const total = residualDf + df * statistic;
  return total === Infinity
    ? 0
    : incompleteBeta(residualDf / 2, df / 2, residualDf / total, (df * statistic) / total);
}

/**
 * The Ljung-Box test. A small p-value says that the series is autocorrelated. R's `Box.test` with
 * `type = "Ljung-Box"`, except that with gaps each lag is weighted by its own number of pairs.
 *
 * @example ljungBox(fit.residuals, { lags: 10, fittedParams: 2 }).pValue
 */
export function ljungBox(data: Data, options: LjungBoxOptions = {}): LagTest {
  checkOptions(options, ['lags', 'fittedParams', 'robust', 'missing']);
  const robust = checkRobust(options.robust);
  const fitted = checkInteger('fittedParams', options.fittedParams ?? 0, 0);
  const x = standardize(toGrid(data, options).series.values, fitted + 3, 'The Ljung-Box test');
  const wanted = options.lags ?? Math.min(x.n - 1, Math.max(defaultLags(x.n), fitted > 0 ? fitted + 3 : 1));
  const lags = checkInteger('lags', wanted, fitted + 1, x.values.length - 1);
  const { values, pairs } = laggedCorrelations(x, x, lags);
  let sum = 0;
  let df = -fitted;
  for (let lag = 1; lag <= lags; lag++) {
    if (pairs[lag] === 0) continue;
    sum += robust ? squaredScore(x.values, lag) : ((pairs[lag] + lag) * values[lag]) ** 2 / pairs[lag];
    df++;
  }
  if (df < 1) {
    throw new RaError(
      'too-few-observations',
      `The gaps leave too few pairs of values within ${lags} lags. Use more lags.`,
    );
  }
  return chiSquaredTest(robust ? sum : (sum * (x.n + 2)) / x.n, df, lags);
}

/**
 * Engle's ARCH-LM test: n R² of the squared deviations from the mean on their own lags. A small p-value says
 * that volatility clusters. R's `FinTS::ArchTest` with `demean = TRUE`.
 *
 * @example archTest(returns, { lags: 5 }).pValue
 */
export function archTest(data: Data, options: ArchTestOptions = {}): LagTest {
  checkOptions(options, ['lags', 'missing']);
  const what = 'The ARCH-LM test';
  const x = standardize(toGrid(data, options).series.values, 6, what);
  const lags = checkInteger('lags', options.lags ?? defaultLags(x.n), 1, x.values.length - 1);
  const squared = x.values.map((value) => value * value - 1);
  const regression = regressOnLags(squared, [constantTerm(squared.length), ...lagsOf(squared, lags)]);
  checkRegression(regression, what);
  const { rows, squares } = regression;
  return chiSquaredTest(rows * (1 - squares[lags + 1] / squares[1]), lags, lags);
}

/**
 * Whether the past of `cause` helps to predict `effect`, beyond the past of `effect`. A small p-value says
 * that it does. Both should be stationary. R's `lmtest::grangertest(effect ~ cause)`.
 *
 * @example grangerTest({ cause: rain, effect: flow, lags: 2 }).pValue
 */
export function grangerTest(options: GrangerOptions): GrangerTest {
  checkOptions(options, ['cause', 'effect', 'lags', 'robust', 'missing']);
  const what = 'The Granger test';
  const [cause, effect] = pairOnGrid(options.cause, options.effect, options.missing).map(
    (values) => standardize(values, 7, what).values,
  );
  const lags = checkInteger('lags', options.lags ?? 1, 1, effect.length - 1);
  const regression = regressOnLags(effect, [
    constantTerm(effect.length),
    ...lagsOf(effect, lags),
    ...lagsOf(cause, lags),
  ]);
  checkRegression(regression, what);
  const [without, withCause] = [regression.squares[lags + 1], regression.squares[2 * lags + 1]];
  const residualDf = regression.rows - 2 * lags - 1;
  const statistic = checkRobust(options.robust)
    ? robustGrangerScore(cause, effect, lags) / lags
    : ((without - withCause) / lags / withCause) * residualDf;
  return { statistic, pValue: fSurvival(statistic, lags, residualDf), df: lags, residualDf, lags };
}
