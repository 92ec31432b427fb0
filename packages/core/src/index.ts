export * from './distributions/index.ts';
export * from './families/index.ts';
export * from './fits/index.ts';
export * from './forecasting/index.ts';
export type { CancelSignal } from './problems/cancellation.ts';
export { isRaError, RaError, type ErrorCode, type ErrorDetails } from './problems/error.ts';
export type { Action, Finding, OptionValue, Place, Severity } from './problems/finding.ts';
export * from './random/index.ts';
export type { Estimate, Fit, TestResult } from './results.ts';
export * from './risk/index.ts';
export { regularSeries, type RegularSeriesOptions } from './series/grid.ts';
export type {
  Data,
  MissingOptions,
  NamedSeries,
  RecordType,
  Series,
  Tail,
  TypedSeries,
} from './series/series.ts';
export {
  differences,
  logReturns,
  losses,
  simpleReturns,
  type DifferenceOptions,
  type LossOptions,
  type ReturnOptions,
  type Transformed,
} from './series/transforms.ts';
export * from './statistics/index.ts';
