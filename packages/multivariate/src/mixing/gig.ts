import { studentT, type Rng } from '@ra/core';
import { findIncreasingRoot, LOG_ROOT_TWO_PI, logBeta, logGamma } from '@ra/core/internal/numerics';
import { besselK } from './bessel.ts';
import { integratedMixture } from './from-density.ts';
import type { Kernel, MixingLaw } from './law.ts';

/** The generalized inverse Gaussian law, with density proportional to w^(λ-1) exp(-(χ/w + ψw)/2). */
export interface GigParameters {
  readonly lambda: number;
  readonly chi: number;
  readonly psi: number;
}

/**
 * For one order λ: the logarithm of the integral of that expression, plus √(χψ). It writes the law's means of
 * 1/W and W to `means`.
 */
function scaledLogIntegral(order: number): (chi: number, psi: number, means: Float64Array) => number {
  const bessel = besselK(order);
  const logGammaOfOrder = logGamma(Math.abs(order));
  return (chi, psi, means) => {
    if (chi > 0 && psi > 0) {
      const ratio = Math.sqrt(chi) / Math.sqrt(psi);
      const log = bessel(ratio * psi, means);
      means[0] /= ratio;
      means[1] *= ratio;
      return Math.LN2 + order * Math.log(ratio) + log;
    }
    // W is gamma if χ is 0, and 1/W is if ψ is.
    const shape = chi === 0 ? order : -order;
    const rate = (chi + psi) / 2;
    means[chi === 0 ? 1 : 0] = Math.max(0, shape) / rate;
    means[chi === 0 ? 0 : 1] = shape > 1 ? rate / (shape - 1) : Infinity;
    return shape > 0 ? logGammaOfOrder - shape * Math.log(rate) : Infinity;
  };
}

/** The mode of log W. */
function typicalValue({ lambda, chi, psi }: GigParameters): number {
  const root = Math.hypot(lambda, Math.sqrt(chi) * Math.sqrt(psi));
  return lambda > 0 ? (lambda + root) / psi : chi / (root - lambda);
}

/** log W has a log-concave density, so it lies under a flat top with an exponential tail on each side. */
function rejectionSampler(parameters: GigParameters): (rng: Rng) => number {
  const { lambda, chi, psi } = parameters;
  const typical = typicalValue(parameters);
  const fall = (y: number): number =>
    0.5 * ((chi / typical) * Math.expm1(-y) + psi * typical * Math.expm1(y)) - lambda * y;
  const [left, right] = [-1, 1].map((side) =>
    Math.exp(findIncreasingRoot((log) => fall(side * Math.exp(log)) - 1, 0, 0.5, 1e-12)),
  );
  const top = left + right;
  return (rng) => {
    for (;;) {
      // The tails are the chords from the mode through the points where the log-density has fallen by 1.
      const u = rng.uniform() * top * (1 + 1 / Math.E);
      const cover = u < top ? 0 : 1 + rng.exponential();
      const y = u < top ? u - left : cover * (u - top < left / Math.E ? -left : right);
      if (rng.exponential() >= fall(y) - cover) return typical * Math.exp(y);
    }
  };
}

function studentKernel({ lambda, chi }: GigParameters, dimension: number): Kernel {
  const half = dimension / 2;
  const shape = half - lambda;
  const constant = logGamma(half) - logBeta(-lambda, half) - half * Math.log(Math.PI * chi);
  return (distance, _lean, posterior) => {
    posterior[0] = (2 * shape) / (chi + distance);
    posterior[1] = shape > 1 ? (chi + distance) / (2 * shape - 2) : Infinity;
    return constant - shape * Math.log1p(distance / chi);
  };
}

/** The mixing law of the generalized hyperbolic family. The parameters are not checked. */
export function gigLaw(parameters: GigParameters): MixingLaw {
  const { lambda, chi, psi } = parameters;
  const scratch = new Float64Array(2);
  const logIntegral = (order: number): number => scaledLogIntegral(order)(chi, psi, scratch);
  const logNormalizer = logIntegral(lambda);
  let sampler: ((rng: Rng) => number) | undefined;

  const law: MixingLaw = {
    draw(rng) {
      if (psi === 0) return chi / (2 * rng.gamma(-lambda));
      if (chi === 0) return (2 * rng.gamma(lambda)) / psi;
      return (sampler ??= rejectionSampler(parameters))(rng);
    },
    moment(order) {
      if (psi > 0) return Math.exp(logIntegral(lambda + order) - logNormalizer);
      if (order >= -lambda) return Infinity;
      return Math.exp(order * Math.log(chi / 2) + logBeta(-lambda - order, order) - logGamma(order));
    },
    kernel(dimension, skewness) {
      const rate = psi + skewness;
      if (rate === 0) return studentKernel(parameters, dimension);
      const integral = scaledLogIntegral(lambda - dimension / 2);
      const constant = Math.sqrt(chi * psi) - logNormalizer - dimension * LOG_ROOT_TWO_PI;
      return (distance, lean, posterior) => {
        const argument = Math.sqrt(chi + distance) * Math.sqrt(rate);
        // On the heavy side, the argument less the lean is taken from the difference of their squares.
        const across = dimension === 1 ? 0 : Math.max(0, distance * skewness - lean * lean);
        const decay = lean > 0 ? (chi * rate + distance * psi + across) / (argument + lean) : argument - lean;
        return constant + integral(chi + distance, rate, posterior) - decay;
      };
    },
    univariate(location, scale, skew) {
      if (psi > 0 || skew !== 0)
        return integratedMixture(law, typicalValue(parameters), location, scale, skew);
      return studentT({ df: -2 * lambda, location, scale: scale * Math.sqrt(chi / (-2 * lambda)) });
    },
    stretch(meanInverse, mean) {
      const posterior = { lambda: -lambda, chi: psi && psi * mean, psi: chi && chi * meanInverse };
      return typicalValue(posterior);
    },
  };
  return law;
}

/** W = df / χ², which gives Student's t. */
export function studentMixing(df: number): GigParameters {
  return { lambda: -df / 2, chi: df, psi: 0 };
}
