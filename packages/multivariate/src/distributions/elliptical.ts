import type { Distribution, Rng } from '@ra/core';
import { checkInteger, checkOptions, invalidArgument } from '@ra/core/internal/checks';
import { checkDistribution } from '@ra/core/internal/distributions';
import { buildSymmetric, dot, type Matrix } from '../matrix/algebra.ts';
import { cholesky } from '../matrix/positive-definite.ts';
import type { JointSampler } from './contract.ts';
import { checkGeometry } from './mixture.ts';
import { sampleAffine } from './sampling.ts';

/** The law of the distance from the centre: a distribution that is never negative, or a function that draws one. */
export type Radius = Distribution | ((rng: Rng) => number);

/** Parameters of `elliptical`. */
export interface EllipticalParameters {
  readonly radius: Radius;
  /** 0 by default. */
  readonly location?: ArrayLike<number>;
  readonly scatter: Matrix;
}

/** Parameters of `spherical`. */
export interface SphericalParameters {
  readonly radius: Radius;
  readonly dimension: number;
}

/**
 * Draws location + R A S, where R is the radius, S is uniform on the unit sphere and scatter is A Aᵀ. The
 * covariance is E[R²] / dimension times the scatter.
 *
 * @example elliptical({ radius: exponential({ rate: 1 }), scatter: [[1, 0.5], [0.5, 1]] }).sample(100, rng)
 */
export function elliptical(parameters: EllipticalParameters): JointSampler {
  checkOptions(parameters, ['radius', 'location', 'scatter']);
  const { radius } = parameters;
  if (typeof radius !== 'function' && checkDistribution(radius, 'radius').quantile(0) < 0) {
    throw invalidArgument('The least value of radius', radius.quantile(0), 'at least 0');
  }
  const { location, scatter, skew } = checkGeometry(parameters);
  const factor = cholesky(scatter, 'scatter');
  function draw(z: Float64Array, rng: Rng): number {
    const length = typeof radius === 'function' ? radius(rng) : radius.sample(1, rng)[0];
    if (!(Number.isFinite(length) && length >= 0))
      throw invalidArgument('A radius', length, 'finite and at least 0');
    for (let k = 0; k < z.length; k++) z[k] = rng.normal();
    const scale = length / Math.sqrt(dot(z, z));
    for (let k = 0; k < z.length; k++) z[k] *= scale;
    return 0;
  }
  return {
    dimension: location.length,
    sample: (n, rng) => sampleAffine(n, rng, draw, factor, location, skew),
  };
}

/**
 * Draws R S, where R is the radius and S is uniform on the unit sphere.
 *
 * @example spherical({ dimension: 3, radius: () => 1 }).sample(100, createRng(1))
 */
export function spherical(parameters: SphericalParameters): JointSampler {
  checkOptions(parameters, ['radius', 'dimension']);
  const dimension = checkInteger('dimension', parameters.dimension, 1, 5000);
  return elliptical({
    radius: parameters.radius,
    scatter: buildSymmetric(dimension, (i, j) => (i === j ? 1 : 0)),
  });
}
