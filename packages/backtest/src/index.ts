export { binomialTest, type BinomialTest, type BinomialTestOptions } from './coverage/binomial.ts';
export { durationTest, type DurationTest } from './coverage/duration.ts';
export {
  dynamicQuantileTest,
  type DynamicQuantileOptions,
  type DynamicQuantileTest,
} from './coverage/dynamic-quantile.ts';
export { christoffersenTest, kupiecTest, type ChristoffersenTest } from './coverage/likelihood-ratio.ts';
export { trafficLight, type TrafficLight, type TrafficLightOptions } from './coverage/traffic-light.ts';
export { berkowitzTest, type BerkowitzOptions, type BerkowitzTest } from './distribution/berkowitz.ts';
export {
  probabilityHistogram,
  type ProbabilityHistogram,
  type ProbabilityHistogramOptions,
} from './distribution/histogram.ts';
export { trackRecord, type ExternalTrackRecord, type TrackRecordInput } from './record/external.ts';
export type { SimulationOptions } from './record/p-values.ts';
export type { TrackRecord, TypedTrackRecord } from './record/record.ts';
export { violationIndices, type BacktestResult, type ViolationCount } from './record/violations.ts';
export type { RollingOptions } from './rolling/plan.ts';
export { rollingForecast, type RollingRecord } from './rolling/rolling.ts';
export {
  dieboldMarianoTest,
  type DieboldMarianoOptions,
  type DieboldMarianoTest,
} from './scores/diebold-mariano.ts';
export {
  fisslerZiegelScore,
  forecastScores,
  quantileScore,
  type ScoreName,
  type ScoreOptions,
} from './scores/scores.ts';
export { acerbiSzekelyTest, type AcerbiSzekelyTest } from './shortfall/acerbi-szekely.ts';
export { mcNeilFreyTest, type McNeilFreyOptions, type McNeilFreyTest } from './shortfall/mcneil-frey.ts';
