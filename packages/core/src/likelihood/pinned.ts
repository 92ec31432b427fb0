import { minimize } from './minimize.ts';
import { valueAndGradient, type Objective } from './objective.ts';
import type { Pin } from './quantity.ts';

/** The best fit among those that give a quantity the value `target`. */
export interface ProfilePoint {
  readonly target: number;
  readonly theta: Float64Array;
  /** The negative log-likelihood; `Infinity` if the start was not allowed. */
  readonly value: number;
  /** Its derivative in `target`. */
  readonly slope: number;
  readonly converged: boolean;
}

const STEP = 2e-5;

/** Minimises an objective while a pin holds a quantity still. The pinned coordinate follows the others. */
export class PinnedSearch {
  private readonly objective: Objective;
  private readonly pin: Pin;
  private readonly others: readonly number[];
  private readonly point: Float64Array;
  private readonly slopes: Float64Array;
  private readonly above: Float64Array;
  private readonly reduced: Objective;
  private target = NaN;

  constructor(objective: Objective, size: number, free: readonly number[], pin: Pin) {
    this.objective = objective;
    this.pin = pin;
    this.others = free.filter((i) => i !== pin.index);
    this.point = new Float64Array(size);
    this.slopes = new Float64Array(size);
    this.above = new Float64Array(size);
    this.reduced = {
      ...objective,
      evaluate: (theta, gradient, hessian) => this.evaluate(theta, gradient, hessian),
    };
  }

  /** The pinned coordinate after coordinates `i` and `j` have moved. */
  private shifted(i: number, stepI: number, j: number, stepJ: number): number {
    const { point } = this;
    const atI = point[i];
    const atJ = point[j];
    point[i] += stepI;
    point[j] += stepJ;
    const solved = this.pin.solve(point, this.target);
    point[j] = atJ;
    point[i] = atI;
    return solved;
  }

  /** The chain rule through θₖ = s(θ). `s` does not read the data, so differences of it cost little. */
  private evaluate(theta: Float64Array, gradient: Float64Array | null, hessian: Float64Array | null): number {
    const { objective, point, others, slopes, above } = this;
    const k = this.pin.index;
    const size = point.length;
    point.set(theta);
    const solved = this.pin.solve(point, this.target);
    const { lower, upper } = objective;
    if (!Number.isFinite(solved) || (lower && solved < lower[k]) || (upper && solved > upper[k]))
      return Infinity;
    point[k] = solved;
    const value = objective.evaluate(point, gradient, hessian);
    if (!gradient || !(value < Infinity)) return value;

    const pull = gradient[k];
    const bend = objective.derivatives === 'hessian' ? pull / (STEP * STEP) : 0;
    for (const i of others) {
      above[i] = this.shifted(i, STEP, i, 0);
      const below = this.shifted(i, -STEP, i, 0);
      slopes[i] = (above[i] - below) / (2 * STEP);
      if (!Number.isFinite(slopes[i])) return Infinity;
      gradient[i] += pull * slopes[i];
      if (!hessian) continue;
      for (const j of others) {
        if (j > i) break;
        const second =
          j === i
            ? above[i] - 2 * solved + below
            : this.shifted(i, STEP, j, STEP) - above[i] - above[j] + solved;
        hessian[j * size + i] = hessian[i * size + j] +=
          hessian[i * size + k] * slopes[j] +
          hessian[k * size + j] * slopes[i] +
          hessian[k * size + k] * slopes[i] * slopes[j] +
          bend * (second || 0);
      }
    }
    // The pinned coordinate does not move, so its place is free to carry this to `at`.
    gradient[k] = pull;
    return value;
  }

  /** `unit` is a typical change in the quantity. */
  at(target: number, start: ArrayLike<number>, unit: number): ProfilePoint {
    const { pin, objective } = this;
    this.target = target;
    const { theta, value, gradient, converged } = minimize(this.reduced, start, {
      free: this.others,
      tolerance: 1e-8,
      maxIterations: 60,
    });
    if (value === Infinity) return { target, theta, value, slope: NaN, converged };
    theta[pin.index] = pin.solve(theta, target);
    if (objective.derivatives === 'none') valueAndGradient(objective, theta, gradient, [pin.index]);
    const step = 1e-5 * unit;
    const slope = (gradient[pin.index] * (pin.solve(theta, target + step) - theta[pin.index])) / step;
    return { target, theta, value, slope, converged };
  }
}
