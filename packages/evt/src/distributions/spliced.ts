import { empirical, type Distribution } from '@ra/core';
import { defineDistribution } from '@ra/core/internal/distributions';
import { sampleMean } from '@ra/core/internal/numerics';

/** E (X - about)^order, from a distribution's own moments. */
function momentAbout(part: Distribution, about: number, order: number): number {
  const shift = part.mean() - about;
  const variance = part.variance();
  const third = variance === 0 ? 0 : part.skewness() * variance ** 1.5;
  const fourth = variance === 0 ? 0 : (part.excessKurtosis() + 3) * variance ** 2;
  if (order === 2) return variance + shift ** 2;
  if (order === 3) return third + 3 * shift * variance + shift ** 3;
  return fourth === Infinity ? fourth : fourth + 4 * shift * third + 6 * shift ** 2 * variance + shift ** 4;
}

/**
 * The observations in `body`, none above the start of `tail`, with `tail` in place of the share `rate` that lay
 * above them. It keeps `body`, and sorts it only if asked about it.
 */
export function splice(body: Float64Array, tail: Distribution, rate: number): Distribution {
  const threshold = tail.quantile(0);
  const share = 1 - rate;
  let cached: Distribution | undefined;
  const lower = (): Distribution => (cached ??= empirical(body));
  let bodyMean: number | undefined;
  const mean = (): number => share * (bodyMean ??= sampleMean(body)) + rate * tail.mean();
  const moment = (order: number): number =>
    share * momentAbout(lower(), mean(), order) + rate * momentAbout(tail, mean(), order);
  const inBody = (p: number): number => lower().quantile(Math.min(1, p / share));
  let least = threshold;
  for (let i = 0; i < body.length; i++) if (body[i] < least) least = body[i];

  return defineDistribution({
    support: [least, tail.quantile(1)],
    logPdf: (x) => (x > threshold ? Math.log(rate) + tail.logPdf(x) : Math.log(share * lower().pdf(x))),
    cdf: (x) => (x > threshold ? 1 - rate * tail.survival(x) : share * lower().cdf(x)),
    logSurvival: (x) =>
      x > threshold ? Math.log(rate) + tail.logSurvival(x) : Math.log1p(-share * lower().cdf(x)),
    quantile: (p) => (p > share ? tail.upperQuantile(Math.min(1, (1 - p) / rate)) : inBody(p)),
    upperQuantile: (p) => (p < rate ? tail.upperQuantile(p / rate) : inBody(1 - p)),
    expectedShortfall(level) {
      const beyond = 1 - level;
      if (1 - beyond / rate > 0) return tail.expectedShortfall(1 - beyond / rate);
      const inside = level / share < 1 ? (beyond - rate) * lower().expectedShortfall(level / share) : 0;
      return (inside + rate * tail.mean()) / beyond;
    },
    mean,
    variance: () => (tail.variance() < Infinity ? moment(2) : Infinity),
    skewness: () => moment(3) / moment(2) ** 1.5,
    excessKurtosis: () => moment(4) / moment(2) ** 2 - 3,
    draw(rng) {
      const u = rng.uniform();
      return u < rate ? tail.upperQuantile(u / rate) : body[rng.integer(body.length)];
    },
  });
}
