export type { CodeExpression, ForecastContext, Forecaster, TailEstimator } from './contract.ts';
export { empiricalTail, normalTail, studentTTail } from './tails.ts';
export { unconditionalForecaster } from './unconditional.ts';
