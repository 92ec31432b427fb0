export {
  acf,
  ccf,
  correlogram,
  pacf,
  type AcfOptions,
  type Correlogram,
  type CorrelogramOptions,
  type CrossCorrelation,
} from './correlation/correlogram.ts';
export {
  archTest,
  grangerTest,
  ljungBox,
  type ArchTestOptions,
  type GrangerOptions,
  type GrangerTest,
  type LagTest,
  type LjungBoxOptions,
} from './correlation/serial-tests.ts';
export { regularSeries, type RegularSeriesOptions } from './steps/grid.ts';
export * from './volatility/index.ts';
export { fitArima } from './arima/fit.ts';
export { forecastArima, type ArimaForecastOptions } from './arima/forecast.ts';
export type { ArimaFactor, ArimaProcess } from './arima/process.ts';
export { simulateArima, type SimulateArimaOptions } from './arima/simulate.ts';
export {
  armaAcf,
  armaPacf,
  isInvertible,
  isStationary,
  psiWeights,
  type LagOptions,
} from './arima/theory.ts';
export type {
  ArimaDataOptions,
  ArimaFit,
  ArimaMethod,
  ArimaOptions,
  ArimaOrder,
  SeasonalOrder,
} from './arima/types.ts';
export type { ForecastOptions, SeriesForecast } from './steps/forecast.ts';
