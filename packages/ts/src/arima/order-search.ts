import type { CancelSignal } from '@ra/core';
import { throwIfCancelled } from '@ra/core/plugin';
import { allRootsOutside, countOf, FACTOR_NAMES, type Orders } from './coordinates.ts';
import { correctedAic } from './estimate.ts';
import { valuesNeeded } from './fit.ts';
import { ArimaLikelihood } from './likelihood.ts';
import type { Problem } from './problem.ts';
import type { Factors } from './process.ts';
import { NEAR_UNIT_ROOT, searchLikelihood } from './search.ts';

export interface Trial {
  readonly problem: Problem;
  readonly orders: Orders;
  readonly factors: Factors;
  readonly aicc: number;
  readonly rejected?: 'near-unit-root' | 'not-converged';
}

export interface OrderSearch {
  /** The model with its mean or drift, and without, where both are allowed. */
  readonly problems: readonly Problem[];
  readonly most: Orders;
  readonly exhaustive: boolean;
  readonly signal?: CancelSignal;
}

/** Up to this many models, within this much AICc of the best, have their neighbours tried. */
const BEAM = 3;
const CLOSE = 2;

const FIRST: readonly Orders[] = [
  { ar: 0, ma: 0, sar: 0, sma: 0 },
  { ar: 1, ma: 0, sar: 1, sma: 0 },
  { ar: 0, ma: 1, sar: 0, sma: 1 },
  { ar: 2, ma: 2, sar: 1, sma: 1 },
];

/** The orders that differ by at most 1 in both plain terms, or in both seasonal ones. */
function neighbours(orders: Orders): Orders[] {
  return [-1, 0, 1].flatMap((a) =>
    [-1, 0, 1].flatMap((b) => [
      { ...orders, ar: orders.ar + a, ma: orders.ma + b },
      { ...orders, sar: orders.sar + a, sma: orders.sma + b },
    ]),
  );
}

function attempt(problem: Problem, orders: Orders, near: Factors | undefined): Trial {
  const model = new ArimaLikelihood(problem, orders);
  const { theta, value, converged } = searchLikelihood(model, { near, quick: true });
  const factors = model.coordinates.toFactors(theta);
  const aicc = correctedAic(model.logJacobian - value, theta.length + 1, problem.n);
  const rejected = !allRootsOutside(factors, NEAR_UNIT_ROOT)
    ? 'near-unit-root'
    : converged
      ? undefined
      : 'not-converged';
  return { problem, orders, factors, aicc, rejected };
}

/** Every model that was tried, from the lowest AICc. */
export function searchOrders({ problems, most, exhaustive, signal }: OrderSearch): Trial[] {
  const trials = new Map<string, Trial>();
  const visit = (problem: Problem, orders: Orders, from?: Trial): void => {
    const key = [problems.indexOf(problem), ...FACTOR_NAMES.map((name) => orders[name])].join();
    if (trials.has(key) || FACTOR_NAMES.some((name) => orders[name] < 0 || orders[name] > most[name])) return;
    // With under three values for each coefficient, a good fit is no evidence.
    if (countOf(orders) > 0 && problem.n < Math.max(valuesNeeded(problem, orders), 3 * countOf(orders) + 3))
      return;
    throwIfCancelled(signal);
    trials.set(key, attempt(problem, orders, from?.factors));
  };
  const ranked = (): Trial[] => [...trials.values()].sort((a, b) => a.aicc - b.aicc);

  for (const problem of problems) visit(problem, FIRST[0]);
  for (const first of FIRST) {
    const [ar, ma, sar, sma] = FACTOR_NAMES.map((name) => Math.min(first[name], most[name]));
    visit(problems[0], { ar, ma, sar, sma });
  }
  for (const expanded = new Set<Trial>(); ;) {
    const sound = ranked().filter((trial) => !trial.rejected);
    const promising = exhaustive
      ? ranked()
      : sound.slice(0, BEAM).filter(({ aicc }) => aicc < sound[0].aicc + CLOSE);
    const next = promising.find((trial) => !expanded.has(trial));
    if (!next) return ranked();
    expanded.add(next);
    for (const orders of neighbours(next.orders)) visit(next.problem, orders, next);
    for (const problem of problems) visit(problem, next.orders, next);
  }
}
