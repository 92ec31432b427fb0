export type { ForecastContext, Forecaster, TailEstimator } from './contract.ts';
