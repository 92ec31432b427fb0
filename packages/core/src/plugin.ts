export { plugin } from './analyses/list.ts';
export { summaryAnalysis } from './analyses/summary/analysis.ts';
export { headlineReport, withHeadline } from './analyses/summary/headline.ts';
export type {
  CodeExpression,
  Forecaster,
  ForecasterFamily,
  TailEstimator,
  VolatilityFilter,
} from './forecasting/contract.ts';
export * from './kit/index.ts';
export {
  defineAnalysis,
  type Analysis,
  type AnalysisDefinition,
  type Method,
  type Plugin,
  type Registry,
  type RunContext,
  type Suitability,
  type Task,
  type TaskContext,
} from './plugin/contract.ts';
export * from './plugin/data.ts';
export {
  resolveOptions,
  type OptionSpec,
  type OptionSpecs,
  type OptionSpecsFor,
  type OptionValues,
} from './plugin/options.ts';
export type * from './plugin/reader.ts';
export { chooseAnalysis, createRegistry, suitability } from './plugin/registry.ts';
export { runAnalysis, type Host } from './plugin/run.ts';
export { throwIfCancelled } from './problems/cancellation.ts';
export { literal } from './report/code.ts';
export type {
  Axis,
  BandLayer,
  BarsLayer,
  CellsLayer,
  Figure,
  Layer,
  LineLayer,
  PointsLayer,
  Role,
  RuleLayer,
  StemsLayer,
} from './report/figure.ts';
export {
  describeEstimate,
  formatCell,
  formatDate,
  formatEstimate,
  formatInteger,
  formatNumber,
  formatPercent,
  withUnit,
} from './report/format.ts';
export { toJson } from './report/json.ts';
export type {
  AnalysisResult,
  Answer,
  Cell,
  Report,
  ReportTable,
  Snippet,
  TableColumn,
} from './report/report.ts';
export { isSameQuantity, type AnswerQuantity } from './report/quantity.ts';
export type { Grade, Verdict } from './report/verdict.ts';
