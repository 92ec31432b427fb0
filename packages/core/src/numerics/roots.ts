import { RaError } from '../problems/error.ts';

export interface RootOptions {
  /** The absolute error allowed in x. By default the root is as exact as a double can be. */
  readonly tolerance?: number;
  /** f at the two ends, where the caller already has it. */
  readonly atLower?: number;
  readonly atUpper?: number;
}

/**
 * A zero of `f` between two finite ends at which its signs differ, by Chandrupatla's mix of inverse quadratic
 * interpolation and bisection. `f` may be infinite. Throws `not-converged` without a change of sign, or on NaN.
 */
export function findRoot(
  f: (x: number) => number,
  lower: number,
  upper: number,
  { tolerance = 0, atLower = f(lower), atUpper = f(upper) }: RootOptions = {},
): number {
  if (atLower === 0) return lower;
  if (atUpper === 0) return upper;
  if (!(Math.sign(atLower) * Math.sign(atUpper) < 0)) {
    throw new RaError('not-converged', `No solution was found between ${lower} and ${upper}.`);
  }
  // The root lies between a, the newest point, and b; c is the point that was last dropped.
  let a = lower;
  let b = upper;
  let fa = atLower;
  let fb = atUpper;
  let share = Math.min(0.95, Math.max(0.05, fa / (fa - fb) || 0.5));
  for (;;) {
    const x = a + share * (b - a);
    const fx = f(x);
    if (fx === 0) return x;
    if (Number.isNaN(fx)) throw new RaError('not-converged', `An equation has no value at ${x}.`);
    const sameSide = fx > 0 === fa > 0;
    const c = sameSide ? a : b;
    const fc = sameSide ? fa : fb;
    if (!sameSide) {
      b = a;
      fb = fa;
    }
    a = x;
    fa = fx;
    const allowed = 2 * Number.EPSILON * Math.max(Math.abs(a), Math.abs(b)) + 0.5 * tolerance + 1e-320;
    const least = allowed / Math.abs(b - a);
    if (!(least < 0.5)) return Math.abs(fa) < Math.abs(fb) ? a : b;
    const along = (a - b) / (c - b);
    const rise = (fa - fb) / (fc - fb);
    share =
      rise * rise < along && (1 - rise) ** 2 < 1 - along
        ? (fa / (fb - fa)) * (fc / (fb - fc)) + ((c - a) / (b - a)) * (fa / (fc - fa)) * (fb / (fc - fb))
        : 0.5;
    share = Math.min(1 - least, Math.max(least, share));
  }
}

/**
 * The zero of an increasing `f`, bracketed by steps from `start` that double in length. It is infinite where
 * `f` never changes sign.
 */
export function findIncreasingRoot(
  f: (x: number) => number,
  start: number,
  step: number,
  tolerance: number = 0,
): number {
  let near = start;
  let atNear = f(near);
  if (atNear === 0) return near;
  for (let stride = atNear > 0 ? -step : step; ; stride *= 2) {
    const far = near + stride;
    if (!Number.isFinite(far)) return far;
    const atFar = f(far);
    if (Math.sign(atFar) !== Math.sign(atNear)) {
      return findRoot(f, near, far, { tolerance, atLower: atNear, atUpper: atFar });
    }
    near = far;
    atNear = atFar;
  }
}
