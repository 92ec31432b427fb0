export interface ScalarMinimum {
  readonly x: number;
  readonly value: number;
}

export interface ScalarMinimumOptions {
  /** The absolute error allowed in x; by default 1e-9 of the range. A relative 1.5e-8 is always allowed. */
  readonly tolerance?: number;
  /** Where to look first. */
  readonly start?: number;
}

const GOLDEN = 0.3819660112501051;

/** A local minimum of `f` strictly between two ends, by Brent's method. NaN counts as infinitely high. */
export function minimizeScalar(
  f: (x: number) => number,
  lower: number,
  upper: number,
  { tolerance = 1e-9 * (upper - lower), start = lower + GOLDEN * (upper - lower) }: ScalarMinimumOptions = {},
): ScalarMinimum {
  function probe(x: number): ScalarMinimum {
    const value = f(x);
    return { x, value: Number.isNaN(value) ? Infinity : value };
  }
  let best = probe(start);
  let second = best;
  let third = best;
  let step = 0;
  let stepBefore = 0;
  for (;;) {
    const { x, value } = best;
    const least = 1.5e-8 * Math.abs(x) + tolerance / 3 + 1e-300;
    if (!(Math.max(x - lower, upper - x) > 2 * least)) return best;
    const r = (x - second.x) * (value - third.value);
    const q = (x - third.x) * (value - second.value);
    const toVertex = ((x - third.x) * q - (x - second.x) * r) / (2 * (r - q));
    const widerSide = x - lower < upper - x ? upper - x : lower - x;
    const shrinks = Math.abs(stepBefore) > least && Math.abs(toVertex) < 0.5 * Math.abs(stepBefore);
    if (shrinks && x + toVertex > lower && x + toVertex < upper) {
      stepBefore = step;
      const nearEnd = Math.min(x + toVertex - lower, upper - x - toVertex) < 2 * least;
      step = nearEnd ? Math.sign(widerSide) * least : toVertex;
    } else {
      stepBefore = widerSide;
      step = GOLDEN * widerSide;
    }
    const trial = probe(x + (Math.abs(step) >= least ? step : step > 0 ? least : -least));
    const improves = trial.value <= value;
    const newEnd = improves ? x : trial.x;
    if (trial.x > x === improves) lower = newEnd;
    else upper = newEnd;
    if (improves) [best, second, third] = [trial, best, second];
    else if (trial.value <= second.value || second === best) [second, third] = [trial, second];
    else if (trial.value <= third.value || third === best || third === second) third = trial;
  }
}
