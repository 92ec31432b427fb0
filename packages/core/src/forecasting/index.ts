export type { ForecastContext, Forecaster, TailEstimator } from './contract.ts';
export { empiricalTail, normalTail } from './tails.ts';
export { unconditionalForecaster } from './unconditional.ts';
