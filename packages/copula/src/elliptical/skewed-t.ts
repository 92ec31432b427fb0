import { checkFinite, checkOptions } from '@ra/core/internal/checks';
import {
  findIncreasingRoot,
  integrate,
  log1mExp,
  normalCdf,
  tabulatedStudentT,
} from '@ra/core/internal/numerics';
import { multivariateNormal, multivariateSkewedT, type Matrix } from '@ra/multivariate';
import type { Copula } from '../contract/copula.ts';
import { checkPointSize, defineCopula } from '../contract/define.ts';
import { logisticLevel, normalGrid } from '../contract/generic.ts';
import type { Kernel } from '../contract/kernel.ts';
import { tabulate } from '../numerics/tabulate.ts';
import { checkDegrees, correlationOf } from './correlation.ts';
import { ellipticalKernel, type TCopulaParameters } from './gauss-and-t.ts';
import { scoreOf } from './likelihood.ts';
import { logPositiveMoment, mixtureKernel, type MixedVariable } from './mixture.ts';
import { mixingAt } from './rank-correlations.ts';

/** The parameters of a skewed t copula. */
export interface SkewedTCopulaParameters extends TCopulaParameters {
  /** One number for all the variables, or one for each. Positive makes high values strike together. */
  readonly skew: number | ArrayLike<number>;
}

/** The margin's distribution function is an integral, so its log-odds are tabulated against asinh x. */
export function skewedVariable(df: number, skew: number): MixedVariable {
  const logScale = (y: number): number => 0.5 * y;
  if (skew === 0) {
    const law = tabulatedStudentT(df);
    return { skew, logScale, cdf: law.cdf, logPdf: law.logPdf, quantile: (level) => scoreOf(law, level) };
  }
  const margin = multivariateSkewedT({ df, scatter: [[1]], skew: [skew] }).margin(0);
  const logOdds = tabulate((t) => {
    const x = Math.sinh(t);
    const logTail = x < skew ? margin.logCdf(x) : margin.logSurvival(x);
    return (x < skew ? 1 : -1) * (logTail - log1mExp(logTail));
  });
  return {
    skew,
    logScale,
    logPdf: margin.logPdf,
    cdf: (x) => (Math.abs(x) < 1e140 ? logisticLevel(logOdds(Math.asinh(x))).u : Number(x > 0)),
    quantile({ u, v }) {
      const target = Math.log(u) - Math.log(v);
      return Math.sinh(findIncreasingRoot((t) => logOdds(t) - target, Math.asinh(skew), 0.5, 1e-14));
    },
  };
}

function mixingNodes(df: number, step: number): { w: number; weight: number }[] {
  const mixing = mixingAt(df);
  return normalGrid(step, 5.5).map(({ z, weight }) => ({ w: mixing(z), weight }));
}

/** 4 P(X′ < X in both variables) - 1. Given W and W′, the difference is normal with mean skew (W - W′). */
function skewedTau(df: number, rho: number, skews: readonly number[]): number {
  const normal = multivariateNormal({
    covariance: [
      [1, rho],
      [rho, 1],
    ],
  });
  const concordance = tabulate((t) => {
    const limits = skews.map((skew) => Math.max(-40, Math.min(40, skew * Math.sinh(t))));
    return normal.cdf(limits) + normal.cdf(limits.map((limit) => -limit));
  });
  const nodes = mixingNodes(df, 0.01);
  let sum = 0;
  for (const a of nodes) {
    for (const b of nodes)
      sum += a.weight * b.weight * concordance(Math.asinh(Math.abs(a.w - b.w) / Math.sqrt(a.w + b.w)));
  }
  return 2 * sum - 1;
}

/** 12 E[(U - ½)(V - ½)], over W and the two normal variables. */
function skewedRho(df: number, rho: number, [first, second]: readonly MixedVariable[]): number {
  const normals = normalGrid(0.2, 5.5);
  const rest = Math.sqrt(1 - rho * rho);
  let sum = 0;
  for (const { w, weight } of mixingNodes(df, 0.2)) {
    const centred = ({ cdf, skew }: MixedVariable, z: number): number =>
      cdf(skew * w + Math.sqrt(w) * z) - 0.5;
    for (const a of normals) {
      const outer = weight * a.weight * centred(first, a.z);
      for (const b of normals) sum += outer * b.weight * centred(second, rho * a.z + rest * b.z);
    }
  }
  return 12 * sum;
}

export function skewedKernel(correlation: Matrix, df: number, variables: readonly MixedVariable[]): Kernel {
  const skew = variables.map((variable) => variable.skew);
  const symmetric = ellipticalKernel('skewed-t', correlation, df);
  if (skew.every((value) => value === 0)) return symmetric;
  const joint = multivariateSkewedT({ df, scatter: correlation, skew });
  return {
    ...mixtureKernel('skewed-t', correlation, df, variables, joint.logPdf),
    kendallTau: (i, j) => skewedTau(df, correlation[i][j], [skew[i], skew[j]]),
    spearmanRho: (i, j) => skewedRho(df, correlation[i][j], [variables[i], variables[j]]),
    cornerDependence(i, j, highI, highJ) {
      // In the direction of its skew a variable is extreme exactly when W is; against it, its tail is light.
      const [a, b] = [highI ? skew[i] : -skew[i], highJ ? skew[j] : -skew[j]];
      if (a < 0 || b < 0) return 0;
      if (a > 0 && b > 0) return 1;
      if (a === b) return symmetric.cornerDependence(i, j, highI, highJ);
      return integrate((u) => normalCdf(-Math.exp((Math.log(u) + logPositiveMoment(df)) / df)), 0, 1);
    },
  };
}

/**
 * The copula of skew W + √W Z, where W = df / χ² and Z is normal with this correlation: the generalized
 * hyperbolic skewed t of Demarta and McNeil. It is a t copula with unequal tails.
 *
 * @example skewedTCopula({ correlation: 0.5, df: 5, skew: 0.4 }).survival([0.99, 0.99])
 */
export function skewedTCopula(parameters: SkewedTCopulaParameters): Copula {
  checkOptions(parameters, ['correlation', 'df', 'skew', 'dimension']);
  const df = checkDegrees('df', parameters.df);
  const listed =
    typeof parameters.skew === 'object' && parameters.skew !== null ? parameters.skew : undefined;
  const size = Array.isArray(parameters.correlation) ? undefined : listed?.length;
  const correlation = correlationOf({ ...parameters, dimension: parameters.dimension ?? size });
  const skews = listed
    ? Array.from(checkPointSize('skew', listed, correlation.length))
    : correlation.map(() => parameters.skew as number);
  const margins = new Map(
    [...new Set(skews)].map((skew) => [skew, skewedVariable(df, checkFinite('skew', skew))]),
  );
  return defineCopula(
    skewedKernel(
      correlation,
      df,
      skews.map((skew) => margins.get(skew) as MixedVariable),
    ),
  );
}
