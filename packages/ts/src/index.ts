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
