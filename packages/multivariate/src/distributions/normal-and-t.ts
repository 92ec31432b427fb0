import { RaError } from '@ra/core';
import { checkFinite, checkInteger, checkPositive, invalidArgument } from '@ra/core/internal/checks';
import type { MultivariateNormalFit, MultivariateTFit } from '../fits/results.ts';
import { buildSymmetric, dot, submatrix, type Matrix } from '../matrix/algebra.ts';
import { checkVector, isList } from '../matrix/checks.ts';
import { cholesky, whiten } from '../matrix/positive-definite.ts';
import { gigLaw, studentMixing } from '../mixing/gig.ts';
import { constantLaw } from '../mixing/law.ts';
import { boxProbability } from '../probability/box.ts';
import type { NormalOrT } from './contract.ts';
import { checkGeometry, isFitOf, mixtureOf, type Geometry } from './mixture.ts';

/** Parameters of `multivariateNormal`. */
export interface MultivariateNormalParameters {
  /** 0 by default. */
  readonly mean?: ArrayLike<number>;
  readonly covariance: Matrix;
}

/** Parameters of `multivariateT`. */
export interface MultivariateTParameters {
  readonly df: number;
  /** 0 by default. */
  readonly location?: ArrayLike<number>;
  /** The covariance is df / (df - 2) times this. */
  readonly scatter: Matrix;
}

function condition(
  { location, scatter }: Geometry,
  df: number,
  given: Readonly<Record<number, number>>,
): NormalOrT {
  if (typeof given !== 'object' || given === null || isList(given)) {
    throw invalidArgument('given', given, 'an object of values by index, such as { 0: -3 }');
  }
  const known = Object.keys(given).map((key) =>
    checkInteger(
      'An index of given',
      /^\d+$/.test(key) ? Number(key) : (key as never),
      0,
      location.length - 1,
    ),
  );
  const rest = [...location.keys()].filter((i) => !known.includes(i));
  if (rest.length === 0)
    throw new RaError('invalid-argument', 'Every variable is given. Leave at least one out.');
  const factor = cholesky(submatrix(scatter, known), 'scatter');
  const deviation = Float64Array.from(known, (j) => checkFinite(`given[${j}]`, given[j]) - location[j]);
  const distance = whiten(factor, deviation);
  const loadings = rest.map((i) => Float64Array.from(known, (j) => scatter[i][j]));
  for (const row of loadings) whiten(factor, row);
  // Under t, extreme known values are evidence of a large W, which widens the rest.
  const widening = df === Infinity ? 1 : (df + distance) / (df + known.length);
  return normalOrT(df + known.length, {
    location: rest.map((i, k) => location[i] + dot(loadings[k], deviation)),
    scatter: buildSymmetric(
      rest.length,
      (k, l) => widening * (scatter[rest[k]][rest[l]] - dot(loadings[k], loadings[l])),
    ),
    skew: rest.map(() => 0),
  });
}

function normalOrT(df: number, geometry: Geometry): NormalOrT {
  const [law, name] = df === Infinity ? [constantLaw, 'covariance'] : [gigLaw(studentMixing(df)), 'scatter'];
  const probability: NormalOrT['probability'] = (box, options) =>
    boxProbability({ ...geometry, df }, box, options);
  return {
    ...mixtureOf(law, geometry, (next) => normalOrT(df, next), name),
    df,
    probability,
    cdf: (x, options) =>
      probability({ upper: checkVector('x', x, geometry.location.length, true) }, options).probability,
    conditional: (given) => condition(geometry, df, given),
  };
}

/**
 * The multivariate normal distribution, from its parameters or a fit; R's `dmvnorm`, `rmvnorm` and `pmvnorm`.
 *
 * @example multivariateNormal({ covariance: [[1, 0.5], [0.5, 1]] }).cdf([0, 0]) // 1/3
 */
export function multivariateNormal(
  parameters: MultivariateNormalParameters | MultivariateNormalFit,
): NormalOrT {
  if (isFitOf<MultivariateNormalFit>(parameters, 'multivariate-normal', ['mean', 'covariance'])) {
    return normalOrT(Infinity, checkGeometry(parameters));
  }
  const { mean: location, covariance: scatter } = parameters;
  return normalOrT(Infinity, checkGeometry({ location, scatter }, ['mean', 'covariance']));
}

/**
 * The multivariate t distribution, from its parameters or a fit; R's `dmvt`, `rmvt` and `pmvt` with
 * `type = 'shifted'`. `df` need not be whole.
 *
 * @example multivariateT({ df: 4, scatter: [[1, 0.5], [0.5, 1]] }).probability({ lower: [3, 3] })
 */
export function multivariateT(parameters: MultivariateTParameters | MultivariateTFit): NormalOrT {
  const isFit = isFitOf<MultivariateTFit>(parameters, 'multivariate-t', ['df', 'location', 'scatter']);
  return normalOrT(
    checkPositive('df', isFit ? parameters.params.df : parameters.df),
    checkGeometry(parameters),
  );
}
