import { findIncreasingRoot } from '../numerics/roots.ts';
import { checkOptions, invalidArgument } from '../problems/checks.ts';
import { defineDistribution } from './define.ts';
import type { Distribution } from './distribution.ts';
import { partialMoment } from './integrated-moments.ts';

/** What `continuousDistribution` needs, and what it otherwise works out. */
export interface DistributionFormulas
  extends
    Pick<Distribution, 'logPdf' | 'cdf' | 'quantile'>,
    Partial<Pick<Distribution, 'survival' | 'upperQuantile' | 'expectedShortfall' | 'mean' | 'variance'>> {
  /** The least and the greatest value; by default `quantile` at 0 and 1. No formula is called outside them. */
  readonly support?: readonly [number, number];
}

const NEEDED = ['logPdf', 'cdf', 'quantile'] as const;

/**
 * A whole `Distribution` from a log density, a cdf and a quantile function, as a family of your own needs.
 * Moments, expected shortfall and the far upper tail are integrated from the density unless they are given.
 *
 * @example continuousDistribution({ logPdf: (x) => -x, cdf: (x) => 1 - Math.exp(-x), quantile: (p) => -Math.log(1 - p) })
 */
export function continuousDistribution(formulas: DistributionFormulas): Distribution {
  checkOptions(formulas, [
    ...NEEDED,
    'support',
    'survival',
    'upperQuantile',
    'expectedShortfall',
    'mean',
    'variance',
  ]);
  for (const name of NEEDED)
    if (typeof formulas[name] !== 'function') throw invalidArgument(name, formulas[name], 'a function');
  const { logPdf, cdf, quantile } = formulas;
  const orElse = (value: number, fallback: number): number => (Number.isNaN(value) ? fallback : value);
  /** Where 1 - p has lost the digits of p, the survival is inverted instead. */
  function farQuantile(p: number): number {
    const from = quantile(1 - 1e-9);
    const at = (u: number): number => from + (from - quantile(1 - 1e-8)) * Math.sinh(u);
    return at(findIncreasingRoot((u) => Math.log(p) - self.logSurvival(at(u)), 0, 1, 1e-12));
  }
  const self: Distribution = defineDistribution({
    ...formulas,
    support: formulas.support ?? [orElse(quantile(0), -Infinity), orElse(quantile(1), Infinity)],
    // At an end of the support, or after an overflow, a formula often gives ∞ - ∞.
    logPdf: (x) => orElse(logPdf(x), -Infinity),
    survival: formulas.survival ?? ((x) => (cdf(x) > 1 - 1e-6 ? partialMoment(self, 0, x, 1) : 1 - cdf(x))),
    upperQuantile: formulas.upperQuantile ?? ((p) => (p > 1e-9 ? quantile(1 - p) : farQuantile(p))),
    expectedShortfall:
      formulas.expectedShortfall ??
      ((level) => quantile(level) + partialMoment(self, 1, quantile(level), 1) / (1 - level)),
  });
  return self;
}
