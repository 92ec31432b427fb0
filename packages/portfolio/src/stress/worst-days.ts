import { checkInteger, checkOptions } from '@ra/core/internal/checks';
import { orderStatistic } from '@ra/core/internal/numerics';
import { Book } from '../positions/book.ts';
import { checkHistory, overHorizon, type FactorHistory } from '../positions/changes.ts';
import type { HistoryOptions } from '../positions/loss.ts';
import type { Portfolio } from '../positions/portfolio.ts';

/** Options of `worstDays`. */
export interface WorstDaysOptions extends HistoryOptions {
  /** 10 by default. */
  readonly count?: number;
}

/** One of the history's largest losses, with the changes that caused it. */
export interface WorstDay {
  readonly loss: number;
  /** Its place in `lossHistory`, and where the data has them, the time and the line of its last period. */
  readonly index: number;
  readonly time?: number;
  readonly line?: number;
  /** In the order of the factors, so that a day can serve as a scenario. */
  readonly changes: number[];
  readonly positionLosses: number[];
}

/**
 * The past periods that would hurt today's portfolio most, worst first. With a longer `horizon` they do not
 * overlap, so one crash is listed once.
 *
 * @example worstDays(book, changes, { count: 5 }).map((day) => day.loss)
 */
export function worstDays(
  portfolio: Portfolio,
  changes: FactorHistory,
  options: WorstDaysOptions = {},
): WorstDay[] {
  checkOptions(options, ['count', 'revaluation', 'horizon', 'missing']);
  const count = checkInteger('count', options.count ?? 10, 1);
  const book = new Book(portfolio, options);
  const { horizon } = book;
  const { columns, n, time, lines } = overHorizon(checkHistory(book, changes, options.missing), horizon);
  const losses = book.losses(columns);
  // Each choice rules out at most 2 × horizon - 1 periods, so no smaller loss can be needed.
  const least = orderStatistic(losses, Math.max(0, n - count * (2 * horizon - 1)));
  const candidates: number[] = [];
  for (let t = 0; t < n; t++) if (losses[t] >= least) candidates.push(t);

  const covered = new Uint8Array(n);
  const days: WorstDay[] = [];
  for (const index of candidates.sort((s, t) => losses[t] - losses[s])) {
    if (covered[index]) continue;
    covered.fill(1, Math.max(0, index - horizon + 1), index + horizon);
    const row = columns.map((column) => column.subarray(index, index + 1));
    days.push({
      loss: losses[index],
      index,
      ...(time && { time: time[index] }),
      ...(lines && { line: lines[index] }),
      changes: row.map(([change]) => change),
      positionLosses: book.names.map((_, i) => book.positionLosses(i, row)[0]),
    });
    if (days.length === count) break;
  }
  return days;
}
