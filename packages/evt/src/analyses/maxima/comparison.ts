// Every family, fitted to the same extremes.
import { isRaError, type Family } from '@ra/core';
import { distances } from '../../diagnostics/goodness-of-fit.ts';
import { stateOf } from '../../fits/common.ts';
import { fitMaxima } from '../../fits/maxima.ts';
import type { MaximaFit } from '../../fits/types.ts';
import { fittedDistribution } from '../../risk/fitted.ts';
import { lackOfPositive, type FittedMaxima } from './fits.ts';
import { isGev } from './options.ts';

/** A family's fit, with its Anderson-Darling distance from the data, or else why it has none. */
export type Candidate = { readonly family: Family } & (
  | { readonly fit: MaximaFit; readonly distance: number; readonly levelAt: (blocks: number) => number }
  | { readonly fit?: undefined; readonly reason: string }
);

function candidateOf(family: Family, study: FittedMaxima): Candidate {
  const { dataset, extremes, options } = study;
  // Only the GEV has a penalty, and its nearest rivals are the others by likelihood.
  const method = options.method === 'penalized' ? 'maximum-likelihood' : options.method;
  const reason = lackOfPositive(family, extremes);
  if (reason) return { family, reason };
  try {
    const fit =
      family === study.family
        ? study.fit
        : fitMaxima(extremes.series, { family, method, tail: dataset.tail });
    if (!fit.converged) return { family, reason: `${family.title} could not be fitted by this method.` };
    const distribution = fittedDistribution(fit);
    const levelAt = (blocks: number): number =>
      dataset.tail === 'upper' ? distribution.upperQuantile(1 / blocks) : distribution.quantile(1 / blocks);
    return { family, fit, distance: distances(stateOf(fit))[0], levelAt };
  } catch (error) {
    if (!isRaError(error)) throw error;
    return { family, reason: `${family.title}: ${error.message}` };
  }
}

/** Undefined unless a comparison was asked for, or goes with the model. */
export function compareFamilies(study: FittedMaxima): Candidate[] | undefined {
  if (isGev(study.options) && !study.options.compareModels) return undefined;
  return study.families.map((family) => candidateOf(family, study));
}
