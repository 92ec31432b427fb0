import { sampleMoments, type SampleMoments } from '../numerics/moments.ts';
import { normalCdf } from '../numerics/normal.ts';
import { checkOptions } from '../problems/checks.ts';
import type { TestResult } from '../results.ts';
import { checkEnough, checkVaries, observedValues } from '../series/observed.ts';
import type { Data, MissingOptions } from '../series/series.ts';

/** A test of normality that rests on the sample's shape. Its moments divide by n. */
export interface MomentTest extends TestResult {
  readonly df: number;
  readonly skewness: number;
  readonly excessKurtosis: number;
}

/** D'Agostino's omnibus test of normality, with its separate tests of skewness and kurtosis. */
export interface DAgostinoTest extends MomentTest {
  /** The two halves of the test, each a standard normal score with a two-sided p-value. */
  readonly skewnessTest: TestResult;
  readonly kurtosisTest: TestResult;
}

function momentsFor(test: string, least: number, data: Data, options: MissingOptions): SampleMoments {
  checkOptions(options, ['missing']);
  const values = observedValues(data, options.missing);
  checkEnough(values, least, test);
  checkVaries(values, test);
  return sampleMoments(values);
}

function onTwoDegrees(statistic: number, { skewness, excessKurtosis }: SampleMoments): MomentTest {
  return { statistic, pValue: Math.exp(-statistic / 2), df: 2, skewness, excessKurtosis };
}

/**
 * The Jarque-Bera test of normality, n (skewness² + excess kurtosis² / 4) / 6; `jarque.bera.test` in R's
 * tseries. Its chi-squared p-value is rough below some hundreds of values, where `shapiroWilk` is better.
 *
 * @example jarqueBera(returns).pValue // small if the returns are skewed or heavy-tailed
 */
export function jarqueBera(data: Data, options: MissingOptions = {}): MomentTest {
  const moments = momentsFor('The Jarque-Bera test', 4, data, options);
  const { n, skewness, excessKurtosis } = moments;
  return onTwoDegrees((n / 6) * (skewness ** 2 + excessKurtosis ** 2 / 4), moments);
}

/** D'Agostino's transformation: a Johnson curve with the variance and kurtosis of the sample skewness. */
function skewnessScore({ n, skewness }: SampleMoments): number {
  const variance = (6 * (n - 2)) / ((n + 1) * (n + 3));
  const excess = (36 * (n - 7) * (n * n + 2 * n - 5)) / ((n - 2) * (n + 5) * (n + 7) * (n + 9));
  const stretch = excess / (1 + Math.sqrt(1 + excess / 2));
  return Math.asinh(skewness * Math.sqrt(stretch / (2 * variance))) / Math.sqrt(Math.log1p(stretch) / 2);
}

/** Anscombe and Glynn's: the cube root of an inverse gamma with the first three moments of the sample kurtosis. */
function kurtosisScore({ n, excessKurtosis }: SampleMoments): number {
  const variance = (24 * n * (n - 2) * (n - 3)) / ((n + 1) ** 2 * (n + 3) * (n + 5));
  const standardised = (excessKurtosis + 6 / (n + 1)) / Math.sqrt(variance);
  const skew =
    ((6 * (n * n - 5 * n + 2)) / ((n + 7) * (n + 9))) *
    Math.sqrt((6 * (n + 3) * (n + 5)) / (n * (n - 2) * (n - 3)));
  const a = 6 + (8 / skew) * (2 / skew + Math.sqrt(1 + 4 / skew ** 2));
  const denominator = 1 + standardised * Math.sqrt(2 / (a - 4));
  // Flatter than the approximating curve allows. Carrying on would turn the sign and report heavy tails.
  if (denominator <= 0) return -Infinity;
  return (1 - 2 / (9 * a) - Math.cbrt((1 - 2 / a) / denominator)) / Math.sqrt(2 / (9 * a));
}

const twoSided = (statistic: number): TestResult => ({
  statistic,
  pValue: 2 * normalCdf(-Math.abs(statistic)),
});

/**
 * The D'Agostino-Pearson K² test of normality, which also says whether skewness or kurtosis is at fault;
 * `dagoTest` in R's fBasics and `normaltest` in SciPy. It needs 8 values, and is reliable from about 20.
 *
 * @example dAgostino(returns).kurtosisTest.pValue
 */
export function dAgostino(data: Data, options: MissingOptions = {}): DAgostinoTest {
  const moments = momentsFor("D'Agostino's test", 8, data, options);
  const skew = skewnessScore(moments);
  const kurtosis = kurtosisScore(moments);
  return {
    ...onTwoDegrees(skew ** 2 + kurtosis ** 2, moments),
    skewnessTest: twoSided(skew),
    kurtosisTest: twoSided(kurtosis),
  };
}
