import { checkPositive, checkProbability, invalidArgument } from '@ra/core/internal/checks';
import type { NormalVarianceMixtureFit } from '../fits/results.ts';
import { total, type Matrix } from '../matrix/algebra.ts';
import { checkVector } from '../matrix/checks.ts';
import { finiteLaw } from '../mixing/finite.ts';
import type { MultivariateDistribution } from './contract.ts';
import { checkGeometry, isFitOf, plainMixture } from './mixture.ts';

/** Parameters of `normalVarianceMixture`. */
export interface NormalVarianceMixtureParameters {
  /** What `scatter` is multiplied by to give each regime's covariance. */
  readonly multipliers: ArrayLike<number>;
  /** Of each regime. They add up to 1. */
  readonly probabilities: ArrayLike<number>;
  /** 0 by default. */
  readonly location?: ArrayLike<number>;
  readonly scatter: Matrix;
}

/**
 * A finite mixture of normal distributions that differ only by a multiple of their covariance, such as calm and
 * stressed days. It takes its parameters or a fit.
 *
 * @example normalVarianceMixture({ multipliers: [1, 9], probabilities: [0.9, 0.1], scatter: [[1, 0], [0, 1]] })
 */
export function normalVarianceMixture(
  parameters: NormalVarianceMixtureParameters | NormalVarianceMixtureFit,
): MultivariateDistribution {
  isFitOf(parameters, 'normal-variance-mixture', ['multipliers', 'probabilities', 'location', 'scatter']);
  const multipliers = checkVector('multipliers', parameters.multipliers);
  const probabilities = checkVector('probabilities', parameters.probabilities, multipliers.length);
  multipliers.forEach((multiplier, k) => checkPositive(`multipliers[${k}]`, multiplier));
  const sum = total(
    probabilities.map((probability, k) => checkProbability(`probabilities[${k}]`, probability)),
  );
  if (Math.abs(sum - 1) > 1e-9) throw invalidArgument('The sum of probabilities', sum, '1');
  return plainMixture(
    finiteLaw(
      multipliers,
      probabilities.map((probability) => probability / sum),
    ),
    checkGeometry(parameters),
  );
}
