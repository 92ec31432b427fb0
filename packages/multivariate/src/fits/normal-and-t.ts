import type { MissingOptions } from '@ra/core';
import { checkOptions } from '@ra/core/internal/checks';
import { LOG_ROOT_TWO_PI } from '@ra/core/internal/numerics';
import { checkColumns, type Columns } from '../data/columns.ts';
import { factoredMoments } from '../data/moments.ts';
import { gigLaw, studentMixing } from '../mixing/gig.ts';
import { countParameters, fitMixture, type MixtureFamily } from './profile.ts';
import type { MultivariateNormalFit, MultivariateTFit } from './results.ts';

/**
 * The maximum-likelihood normal distribution: `location` is the mean, and `scatter` the covariance, dividing by n.
 *
 * @example multivariateNormal(fitMultivariateNormal([dax, ftse])).linearCombination([0.5, 0.5])
 */
export function fitMultivariateNormal(columns: Columns, options: MissingOptions = {}): MultivariateNormalFit {
  checkOptions(options, ['missing']);
  const data = checkColumns(columns, options.missing);
  const { n, dimension } = data;
  const { mean, covariance, factor } = factoredMoments(data, 'A multivariate normal fit', n);
  const logLik = -n * (dimension * (LOG_ROOT_TWO_PI + 0.5) + 0.5 * factor.logDeterminant);
  return {
    model: 'multivariate-normal',
    location: mean,
    scatter: covariance,
    skew: mean.map(() => 0),
    params: {},
    standardErrors: {},
    covariance: [],
    fixed: [],
    logLik,
    n,
    converged: true,
    ...countParameters(logLik, (dimension * (dimension + 3)) / 2, data),
  };
}

/** Options of `fitMultivariateT`. */
export interface MultivariateTFitOptions extends MissingOptions {
  /** Holds the degrees of freedom: `{ df: 4 }`. */
  readonly fixed?: { readonly df?: number };
}

/** The t laws with `df` from `least` to `most`, which stands in for the normal distribution. */
export function studentFamily(
  least: number,
  most: number,
): Pick<MixtureFamily<'df'>, 'parameters' | 'starts' | 'lawAt'> {
  return {
    parameters: [{ name: 'df', link: 'log', lower: Math.log(least), upper: Math.log(most), capped: true }],
    starts: [[Math.log(6)], [Math.log(30)]],
    lawAt: (theta) => gigLaw(studentMixing(Math.exp(theta[0]))),
  };
}

/**
 * The maximum-likelihood multivariate t, by EM, with `df` from 0.5 to 1,000; R's
 * `ghyp::fit.tmv(symmetric = TRUE)`, whose `sigma` is the covariance where ours is the scatter.
 *
 * @example fitMultivariateT([dax, smi, ftse]).params.df
 */
export function fitMultivariateT(columns: Columns, options: MultivariateTFitOptions = {}): MultivariateTFit {
  checkOptions(options, ['fixed', 'missing']);
  const model = 'multivariate-t';
  const family = {
    id: model,
    title: 'A multivariate t fit',
    fixed: options.fixed,
    ...studentFamily(0.5, 1000),
  };
  return { ...fitMixture(checkColumns(columns, options.missing), family, true), model };
}
