// A model describes its likelihood (model.ts), `fitModel` turns that into a `Fit`, and `minimize` is the bare search.
export { choleskyInPlace, factorBlock, invertBlock, solveCholesky, solveLower } from './cholesky.ts';
export { ABSURD, orderedRisk, withOpenEnds } from './ends.ts';
export {
  checkConverged,
  describeOptimum,
  fitModel,
  reportedCovariance,
  type FitModelOptions,
} from './fit.ts';
export { heldAt, maximizeLikelihood, type MaximizeOptions, type Optimum } from './maximize.ts';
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
export { noiseAt, type NoiseCost } from './noise.ts';
export type { Derivatives, Objective } from './objective.ts';
export { INTERVAL_METHODS, INTERVAL_OPTIONS, Intervals, type Inference } from './intervals.ts';
export type { Solved } from './profile.ts';
export { numericalPin, parameterQuantity, type Pin, type Quantity } from './quantity.ts';
export { intervalsOfParameters } from './parameter-intervals.ts';
