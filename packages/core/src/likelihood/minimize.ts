import { choleskyInPlace, solveCholesky } from './cholesky.ts';
import { numericalGradient, numericalHessian, type Objective } from './objective.ts';

export interface MinimizeOptions {
  /** The coordinates that may move; all by default. */
  readonly free?: readonly number[];
  /** Stop once gᵀH⁻¹g, twice the gain that a Newton step promises, is below this. 1e-10 by default. */
  readonly tolerance?: number;
  readonly maxIterations?: number;
  /** A first Hessian for quasi-Newton steps, such as the `curvature` of a neighbouring problem. */
  readonly curvature?: ArrayLike<number>;
}

export interface Minimum {
  readonly theta: Float64Array;
  readonly value: number;
  readonly gradient: Float64Array;
  /** The Hessian if the objective has one, and otherwise the last approximation to it. */
  readonly curvature: Float64Array;
  readonly converged: boolean;
  readonly iterations: number;
}

/** When no step lowers the value, a promised gain below this is put down to rounding. */
const NOISE = 1e-6;
/** Coordinates are of order 1, so a longer step than this has left the quadratic model far behind. */
const LONGEST_STEP = 2;
/** Steps with the information matrix converge only linearly, so below this gain BFGS refines it instead. */
const REFINE_BELOW = 1;

const BLOCK_BYTES = 2048;
let block = /* @__PURE__ */ new ArrayBuffer(0);
let used = 0;

/** A matrix of zeros. A buffer of its own would cost as much as a small fit's step, so small ones share a block. */
function matrix(size: number): Float64Array {
  const bytes = 8 * size * size;
  if (size < 3 || bytes > BLOCK_BYTES / 4) return new Float64Array(size * size);
  if (used + bytes > block.byteLength) [block, used] = [new ArrayBuffer(BLOCK_BYTES), 0];
  used += bytes;
  return new Float64Array(block, used - bytes, size * size);
}

/** Projected Newton or BFGS steps with a backtracking line search. */
class Descent {
  readonly objective: Objective;
  readonly free: readonly number[];
  theta: Float64Array;
  gradient: Float64Array;
  curvature: Float64Array;
  value = Infinity;
  /** Whether the last direction needed the curvature to be made positive definite. */
  damped = false;
  private trial: Float64Array;
  private trialGradient: Float64Array;
  private trialCurvature: Float64Array;
  private readonly direction: Float64Array;
  private readonly work: Float64Array;
  private readonly factor: Float64Array;

  constructor(objective: Objective, start: ArrayLike<number>, free: readonly number[]) {
    const size = start.length;
    this.objective = objective;
    this.free = free;
    this.theta = new Float64Array(size);
    for (let i = 0; i < size; i++) this.theta[i] = start[i];
    for (const i of free) this.theta[i] = this.clamp(i, start[i]);
    this.gradient = new Float64Array(size);
    this.trial = new Float64Array(size);
    this.trialGradient = new Float64Array(size);
    this.direction = new Float64Array(size);
    this.work = new Float64Array(size);
    this.curvature = matrix(size);
    this.trialCurvature = matrix(size);
    this.factor = matrix(free.length);
  }

  private clamp(i: number, value: number): number {
    const { lower, upper } = this.objective;
    return lower && value < lower[i] ? lower[i] : upper && value > upper[i] ? upper[i] : value;
  }

  private isBlocked(i: number, heading: number): boolean {
    const { lower, upper } = this.objective;
    if (heading < 0) return lower !== undefined && this.theta[i] <= lower[i];
    return heading > 0 && upper !== undefined && this.theta[i] >= upper[i];
  }

  begin(withCurvature: boolean): boolean {
    const { objective, theta, gradient } = this;
    const analytic = objective.derivatives !== 'none';
    const value = objective.evaluate(
      theta,
      analytic ? gradient : null,
      withCurvature ? this.curvature : null,
    );
    if (!Number.isFinite(value)) return false;
    if (!analytic) numericalGradient(objective, theta, value, gradient, this.free);
    this.value = value;
    return true;
  }

  /** Solves for the Newton step in the coordinates `moving`, adding a ridge until that is possible. */
  private solve(moving: readonly number[]): boolean {
    const { curvature, factor, work } = this;
    const size = this.theta.length;
    const count = moving.length;
    for (let ridge = 0; ridge < 1e12; ridge = ridge === 0 ? 1e-4 : 4 * ridge) {
      for (let i = 0; i < count; i++) {
        for (let j = 0; j <= i; j++) factor[i * count + j] = curvature[moving[i] * size + moving[j]];
        if (ridge > 0) factor[i * count + i] += ridge * (Math.abs(factor[i * count + i]) + 1e-3);
      }
      if (!choleskyInPlace(factor, count)) continue;
      for (let i = 0; i < count; i++) work[i] = -this.gradient[moving[i]];
      solveCholesky(factor, count, work);
      this.direction.fill(0);
      for (let i = 0; i < count; i++) this.direction[moving[i]] = work[i];
      this.damped = ridge > 0;
      return true;
    }
    return false;
  }

  /** Sets the direction, and returns gᵀH⁻¹g over the coordinates that no bound holds. */
  aim(): number {
    const { gradient, direction } = this;
    let moving = this.free;
    for (const i of this.free) if (this.isBlocked(i, -gradient[i])) moving = moving.filter((j) => j !== i);
    for (let count = -1; count !== moving.length;) {
      count = moving.length;
      if (!this.solve(moving)) return NaN;
      for (const i of moving) if (this.isBlocked(i, direction[i])) moving = moving.filter((j) => j !== i);
    }
    let gain = 0;
    for (const i of moving) gain -= gradient[i] * direction[i];
    return gain;
  }

