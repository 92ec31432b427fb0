export { alignSeries } from './data/align.ts';
export type { Columns } from './data/columns.ts';
export { covarianceMatrix, ewmaCovariance, type EwmaCovarianceOptions } from './data/moments.ts';
export type { JointSampler, MultivariateDistribution, NormalOrT } from './distributions/contract.ts';
export {
  elliptical,
  spherical,
  type EllipticalParameters,
  type Radius,
  type SphericalParameters,
} from './distributions/elliptical.ts';
export {
  generalizedHyperbolic,
  multivariateSkewedT,
  type GeneralizedHyperbolicParameters,
  type MultivariateSkewedTParameters,
} from './distributions/hyperbolic.ts';
export {
  multivariateNormal,
  multivariateT,
  type MultivariateNormalParameters,
  type MultivariateTParameters,
} from './distributions/normal-and-t.ts';
export {
  normalVarianceMixture,
  type NormalVarianceMixtureParameters,
} from './distributions/variance-mixture.ts';
export type {
  GeneralizedHyperbolicFit,
  HyperbolicFamily,
  MultivariateFit,
  MultivariateNormalFit,
  MultivariateTFit,
  NormalVarianceMixtureFit,
} from './fits/results.ts';
export type { Matrix } from './matrix/algebra.ts';
export { nearestCorrelation, type NearestCorrelationOptions } from './matrix/nearest-correlation.ts';
export type { Box, ProbabilityOptions } from './probability/box.ts';
export type { ProbabilityEstimate } from './probability/quasi-monte-carlo.ts';
export { fitGeneralizedHyperbolic, type GeneralizedHyperbolicFitOptions } from './fits/hyperbolic.ts';
export {
  fitMultivariateNormal,
  fitMultivariateT,
  type MultivariateTFitOptions,
} from './fits/normal-and-t.ts';
export { robustScatter, type RobustScatter, type RobustScatterOptions } from './fits/robust.ts';
export { fitNormalVarianceMixture, type NormalVarianceMixtureFitOptions } from './fits/variance-mixture.ts';
export { ellipticalSymmetryTest, type EllipticalSymmetryTest } from './diagnostics/elliptical-symmetry.ts';
export {
  mahalanobisQq,
  squaredMahalanobis,
  type MahalanobisOptions,
  type MahalanobisQq,
  type MahalanobisQqOptions,
} from './diagnostics/mahalanobis.ts';
export { mardiaTest, type MardiaTest } from './diagnostics/mardia.ts';
export {
  fitFundamentalFactors,
  type FundamentalFactorModel,
  type FundamentalFactorOptions,
} from './factors/fundamental.ts';
export { fitMacroeconomicFactors, type MacroeconomicFactorModel } from './factors/macroeconomic.ts';
export type { FactorModel } from './factors/model.ts';
export {
  principalComponents,
  type PrincipalComponents,
  type PrincipalComponentsOptions,
} from './factors/principal-components.ts';
export { fitStatisticalFactors, type StatisticalFactorOptions } from './factors/statistical.ts';
