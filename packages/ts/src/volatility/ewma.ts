import type { Data, MissingOptions } from '@ra/core';
import { checkLevel, checkOptions } from '@ra/core/internal/checks';
import { checkEnough, checkVaries, observedSeries } from '@ra/core/internal/series';
import { filterGarch, type FilteredGarch } from './filter.ts';
import { garchModel, type GarchModel } from './process.ts';

/** Options of `ewma`. */
export interface EwmaOptions extends MissingOptions {
  /** The weight of yesterday's variance, RiskMetrics' lambda: 0.94 by default, and 0.97 for monthly data. */
  readonly decay?: number;
}

export function ewmaModel(decay: number = 0.94): GarchModel {
  const params = { omega: 0, alpha1: 1 - checkLevel('decay', decay) };
  return garchModel({ mean: 'zero', volatility: 'igarch', params });
}

export function checkEwmaData(values: Float64Array): void {
  checkEnough(values, 2, 'EWMA');
  checkVaries(values, 'EWMA');
}

/**
 * RiskMetrics volatility: σ²ₜ = decay σ²ₜ₋₁ + (1 - decay) x²ₜ₋₁, from the data's mean square. It is an IGARCH
 * with no mean, no omega and normal innovations, so the functions for GARCH models all take it.
 *
 * @example conditionalRisk(ewma(losses), 0.99).valueAtRisk.estimate
 */
export function ewma(data: Data, options: EwmaOptions = {}): FilteredGarch {
  checkOptions(options, ['decay', 'missing']);
  const model = ewmaModel(options.decay);
  const series = observedSeries(data, options.missing);
  checkEwmaData(series.values);
  return filterGarch(model, series);
}
