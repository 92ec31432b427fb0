import type { Finding } from '@ra/core';
import { findRoot } from '@ra/core/internal/numerics';
import type { Matrix } from '@ra/multivariate';
import { buildSymmetric } from '@ra/multivariate/internal';
import { tabulate } from '../numerics/tabulate.ts';
import type { Inversion } from './elliptical-errors.ts';
import { repairCorrelation, type RankMatrix } from './rank-matrix.ts';

export interface InvertedMatrix extends Inversion {
  readonly correlation: Matrix;
  readonly findings: Finding[];
}

/** The correlations whose rank correlations are those of the data, where `solver(i, j)` maps one to the other. */
export function invertRanks(
  ranks: RankMatrix,
  solver: (i: number, j: number) => (measure: number) => number,
): InvertedMatrix {
  const { values } = ranks;
  const slopes = buildSymmetric(values.length, () => 0);
  const pairwise = buildSymmetric(values.length, (i, j) => {
    if (i === j) return 1;
    const solve = solver(i, j);
    slopes[i][j] = slopes[j][i] = (solve(values[i][j] + 1e-6) - solve(values[i][j] - 1e-6)) / 2e-6;
    return solve(values[i][j]);
  });
  return { ranks, slopes, ...repairCorrelation(pairwise) };
}

/** The inverse of a rank correlation as a function of the correlation, which is tabulated against its arcsine. */
export function inverseOf(measure: (rho: number) => number): (target: number) => number {
  const quick = tabulate((angle) => measure(Math.sin(0.5 * Math.PI * angle)));
  const top = 1 - 1e-9;
  return (target) => {
    const size = Math.abs(target);
    const angle =
      size >= quick(top) ? top : size <= quick(0) ? 0 : findRoot((at) => quick(at) - size, 0, top);
    return Math.sign(target) * Math.sin(0.5 * Math.PI * angle);
  };
}

export const fromTau = (tau: number): number => Math.sin((Math.PI / 2) * tau);
export const fromNormalRho = (rho: number): number => 2 * Math.sin((Math.PI / 6) * rho);
