// A model describes its likelihood (model.ts), `fitModel` turns that into a `Fit`, and `minimize` is the bare search.
export { choleskyInPlace, factorBlock, invertBlock, solveCholesky } from './cholesky.ts';
export {
  checkConverged,
  describeOptimum,
  fitModel,
  reportedCovariance,
  type FitModelOptions,
} from './fit.ts';
export { maximizeLikelihood, type MaximizeOptions, type Optimum } from './maximize.ts';
export { minimize, type MinimizeOptions, type Minimum } from './minimize.ts';
export {
  heldValues,
  objectiveOf,
  reportedValues,
  toUserValue,
  toWorkingValue,
  type LikelihoodModel,
  type ParameterSpec,
} from './model.ts';
export { numericalGradient, numericalHessian, type Derivatives, type Objective } from './objective.ts';
