// The figures of a declared family. Each asks the family's distribution.
import { rescale, type Distribution } from '@ra/core';
import { mirror } from '@ra/core/internal/distributions';
import { readingOf, type Quantity } from '@ra/core/internal/likelihood';
import { integrate } from '@ra/core/internal/numerics';
import { gumbelSurvival } from '../distributions/shape.ts';
import type { DeclaredState } from '../model/sample.ts';
import type { Figures } from './figures.ts';

/** The three figures of a distribution, for one way of counting chances. */
interface Formulas {
  level(distribution: Distribution, y: number): number;
  reduced(distribution: Distribution, x: number): number;
  shortfall(distribution: Distribution, y: number, logSize: number): number;
}

const OF_MAXIMA: Formulas = {
  level: (distribution, y) =>
    y > 0 ? distribution.upperQuantile(gumbelSurvival(y)) : distribution.quantile(Math.exp(-Math.exp(-y))),
  reduced: (distribution, x) => -Math.log(-distribution.logCdf(x)),
  shortfall(distribution, y, logSize) {
    const ofBlock = distribution.expectedShortfall(Math.exp(-Math.exp(-y)));
    if (logSize === 0 || ofBlock === Infinity) return ofBlock;
    // One value's cdf is a root of the block's, and its mean excess is the integral of its survival.
    const survival = (x: number): number => -Math.expm1(Math.exp(-logSize) * distribution.logCdf(x));
    const [from, further] = [0, 2].map((step) => this.level(distribution, y - logSize + step));
    const [scale, end] = [further - from, distribution.quantile(1)];
    return (
      from +
      integrate(survival, from, end < from + 100 * scale ? end : Infinity, { scale }) / gumbelSurvival(y)
    );
  },
};

/** A peak that had to pass a deductible above the threshold stands for itself and for those that did not. */
function ofExcesses(truncatedBelow: Float64Array | undefined): Formulas {
  const shares = new Map<number, number>();
  truncatedBelow?.forEach((least) => shares.set(least, (shares.get(least) ?? 0) + 1 / truncatedBelow.length));
  function logWeight(distribution: Distribution): number {
    let weight = 0;
    for (const [least, share] of shares) weight += share / distribution.survival(least);
    return truncatedBelow ? Math.log(weight) : 0;
  }
  // An interval may reach a little short of the threshold. There the tail goes on as an exponential one.
  return {
    level(distribution, y) {
      const own = y + logWeight(distribution);
      return own > 0 ? distribution.upperQuantile(Math.exp(-own)) : own / distribution.pdf(0);
    },
    reduced: (distribution, x) =>
      (x > 0 ? -distribution.logSurvival(x) : x * distribution.pdf(0)) - logWeight(distribution),
    shortfall(distribution, y) {
      const own = y + logWeight(distribution);
      if (own > 0) return distribution.expectedShortfall(-Math.expm1(-own));
      return Math.exp(own) * distribution.mean() + (own - Math.expm1(own)) / distribution.pdf(0);
    },
  };
}

export function declaredFigures(state: DeclaredState): Figures {
  const { layout, truncatedBelow } = state.sample;
  const reading = readingOf(state, state.tail);
  const { sign, center, spread } = reading;
  const fitted = reading.distribution(state.optimum.theta);
  const formulas = layout === 'maxima' ? OF_MAXIMA : ofExcesses(truncatedBelow);
  const levelOf = truncatedBelow?.some((least) => least > 0) ? reading.figure : reading.level;
  /** A level at `y`, which an error in the rate of peaks shifts. */
  const noisy = (at: Formulas['level'], y: number, rateError: number): Quantity => ({
    ...levelOf((distribution, noise) => at(distribution, y + rateError * noise)),
    ...(layout === 'excesses' && { range: [0, Infinity] }),
  });
  return {
    sign,
    center,
    spread,
    count: 1,
    floor: layout === 'maxima' ? -Infinity : Math.max(0, formulas.level(fitted, 0)),
    findings: [],
    level: (y, rateError) => noisy((distribution, at) => formulas.level(distribution, at), y, rateError),
    reduced: (x, rateError) => ({
      value: (theta, noise) =>
        reading.value((distribution) => formulas.reduced(distribution, x), theta) - rateError * noise,
    }),
    shortfall: (y, logSize, rateError) => ({
      ...noisy((distribution, at) => formulas.shortfall(distribution, at, logSize), y, rateError),
      tailShape: reading.tailShape(),
    }),
    distribution() {
      const upper = rescale(fitted, { location: center, scale: spread });
      return sign > 0 ? upper : mirror(upper);
    },
  };
}
