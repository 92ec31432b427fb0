export { decimalYears, type CalendarBlock } from './blocks/calendar.ts';
export {
  blockLargest,
  blockMaxima,
  blockMinima,
  type BlockExtremes,
  type BlockLargest,
  type BlockLargestOptions,
} from './blocks/maxima.ts';
export type { BlockOptions } from './blocks/split.ts';
export { arrivalTest, type ArrivalOptions, type ArrivalTest } from './clusters/arrivals.ts';
export {
  decluster,
  type Clusters,
  type Declustering,
  type DeclusterOptions,
  type Span,
} from './clusters/decluster.ts';
export { extremalIndex, type ExtremalIndexOptions } from './clusters/extremal-index.ts';
export type { RecordOptions, Threshold } from './clusters/record.ts';
export { goodnessOfFit, type GoodnessOfFitOptions } from './diagnostics/goodness-of-fit.ts';
export { standardizedResiduals } from './diagnostics/residuals.ts';
export { sharedShapeTest, type SharedShapeTest } from './diagnostics/shared-shape.ts';
export { gev, type GevParameters } from './distributions/gev.ts';
export { gpd, type GpdParameters } from './distributions/gpd.ts';
export { maximaFamilies } from './families/list.ts';
export { gevOverHorizon, gevToPeaks, peaksToGev, type PeakParameters } from './fits/convert.ts';
export { fitGev, type GevOptions } from './fits/gev.ts';
export { fitGpd, type GpdOptions } from './fits/gpd.ts';
export { fitMaxima, type MaximaOptions } from './fits/maxima.ts';
export type { PeakOptions } from './fits/peaks.ts';
export { fitPointProcess, type PointProcessOptions } from './fits/point-process.ts';
export { fitRLargest, type RLargestOptions } from './fits/r-largest.ts';
export type * from './fits/types.ts';
export type { Covariate, CovariateOptions, Covariates, Curve } from './model/covariates.ts';
export type { FitMethod } from './model/resample.ts';
export type { ConditionOptions } from './risk/conditions.ts';
export { designLifeRisk, type DesignLifeOptions } from './risk/design-life.ts';
export { fittedDistribution, parameterIntervals } from './risk/fitted.ts';
export type { RiskEstimate } from './risk/question.ts';
export type { RateOptions } from './risk/rate.ts';
export { returnLevel, returnPeriod, type ReturnLevelOptions } from './risk/return-levels.ts';
export { tailProbability, tailRisk, type TailRiskOptions } from './risk/tail-risk.ts';
export * from './simulation/processes.ts';
export { gpdTail, hillTail, type TailEstimatorOptions } from './tails/estimators.ts';
export { hill, type HillEstimate, type HillOptions } from './tails/hill.ts';
export { fitThresholdAverage, peakWeights, type ThresholdAverageOptions } from './thresholds/average.ts';
export {
  chooseThreshold,
  type ThresholdCandidate,
  type ThresholdChoice,
  type ThresholdChoiceOptions,
} from './thresholds/choose.ts';
export { meanExcess, type MeanExcess, type MeanExcessOptions } from './thresholds/mean-excess.ts';
export { thresholdStability, type StabilityOptions, type StabilityRow } from './thresholds/stability.ts';
export * from './thresholds/varying.ts';
