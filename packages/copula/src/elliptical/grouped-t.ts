import { chiSquared } from '@ra/core';
import { checkOptions, invalidArgument } from '@ra/core/internal/checks';
import {
  findIncreasingRoot,
  LOG_ROOT_TWO_PI,
  logGamma,
  normalLogCdf,
  tabulatedStudentT,
} from '@ra/core/internal/numerics';
import { toFloats } from '@ra/core/internal/series';
import type { Matrix } from '@ra/multivariate';
import type { Copula } from '../contract/copula.ts';
import { checkPointSize, defineCopula } from '../contract/define.ts';
import type { Kernel } from '../contract/kernel.ts';
import { logIntegral } from '../numerics/log-integral.ts';
import { tabulate } from '../numerics/tabulate.ts';
import { checkDegrees, correlationOf, type GaussCopulaParameters } from './correlation.ts';
import { ellipticalKernel } from './gauss-and-t.ts';
import { scoreOf } from './likelihood.ts';
import { logPositiveMoment, mixtureKernel, type MixedVariable } from './mixture.ts';
import { mixedRho, mixedTau } from './rank-correlations.ts';

/** The parameters of a grouped t copula. */
export interface GroupedTCopulaParameters extends GaussCopulaParameters {
  /** The degrees of freedom of each variable. Those with the same value form a group. */
  readonly df: ArrayLike<number>;
}

/** log W for `df`, at the same level as log W = y is for `base`. */
function matchingMixing(df: number, base: number): (y: number) => number {
  const [own, other] = [chiSquared({ df }), chiSquared({ df: base })];
  return tabulate((y) => {
    const square = base * Math.exp(-y);
    if (square > base) {
      const target = other.logSurvival(square);
      const excess = (logSquare: number): number => target - own.logSurvival(Math.exp(logSquare));
      return Math.log(df) - findIncreasingRoot(excess, Math.log(df + square), 0.2, 1e-14);
    }
    const target = other.logCdf(square);
    // Near 0, the distribution function of χ² is a power.
    const power = Math.LN2 + (2 / df) * (target + logGamma(df / 2 + 1));
    const excess = (logSquare: number): number => own.logCdf(Math.exp(logSquare)) - target;
    return Math.log(df) - (power < -40 ? power : findIncreasingRoot(excess, power, 0.5, 1e-14));
  });
}

/** E min(Aᵢ, Aⱼ), where A = max(Z, 0)^df scaled to a mean of 1. */
function tailLimit(dfs: readonly [number, number], rho: number): number {
  const part = (own: number, other: number): number => {
    const moment = logPositiveMoment(own);
    const logTerm = (logZ: number): number => {
      const z = Math.exp(logZ);
      const logShare = own * logZ - moment;
      const equal = Math.exp((logShare + logPositiveMoment(other)) / other);
      const beyond = normalLogCdf((rho * z - equal) / Math.sqrt(1 - rho * rho));
      return z < 1e10 ? logShare + logZ - 0.5 * z * z - LOG_ROOT_TWO_PI + beyond : -Infinity;
    };
    return Math.exp(logIntegral(logTerm, 0));
  };
  return part(dfs[0], dfs[1]) + part(dfs[1], dfs[0]);
}

export function groupedKernel(correlation: Matrix, dfs: readonly number[]): Kernel {
  const base = Math.min(...dfs);
  const groups = new Map<number, MixedVariable>();
  for (const df of new Set(dfs)) {
    const law = tabulatedStudentT(df);
    const logMixing = df === base ? (y: number): number => y : matchingMixing(df, base);
    groups.set(df, {
      skew: 0,
      logScale: (y) => 0.5 * logMixing(y),
      cdf: law.cdf,
      logPdf: law.logPdf,
      quantile: (level) => scoreOf(law, level),
    });
  }
  const variables = dfs.map((df) => groups.get(df) as MixedVariable);
  return {
    ...mixtureKernel('grouped-t', correlation, base, variables),
    kendallTau: (i, j) => mixedTau(dfs[i], dfs[j])(correlation[i][j]),
    spearmanRho: (i, j) => mixedRho(dfs[i], dfs[j])(correlation[i][j]),
    cornerDependence: (i, j, highI, highJ) =>
      tailLimit([dfs[i], dfs[j]], highI === highJ ? correlation[i][j] : -correlation[i][j]),
  };
}

/**
 * A t copula in which each group of variables has its own degrees of freedom, and the groups' mixing variables
 * rise and fall as one. nvmix's `gStudentcopula`.
 *
 * @example groupedTCopula({ correlation: 0.5, df: [3, 3, 12, 12] }).tailDependence(2, 3).upper // 0.058
 */
export function groupedTCopula(parameters: GroupedTCopulaParameters): Copula {
  checkOptions(parameters, ['correlation', 'df', 'dimension']);
  if (typeof parameters.df !== 'object')
    throw invalidArgument('df', parameters.df, 'an array with a number for each variable');
  const size = Array.isArray(parameters.correlation) ? undefined : toFloats(parameters.df, 'df').length;
  const correlation = correlationOf({ ...parameters, dimension: parameters.dimension ?? size });
  const dfs = Array.from(checkPointSize('df', parameters.df, correlation.length), (df, j) =>
    checkDegrees(`df[${j}]`, df),
  );
  const isPlain = dfs.every((df) => df === dfs[0]);
  return defineCopula(
    isPlain ? ellipticalKernel('grouped-t', correlation, dfs[0]) : groupedKernel(correlation, dfs),
  );
}
