import { reportedValues, toUserValue, toWorkingValue, type LikelihoodModel } from './model.ts';

/** A way to give a quantity any value by moving one coordinate. */
export interface Pin {
  readonly index: number;
  /** The value of that coordinate at which the quantity is `target`, or NaN if there is none. */
  solve(theta: Float64Array, target: number, noise?: number): number;
}

/** A function of a model's parameters, for which an interval is wanted. */
export interface Quantity {
  /**
   * `noise` is a standard normal error in an input that was estimated apart from the likelihood, such as a
   * rate of exceedance. A profile holds it at 0, unless it is given that input's likelihood.
   */
  value(theta: Float64Array, noise: number): number;
  /** Best first. Where none of them is free, the quantity is inverted numerically. */
  readonly pins?: readonly Pin[];
  /** Where the noise is the best way to move the quantity: the noise at which it is `target`. */
  readonly solveNoise?: Pin['solve'];
  /** Its typical size, if that is not 1, as it is in working units. */
  readonly unit?: number;
  /** The values that it can take, and what to report for an end that lies beyond them. */
  readonly range?: readonly [number, number];
  readonly beyond?: readonly [number, number];
  /** For a mean over a tail: the tail's shape. The quantity is `Infinity` where that is 1 or more. */
  readonly tailShape?: Quantity;
}

/** ∂quantity/∂θ by central differences, and 0 in the coordinates that are not `free`. */
export function slopesOf(quantity: Quantity, theta: Float64Array, free: readonly number[]): Float64Array {
  const slopes = new Float64Array(theta.length);
  const point = theta.slice();
  for (const i of free) {
    point[i] = theta[i] + 1e-5;
    const above = quantity.value(point, 0);
    point[i] = theta[i] - 1e-5;
    slopes[i] = (above - quantity.value(point, 0)) / 2e-5;
    point[i] = theta[i];
  }
  return slopes;
}

/** A pin that solves for coordinate `index` by secant steps. */
export function numericalPin(quantity: Quantity, index: number): Pin {
  return {
    index,
    solve(theta, target, noise = 0) {
      const point = theta.slice();
      let previous = theta[index];
      let atPrevious = quantity.value(point, noise) - target;
      point[index] += 1e-4;
      for (let round = 0; round < 60; round++) {
        const miss = quantity.value(point, noise) - target;
        const step = Math.max(-1, Math.min(1, (miss * (previous - point[index])) / (miss - atPrevious)));
        if (!(Math.abs(step) > 1e-11)) return miss === 0 ? point[index] : point[index] + step;
        previous = point[index];
        atPrevious = miss;
        point[index] += step;
      }
      return NaN;
    },
  };
}

/** The parameter at `index`, as the fit reports it. */
export function parameterQuantity(model: LikelihoodModel, index: number): Quantity {
  const spec = model.parameters[index];
  const value = (theta: Float64Array): number => reportedValues(model, theta)[index];
  // What `report` adds to a parameter does not depend on its own coordinate.
  const solve = (theta: Float64Array, target: number): number => {
    const added = model.report ? value(theta) - toUserValue(spec, theta[index]) : 0;
    const solved = toWorkingValue(spec, target - added);
    // Rounding must not carry an end of the range past its bound.
    return Math.min(Math.max(solved, spec.lower ?? -Infinity), spec.upper ?? Infinity);
  };
  const [from, to] = [spec.lower ?? -Infinity, spec.upper ?? Infinity].map((end) => toUserValue(spec, end));
  const range = [Math.min(from, to), Math.max(from, to)] as const;
  const beyond = spec.capped ? ([range[0], Infinity] as const) : range;
  return { value, pins: [{ index, solve }], range, beyond, unit: Math.abs(spec.scale ?? 1) };
}
