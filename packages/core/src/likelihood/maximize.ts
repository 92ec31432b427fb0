import { invertBlock } from './cholesky.ts';
import { minimize, type Minimum, type MinimizeOptions } from './minimize.ts';
import { objectiveOf, type LikelihoodModel } from './model.ts';
import { numericalHessian, type Objective } from './objective.ts';

/** A maximum of a likelihood, in working coordinates. Plain data, from which intervals are found later. */
export interface Optimum {
  readonly theta: Float64Array;
  /** The negative log-likelihood of the standardised data. */
  readonly value: number;
  /** The inverse Hessian, row-major: 0 where fixed or on a bound, NaN if the likelihood is flat. */
  readonly covariance: Float64Array;
  /** The coordinates that were estimated, and those of them that ended on a bound. */
  readonly free: readonly number[];
  readonly onBound: readonly number[];
  readonly converged: boolean;
}

export interface MaximizeOptions extends Omit<MinimizeOptions, 'free'> {
  /** Tried before the model's own starts, and kept if it converges. */
  readonly start?: ArrayLike<number>;
}

function boundsReached({ lower, upper }: Objective, { theta }: Minimum, free: readonly number[]): number[] {
  return free.filter((i) => theta[i] === lower?.[i] || theta[i] === upper?.[i]);
}

/** Checks a minimum against the true Hessian, since BFGS can believe in a curvature that is not there. */
function verify(
  objective: Objective,
  found: Minimum,
  free: readonly number[],
  options: MaximizeOptions,
): Optimum {
  const size = found.theta.length;
  for (let minimum = found, round = 0; ; round++) {
    const { theta, value, gradient } = minimum;
    const onBound = boundsReached(objective, minimum, free);
    const inside = onBound.length === 0 ? free : free.filter((i) => !onBound.includes(i));
    const exact = objective.derivatives === 'hessian' || !minimum.converged;
    const hessian = exact ? minimum.curvature : numericalHessian(objective, theta, gradient, inside);
    const inverse = minimum.converged ? invertBlock(hessian, size, inside) : undefined;
    let gain = 0;
    for (const i of inside) {
      if (!inverse) gain += gradient[i] ** 2 / (1 + Math.abs(hessian[i * size + i]));
      else for (const j of inside) gain += gradient[i] * inverse[i * size + j] * gradient[j];
    }
    const converged = minimum.converged && gain < Math.max(1e-5, 10 * (options.tolerance ?? 0));
    if (converged || exact || round === 2) {
      const covariance = inverse ?? new Float64Array(size * size).fill(NaN);
      return { theta, value, covariance, free, onBound, converged };
    }
    minimum = minimize(objective, theta, { ...options, curvature: undefined, free });
  }
}

/** Searches from the model's starts. `held` has the working value of each fixed coordinate, and NaN for the rest. */
export function maximizeLikelihood(
  model: LikelihoodModel,
  held: readonly number[],
  options: MaximizeOptions = {},
): Optimum {
  const objective = objectiveOf(model);
  const free: number[] = [];
  for (let i = 0; i < held.length; i++) if (Number.isNaN(held[i])) free.push(i);
  const { tolerance, maxIterations } = options;
  const from = (start: ArrayLike<number>, curvature?: ArrayLike<number>): Optimum => {
    const theta = held.map((value, i) => (Number.isNaN(value) ? start[i] : value));
    const minimum = minimize(objective, theta, { free, tolerance, maxIterations, curvature });
    return verify(objective, minimum, free, options);
  };
  const isSound = ({ converged, onBound, covariance }: Optimum): boolean =>
    converged && !Number.isNaN(covariance[0]) && !(model.preferInterior && onBound.length > 0);
  const rank = (optimum: Optimum): number =>
    !optimum.converged ? 0 : model.preferInterior && !isSound(optimum) ? 1 : 2;

  let best = options.start && from(options.start, options.curvature);
  if (best && isSound(best)) return best;
  for (const start of model.starts()) {
    const optimum = from(start);
    if (!best || (rank(optimum) - rank(best) || best.value - optimum.value - 1e-9) > 0) best = optimum;
    if (isSound(best) && !model.tryAllStarts) break;
  }
  return best ?? from(held.map(() => 0));
}

/** The `held` argument that gave `optimum`. */
export function heldAt({ theta, free }: Optimum): number[] {
  const held: number[] = [];
  for (let i = 0; i < theta.length; i++) held.push(free.includes(i) ? NaN : theta[i]);
  return held;
}
