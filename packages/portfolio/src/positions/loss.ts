import type { MissingOptions, TypedSeries } from '@ra/core';
import { checkOptions } from '@ra/core/internal/checks';
import { buildMatrix, total } from '@ra/multivariate/internal';
import { Book, type RevaluationOptions } from './book.ts';
import {
  checkChanges,
  checkHistory,
  overHorizon,
  type FactorChanges,
  type FactorHistory,
} from './changes.ts';
import type { Portfolio } from './portfolio.ts';

/** Options of `historicalSimulation` and `lossHistory`. */
export interface HistoryOptions extends RevaluationOptions, MissingOptions {}

/**
 * Today's value less the value after `changes`, which span the whole horizon. A `horizon` of 0 is an instant.
 *
 * @example portfolioLoss(stockPortfolio([100, -50]), [Math.log(0.9), 0]) // 10
 */
export function portfolioLoss(
  portfolio: Portfolio,
  changes: FactorChanges,
  options: RevaluationOptions = {},
): number {
  checkOptions(options, ['revaluation', 'horizon']);
  const book = new Book(portfolio, options, 0);
  return book.losses(checkChanges(book, changes))[0];
}

/**
 * What today's portfolio would have lost in each past period, with the dates of `changes`: a series for a backtest
 * or a tail fit. With a longer `horizon` the periods overlap.
 *
 * @example rollingForecast(lossHistory(book, changes), ewmaForecaster(), { window: 500, level: 0.99 })
 */
export function lossHistory(
  portfolio: Portfolio,
  changes: FactorHistory,
  options: HistoryOptions = {},
): TypedSeries {
  checkOptions(options, ['revaluation', 'horizon', 'missing']);
  const book = new Book(portfolio, options);
  const { columns, time, lines } = overHorizon(checkHistory(book, changes, options.missing), book.horizon);
  return {
    values: book.losses(columns),
    ...(time && { time: time.slice() }),
    ...(lines && { lines: lines.slice() }),
  };
}

/** The derivatives of a portfolio's value by its risk factors, in their order. */
export interface Sensitivities {
  /** For a price, by its log-return: the money that is exposed to it. */
  readonly delta: number[];
  readonly gamma: number[][];
  /** By time, in years. */
  readonly theta: number;
}

/** Each position's first derivatives by all the factors. */
export function exposures(book: Book): number[][] {
  return book.indices.map((own, position) => {
    const row = book.kinds.map(() => 0);
    own.forEach((j, k) => j >= 0 && (row[j] += book.derivatives(position).gradient[k]));
    return row;
  });
}

/**
 * The terms of linear and delta-gamma revaluation.
 *
 * @example sensitivities(hedged).delta[0] // near 0
 */
export function sensitivities(portfolio: Portfolio): Sensitivities {
  const book = new Book(portfolio, {});
  const rows = exposures(book);
  const gamma = buildMatrix(book.kinds.length, book.kinds.length, () => 0);
  book.indices.forEach((own, position) => {
    const { hessian } = book.derivatives(position);
    for (const [k, i] of own.entries())
      for (const [l, j] of own.entries()) if (i >= 0 && j >= 0) gamma[i][j] += hessian[k][l];
  });
  return {
    delta: book.kinds.map((_, j) => total(rows.map((row) => row[j]))),
    gamma,
    theta: total(book.names.map((_, position) => book.derivatives(position).theta)),
  };
}
