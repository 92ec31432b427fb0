import { integrate } from '@ra/core/internal/numerics';
import type { Bound } from '../contract/kernel.ts';
import { logAdd, logOneMinusDecay } from '../numerics/logarithms.ts';
import type { Generator } from './generator.ts';

/** Inclusion and exclusion has 2ᵏ terms for k variables that are above their levels. */
const MOST_TERMS = 10;

function alternatingSum(
  generator: Generator,
  logBase: number,
  logSteps: readonly number[],
  from = 0,
): number {
  if (from === logSteps.length)
    return logBase === -Infinity ? 1 : Math.exp(generator.logDerivative(0, logBase));
  return (
    alternatingSum(generator, logBase, logSteps, from + 1) -
    alternatingSum(generator, logAdd(logBase, logSteps[from]), logSteps, from + 1)
  );
}

/** The first or the second difference of ψ, as the integral of its derivative over the steps. */
function integratedDifference(generator: Generator, logBase: number, logSteps: readonly number[]): number {
  const slope = (t: number): number =>
    Math.exp(generator.logDerivative(logSteps.length, logAdd(logBase, Math.log(t))));
  const [short, long] = logSteps.map(Math.exp).sort((a, b) => a - b);
  if (logSteps.length === 1) return integrate(slope, 0, short);
  return (
    integrate((t) => t * (slope(t) + slope(short + long - t)), 0, short) +
    short * integrate(slope, short, long)
  );
}

/** The chance that all the bounds hold: E[exp(-V Σ t) Π (1 - exp(-V t))], the product over those above. */
export function archimedeanOrthant(generator: Generator, bounds: readonly Bound[]): number {
  let logBase = -Infinity;
  const logSteps: number[] = [];
  for (const { u, v, above } of bounds) {
    if (above) logSteps.push(generator.logInverse(u, v));
    else logBase = logAdd(logBase, generator.logInverse(u, v));
  }
  if (logSteps.length <= MOST_TERMS) {
    const sum = alternatingSum(generator, logBase, logSteps);
    // The sum is kept only where it has lost fewer than six digits.
    if (sum >= 1e-6 * 2 ** logSteps.length * alternatingSum(generator, logBase, [])) return sum;
  }
  if (!generator.frailty) return integratedDifference(generator, logBase, logSteps);
  // The levels are often all the same.
  const groups = [...new Set(logSteps)].map((logStep) => ({
    logStep,
    count: logSteps.filter((other) => other === logStep).length,
  }));
  const given = (logV: number): number =>
    groups.reduce(
      (sum, { logStep, count }) => sum + count * logOneMinusDecay(logV + logStep),
      -Math.exp(logV + logBase),
    );
  return Math.exp(generator.frailty.logMean(given, -Math.max(logBase, Math.min(...logSteps))));
}
