import { checkFinite, checkPositive, invalidArgument } from '@ra/core/internal/checks';
import type { GeneralizedHyperbolicFit } from '../fits/results.ts';
import type { Matrix } from '../matrix/algebra.ts';
import { gigLaw, studentMixing } from '../mixing/gig.ts';
import type { MultivariateDistribution } from './contract.ts';
import { checkGeometry, isFitOf, plainMixture } from './mixture.ts';

/** Parameters of `generalizedHyperbolic`. */
export interface GeneralizedHyperbolicParameters {
  /** -½ for the normal inverse Gaussian (NIG), and (dimension + 1) / 2 for the hyperbolic distribution. */
  readonly lambda: number;
  /** 0, with a positive `lambda`, for the variance gamma distribution. */
  readonly chi: number;
  /** 0, with a negative `lambda`, for the skewed t. */
  readonly psi: number;
  /** 0 by default. */
  readonly location?: ArrayLike<number>;
  readonly scatter: Matrix;
  /** 0 by default. A positive entry makes that variable's upper tail the heavier. */
  readonly skew?: ArrayLike<number>;
}

/** Parameters of `multivariateSkewedT`. */
export interface MultivariateSkewedTParameters extends Pick<
  GeneralizedHyperbolicParameters,
  'location' | 'scatter' | 'skew'
> {
  readonly df: number;
}

/**
 * The generalized hyperbolic distribution, from its parameters or a fit: location + W skew + √W A Z, where W has
 * a density proportional to w^(λ-1) exp(-(χ/w + ψw)/2). R's `ghyp(lambda, chi, psi, mu, sigma, gamma)`, except
 * that `scatter` is a matrix of squared units in one dimension too.
 *
 * @example generalizedHyperbolic({ lambda: -0.5, chi: 1, psi: 1, scatter: [[1]], skew: [0.2] }).margin(0)
 */
export function generalizedHyperbolic(
  parameters: GeneralizedHyperbolicParameters | GeneralizedHyperbolicFit,
): MultivariateDistribution {
  const names = ['lambda', 'chi', 'psi', 'location', 'scatter', 'skew'];
  const isFit = isFitOf<GeneralizedHyperbolicFit>(parameters, 'generalized-hyperbolic', names);
  const { lambda, chi, psi } = isFit ? parameters.mixing : parameters;
  checkFinite('lambda', lambda);
  if (checkFinite('chi', chi) < 0 || (chi === 0 && lambda <= 0)) {
    throw invalidArgument('chi', chi, 'above 0, or 0 with a positive lambda');
  }
  if (checkFinite('psi', psi) < 0 || (psi === 0 && lambda >= 0)) {
    throw invalidArgument('psi', psi, 'above 0, or 0 with a negative lambda');
  }
  return plainMixture(gigLaw({ lambda, chi, psi }), checkGeometry(parameters));
}

/**
 * The skewed t of the generalized hyperbolic family, where W = df / χ². Without skew it is `multivariateT`.
 * With it, one tail falls like the power df / 2, so a variance needs `df` above 4.
 *
 * @example multivariateSkewedT({ df: 6, scatter: [[1, 0.5], [0.5, 1]], skew: [0.3, 0.3] })
 */
export function multivariateSkewedT(
  parameters: MultivariateSkewedTParameters | GeneralizedHyperbolicFit,
): MultivariateDistribution {
  if (
    isFitOf<GeneralizedHyperbolicFit>(parameters, 'generalized-hyperbolic', [
      'df',
      'location',
      'scatter',
      'skew',
    ])
  ) {
    if (parameters.family !== 'skewed-t')
      throw invalidArgument("The fit's family", parameters.family, '"skewed-t"');
    return generalizedHyperbolic(parameters);
  }
  return plainMixture(gigLaw(studentMixing(checkPositive('df', parameters.df))), checkGeometry(parameters));
}
