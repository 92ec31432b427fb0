import { empirical, type Data, type Distribution, type MissingOptions, type TailEstimator } from '@ra/core';
import { checkOptions, invalidArgument } from '@ra/core/internal/checks';
import { defineDistribution } from '@ra/core/internal/distributions';
import { integrate } from '@ra/core/internal/numerics';
import { checkEnough, observedValues } from '@ra/core/internal/series';

/** How to estimate each tail of a margin. A tail that is left out stays empirical. */
export interface MarginOptions extends MissingOptions {
  readonly upper?: TailEstimator;
  readonly lower?: TailEstimator;
}

function fitSide(name: string, estimator: TailEstimator | undefined, values: Float64Array): Distribution {
  if (estimator === undefined) return empirical(values);
  if (typeof estimator?.fit === 'function') return estimator.fit(values);
  throw invalidArgument(name, estimator, 'a tail estimator, such as gpdTail() from @ra/evt');
}

/** Whether a side has a finite moment of this order. */
function hasMoment(side: Distribution, order: number): boolean {
  return Number.isFinite(
    [side.mean, side.variance, side.skewness, side.excessKurtosis][order - 1].call(side),
  );
}

/** The integral of `f` over tail probabilities up to ½, in the cells of 1/n on which an empirical body is flat. */
function overTail(f: (p: number) => number, n: number, from: number): number {
  let sum = 0;
  for (let cell = Math.floor(from * n); cell < n / 2; cell++) {
    const [start, end] = [Math.max(from, cell / n), Math.min(0.5, (cell + 1) / n)];
    const logScale = (depth: number): number =>
      depth < 600 ? end * Math.exp(-depth) * f(end * Math.exp(-depth)) : 0;
    sum +=
      start > 0
        ? integrate(f, start, end, { tolerance: 1e-9 })
        : integrate(logScale, 0, Infinity, { scale: 5 });
  }
  return sum;
}

/**
 * A margin for `jointModel` with an estimated tail on either side. Each estimator describes its own half, and
 * the halves meet at the median. With `gpdTail()` from @ra/evt, which keeps the observations below its
 * threshold, that is an empirical body between two generalized Pareto tails.
 *
 * @example semiparametricMargin(returns, { lower: gpdTail(), upper: gpdTail() }).quantile(0.0001)
 */
export function semiparametricMargin(data: Data, options: MarginOptions): Distribution {
  checkOptions(options, ['upper', 'lower', 'missing']);
  const values = observedValues(data, options.missing);
  checkEnough(values, 2, 'A margin');
  const n = values.length;
  const median = empirical(values).quantile(0.5);
  const upper = fitSide('upper', options.upper, values);
  // The lower tail is the upper tail of the negated values.
  const mirror = fitSide(
    'lower',
    options.lower,
    values.map((value) => 0 - value),
  );
  const high = (p: number): number => Math.max(median, upper.upperQuantile(p));
  // Mirroring moves each step of an empirical body to the other side of its value, and the nudges move it back.
  const low = (p: number): number => Math.min(median, 0 - mirror.upperQuantile(p > 0.5 / n ? p - 1e-14 : p));
  const lowCdf = (x: number): number =>
    Math.min(0.5, mirror.survival(-x - Math.max(Number.MIN_VALUE, Math.abs(x) * 0.51 * Number.EPSILON)));
  const highSurvival = (x: number): number => Math.min(0.5, upper.survival(x));

  function moment(order: number, about: number): number {
    const half = (side: Distribution, quantile: (p: number) => number, sign: number): number =>
      hasMoment(side, order)
        ? overTail((p) => (quantile(p) - about) ** order, n, 0)
        : sign ** order * Infinity;
    return half(upper, high, 1) + half(mirror, low, -1);
  }
  const mean = (): number => moment(1, 0);
  const variance = (): number => moment(2, mean());

  function expectedShortfall(level: number): number {
    const top = Math.max(level, 0.5, upper.cdf(median));
    const beyond = top < 1 ? (1 - top) * upper.expectedShortfall(top) : 0;
    const below = level < 0.5 ? overTail(low, n, level) : 0;
    return (beyond + (top - Math.max(level, 0.5)) * median + below) / (1 - level);
  }

  return defineDistribution({
    support: [low(0), high(0)],
    logPdf: (x) => (x < median ? mirror.logPdf(-x) : upper.logPdf(x)),
    cdf: (x) => (x < median ? lowCdf(x) : 1 - highSurvival(x)),
    survival: (x) => (x < median ? 1 - lowCdf(x) : highSurvival(x)),
    quantile: (p) => (p > 0.5 ? Math.max(median, upper.quantile(p)) : low(p)),
    upperQuantile: (p) => (p < 0.5 ? high(p) : low(1 - p)),
    expectedShortfall,
    mean,
    variance,
    skewness: () => moment(3, mean()) / variance() ** 1.5,
    excessKurtosis: () => moment(4, mean()) / variance() ** 2 - 3,
  });
}
