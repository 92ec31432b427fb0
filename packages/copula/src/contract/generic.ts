// Routes that serve any family, from its conditional distributions alone.
import type { Rng } from '@ra/core';
import { findIncreasingRoot, log1pExp, normalCdf, normalPdf } from '@ra/core/internal/numerics';
import { emptyColumns, inside, levelOf, type Kernel, type Level } from './kernel.ts';

/** The level whose log-odds are `x`. */
export function logisticLevel(x: number): Level {
  return { u: Math.exp(-log1pExp(-x)), v: Math.exp(-log1pExp(x)) };
}

export const normalLevel = (z: number): Level => ({ u: normalCdf(z), v: normalCdf(-z) });

/** Inverts a conditional distribution function by a search on the log-odds. */
export function solveConditional(cdf: (level: Level) => number, p: Level): number {
  const excess = (x: number): number => (Math.abs(x) > 700 ? x : cdf(logisticLevel(x)) - p.u);
  return logisticLevel(findIncreasingRoot(excess, Math.log(p.u / p.v), 1, 1e-13)).u;
}

/** The conditional method: each variable is a uniform draw put through its conditional quantile. */
export function sampleConditionally(
  quantile: Kernel['conditionalQuantile'],
  n: number,
  rng: Rng,
): Float64Array[] {
  const [first, second] = emptyColumns(2, n);
  for (let i = 0; i < n; i++) {
    first[i] = rng.uniform();
    second[i] = quantile(levelOf(rng.uniform()), [levelOf(first[i])]);
  }
  return [first, second];
}

/** Nodes and weights for the mean of a smooth function of a standard normal: the trapezoid rule. */
export function normalGrid(step: number, reach: number = 6.5): { z: number; weight: number }[] {
  const half = Math.ceil(reach / step);
  return Array.from({ length: 2 * half + 1 }, (_, k) => {
    const z = (k - half) * step;
    return { z, weight: step * normalPdf(z) };
  });
}

/** 12 E[(U - ½)(V - ½)] with V written by the conditional method, which stays smooth under strong dependence. */
export function rhoByConditioning(quantile: Kernel['conditionalQuantile']): number {
  const nodes = normalGrid(1 / 8).map(({ z, weight }) => ({ level: normalLevel(z), weight }));
  let sum = 0;
  for (const first of nodes) {
    for (const second of nodes) {
      const weight = first.weight * second.weight;
      if (weight < 1e-13) continue;
      sum += weight * (first.level.u - 0.5) * (inside(quantile(second.level, [first.level])) - 0.5);
    }
  }
  return 12 * sum;
}
