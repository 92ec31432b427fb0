import { binomial, jarqueBera } from '@ra/core';
import {
  normalCdf,
  orderStatistic,
  quantileIndex,
  sampleMean,
  sampleMoments,
  sampleVariance,
} from '@ra/core/internal/numerics';
import { formatInteger, formatNumber, formatPercent } from '@ra/core/plugin';
import { acf, ccf } from '../../correlation/correlogram.ts';
import { archTest, ljungBox } from '../../correlation/serial-tests.ts';
import { aggregateReturns } from '../../smoothing/aggregate-returns.ts';
import { withoutGaps } from '../../steps/gaps.ts';
import { standardize } from '../../steps/standardize.ts';
import { describeP, ifPossible, SIGNIFICANT } from '../subject.ts';
import type { Part, Study } from './part.ts';

/** Whether the data shows a fact, and the evidence. */
type Verdict = readonly [holds: boolean, evidence: string];

/** `z` is the standardised returns. A check gives nothing if there are too few of them. */
type Check = (z: Float64Array, study: Study) => Verdict | undefined;

const missing = 'drop';

/** The one-sided p-value that terms with this sample mean have a mean below 0. It assumes no distribution. */
function chanceOfNegative(terms: Float64Array): number {
  const observed = withoutGaps(terms);
  return normalCdf(sampleMean(observed) / Math.sqrt(sampleVariance(observed) / observed.length));
}

const weakAutocorrelation: Check = (z, { lags }) => {
  const largest = Math.max(
    ...acf(z, { maxLag: lags, missing })
      .slice(1)
      .map((value) => Math.abs(value) || 0),
  );
  const limit = Math.max(0.1, 3 / Math.sqrt(withoutGaps(z).length));
  return [
    largest < limit,
    `The largest over ${lags} lags is ${formatNumber(largest, 2)} in size; under ${formatNumber(limit, 2)} counts as little.`,
  ];
};

const correlatedSizes: Check = (_, { values, lags }) => {
  const sizes = values.map(Math.abs);
  const mean = sampleMean(withoutGaps(acf(sizes, { maxLag: lags, missing }).slice(1)));
  const { pValue } = ljungBox(sizes, { lags, missing });
  return [
    mean > 0 && pValue < SIGNIFICANT,
    `Their mean autocorrelation over ${lags} lags is ${formatNumber(mean, 2)} (Ljung-Box ${describeP(pValue)}).`,
  ];
};

const changingVolatility: Check = (z, { lags }) => {
  const { statistic, pValue } = archTest(z, { lags, missing });
  return [
    pValue < SIGNIFICANT,
    `ARCH-LM is ${formatNumber(statistic)} over ${lags} lags (${describeP(pValue)}).`,
  ];
};

const heavyTails: Check = (z) => {
  const { excessKurtosis, pValue } = jarqueBera(z, { missing });
  return [
    excessKurtosis > 0 && pValue < SIGNIFICANT,
    `The excess kurtosis is ${formatNumber(excessKurtosis)} (Jarque-Bera ${describeP(pValue)}).`,
  ];
};

const clusteredExtremes: Check = (z) => {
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
  return [
    pValue < SIGNIFICANT,
    `Of the ${formatInteger(extremes)} largest moves, ${formatPercent(followed / extremes, 2)} were followed by another, against 5% by chance (${describeP(pValue)}).`,
  ];
};

const largerFalls: Check = (z) => {
  // The term 3z allows for the mean being estimated.
  const pValue = chanceOfNegative(z.map((value) => value ** 3 - 3 * value));
  return [
    pValue < SIGNIFICANT,
    `The skewness is ${formatNumber(sampleMoments(withoutGaps(z)).skewness, 2)} (${describeP(pValue)}, allowing for heavy tails).`,
  ];
};

const leverage: Check = (z) => {
  const sizes = standardize(z.map(Math.abs), 2, 'A correlation').values;
  const correlation = ccf(z, sizes, { maxLag: 1, missing }).values[2];
  if (Number.isNaN(correlation)) return undefined;
  const pValue = chanceOfNegative(sizes.subarray(1).map((size, t) => size * z[t]));
  return [
    pValue < SIGNIFICANT,
    `A return has a correlation of ${formatNumber(correlation, 2)} with the size of the next (${describeP(pValue)}).`,
  ];
};

const normalSums: Check = (z, { step }) => {
  const horizon = z.length >= 1000 ? 20 : 5;
  const sums = withoutGaps(aggregateReturns(z, { horizon, missing }));
  if (sums.length < 30) return undefined;
  const [short, long] = [withoutGaps(z), sums].map((values) => sampleMoments(values).excessKurtosis);
  return [
    Math.abs(long) < short,
    `The excess kurtosis is ${formatNumber(short)} over one ${step}, and ${formatNumber(long)} over ${horizon}.`,
  ];
};

const FACTS: Readonly<Record<string, Check>> = {
  'Returns have little autocorrelation': weakAutocorrelation,
  'Absolute returns are autocorrelated': correlatedSizes,
  'Volatility changes over time': changingVolatility,
  'The tails are heavier than normal': heavyTails,
  'Extreme returns come in clusters': clusteredExtremes,
  'Large falls outweigh large rises': largerFalls,
  'Falls raise volatility more than rises': leverage,
  'Longer returns are nearer to normal': normalSums,
};

/** What most series of returns have in common, and whether this one does. */
export function stylisedFactsPart(study: Study): Part {
  const z = standardize(study.values, 2, 'The checklist').values;
  const rows = Object.entries(FACTS).map(([fact, check]) => {
    const [holds, evidence] = ifPossible(() => check(z, study)) ?? [
      null,
      'The data is too short or too regular to tell.',
    ];
    return { fact, holds, evidence };
  });
  const count = (holds: boolean): number => rows.filter((row) => row.holds === holds).length;
  const absent = rows.filter(({ holds }) => holds === false).map(({ fact }) => fact.toLowerCase());
  const text = `The data shows ${count(true)} of the ${count(true) + count(false)} stylised facts of returns that could be checked.${absent.length > 0 ? ` Not shown: ${absent.join('; ')}.` : ''}`;
  const columns = [
    { id: 'fact', label: 'Fact' },
    { id: 'holds', label: 'Shown' },
    { id: 'evidence', label: 'Evidence' },
  ];
  return {
    answers: [{ id: 'stylised-facts', label: 'Stylised facts', text }],
    tables: [{ id: 'stylised-facts', title: 'Stylised facts of returns', columns, rows }],
  };
}
