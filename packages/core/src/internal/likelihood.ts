// The likelihood engine and the fitter of families that ra's own packages share. Not public: it may change in any release.
export { chooseFamily } from '../fits/choose-family.ts';
export {
  inferenceOf,
  intervalOptionsFor,
  refitFamily,
  solveByLMoments,
  withSimulatedCovariance,
  type Fitted,
} from '../fits/estimate.ts';
export { fitFamily, fittedOf, lostData, supportFindings, type FamilyState } from '../fits/fitter.ts';
export { mapLimited, withLimits } from '../fits/limits.ts';
export { estimateInData, readingOf, type Measure } from '../fits/reading.ts';
export { exponentialResiduals, spreadZeros } from '../fits/residuals.ts';
export { quartileScale, sampleOf, type FamilySample, type Frame } from '../fits/sample.ts';
export * from '../likelihood/index.ts';
