import type { Distribution, Family, FamilyParams } from '@ra/core';
import { defineDistribution } from '@ra/core/internal/distributions';
import { pearson3 } from '../distributions/pearson3.ts';
import { pearson3Family } from './pearson3.ts';

function logPearson3({ mean, sd, skew }: FamilyParams): Distribution {
  const logs = pearson3({ mean, sd, skew });
  const t = Math.LN10 * sd;
  const power = (t * skew) / 2;
  // log E exp(t Z) for the standardized logarithm Z. Weighting by exp(t Z) turns Z into (Z + t) / (1 - power).
  const logGrowth =
    t * t * (Math.abs(power) < 1e-5 ? 1 / 2 + power / 3 : -(power + Math.log1p(-power)) / power ** 2);
  const average = power < 1 ? Math.exp(Math.LN10 * mean + logGrowth) : Infinity;
  return defineDistribution({
    support: [10 ** logs.quantile(0), 10 ** logs.quantile(1)],
    logPdf: (x) => (x > 0 ? logs.logPdf(Math.log10(x)) - Math.log(Math.LN10 * x) : -Infinity),
    logCdf: (x) => logs.logCdf(Math.log10(x)),
    logSurvival: (x) => logs.logSurvival(Math.log10(x)),
    quantile: (p) => 10 ** logs.quantile(p),
    upperQuantile: (p) => 10 ** logs.upperQuantile(p),
    expectedShortfall: (level) =>
      power < 1
        ? (average * logs.survival(mean + (logs.quantile(level) - mean) * (1 - power) - t * sd)) / (1 - level)
        : Infinity,
    mean: () => average,
    draw: (rng) => 10 ** logs.sample(1, rng)[0],
  });
}

/** Pearson III for the base-10 logarithms, whose `mean`, `sd` and `skew` are its parameters. */
export const logPearson3Family: Family = {
  ...pearson3Family,
  id: 'log-pearson3',
  title: 'Log-Pearson III',
  name: 'log-Pearson III',
  distribution: logPearson3,
  positive: true,
  logBase: 10,
  reversible: false,
  tailShape: ({ sd, skew }) => (Math.LN10 * sd * skew) / 2,
};
