import type { Data, Family, Tail } from '@ra/core';
import { checkOptions } from '@ra/core/internal/checks';
import { chooseFamily, sampleOf } from '@ra/core/internal/likelihood';
import { observedValues } from '@ra/core/internal/series';
import { gevFamily } from '../families/gev.ts';
import { maximaFamilies } from '../families/list.ts';
import { refuseCovariates, type CovariateOptions } from '../model/covariates.ts';
import { fitDeclared, signOf } from './common.ts';
import { fitGev } from './gev.ts';
import { priorFindings } from './prior.ts';
import type { ExtremeFitOptions, MaximaFit, MaximaMethod } from './types.ts';

/** Options of `fitMaxima`. Only the GEV, by maximum likelihood, takes covariates. */
export interface MaximaOptions extends ExtremeFitOptions, CovariateOptions {
  /** The id of one of `maximaFamilies`, or a family of your own; `'gev'` by default. */
  readonly family?: string | Family;
  /**
   * `'maximum-likelihood'` by default. L-moments have bootstrap intervals. `'penalized'` draws the GEV's shape
   * towards 0.1, as suits short records of floods and rain, but not temperatures.
   */
  readonly method?: MaximaMethod;
}

/**
 * Fits a family to block maxima, or with `tail: 'lower'` or the result of `blockMinima` to minima. Every function
 * that takes a GEV fit for its return levels, intervals or residuals takes the result.
 *
 * @example returnLevel(fitMaxima(peakFlows, { family: 'log-pearson3', method: 'l-moments' }), 100)
 */
export function fitMaxima(data: Data, options: MaximaOptions = {}): MaximaFit {
  checkOptions(options, ['family', 'method', 'tail', 'fixed', 'location', 'scale', 'shape', 'missing']);
  const { family: chosen = gevFamily, method, ...rest } = options;
  const family = chooseFamily(chosen, maximaFamilies);
  if (family === gevFamily && method !== 'penalized') return fitGev(data, { ...rest, method });
  refuseCovariates(options, 'Only the GEV by maximum likelihood takes covariates.');
  const values = observedValues(data, options.missing);
  const tail = signOf(options.tail ?? (data as { tail?: Tail }).tail) > 0 ? 'upper' : 'lower';
  const fit = fitDeclared(
    family,
    { ...sampleOf(family, { values }, tail), layout: 'maxima' },
    { ...options, tail },
  );
  if (family !== gevFamily) return fit;
  return { ...fit, findings: [...fit.findings, ...priorFindings(fit, fitGev(data, rest))] };
}