  /** Moves along the direction to a lower value. Without `withCurvature`, BFGS updates the curvature. */
  advance(gain: number, withCurvature: boolean): boolean {
    const { objective, theta, direction, trial, free } = this;
    const analytic = objective.derivatives !== 'none';
    let length = 1;
    let toBound = Infinity;
    for (const i of free) {
      length = Math.min(length, Math.max(LONGEST_STEP, Math.abs(theta[i])) / Math.abs(direction[i]));
      const end = this.clamp(i, theta[i] + direction[i]);
      if (end !== theta[i] + direction[i]) toBound = Math.min(toBound, (end - theta[i]) / direction[i]);
    }
    // Slightly past the first bound, so that clamping lands on it exactly.
    toBound = toBound * (1 + 1e-9) + 1e-15;
    trial.set(theta);
    for (let attempt = 0; attempt < 50; attempt++) {
      let slope = 0;
      for (const i of free) {
        trial[i] = this.clamp(i, theta[i] + length * direction[i]);
        slope += this.gradient[i] * (trial[i] - theta[i]);
      }
      const curvature = withCurvature ? this.trialCurvature : null;
      const value =
        slope < 0 ? objective.evaluate(trial, analytic ? this.trialGradient : null, curvature) : NaN;
      const rise = value - this.value;
      const reachesBound = length === toBound && rise <= 1e-14 * Math.abs(value);
      if (Number.isFinite(value) && (rise <= 1e-4 * slope || reachesBound)) {
        if (!analytic) numericalGradient(objective, trial, value, this.trialGradient, free);
        this.accept(value, withCurvature);
        return true;
      }
      if (length * gain < 1e-15 * (1 + Math.abs(this.value))) return false;
      const parabola = Number.isFinite(value) ? -slope / (2 * (rise - slope)) : 0.5;
      const shorter = length * Math.min(0.5, Math.max(0.1, parabola));
      length = length > toBound && shorter < toBound ? toBound : shorter;
    }
    return false;
  }

  private accept(value: number, withCurvature: boolean): void {
    const { theta, gradient, curvature } = this;
    if (withCurvature) {
      this.curvature = this.trialCurvature;
      this.trialCurvature = curvature;
    } else this.updateCurvature();
    this.theta = this.trial;
    this.trial = theta;
    this.gradient = this.trialGradient;
    this.trialGradient = gradient;
    this.value = value;
  }

  /** B ← B + y yᵀ / sᵀy − B s sᵀB / sᵀBs, with Powell's damping of y so that B stays positive definite. */
  private updateCurvature(): void {
    const { curvature, free, work: bs, direction: y, theta, trial } = this;
    const size = theta.length;
    let sBs = 0;
    let sy = 0;
    for (const i of free) {
      bs[i] = 0;
      for (const j of free) bs[i] += curvature[i * size + j] * (trial[j] - theta[j]);
      y[i] = this.trialGradient[i] - this.gradient[i];
      sBs += (trial[i] - theta[i]) * bs[i];
      sy += (trial[i] - theta[i]) * y[i];
    }
    if (!(sBs > 0 && Number.isFinite(sy))) return;
    if (sy < 0.2 * sBs) {
      const weight = (0.8 * sBs) / (sBs - sy);
      for (const i of free) y[i] = weight * y[i] + (1 - weight) * bs[i];
      sy = 0.2 * sBs;
    }
    for (const i of free) {
      for (const j of free) curvature[i * size + j] += (y[i] * y[j]) / sy - (bs[i] * bs[j]) / sBs;
    }
  }

  /** Replaces the curvature by differences of the gradient, with a ridge if it needs one. */
  measureCurvature(): void {
    const { free, theta } = this;
    this.curvature = numericalHessian(this.objective, theta, this.gradient, free);
    const diagonal = free.map((i) => this.curvature[i * theta.length + i]);
    for (let ridge = 1e-3; this.solve(free) && this.damped && ridge < 1e9; ridge *= 4) {
      free.forEach((i, k) => {
        this.curvature[i * theta.length + i] = Math.abs(diagonal[k]) * (1 + ridge) + ridge;
      });
    }
  }
}

/** A local minimum near `start`, within the bounds. If `start` is not allowed, the value is `Infinity`. */
export function minimize(
  objective: Objective,
  start: ArrayLike<number>,
  options: MinimizeOptions = {},
): Minimum {
  const { tolerance = 1e-10, maxIterations = 200 + 10 * start.length } = options;
  const descent = new Descent(objective, start, options.free ?? Array.from(start, (_, i) => i));
  const exact = objective.derivatives === 'hessian';
  let supplied = exact || (objective.derivatives === 'information' && !options.curvature);
  let converged = false;
  let iterations = 0;
  if (descent.begin(supplied)) {
    let measuredAt = -1;
    if (!supplied && options.curvature) descent.curvature.set(options.curvature);
    else if (!supplied) descent.measureCurvature();
    for (; iterations < maxIterations; iterations++) {
      const gain = descent.aim();
      converged = gain < tolerance;
      if (converged) break;
      supplied &&= exact || (gain > REFINE_BELOW && iterations < 25);
      if (gain > 0 && descent.advance(gain, supplied)) continue;
      converged = gain < NOISE;
      if (converged || exact || (measuredAt === iterations - 1 && iterations > 0)) break;
      // The approximation has led nowhere, so start again from the true curvature.
      descent.measureCurvature();
      measuredAt = iterations;
      supplied = false;
    }
  }
  const { theta, value, gradient, curvature } = descent;
  return { theta, value, gradient, curvature, converged, iterations };
}
