export type { IntervalMethod, IntervalOptions } from '../likelihood/intervals.ts';
export type { TailRisk } from '../results.ts';
export { compareFits, likelihoodRatioTest, type ComparedFit } from './compare.ts';
export { fitResiduals, testFit } from './diagnostics.ts';
export {
  fitDistribution,
  fitLogNormal,
  fitNormal,
  fitStudentT,
  fittedDistribution,
  type DistributionFit,
  type FitDistributionOptions,
  type FitOptions,
  type LogNormalFit,
  type NormalFit,
  type StudentTFit,
} from './fit.ts';
export type { FittedFamily } from './fitter.ts';
export { parameterIntervals, tailRisk, type RiskOptions } from './intervals.ts';
export type { LimitOptions } from './limits.ts';
