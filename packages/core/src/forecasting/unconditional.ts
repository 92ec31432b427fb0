import { checkInteger, invalidArgument } from '../problems/checks.ts';
import type { Forecaster, ForecasterFamily, TailEstimator } from './contract.ts';
import { simulatedSum } from './simulated-sum.ts';

/** How many sums are simulated for a forecast of several periods. */
const PATHS = 10_000;

/**
 * Forecasts by fitting `tail` to each window afresh, as if losses were independent with a steady volatility.
 * The sum over a longer horizon is simulated from 10,000 paths of independent draws, and lacks any
 * moment that the fitted tail lacks.
 *
 * @example const historicalSimulation = unconditionalForecaster(empiricalTail());
 */
export function unconditionalForecaster(tail: TailEstimator): Forecaster {
  if (typeof tail?.fit !== 'function') {
    throw invalidArgument('tail', tail, 'a tail estimator, such as empiricalTail()');
  }
  return {
    id: `unconditional-${tail.id}`,
    title: `Unconditional, ${tail.title}`,
    forecast(window, { horizon, rng }) {
      const daily = tail.fit(window);
      if (checkInteger('horizon', horizon, 1) === 1) return daily;
      const sums = new Float64Array(PATHS);
      for (let step = 0; step < horizon; step++) {
        const draws = daily.sample(PATHS, rng);
        for (let path = 0; path < PATHS; path++) sums[path] += draws[path];
      }
      return simulatedSum(sums, daily);
    },
  };
}

export const unconditionalFamily: ForecasterFamily = {
  id: 'unconditional',
  title: 'Unconditional',
  create: unconditionalForecaster,
  expression: { imports: { '@ra/core': ['unconditionalForecaster'] }, text: 'unconditionalForecaster(tail)' },
};
