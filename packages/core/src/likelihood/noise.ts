// An input that was estimated apart from a likelihood, such as a rate of exceedance, joins it as one more coordinate.
import { findRoot } from '../numerics/roots.ts';
import type { Solved } from './profile.ts';
import type { Pin, Quantity } from './quantity.ts';

/**
 * The negative log-likelihood of such an input, with its first two derivatives, as a function of the `noise`: its
 * distance from the estimate in standard errors. It is 0 at 0, and `Infinity` where the input cannot be.
 */
export type NoiseCost = (noise: number) => readonly [value: number, slope: number, curvature: number];

/** The noise at which the signed root of the input's own likelihood ratio is `z`. */
export function noiseAt(cost: NoiseCost, z: number): number {
  const miss = (noise: number): number =>
    Math.sqrt(2 * Math.min(100, Math.abs(cost(noise)[0]))) - Math.abs(z);
  return z === 0 ? 0 : findRoot(miss, 0, 100 * Math.sign(z), { tolerance: 1e-9 });
}

/** The product of the two likelihoods. The noise is its last coordinate. */
export function withNoise({ model, optimum }: Solved, cost: NoiseCost): Solved {
  const last = optimum.theta.length;
  const size = last + 1;
  const [theta, gradient, hessian] = [last, last, last * last].map((length) => new Float64Array(length));
  function widen(square: Float64Array, corner: number, into: Float64Array): Float64Array {
    into.fill(0);
    for (let i = 0; i < last; i++) for (let j = 0; j < last; j++) into[i * size + j] = square[i * last + j];
    into[size * size - 1] = corner;
    return into;
  }
  return {
    model: {
      ...model,
      parameters: [...model.parameters, { name: 'noise' }],
      evaluate(point, slopes, curvatures) {
        const own = cost(point[last]);
        if (!(own[0] < Infinity)) return Infinity;
        for (let i = 0; i < last; i++) theta[i] = point[i];
        const value = model.evaluate(theta, slopes && gradient, curvatures && hessian);
        for (let i = 0; slopes && i < size; i++) slopes[i] = i < last ? gradient[i] : own[1];
        if (curvatures) widen(hessian, own[2], curvatures);
        return value + own[0];
      },
    },
    optimum: {
      ...optimum,
      theta: Float64Array.of(...optimum.theta, 0),
      covariance: widen(optimum.covariance, 1, new Float64Array(size * size)),
      free: [...optimum.free, last],
    },
  };
}

/** A quantity of a model, as one of that model `withNoise`, whose last coordinate is `last`. */
export function noisyQuantity(quantity: Quantity, last: number): Quantity {
  const { pins = [], solveNoise } = quantity;
  const others = pins.map(({ index, solve }): Pin => ({
    index,
    solve: (theta, target) => solve(theta, target, theta[last]),
  }));
  return {
    ...quantity,
    value: (theta) => quantity.value(theta, theta[last]),
    pins: solveNoise ? [{ index: last, solve: solveNoise }] : others,
  };
}
