import {
  factorBlock,
  maximizeLikelihood,
  minimize,
  objectiveOf,
  solveCholesky,
  type Objective,
  type Optimum,
} from '@ra/core/internal';
import type { Layout } from '../specification.ts';
import type { GarchLikelihood } from './model.ts';

/**
 * Fisher scoring to within about a standard error of a maximum. Further out the Hessian is often indefinite,
 * and Newton's method takes several times as many steps.
 */
function approach(
  model: GarchLikelihood,
  held: readonly number[],
  start: ArrayLike<number>,
): ArrayLike<number> {
  const free = [...held.keys()].filter((k) => Number.isNaN(held[k]));
  const objective: Objective = {
    ...objectiveOf(model),
    evaluate: (theta, gradient, matrix) => model.evaluateWith(theta, gradient, matrix, 'expected'),
  };
  const from = held.map((value, k) => (Number.isNaN(value) ? start[k] : value));
  const { theta, gradient, curvature, converged } = minimize(objective, from, {
    free,
    tolerance: 0.3,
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
 * where clustering is weak or rests on a few wild values, and then no shock term is far from 0.
 */
function isDecisive(layout: Layout, { converged, theta, covariance, onBound }: Optimum): boolean {
  if (!converged || layout.beta.length > 1 || onBound.includes(layout.omega)) return false;
  const size = theta.length;
  const isClear = (k: number, errors: number): boolean =>
    !onBound.includes(k) && Math.abs(theta[k]) > errors * Math.sqrt(covariance[k * size + k]);
  return (
    [...layout.alpha, ...layout.gamma].some((k) => isClear(k, 4)) &&
    (layout.model.integrated || layout.beta.every((k) => isClear(k, 10)))
  );
}

/** The best maximum found. A warm start is trusted wherever it ends inside the bounds. */
export function search(layout: Layout, model: GarchLikelihood, held: number[], warm?: number[]): Optimum {
  const [first, ...others] = model.starts();
  const from = (starts: ArrayLike<number>[]): Optimum =>
    maximizeLikelihood({ ...model, starts: () => starts, tryAllStarts: true }, held);
  const near = (start: ArrayLike<number>): ArrayLike<number> =>
    model.derivatives === 'hessian' ? approach(model, held, start) : start;
  const optimum = from([warm ?? near(first)]);
  const isTrusted = warm && optimum.converged && optimum.onBound.length === 0;
  if (isTrusted || isDecisive(layout, optimum)) return optimum;
  const other = from((warm ? [first, ...others] : others).map(near));
  return other.converged && (!optimum.converged || other.value < optimum.value - 1e-9) ? other : optimum;
}
