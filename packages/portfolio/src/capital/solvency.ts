import { RaError, type Distribution } from '@ra/core';
import { checkLevel, checkOptions, invalidArgument } from '@ra/core/internal/checks';
import { checkDistribution } from '@ra/core/internal/distributions';
import type { Matrix } from '@ra/multivariate';
import {
  applyMatrix,
  checkCorrelationMatrix,
  checkSemidefinite,
  checkVector,
  dot,
  total,
} from '@ra/multivariate/internal';
import { checkNotNegative } from '../pricing/black-scholes.ts';

/** Options of `solvencyCapital`. */
export interface SolvencyCapitalOptions {
  /** 0.995 by default. */
  readonly level?: number;
  /** Count only the unexpected loss, where reserves already hold the expected one. False by default. */
  readonly subtractMean?: boolean;
}

/**
 * The Solvency II capital requirement: the 99.5% VaR of the loss in own funds. The distribution must be of the
 * loss over one year.
 *
 * @example solvencyCapital(varianceCovariance(book, dailyChanges, { horizon: 250 }))
 */
export function solvencyCapital(oneYearLoss: Distribution, options: SolvencyCapitalOptions = {}): number {
  checkOptions(options, ['level', 'subtractMean']);
  const { level = 0.995, subtractMean = false } = options;
  if (typeof subtractMean !== 'boolean') throw invalidArgument('subtractMean', subtractMean, 'true or false');
  const valueAtRisk = checkDistribution(oneYearLoss, 'oneYearLoss').quantile(checkLevel('level', level));
  const mean = subtractMean ? oneYearLoss.mean() : 0;
  if (!Number.isFinite(mean))
    throw new RaError('invalid-argument', 'The loss has no finite mean to subtract.', {
      option: 'subtractMean',
    });
  return valueAtRisk - mean;
}

/** Capital charges combined through their correlations, with the benefit of diversification. */
export interface AggregatedCapital {
  readonly capital: number;
  /** The plain sum of the charges, less `capital`. */
  readonly benefit: number;
  /** Each module's Euler share. They add up to `capital`. */
  readonly contributions: number[];
}

/**
 * The standard formula's √(Σ ρᵢⱼ cᵢ cⱼ). It is exact for elliptical losses with mean 0, and can understate others.
 *
 * @example aggregateCapital([30, 40], [[1, 0.25], [0.25, 1]]).capital // 55.7
 */
export function aggregateCapital(charges: ArrayLike<number>, correlation: Matrix): AggregatedCapital {
  const amounts = checkVector('charges', charges).map((charge, i) =>
    checkNotNegative(`charges[${i}]`, charge),
  );
  const matrix = checkCorrelationMatrix('correlation', correlation, amounts.length);
  checkSemidefinite(matrix, 'correlation');
  const pulls = applyMatrix(matrix, amounts);
  const capital = Math.sqrt(Math.max(0, dot(amounts, pulls)));
  return {
    capital,
    benefit: total(amounts) - capital,
    contributions: amounts.map((charge, i) => capital && (charge * pulls[i]) / capital),
  };
}
