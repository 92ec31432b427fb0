export type { IntervalMethod, IntervalOptions } from '../likelihood/intervals.ts';
export type { TailRisk } from '../results.ts';
export { compareFits, likelihoodRatioTest, type ComparedFit } from './compare.ts';
export {
  fitLogNormal,
  fitNormal,
  fitStudentT,
  fittedDistribution,
  type DistributionFit,
  type FitOptions,
  type LogNormalFit,
  type NormalFit,
  type StudentTFit,
} from './fit.ts';
export { parameterIntervals, tailRisk } from './intervals.ts';
