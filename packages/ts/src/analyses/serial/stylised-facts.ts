import { binomial, jarqueBera } from '@ra/core';
import {
  normalCdf,
  orderStatistic,
  quantileIndex,
  sampleMean,
  sampleMoments,
  sampleVariance,
} from '@ra/core/internal/numerics';
import { optional } from '@ra/core/internal/kit';
import { acf, ccf } from '../../correlation/correlogram.ts';
import { archTest, ljungBox } from '../../correlation/serial-tests.ts';
import { aggregateReturns } from '../../smoothing/aggregate-returns.ts';
import { withoutGaps } from '../../steps/gaps.ts';
import { standardize } from '../../steps/standardize.ts';
import { SIGNIFICANT } from '../subject.ts';
import type { Sample } from './sample.ts';

/** Whether the data shows a fact, and the figures that say so. */
export type Evidence<Name extends string> = { readonly holds: boolean } & Readonly<Record<Name, number>>;

/** `z` is the standardised returns. A check gives nothing if there are too few of them. */
type Check<Name extends string> = (z: Float64Array, sample: Sample) => Evidence<Name> | undefined;

const missing = 'drop';

/** The one-sided p-value that terms with this sample mean have a mean below 0. It assumes no distribution. */
function chanceOfNegative(terms: Float64Array): number {
  const observed = withoutGaps(terms);
  return normalCdf(sampleMean(observed) / Math.sqrt(sampleVariance(observed) / observed.length));
}

const weakAutocorrelation: Check<'largest' | 'limit'> = (z, { lags }) => {
  const correlations = acf(z, { maxLag: lags, missing }).slice(1);
  const largest = Math.max(...correlations.map((value) => Math.abs(value) || 0));
  const limit = Math.max(0.1, 3 / Math.sqrt(withoutGaps(z).length));
  return { holds: largest < limit, largest, limit };
};

const correlatedSizes: Check<'mean' | 'pValue'> = (_, { values, lags }) => {
  const sizes = values.map(Math.abs);
  const mean = sampleMean(withoutGaps(acf(sizes, { maxLag: lags, missing }).slice(1)));
  const { pValue } = ljungBox(sizes, { lags, missing });
  return { holds: mean > 0 && pValue < SIGNIFICANT, mean, pValue };
};

const changingVolatility: Check<'statistic' | 'pValue'> = (z, { lags }) => {
  const { statistic, pValue } = archTest(z, { lags, missing });
  return { holds: pValue < SIGNIFICANT, statistic, pValue };
};

const heavyTails: Check<'excessKurtosis' | 'pValue'> = (z) => {
  const { excessKurtosis, pValue } = jarqueBera(z, { missing });
  return { holds: excessKurtosis > 0 && pValue < SIGNIFICANT, excessKurtosis, pValue };
};

const clusteredExtremes: Check<'extremes' | 'followed' | 'pValue'> = (z) => {
  const sizes = withoutGaps(z).map(Math.abs);
  const threshold = orderStatistic(sizes, quantileIndex(sizes.length, 0.95));
  let [extremes, followed] = [0, 0];
  for (let t = 1; t < z.length; t++) {
    if (!(Math.abs(z[t - 1]) > threshold) || Number.isNaN(z[t])) continue;
    extremes++;
    if (Math.abs(z[t]) > threshold) followed++;
  }
  if (extremes < 5) return undefined;
  const pValue = binomial({ size: extremes, probability: 0.05 }).survival(followed - 1);
  return { holds: pValue < SIGNIFICANT, extremes, followed, pValue };
};

const largerFalls: Check<'skewness' | 'pValue'> = (z) => {
  // The term 3z allows for the mean being estimated.
  const pValue = chanceOfNegative(z.map((value) => value ** 3 - 3 * value));
  return { holds: pValue < SIGNIFICANT, skewness: sampleMoments(withoutGaps(z)).skewness, pValue };
};

const leverage: Check<'correlation' | 'pValue'> = (z) => {
  const sizes = standardize(z.map(Math.abs), 2, 'A correlation').values;
  const correlation = ccf(z, sizes, { maxLag: 1, missing }).values[2];
  if (Number.isNaN(correlation)) return undefined;
  const pValue = chanceOfNegative(sizes.subarray(1).map((size, t) => size * z[t]));
  return { holds: pValue < SIGNIFICANT, correlation, pValue };
};

const normalSums: Check<'horizon' | 'short' | 'long'> = (z) => {
  const horizon = z.length >= 1000 ? 20 : 5;
  const sums = withoutGaps(aggregateReturns(z, { horizon, missing }));
  if (sums.length < 30) return undefined;
  const [short, long] = [withoutGaps(z), sums].map((values) => sampleMoments(values).excessKurtosis);
  return { holds: Math.abs(long) < short, horizon, short, long };
};

/** The evidence for each of the things that most series of returns have in common. */
export interface StylisedFacts {
  readonly weakAutocorrelation: ReturnType<typeof weakAutocorrelation>;
  readonly correlatedSizes: ReturnType<typeof correlatedSizes>;
  readonly changingVolatility: ReturnType<typeof changingVolatility>;
  readonly heavyTails: ReturnType<typeof heavyTails>;
  readonly clusteredExtremes: ReturnType<typeof clusteredExtremes>;
  readonly largerFalls: ReturnType<typeof largerFalls>;
  readonly leverage: ReturnType<typeof leverage>;
  readonly normalSums: ReturnType<typeof normalSums>;
}

export function checkStylisedFacts(sample: Sample): StylisedFacts {
  const z = standardize(sample.values, 2, 'The checklist').values;
  const run = <Name extends string>(check: Check<Name>): Evidence<Name> | undefined =>
    optional(() => check(z, sample));
  return {
    weakAutocorrelation: run(weakAutocorrelation),
    correlatedSizes: run(correlatedSizes),
    changingVolatility: run(changingVolatility),
    heavyTails: run(heavyTails),
    clusteredExtremes: run(clusteredExtremes),
    largerFalls: run(largerFalls),
    leverage: run(leverage),
    normalSums: run(normalSums),
  };
}
