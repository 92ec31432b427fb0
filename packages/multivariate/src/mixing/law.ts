import { normal, type Distribution, type Rng } from '@ra/core';
import { LOG_ROOT_TWO_PI } from '@ra/core/internal/numerics';

/**
 * The log-density of a mixture, less its -½ log det Σ, at a point with `distance` (x - μ)ᵀΣ⁻¹(x - μ) and `lean`
 * (x - μ)ᵀΣ⁻¹γ. It writes E[1/W | x] and E[W | x] to `posterior`.
 */
export type Kernel = (distance: number, lean: number, posterior: Float64Array) => number;

/** The law of W in X = μ + W γ + √W A Z, where Z is standard normal and Σ = A Aᵀ. A new family is a new law. */
export interface MixingLaw {
  draw(rng: Rng): number;
  /** E[Wᵏ], perhaps infinite. */
  moment(order: number): number;
  /** `skewness` is γᵀΣ⁻¹γ. */
  kernel(dimension: number, skewness: number): Kernel;
  /** The distribution of location + W skew + √W scale Z. */
  univariate(location: number, scale: number, skew: number): Distribution;
  /** The most likely multiple of W, given the means of 1/W and W. Absorbing it in Σ and γ speeds EM up. */
  stretch?(meanInverse: number, mean: number): number;
}

/** W = 1, which gives the normal distribution. */
export const constantLaw: MixingLaw = {
  draw: () => 1,
  moment: () => 1,
  kernel: (dimension) => (distance, _lean, posterior) => {
    posterior.fill(1);
    return -dimension * LOG_ROOT_TWO_PI - 0.5 * distance;
  },
  univariate: (mean, sd) => normal({ mean, sd }),
};

/** A term of a moment, which drops out with its coefficient even where the other factor is infinite. */
export const term = (coefficient: number, value: number): number =>
  coefficient === 0 ? 0 : coefficient * value;

/** The variance of W, infinite if its second moment is. */
export function mixingVariance(law: MixingLaw): number {
  return law.moment(2) === Infinity ? Infinity : Math.max(0, law.moment(2) - law.moment(1) ** 2);
}

/** The mean of one variable; NaN where both of its tails diverge. */
export function mixtureMean(law: MixingLaw, location: number, skew: number): number {
  return skew === 0 && law.moment(0.5) === Infinity ? NaN : location + term(skew, law.moment(1));
}

/** The moments of location + W skew + √W scale Z, from those of W. */
export function mixtureMoments(
  law: MixingLaw,
  location: number,
  scale: number,
  skew: number,
): Pick<Distribution, 'mean' | 'variance' | 'skewness' | 'excessKurtosis'> {
  const lean = skew / scale;
  const central = (order: 3 | 4): number => {
    const [m1, m2, m3, m4] = [1, 2, 3, 4].map((k) => law.moment(k));
    if (order === 3) return m3 === Infinity ? m3 : m3 - 3 * m1 * m2 + 2 * m1 ** 3;
    return m4 === Infinity ? m4 : m4 - 4 * m1 * m3 + 6 * m1 * m1 * m2 - 3 * m1 ** 4;
  };
  const variance = (): number => term(lean ** 2, mixingVariance(law)) + law.moment(1);
  return {
    mean: () => mixtureMean(law, location, skew),
    variance: () => scale * scale * variance(),
    skewness() {
      if (skew === 0) return law.moment(1.5) === Infinity ? NaN : 0;
      return (lean ** 3 * central(3) + 3 * lean * mixingVariance(law)) / variance() ** 1.5;
    },
    excessKurtosis() {
      const mixed = term(6 * lean ** 2, central(3) + law.moment(1) * mixingVariance(law));
      return (term(lean ** 4, central(4)) + mixed + 3 * law.moment(2)) / variance() ** 2 - 3;
    },
  };
}
