import {
  factorBlock,
  invertBlock,
  maximizeLikelihood,
  minimize,
  objectiveOf,
  solveCholesky,
  type Objective,
  type Optimum,
} from '@ra/core/internal/likelihood';
import type { Layout } from '../layout.ts';
import type { GarchLikelihood } from './model.ts';

/**
 * Fisher scoring to within about a standard error of a maximum. Further out the Hessian is often indefinite,
 * and Newton's method takes several times as many steps.
 */
function approach(
  model: GarchLikelihood,
  free: readonly number[],
  from: readonly number[],
): ArrayLike<number> {
  const objective: Objective = {
    ...objectiveOf(model),
    evaluate: (theta, gradient, matrix) => model.evaluateWith(theta, gradient, matrix, 'expected'),
  };

  const { theta, gradient, curvature, converged } = minimize(objective, from, {
    free,
    tolerance: 1,
    maxIterations: 30,
  });
  // The step that scoring would take next is already paid for.
  const factor = converged && factorBlock(curvature, theta.length, free);
  if (!factor) return theta;
  const step = Float64Array.from(free, (k) => gradient[k]);
  solveCholesky(factor, free.length, step);
  const next = theta.slice();
  free.forEach((k, i) => (next[k] -= step[i]));
  const isInside = model.parameters.every(
    ({ lower = -Infinity, upper = Infinity }, k) => next[k] >= lower && next[k] <= upper,
  );
  return isInside && step.every((length) => Math.abs(length) < 0.3) ? next : theta;
}

/**
 * Whether the data pins volatility down so well that a second maximum is not worth looking for. They turn up
 * where clustering is weak or rests on a few wild values, and then no shock term is far from 0. `shock` and
 * `memory` are the standard errors by which a shock term, and the weight of the past state, must be clear of it.
 */
function isDecisive(layout: Layout, optimum: Optimum, shock: number = 4, memory: number = 10): boolean {
  const { converged, theta, covariance, onBound } = optimum;
  if (!converged || layout.memory.length > 1 || onBound.includes(layout.intercept)) return false;
  const size = theta.length;
  const isClear = (k: number, errors: number): boolean =>
    !onBound.includes(k) && Math.abs(theta[k]) > errors * Math.sqrt(covariance[k * size + k]);
  return (
    layout.news.some((k) => isClear(k, shock)) &&
    (layout.model.integrated || layout.memory.every((k) => isClear(k, memory)))
  );
}

/** Whether `point` is within so many standard errors of a maximum inside the bounds, in every coordinate. */
function isWithin(errors: number, point: ArrayLike<number>, optimum: Optimum): boolean {
  const { converged, theta, covariance, free, onBound } = optimum;
  const isNear = (k: number): boolean =>
    Math.abs(point[k] - theta[k]) < errors * Math.sqrt(covariance[k * theta.length + k]);
  return converged && onBound.length === 0 && free.every(isNear);
}

/**
 * Whether the best maximum of an earlier window has moved so little that a rival is unlikely to have overtaken it. One
 * that is followed without this check can fall many units of log-likelihood behind, and stay there for months.
 */
function isStillBest(layout: Layout, warm: readonly number[], optimum: Optimum): boolean {
  return isWithin(isDecisive(layout, optimum, 3, 5) ? 0.1 : 0.05, warm, optimum);
}

export interface SearchOptions {
  /** The working coordinates of the best maximum in much the same data. */
  readonly warm?: readonly number[];
  /** The engine's; a comparison of models needs fewer digits than its default gives. */
  readonly tolerance?: number;
}

/** Enough to tell two maxima apart. */
const ROUGH = 1e-4;
/** The same for a refit, which already has one of them and can leave a near tie as it is. */
const ROUGHER = 0.02;
/** About 0.05 standard errors from a maximum, from where one Newton step gives VaR to five digits or so. */
const LAST_STEP = 2e-3;

/**
 * Newton's method from near a maximum, with the last step taken on trust: that saves a refit one or two of its
 * three or four passes. Gives only the point reached if that is no maximum inside the bounds.
 */
function follow(
  model: GarchLikelihood,
  free: readonly number[],
  from: readonly number[],
): Optimum | Float64Array {
  const { theta, value, gradient, curvature, converged } = minimize(objectiveOf(model), from, {
    free,
    tolerance: LAST_STEP,
  });
  const isInside = (point: Float64Array): boolean =>
    free.every((k) => {
      const { lower = -Infinity, upper = Infinity } = model.parameters[k];
      return point[k] > lower && point[k] < upper;
    });
  const covariance = converged && isInside(theta) && invertBlock(curvature, theta.length, free);
  if (!covariance) return theta;
  const next = theta.slice();
  for (const i of free) for (const j of free) next[i] -= covariance[i * theta.length + j] * gradient[j];
  const change = free.reduce((sum, k) => sum + 0.5 * gradient[k] * (next[k] - theta[k]), 0);
  if (!isInside(next) || change < -LAST_STEP) return theta;
  return { theta: next, value: value + change, covariance, free, onBound: [], converged };
}

/** The best maximum found. `held` has the value of each fixed coordinate, and NaN for the rest. */
export function search(
  layout: Layout,
  model: GarchLikelihood,
  held: number[],
  { warm, tolerance }: SearchOptions = {},
): Optimum {
  const [first, ...others] = model.starts();
  const free = [...held.keys()].filter((k) => Number.isNaN(held[k]));
  const withHeld = (start: ArrayLike<number>): number[] =>
    held.map((value, k) => (Number.isNaN(value) ? start[k] : value));
  const near = (start: ArrayLike<number>): ArrayLike<number> =>
    model.derivatives === 'hessian' ? approach(model, free, withHeld(start)) : withHeld(start);
  const finish = (start: ArrayLike<number>): Optimum =>
    maximizeLikelihood({ ...model, starts: () => [start] }, held, { tolerance });

  const followed = warm && model.derivatives === 'hessian' ? follow(model, free, withHeld(warm)) : undefined;
  let best = followed && 'value' in followed ? followed : finish(followed ?? warm ?? near(first));
  if ((warm && isStillBest(layout, warm, best)) || isDecisive(layout, best)) return best;
  const objective = objectiveOf(model);
  for (const start of warm ? [first, ...others] : others) {
    const from = near(start);
    if (warm && isWithin(1, from, best)) continue;
    const rough = minimize(objective, from, { free, tolerance: warm ? ROUGHER : ROUGH });
    if (best.converged && !(rough.converged && rough.value < best.value)) continue;
    const other = finish(rough.theta);
    if (other.converged && !(best.converged && best.value < other.value + 1e-9)) best = other;
  }
  return best;
}
