import type { Rng } from '@ra/core';
import { checkInteger, resolveRng } from '@ra/core/internal/checks';
import { incompleteGamma } from '@ra/core/internal/numerics';

/** For tests whose p-value is simulated. */
export interface SimulationOptions {
  /** 1,999 by default. The least possible p-value is 1 / (resamples + 1). */
  readonly resamples?: number;
  /** 1 by default. Give this or `rng`. */
  readonly seed?: number;
  readonly rng?: Rng;
}

export const SIMULATION_OPTIONS: readonly string[] = ['resamples', 'seed', 'rng'];

export interface Simulation {
  readonly resamples: number;
  readonly rng: Rng;
}

export function simulationOf(options: SimulationOptions): Simulation {
  return {
    resamples: checkInteger('resamples', options.resamples ?? 1999, 19, 1e7),
    rng: resolveRng(options),
  };
}

/** The share of statistics, the observed one among them, that reach `observed`. Ties count, rounding apart. */
export function simulatedPValue(observed: number, { resamples }: Simulation, draw: () => number): number {
  const bar = Number.isFinite(observed) ? observed - 1e-9 * (1 + Math.abs(observed)) : observed;
  let reached = 1;
  for (let i = 0; i < resamples; i++) if (draw() >= bar) reached++;
  return reached / (resamples + 1);
}

/** Visits the violations of a right model among `n` forecasts, in order, by jumping from each to the next. */
export function simulateViolations(n: number, level: number, rng: Rng, visit: (row: number) => void): void {
  const rate = -Math.log(level);
  for (let row = -1; (row += 1 + Math.floor(rng.exponential() / rate)) < n;) visit(row);
}

export function chiSquaredTest(value: number, df: number): { statistic: number; pValue: number; df: number } {
  const statistic = Math.max(0, value);
  return { statistic, pValue: statistic < Infinity ? incompleteGamma(df / 2, statistic / 2, true) : 0, df };
}
