/**
 * What `evaluate` can fill in. `'information'` is a positive definite stand-in for the Hessian, such as the
 * outer product of the scores or the Gauss-Newton matrix.
 */
export type Derivatives = 'none' | 'gradient' | 'information' | 'hessian';

/** A function to minimise, on the scale of a negative log-likelihood, over coordinates of order 1. */
export interface Objective {
  readonly derivatives: Derivatives;
  /**
   * The value at `theta`, or `Infinity` where that is not allowed. It overwrites `gradient` and `hessian`
   * (row-major, both triangles) when they are given, and is given only what `derivatives` promises.
   */
  evaluate(theta: Float64Array, gradient: Float64Array | null, hessian: Float64Array | null): number;
  /** Bounds that may be reached, and at which `evaluate` is finite. */
  readonly lower?: ArrayLike<number>;
  readonly upper?: ArrayLike<number>;
}

const isWithin = ({ lower, upper }: Objective, i: number, value: number): boolean =>
  !(lower && value < lower[i]) && !(upper && value > upper[i]);

const stepAt = (value: number, relative: number): number => relative * Math.max(0.1, Math.abs(value));

/** The gradient by central differences, or one-sided ones beside a bound. `value` is the value at `theta`. */
export function numericalGradient(
  objective: Objective,
  theta: Float64Array,
  value: number,
  gradient: Float64Array,
  indices: Iterable<number> = theta.keys(),
): void {
  gradient.fill(0);
  for (const i of indices) {
    const centre = theta[i];
    const step = stepAt(centre, 2e-5);
    const at = (steps: number): number => {
      theta[i] = centre + steps * step;
      return isWithin(objective, i, theta[i]) ? objective.evaluate(theta, null, null) : Infinity;
    };
    const above = at(1);
    const below = at(-1);
    if (above < Infinity && below < Infinity) gradient[i] = (above - below) / (2 * step);
    else if (above < Infinity) gradient[i] = (4 * above - 3 * value - at(2)) / (2 * step);
    else gradient[i] = (3 * value - 4 * below + at(-2)) / (2 * step);
    theta[i] = centre;
  }
}

/** The value and the gradient, analytic where there is one. */
export function valueAndGradient(
  objective: Objective,
  theta: Float64Array,
  gradient: Float64Array,
  indices?: Iterable<number>,
): number {
  if (objective.derivatives !== 'none') return objective.evaluate(theta, gradient, null);
  const value = objective.evaluate(theta, null, null);
  if (value < Infinity) numericalGradient(objective, theta, value, gradient, indices);
  return value;
}

/**
 * The Hessian by differences of the gradient, in the rows and columns at `indices`. An analytic gradient is
 * accurate enough for one-sided differences, which halve the cost.
 */
export function numericalHessian(
  objective: Objective,
  theta: Float64Array,
  gradient: Float64Array,
  indices: readonly number[],
): Float64Array {
  const size = theta.length;
  const hessian = new Float64Array(size * size);
  const above = new Float64Array(size);
  const below = new Float64Array(size);
  const analytic = objective.derivatives !== 'none';
  for (const i of indices) {
    const centre = theta[i];
    const step = stepAt(centre, analytic ? 2e-7 : 5e-4);
    const reach = (offset: number, into: Float64Array): number => {
      theta[i] = centre + offset;
      const allowed = offset !== 0 && isWithin(objective, i, theta[i]);
      if (allowed && valueAndGradient(objective, theta, into, indices) < Infinity) return step;
      into.set(gradient);
      return 0;
    };
    const up = reach(step, above);
    const width = up + reach(analytic && up > 0 ? 0 : -step, below);
    theta[i] = centre;
    for (const j of indices) {
      const half = (above[j] - below[j]) / (2 * width);
      hessian[i * size + j] += half;
      hessian[j * size + i] += half;
    }
  }
  return hessian;
}
