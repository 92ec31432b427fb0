import type { Finding, RandomOptions, Rng } from '@ra/core';
import { checkOptions, resolveRng } from '@ra/core/internal/checks';
import { selectInPlace } from '@ra/core/internal/numerics';
import { recursionsAt, stateOf, type FilteredGarch, type GarchState } from './filter.ts';
import { checkHorizon, checkPaths, drawsFrom, lacksMoments, simulateSums } from './paths.ts';
import { processOf, type Process } from './process.ts';

/** Options of `forecastGarch`. */
export interface GarchForecastOptions extends RandomOptions {
  /** How many steps ahead; 1 by default. */
  readonly horizon?: number;
  /** How many paths to simulate where no formula holds; 20,000 by default. */
  readonly paths?: number;
}

/** Forecasts for each step ahead, the next one first. */
export interface GarchForecast {
  readonly mean: Float64Array;
  /** The square root of the expected conditional variance of that step alone. */
  readonly volatility: Float64Array;
  /** TGARCH, EGARCH and APARCH are simulated beyond the first step. */
  readonly method: 'formula' | 'simulation';
  readonly findings: readonly Finding[];
}

/** A recursion in the variance is linear, so expected news gives the expected variance. */
function expectedVolatility(process: Process, state: GarchState, horizon: number): Float64Array {
  const { day } = recursionsAt(process, state);
  return new Float64Array(horizon).map(() => {
    const { volatility } = day;
    day.advanceAsExpected();
    return volatility;
  });
}

function simulatedVolatility(
  process: Process,
  state: GarchState,
  horizon: number,
  paths: number,
  rng: Rng,
): Float64Array {
  const innovations = process.density.distribution(1);
  const volatility = new Float64Array(horizon);
  simulateSums(process, state, {
    horizon,
    paths,
    draw: drawsFrom(innovations, paths, rng),
    watch(step, all) {
      if (step === 0) volatility[step] = all[0];
      else if (lacksMoments(process)) volatility[step] = selectInPlace(all, paths >> 1);
      else volatility[step] = Math.sqrt(all.reduce((sum, each) => sum + each * each, 0) / paths);
    },
  });
  return volatility;
}

/**
 * The mean and the volatility of each coming step. R's `predict` on a `garchFit`, or `ugarchforecast`. EGARCH
 * with t innovations has no finite variance beyond one step, so it gives the median volatility, and a finding.
 *
 * @example forecastGarch(fitGarch(returns), { horizon: 10 }).volatility[9]
 */
export function forecastGarch(model: FilteredGarch, options: GarchForecastOptions = {}): GarchForecast {
  checkOptions(options, ['horizon', 'paths', 'seed', 'rng']);
  const process = processOf(model);
  const state = stateOf(model);
  const horizon = checkHorizon(options.horizon ?? 1);
  const hasFormula = horizon === 1 || process.layout.model.power === 2;
  const paths = checkPaths(options.paths ?? 20_000, hasFormula ? 1 : horizon);
  const rng = resolveRng(options);
  const recursion = recursionsAt(process, state).mean;
  const mean = new Float64Array(horizon).map(() => {
    const expected = recursion.expected();
    recursion.advance(0);
    return expected;
  });
  if (hasFormula)
    return { mean, volatility: expectedVolatility(process, state, horizon), method: 'formula', findings: [] };
  const median: Finding = {
    code: 'median-volatility',
    severity: 'info',
    message:
      'EGARCH with t innovations has no finite variance beyond one step, so the forecast is the median volatility.',
    hint: 'GJR-GARCH and TGARCH are also asymmetric, and have a finite variance.',
  };
  const volatility = simulatedVolatility(process, state, horizon, paths, rng);
  return { mean, volatility, method: 'simulation', findings: lacksMoments(process) ? [median] : [] };
}
