import { checkOptions } from '@ra/core/internal/checks';
import { studentTFunctions, tabulatedStudentT } from '@ra/core/internal/numerics';
import { multivariateNormal, multivariateT, type Matrix } from '@ra/multivariate';
import { cholesky } from '@ra/multivariate/internal';
import type { Copula } from '../contract/copula.ts';
import { defineCopula } from '../contract/define.ts';
import type { Kernel, Level } from '../contract/kernel.ts';
import { comonotoneKernel, countermonotoneKernel } from '../families/fundamental.ts';
import { checkDegrees, correlationOf, type GaussCopulaParameters } from './correlation.ts';
import { EllipticalLikelihood, scoreOf } from './likelihood.ts';
import { mixedRho } from './rank-correlations.ts';

/** The parameters of a t copula. */
export interface TCopulaParameters extends GaussCopulaParameters {
  /** The degrees of freedom, which need not be whole. Fewer give stronger tail dependence. */
  readonly df: number;
}

/** The t copula, or the Gauss copula when `df` is infinite. */
export function ellipticalKernel(family: string, correlation: Matrix, df: number): Kernel {
  const dimension = correlation.length;
  if (correlation.every((row) => row.every((value) => value === 1)))
    return comonotoneKernel(dimension, family);
  if (dimension === 2 && correlation[0][1] === -1) return countermonotoneKernel(family);
  const factor = cholesky(correlation, 'correlation');
  const { lower } = factor;
  const law = tabulatedStudentT(df);
  // Given k variables, the next is t with k more degrees of freedom.
  const laws = correlation.map((_, k) => studentTFunctions(df + k));
  const joint =
    df === Infinity
      ? multivariateNormal({ covariance: correlation })
      : multivariateT({ df, scatter: correlation });

  /** Walks through the variables, and gives where the one after them lies and how widely it is spread. */
  function walk(point: readonly Level[], results: number[]): { centre: number; spread: number } {
    const white: number[] = [];
    for (let k = 0, length = Math.sqrt(df); ; k++) {
      if (k === dimension) return { centre: NaN, spread: NaN };
      const centre = white.reduce((sum, value, j) => sum + lower[k * dimension + j] * value, 0);
      const own = lower[k * dimension + k];
      const spread = df === Infinity ? own : (own * length) / Math.sqrt(df + k);
      if (k === point.length) return { centre, spread };
      const gap = scoreOf(law, point[k]) - centre;
      results.push(k === 0 ? point[0].u : laws[k].cdf(gap / spread));
      white.push(gap / own);
      length = Math.hypot(length, gap / own);
    }
  }

  return {
    family,
    dimension,
    orthant(bounds, tolerance) {
      const from = new Float64Array(dimension).fill(-Infinity);
      const to = new Float64Array(dimension).fill(Infinity);
      for (const bound of bounds) (bound.above ? from : to)[bound.index] = scoreOf(law, bound);
      return joint.probability({ lower: from, upper: to }, { tolerance }).probability;
    },
    logDensities: (points) => new EllipticalLikelihood(points).setDegrees(df).logDensities(factor),
    slopes(points) {
      const likelihood = new EllipticalLikelihood(points).setDegrees(df);
      likelihood.logDensities(factor);
      return likelihood.slopes(factor);
    },
    conditionals(point) {
      const results: number[] = [];
      walk(point, results);
      return results;
    },
    conditionalQuantile(p, given) {
      const { centre, spread } = walk(given, []);
      return law.cdf(centre + spread * scoreOf(laws[given.length], p));
    },
    sample(n, rng) {
      const columns = joint.sample(n, rng);
      const { cdf } = law;
      for (const column of columns) for (let i = 0; i < n; i++) column[i] = cdf(column[i]);
      return columns;
    },
    kendallTau: (i, j) => (2 / Math.PI) * Math.asin(correlation[i][j]),
    spearmanRho: (i, j) =>
      df === Infinity
        ? (6 / Math.PI) * Math.asin(correlation[i][j] / 2)
        : mixedRho(df, df)(correlation[i][j]),
    cornerDependence(i, j, highI, highJ) {
      const rho = highI === highJ ? correlation[i][j] : -correlation[i][j];
      return df === Infinity ? 0 : 2 * laws[1].cdf(-Math.sqrt(((df + 1) * (1 - rho)) / (1 + rho)));
    },
  };
}

/**
 * The copula of a multivariate normal distribution, which has no tail dependence; R's `normalCopula`.
 *
 * @example gaussCopula({ correlation: 0.5, dimension: 5 }).survival([0.99, 0.99, 0.99, 0.99, 0.99]) // 7.48e-5
 */
export function gaussCopula(parameters: GaussCopulaParameters): Copula {
  checkOptions(parameters, ['correlation', 'dimension']);
  return defineCopula(ellipticalKernel('gauss', correlationOf(parameters), Infinity));
}

/**
 * The copula of a multivariate t distribution, with the same dependence in both tails; R's `tCopula`. An
 * infinite `df` gives the Gauss copula.
 *
 * @example tCopula({ correlation: 0.5, df: 4 }).tailDependence() // { lower: 0.253, upper: 0.253 }
 */
export function tCopula(parameters: TCopulaParameters): Copula {
  checkOptions(parameters, ['correlation', 'df', 'dimension']);
  const df = parameters.df === Infinity ? Infinity : checkDegrees('df', parameters.df);
  return defineCopula(ellipticalKernel('t', correlationOf(parameters), df));
}
