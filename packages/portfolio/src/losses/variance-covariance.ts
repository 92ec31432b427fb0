import {
  discrete,
  fitStudentT,
  normal,
  RaError,
  rescale,
  studentT,
  type Finding,
  type MissingOptions,
} from '@ra/core';
import { checkChoice, checkOptions, invalidArgument, show } from '@ra/core/internal/checks';
import { checkConverged } from '@ra/core/internal/likelihood';
import { sampleMean } from '@ra/core/internal/numerics';
import { formatNumber } from '@ra/core/plugin';
import {
  covarianceMatrix,
  ewmaCovariance,
  fitStatisticalFactors,
  type Matrix,
  type NormalOrT,
} from '@ra/multivariate';
import {
  applyMatrix,
  checkRows,
  checkSemidefinite,
  checkSymmetric,
  checkVector,
  combineColumns,
  dot,
  total,
} from '@ra/multivariate/internal';
import { Book } from '../positions/book.ts';
import { checkHistory, unitFindings, type FactorHistory } from '../positions/changes.ts';
import { exposures } from '../positions/loss.ts';
import type { Portfolio } from '../positions/portfolio.ts';
import type { LossDistribution, RiskPair } from './contract.ts';
import { compareWithSum, pairOf, riskOf } from './diversification.ts';
import { checkModel } from './monte-carlo.ts';

/** Options of `varianceCovariance`. */
export interface VarianceCovarianceOptions extends MissingOptions {
  /** `'normal'` by default, or `'t'` if `df` is given. Both have the same variance. */
  readonly distribution?: 'normal' | 't';
  /** Above 2. By default it is fitted to the portfolio's linearised losses. */
  readonly df?: number;
  /** Of one period's changes: `'sample'` by default, or your own, such as a factor model's. */
  readonly covariance?: 'sample' | 'ewma' | 'factor' | Matrix;
  /** For `'ewma'`; 0.94 by default. */
  readonly decay?: number;
  /** For `'factor'`: how many principal components; 1 by default. */
  readonly factors?: number;
  /** Of one period's changes: `'sample'` by default, but `'zero'` with `'ewma'`. */
  readonly mean?: 'sample' | 'zero' | ArrayLike<number>;
  /** The mean and the covariance are multiplied by it; 1 by default. */
  readonly horizon?: number;
}

/** One period's changes, as location + scatter^½ × a standard normal or t. */
interface Law {
  readonly location: readonly number[];
  readonly scatter: Matrix;
  readonly df: number;
  readonly findings: Finding[];
}

function covarianceOf(
  columns: Float64Array[],
  { portfolio }: Book,
  options: VarianceCovarianceOptions,
): Matrix {
  const { covariance = 'sample', decay, factors } = options;
  for (const [name, owner] of [
    ['decay', 'ewma'],
    ['factors', 'factor'],
  ] as const) {
    if (options[name] === undefined || covariance === owner) continue;
    throw new RaError('invalid-argument', `${name} applies only with covariance: ${show(owner)}.`, {
      option: name,
    });
  }
  if (typeof covariance !== 'string') {
    const matrix = checkSymmetric('covariance', covariance, columns.length);
    checkSemidefinite(matrix, 'covariance');
    return matrix;
  }
  const named = columns.map((values, j) => ({ values, name: portfolio.factors[j] }));
  const method = checkChoice('covariance', covariance, ['sample', 'ewma', 'factor']);
  if (method === 'factor') return fitStatisticalFactors(named, { factors, standardize: true }).covariance;
  return method === 'ewma' ? ewmaCovariance(named, { decay }) : covarianceMatrix(named);
}

function degreesOfFreedom(
  losses: () => Float64Array,
  { df, distribution }: VarianceCovarianceOptions,
): number {
  if (
    checkChoice('distribution', distribution ?? (df === undefined ? 'normal' : 't'), ['normal', 't']) ===
    'normal'
  ) {
    if (df === undefined) return Infinity;
    throw new RaError('invalid-argument', 'df applies only with distribution: "t".', { option: 'df' });
  }
  if (df !== undefined) {
    if (typeof df === 'number' && df > 2) return df;
    throw invalidArgument('df', df, 'above 2, so that there is a variance');
  }
  const fit = fitStudentT(losses());
  checkConverged(fit);
  if (fit.params.df > 2) return fit.params.df;
  const message = `The losses fit a t with ${formatNumber(fit.params.df)} degrees of freedom, which has no variance. Use historical simulation or Monte Carlo, or give df.`;
  throw new RaError('unsuitable-data', message, { option: 'df' });
}

