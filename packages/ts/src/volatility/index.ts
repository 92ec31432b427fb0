export type { CompoundingOptions } from './compounding.ts';
export { ewma, type EwmaOptions } from './ewma.ts';
export { filterGarch, type FilteredGarch, type GarchFilterOptions, type GarchState } from './filter.ts';
export { fitGarch, type GarchFitOptions, type GarchFit } from './fit.ts';
export { forecastGarch, type GarchForecastOptions, type GarchForecast } from './forecast.ts';
export {
  ewmaForecaster,
  garchForecaster,
  type EwmaForecasterOptions,
  type GarchForecasterOptions,
  type ResidualTailOptions,
  type VolatilityForecasterModel,
} from './forecasters.ts';
export type { InnovationsName } from './innovations/list.ts';
export type { VolatilityName } from './models/list.ts';
export { newsImpact, type NewsImpact, type NewsImpactOptions } from './news-impact.ts';
export { garchModel, type GarchModel, type GarchModelOptions } from './process.ts';
export {
  conditionalDistribution,
  conditionalRisk,
  type ConditionalDistributionOptions,
  type ConditionalRisk,
  type ConditionalRiskOptions,
} from './risk.ts';
export {
  selectGarch,
  type GarchCandidate,
  type GarchSelection,
  type GarchSelectionOptions,
} from './select.ts';
export { simulateGarch, type GarchSimulation, type GarchSimulationOptions } from './simulate.ts';
export type { GarchMean, GarchOptions, GarchSpecification } from './specification.ts';
