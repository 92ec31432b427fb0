import { checkOptions } from '@ra/core/internal/checks';
import { Book } from '../positions/book.ts';
import {
  checkHistory,
  overHorizon,
  unitFindings,
  usualSize,
  type FactorHistory,
} from '../positions/changes.ts';
import type { HistoryOptions } from '../positions/loss.ts';
import type { Portfolio } from '../positions/portfolio.ts';
import type { SampledLossDistribution } from './contract.ts';
import { sampledLosses } from './sampled.ts';

/**
 * The distribution of what today's portfolio would lose under each past set of changes. A longer `horizon` uses
 * every run of that many periods, so the outcomes overlap.
 *
 * @example valueAtRisk(historicalSimulation(stockPortfolio([500_000, -200_000]), [daxReturns, ftseReturns]), 0.99)
 */
export function historicalSimulation(
  portfolio: Portfolio,
  changes: FactorHistory,
  options: HistoryOptions = {},
): SampledLossDistribution {
  checkOptions(options, ['revaluation', 'horizon', 'missing']);
  const book = new Book(portfolio, options);
  const data = checkHistory(book, changes, options.missing);
  const { columns, n } = overHorizon(data, book.horizon);
  // Contributions read the changes again later, when the caller may have reused their arrays.
  const kept = book.horizon === 1 ? columns.map((column) => column.slice()) : columns;
  return sampledLosses(
    book,
    () => [kept],
    n,
    unitFindings(book, (j) => usualSize(data.columns[j])),
    book.horizon,
  );
}