function estimateLaw(
  book: Book,
  delta: number[],
  history: FactorHistory,
  options: VarianceCovarianceOptions,
): Law {
  const data = checkHistory(book, history, options.missing);
  checkRows(data, 2, 'A covariance');
  const { mean = options.covariance === 'ewma' ? 'zero' : 'sample' } = options;
  const location =
    typeof mean !== 'string'
      ? checkVector('mean', mean, data.dimension)
      : data.columns.map((column) =>
          checkChoice('mean', mean, ['sample', 'zero']) === 'zero' ? 0 : sampleMean(column),
        );
  const covariance = covarianceOf(data.columns, book, options);
  const df = degreesOfFreedom(() => combineColumns(data.columns, delta), options);
  const barely: Finding = {
    code: 'unstable-variance',
    severity: 'warning',
    message: `With ${formatNumber(df)} degrees of freedom the variance lies far out in the tails, so a t that matches it can understate VaR.`,
    hint: 'Use historical simulation, or Monte Carlo from a fitted t.',
  };
  return {
    location,
    scatter: covariance.map((row) => row.map((value) => value * (1 - 2 / df))),
    df,
    findings: df < 3 ? [barely] : [],
  };
}

function modelLaw(model: NormalOrT, portfolio: Portfolio, options: VarianceCovarianceOptions): Law {
  checkOptions(options, ['horizon']);
  checkModel(model, portfolio);
  const { location, scatter, df } = model;
  if (typeof df !== 'number')
    throw invalidArgument('model', model, 'a multivariate normal or t', 'For any other, use monteCarlo.');
  return { location, scatter, df, findings: [] };
}

/**
 * The normal or t distribution of the linearised loss, with time decay. It takes a history of changes, or a
 * `multivariateNormal` or `multivariateT` of one period's. It misses the curvature of options.
 *
 * @example valueAtRisk(varianceCovariance(book, changes, { covariance: 'ewma', df: 5, horizon: 10 }), 0.99)
 */
export function varianceCovariance(
  portfolio: Portfolio,
  changes: FactorHistory | NormalOrT,
  options: VarianceCovarianceOptions = {},
): LossDistribution {
  checkOptions(options, [
    'distribution',
    'df',
    'covariance',
    'decay',
    'factors',
    'mean',
    'horizon',
    'missing',
  ]);
  const book = new Book(portfolio, { horizon: options.horizon });
  const { horizon } = book;
  const rows = exposures(book);
  const delta = book.kinds.map((_, j) => total(rows.map((row) => row[j])));
  const isModel =
    typeof (changes as NormalOrT)?.sample === 'function' ||
    typeof (changes as { converged?: unknown })?.converged === 'boolean';
  const { location, scatter, df, findings } = isModel
    ? modelLaw(changes as NormalOrT, portfolio, options)
    : estimateLaw(book, delta, changes as FactorHistory, options);

  const means = rows.map((row, i) => -book.decay(i) - horizon * dot(row, location));
  const spreadOf = (row: number[]): number =>
    Math.sqrt(Math.max(0, horizon * dot(row, applyMatrix(scatter, row))));
  const spread = spreadOf(delta);
  const standard = df === Infinity ? normal() : studentT({ df });
  const distribution =
    spread > 0
      ? rescale(standard, { location: total(means), scale: spread })
      : discrete({ values: [total(means)], probabilities: [1] });
  function risks(spreads: readonly number[], level: number): RiskPair[] {
    const unit = riskOf(standard, level);
    return spreads.map((own, i) => pairOf((name) => means[i] + (own && own * unit[name])));
  }
  return {
    ...distribution,
    findings: [
      ...unitFindings(book, (j) => Math.abs(location[j]) + 1.645 * Math.sqrt(scatter[j][j])),
      ...findings,
    ],
    contributions(level) {
      const covariances = applyMatrix(scatter, delta);
      const shares = risks(
        rows.map((row) => spread && (horizon * dot(row, covariances)) / spread),
        level,
      );
      return {
        ...riskOf(distribution, level),
        positions: shares.map((share, i) => ({ name: book.names[i], ...share })),
      };
    },
    diversification: (level) =>
      compareWithSum(riskOf(distribution, level), risks(rows.map(spreadOf), level), level),
  };
}
