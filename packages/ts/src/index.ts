export { autoArima, type ArimaCandidate, type AutoArimaFit, type AutoArimaOptions } from './arima/auto.ts';
export { fitArima } from './arima/fit.ts';
export { forecastArima, type ArimaForecastOptions } from './arima/forecast.ts';
export type { ArimaFactor, ArimaProcess } from './arima/process.ts';
export { simulateArima } from './arima/simulate.ts';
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
export { aggregateReturns, type AggregateReturnOptions } from './smoothing/aggregate-returns.ts';
export { boxCox, boxCoxLambda, inverseBoxCox, type BoxCoxLambdaOptions } from './smoothing/box-cox.ts';
export {
  decompose,
  type DecomposeOptions,
  type Decomposition,
  type SeasonType,
} from './smoothing/decompose.ts';
export {
  fitSmoothing,
  forecastSmoothing,
  type SmoothingFit,
  type SmoothingOptions,
} from './smoothing/exponential.ts';
export type { SmoothingState } from './smoothing/holt-winters.ts';
export { movingAverage, type MovingAverageOptions } from './smoothing/moving-average.ts';
export { adfTest, type AdfOptions, type StationarityTest } from './stationarity/adf.ts';
export { kpssTest, type KpssOptions } from './stationarity/kpss.ts';
export {
  seasonalityTest,
  type SeasonalityOptions,
  type SeasonalityTest,
} from './stationarity/seasonality.ts';
export type { ForecastOptions, SeriesForecast } from './steps/forecast.ts';
export * from './volatility/index.ts';
