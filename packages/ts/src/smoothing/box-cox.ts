import { RaError, type Data, type MissingOptions, type Transformed, type TypedSeries } from '@ra/core';
import { checkChoice, checkFinite, checkInteger, checkOptions } from '@ra/core/internal/checks';
import { minimizeScalar, sampleMean, sampleVariance } from '@ra/core/internal/numerics';
import { asSeries, countMissing, toGrid } from '@ra/core/internal/series';
import { withoutGaps } from '../steps/gaps.ts';
import { standardize } from '../steps/standardize.ts';
import { shapedLike } from './moving-average.ts';

/** Options of `boxCoxLambda`. */
export interface BoxCoxLambdaOptions extends MissingOptions {
  /** `'guerrero'` (the default) evens out the spread over time; `'maximum-likelihood'` makes a sample most normal. */
  readonly method?: 'guerrero' | 'maximum-likelihood';
  /** The steps in each of Guerrero's blocks, best one season; 2 by default. */
  readonly period?: number;
}

/** Throws unless every value is above 0, or at least 0 if `zeroAllowed`. */
export function checkPositiveValues(
  { values, lines }: TypedSeries,
  what: string,
  zeroAllowed: boolean = false,
): void {
  const bad = values.findIndex((value) => value < 0 || (value === 0 && !zeroAllowed));
  if (bad < 0) return;
  const where = lines ? `on line ${lines[bad]}` : `at index ${bad}`;
  const message = `${what} needs values ${zeroAllowed ? 'of at least' : 'above'} 0, but the one ${where} is ${values[bad]}.`;
  throw new RaError('invalid-argument', message, lines && { place: { line: lines[bad] } });
}

const transform = (logValue: number, lambda: number): number =>
  lambda === 0 ? logValue : Math.expm1(lambda * logValue) / lambda;

/**
 * (x^λ - 1) / λ, which is log x at λ = 0; R's `forecast::BoxCox`. NaN stays in its place.
 *
 * @example boxCox([1, 4, 9], 0.5) // 0, 2, 4
 */
export function boxCox<T extends Data>(data: T, lambda: number): Transformed<T> {
  const series = asSeries(data);
  countMissing(series, 'drop');
  checkPositiveValues(series, 'The Box-Cox transform', checkFinite('lambda', lambda) > 0);
  return shapedLike(
    data,
    series,
    series.values.map((value) => transform(Math.log(value), lambda)),
  );
}

/**
 * Undoes `boxCox`. Beyond the transform's range it gives 0 or Infinity, so the ends of an interval stay in
 * order. It turns a forecast's mean into a median.
 *
 * @example inverseBoxCox([0, 2, 4], 0.5) // 1, 4, 9
 */
export function inverseBoxCox<T extends Data>(data: T, lambda: number): Transformed<T> {
  checkFinite('lambda', lambda);
  const series = asSeries(data);
  return shapedLike(
    data,
    series,
    series.values.map((value) =>
      Math.exp(lambda === 0 ? value : Math.log1p(Math.max(-1, lambda * value)) / lambda),
    ),
  );
}

/** How unevenly sd / mean^(1 - λ) falls over the blocks, which are counted back from the end. */
function guerreroCriterion(values: Float64Array, period: number): (lambda: number) => number {
  const blocks: { mean: number; sd: number }[] = [];
  for (let end = values.length; end >= period; end -= period) {
    const block = withoutGaps(values.subarray(end - period, end));
    if (block.length > Math.max(1, period / 2))
      blocks.push({ mean: sampleMean(block), sd: Math.sqrt(sampleVariance(block)) });
  }
  if (blocks.filter(({ sd }) => sd > 0).length < 2) {
    throw new RaError(
      'too-few-observations',
      `Guerrero's method needs at least 2 blocks of ${period} values that vary.`,
    );
  }
  return (lambda) => {
    const ratios = blocks.map(({ mean, sd }) => sd * mean ** (lambda - 1));
    return Math.sqrt(sampleVariance(ratios)) / sampleMean(ratios);
  };
}

/** Divided by their geometric mean, the values give a Jacobian of 1, and the likelihood depends on the variance alone. */
function likelihoodCriterion(values: Float64Array): (lambda: number) => number {
  const logs = withoutGaps(values).map(Math.log);
  const centre = sampleMean(logs);
  return (lambda) => sampleVariance(logs.map((value) => transform(value - centre, lambda)));
}

/**
 * The λ from -1 to 2 that suits a positive series; R's `forecast::BoxCox.lambda`, or `MASS::boxcox`.
 *
 * @example boxCox(passengers, boxCoxLambda(passengers, { period: 12 }))
 */
export function boxCoxLambda(data: Data, options: BoxCoxLambdaOptions = {}): number {
  checkOptions(options, ['method', 'period', 'missing']);
  const method = checkChoice('method', options.method ?? 'guerrero', ['guerrero', 'maximum-likelihood']);
  const period = checkInteger('period', options.period ?? 2, 2);
  const { series } = toGrid(data, { missing: options.missing, holidays: options.period !== undefined });
  const what = 'Choosing a Box-Cox transform';
  checkPositiveValues(series, what);
  const { mean } = standardize(series.values, 4, what);
  const values = series.values.map((value) => value / mean);
  return minimizeScalar(
    method === 'guerrero' ? guerreroCriterion(values, period) : likelihoodCriterion(values),
    -1,
    2,
  ).x;
}
