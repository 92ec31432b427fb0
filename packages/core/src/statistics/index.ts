export {
  andersonDarling,
  cramerVonMises,
  goodnessOfFit,
  kolmogorovSmirnov,
  type GoodnessOfFit,
  type GoodnessOfFitOptions,
} from './goodness-of-fit.ts';
export { lMoments, type LMoments } from './l-moments.ts';
export { fitLinear, predictLinear, type LinearFit, type LinearPredictionOptions } from './linear.ts';
export {
  fitLogistic,
  predictLogistic,
  type LogisticFit,
  type LogisticPredictionOptions,
} from './logistic.ts';
export { dAgostino, jarqueBera, type DAgostinoTest, type MomentTest } from './normality.ts';
export type { RegressionOptions } from './regression-design.ts';
export type { RegressionFit } from './regression.ts';
export { shapiroWilk } from './shapiro-wilk.ts';
