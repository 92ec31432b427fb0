export { amhCopula } from './archimedean/amh.ts';
export { bb1Copula, type BbParameters } from './archimedean/bb1.ts';
export { bb7Copula } from './archimedean/bb7.ts';
export { claytonCopula } from './archimedean/clayton.ts';
export { frankCopula } from './archimedean/frank.ts';
export type { ArchimedeanParameters } from './archimedean/generator.ts';
export { gumbelCopula } from './archimedean/gumbel.ts';
export { joeCopula } from './archimedean/joe.ts';
export type { Copula, TailDependence } from './contract/copula.ts';
export type { GaussCopulaParameters } from './elliptical/correlation.ts';
export { gaussCopula, tCopula, type TCopulaParameters } from './elliptical/gauss-and-t.ts';
export { groupedTCopula, type GroupedTCopulaParameters } from './elliptical/grouped-t.ts';
export { skewedTCopula, type SkewedTCopulaParameters } from './elliptical/skewed-t.ts';
export {
  comonotoneCopula,
  countermonotoneCopula,
  independenceCopula,
  type DimensionOptions,
} from './families/fundamental.ts';
export { galambosCopula, type StrengthParameters } from './families/galambos.ts';
export { huslerReissCopula } from './families/husler-reiss.ts';
export { marshallOlkinCopula, type MarshallOlkinParameters } from './families/marshall-olkin.ts';
export { extremeValueCopula, type ExtremeValueCopulaParameters } from './families/pickands.ts';
export { rotatedCopula, survivalCopula, type Rotation, type RotationOptions } from './families/rotated.ts';
export { correlationBounds, type CorrelationBounds } from './measures/bounds.ts';
export {
  kendallMatrix,
  kendallTau,
  pearsonCorrelation,
  pearsonMatrix,
  spearmanMatrix,
  spearmanRho,
} from './measures/correlations.ts';
export {
  empiricalCopula,
  empiricalTailDependence,
  type EmpiricalCopula,
  type TailDependenceEstimate,
  type TailDependenceOptions,
} from './measures/empirical.ts';
export { pseudoObservations, ranks } from './measures/ranks.ts';
export { fitCopula, fittedCopula } from './fits/fit.ts';
export { copulaGoodnessOfFit, type CopulaTest, type CopulaTestOptions } from './fits/goodness-of-fit.ts';
export type { CopulaFamily, CopulaFit, CopulaFitOptions, CopulaMethod, CopulaModel } from './fits/results.ts';
export { inverseRosenblatt, rosenblatt } from './fits/rosenblatt.ts';
export { selectCopula, type CopulaSelection, type CopulaSelectionOptions } from './fits/select.ts';
export { fitJointModel, fittedJointModel, type JointFit, type JointFitOptions } from './joint/fit.ts';
export type { MarginFamily } from './joint/margin-families.ts';
export { semiparametricMargin, type MarginOptions } from './joint/margin.ts';
export { jointModel, type JointModel, type JointModelParts } from './joint/model.ts';
