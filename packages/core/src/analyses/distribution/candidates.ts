import type { Distribution } from '../../distributions/distribution.ts';
import {
  fitLogNormal,
  fitNormal,
  fitStudentT,
  fittedDistribution,
  type DistributionFit,
} from '../../fits/fit.ts';
import type { CancelSignal } from '../../problems/cancellation.ts';
import { isRaError } from '../../problems/error.ts';
import { goodnessOfFit, type GoodnessOfFit } from '../../statistics/goodness-of-fit.ts';

export interface Family {
  readonly id: DistributionFit['model'];
  /** Inside a sentence, and at its start. */
  readonly name: string;
  readonly title: string;
  readonly fit: (values: Float64Array) => DistributionFit;
  /** The public name of `fit`, for generated code. */
  readonly call: string;
}

export const FAMILIES: readonly Family[] = [
  { id: 'normal', name: 'normal', title: 'Normal', fit: fitNormal, call: 'fitNormal' },
  { id: 'log-normal', name: 'lognormal', title: 'Lognormal', fit: fitLogNormal, call: 'fitLogNormal' },
  { id: 't', name: 'Student t', title: 'Student t', fit: fitStudentT, call: 'fitStudentT' },
];

/** A family whose fit converged. */
export interface Candidate {
  readonly family: Family;
  readonly fit: DistributionFit;
  readonly distribution: Distribution;
  /** Undefined where too many of the simulated samples could not be fitted. */
  readonly tests?: GoodnessOfFit;
}

/** Fits a family and tests the fit; undefined if it does not converge. */
export function tryFamily(
  family: Family,
  values: Float64Array,
  simulation: { resamples: number; seed: number; signal: CancelSignal },
): Candidate | undefined {
  const fit = family.fit(values);
  if (!fit.converged) return undefined;
  const distribution = fittedDistribution(fit);
  // The first call is for the data itself, which has just been fitted.
  let calls = 0;
  const refit = (sample: Float64Array): Distribution =>
    calls++ === 0 ? distribution : fittedDistribution(family.fit(sample));
  try {
    return {
      family,
      fit,
      distribution,
      tests: goodnessOfFit(values, refit, { ...simulation, maxSampleSize: 500 }),
    };
  } catch (error) {
    if (isRaError(error) && error.code === 'not-converged') return { family, fit, distribution };
    throw error;
  }
}
