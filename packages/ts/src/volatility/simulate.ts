import { RaError, type RandomOptions } from '@ra/core';
import {
  checkChoice,
  checkInteger,
  checkOptions,
  checkPositive,
  invalidArgument,
  resolveRng,
} from '@ra/core/internal/checks';
import { formatNumber } from '@ra/core/plugin';
import { recursionsAt, stateOf } from './filter.ts';
import { describeProcess, processOf, type GarchModel } from './process.ts';

/** Options of `simulateGarch`. */
export interface GarchSimulationOptions extends RandomOptions {
  /**
   * Where the path starts: `'long-run'`, the default, after a burn-in; `'end'`, where the model's data ends; or
   * at a given volatility, which a model without a long-run level needs.
   */
  readonly start?: 'long-run' | 'end' | number;
}

/** A simulated series, and the conditional standard deviation of each of its values. */
export interface GarchSimulation {
  readonly values: Float64Array;
  readonly volatility: Float64Array;
}

/**
 * One path of `n` values from a fitted or a given model. R's `fGarch::garchSim` and `rugarch::ugarchsim`.
 *
 * @example simulateGarch(fit, 250, { start: 'end', seed: 7 }).values // one possible coming year
 */
export function simulateGarch(
  model: GarchModel,
  n: number,
  options: GarchSimulationOptions = {},
): GarchSimulation {
  checkOptions(options, ['start', 'seed', 'rng']);
  const process = processOf(model);
  checkInteger('n', n, 1, 1e8);
  const { start = 'long-run' } = options;
  if (typeof start !== 'number') checkChoice('start', start, ['long-run', 'end']);
  const { mean, day } = recursionsAt(process, start === 'end' ? stateOf(model) : undefined);
  let burnIn = 0;
  if (typeof start === 'number') {
    day.begin(checkPositive('start', start));
    day.standAt(start);
  } else if (start === 'long-run') {
    const { longRunVolatility, halfLife, persistence } = describeProcess(process);
    if (longRunVolatility === Infinity) {
      const reason = `With a persistence of ${formatNumber(persistence)} there is no long-run level.`;
      throw invalidArgument('start', start, '"end" or a volatility', reason);
    }
    day.begin(longRunVolatility);
    burnIn = Math.ceil(Math.min(100_000, 500 + 10 * halfLife));
  }
  const innovations = process.density.distribution(1).sample(burnIn + n, resolveRng(options));
  const values = new Float64Array(n);
  const volatility = new Float64Array(n);
  for (let t = -burnIn; t < n; t++) {
    const shock = day.volatility * innovations[burnIn + t];
    if (t >= 0) {
      values[t] = mean.expected() + shock;
      volatility[t] = day.volatility;
    }
    mean.advance(shock);
    day.advance(shock);
  }
  if (values.every(Number.isFinite)) return { values, volatility };
  throw new RaError(
    'too-large',
    'The simulated values overflow, because the model is explosive. Check its parameters, or simulate fewer values.',
  );
}
