import { RaError } from '@ra/core';
import { minimizeScalar } from '@ra/core/internal/numerics';

type Curve = (x: number) => number;

function findPeak(f: Curve, start: number): { peak: number; top: number } {
  let [left, peak, right] = [start - 1, start, start + 1];
  let [atLeft, top, atRight] = [f(left), f(peak), f(right)];
  for (let step = 2; step < 1e9 && (atLeft > top || atRight > top || top === -Infinity); step *= 2) {
    if (atLeft > top && atLeft >= atRight) {
      [left, peak, right] = [left - step, left, peak];
      [atLeft, top, atRight] = [f(left), atLeft, top];
    } else if (atRight > top) {
      [left, peak, right] = [peak, right, right + step];
      [atLeft, top, atRight] = [top, atRight, f(right)];
    } else {
      [left, right] = [left - step, right + step];
      [atLeft, atRight] = [f(left), f(right)];
    }
  }
  if (top === -Infinity) return { peak, top };
  const { x, value } = minimizeScalar((at) => -f(at), left, right, { start: peak, tolerance: 1e-3 });
  return { peak: x, top: -value };
}

/**
 * The logarithm of the integral over the line of e^f, where f has one peak, which may be far from `start`. It
 * takes trapezoids in t, where x = peak + width sinh t, and halves them until the change is below `tolerance`.
 * That rule converges exponentially, so the error is far less than the last change.
 */
export function logIntegral(f: Curve, start: number, tolerance: number = 1e-8): number {
  const { peak, top } = findPeak(f, start);
  if (top === -Infinity) return top;
  let width = 2;
  while (width > 1e-9 && Math.min(f(peak - width), f(peak + width)) < top - 3) width /= 3;
  const term: Curve = (t) => Math.exp(f(peak + width * Math.sinh(t)) - top) * Math.cosh(t);
  let sum = 1;
  const [from, to] = [-0.5, 0.5].map((stride) => {
    for (let t = stride; ; t += stride) {
      const value = term(t);
      sum += value;
      if (!(value > 1e-3 * tolerance ** 1.5 * sum) || Math.abs(t) > 40) return t;
    }
  });
  // The rounding error of f grows with its size.
  const allowed = tolerance + 1e-14 * Math.abs(top);
  for (let step = 0.5; step > 1e-4; step /= 2) {
    let added = 0;
    for (let t = from + step / 2; t < to; t += step) added += term(t);
    const settled = Math.abs(added - sum) <= allowed * sum;
    sum += added;
    if (settled) return top + Math.log((width * step * sum) / 2);
  }
  throw new RaError('not-converged', 'A copula integral could not be computed at so extreme a point.');
}
