import type { Finding } from '@ra/core';
import { formatNumber } from '@ra/core/plugin';
import { nearestCorrelation, type Matrix } from '@ra/multivariate';
import { buildSymmetric, dot, symmetricEigen, tryCholesky } from '@ra/multivariate/internal';
import { tauCounter } from '../measures/concordance.ts';
import { rhoOfOrderings } from '../measures/rank-influence.ts';
import type { RankSample } from './sample.ts';

/** A rank correlation of every pair, with its errors. */
export interface RankMatrix {
  readonly values: number[][];
  readonly standardErrors: number[][];
  /** Each observation's influence on one entry, where j < i. The array may be reused by the next call. */
  influence(i: number, j: number): Float64Array;
}

/** Influences are kept up to this many numbers, and otherwise worked out again. */
const MOST_KEPT = 4_000_000;

export function rankMatrix(
  { orderings, n, dimension }: RankSample,
  measure: 'kendall' | 'spearman',
): RankMatrix {
  const compute = measure === 'kendall' ? tauCounter(n) : rhoOfOrderings;
  const pairs = (dimension * (dimension - 1)) / 2;
  const keeps = pairs * n <= MOST_KEPT;
  const store = new Float64Array(keeps ? pairs * n : n);
  const place = (i: number, j: number): Float64Array => {
    const start = keeps ? n * ((i * (i - 1)) / 2 + j) : 0;
    return store.subarray(start, start + n);
  };
  const standardErrors = buildSymmetric(dimension, () => 0);
  const values = buildSymmetric(dimension, (i, j) => {
    if (i === j) return 1;
    const influence = place(i, j);
    const value = compute(orderings[j], orderings[i], influence);
    standardErrors[i][j] = standardErrors[j][i] = Math.sqrt(dot(influence, influence));
    return value;
  });
  return {
    values,
    standardErrors,
    influence(i, j) {
      if (!keeps) compute(orderings[j], orderings[i], store);
      return place(i, j);
    },
  };
}

/** Correlations that were estimated pair by pair need not fit together. */
export function repairCorrelation(pairwise: Matrix): { correlation: number[][]; findings: Finding[] } {
  if (tryCholesky(pairwise)) return { correlation: pairwise.map((row) => [...row]), findings: [] };
  // The negative eigenvalue shows the size of the noise. A floor far below it would wreck the likelihood.
  const least = Math.min(...symmetricEigen(pairwise).values);
  const correlation = nearestCorrelation(pairwise, { minEigenvalue: Math.min(0.05, Math.max(1e-6, -least)) });
  const moved = Math.max(
    ...pairwise.map((row, i) => Math.max(...row.map((value, j) => Math.abs(value - correlation[i][j])))),
  );
  const finding: Finding = {
    code: 'correlation-adjusted',
    severity: 'warning',
    message: `The correlations of the pairs do not form a valid matrix, so the nearest valid one is used. None moved by more than ${formatNumber(moved, 2)}.`,
    hint: 'Use more observations, or leave out variables that nearly follow from the others.',
  };
  return { correlation, findings: [finding] };
}
