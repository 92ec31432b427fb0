import { defineDistribution, type DistributionDefinition } from './define.ts';
import type { Distribution } from './distribution.ts';

/** The greatest value with positive probability that is at most `x`; anything lower where there is none. */
export type AtomFinder = (x: number) => number;

const ATOMS = /* @__PURE__ */ Symbol.for('@ra/core/atoms');

/** Marks a distribution as discrete, so that `rescale` moves its probabilities and does not stretch them. */
export function withAtoms(distribution: Distribution, atomAtMost: AtomFinder): Distribution {
  (distribution as { [ATOMS]?: AtomFinder })[ATOMS] = atomAtMost;
  return distribution;
}

export function defineDiscrete(definition: DistributionDefinition, atomAtMost: AtomFinder): Distribution {
  return withAtoms(defineDistribution(definition), atomAtMost);
}

/** Undefined for a continuous distribution. */
export function atomsOf(distribution: Distribution): AtomFinder | undefined {
  return (distribution as { [ATOMS]?: AtomFinder })[ATOMS];
}

/** Computed tails are a little inexact, and a level that ties with one must count as reached. */
const TIE = 1e-13;

/** The two tails of a discrete distribution at its atoms, which are numbered from 0. */
export interface AtomTails {
  cdf(index: number): number;
  survival(index: number): number;
  /** The last index, which may be infinite. */
  readonly last: number;
}

/** The first atom at which the lower tail reaches `p`, or the upper tail falls to `p` if `fromAbove`. */
export function quantileAtom(tails: AtomTails, p: number, fromAbove: boolean, guess: number = 0): number {
  // The smaller tail decides. When that is 1 - p, it also carries the rounding error of p.
  const small = Math.min(p, 1 - p);
  const slack = TIE * small + (p > 0.5 ? Number.EPSILON / 4 : 0);
  const reached = (index: number): boolean =>
    index >= tails.last ||
    (index >= 0 &&
      (fromAbove === p <= 0.5 ? tails.survival(index) <= small + slack : tails.cdf(index) >= small - slack));
  let high = Math.max(0, Math.min(tails.last, Math.round(guess)));
  let low = high - 1;
  for (let step = 1; !reached(high); step *= 2) [low, high] = [high, Math.min(tails.last, high + step)];
  for (let step = 1; reached(low); step *= 2) [low, high] = [Math.max(-1, low - step), low];
  while (high - low > 1) {
    const middle = Math.floor(low + (high - low) / 2);
    if (reached(middle)) high = middle;
    else low = middle;
  }
  return high;
}
