import type { Data, MissingOptions, Transformed } from '@ra/core';
import { checkChoice, checkInteger, checkOptions, invalidArgument } from '@ra/core/internal/checks';
import { checkEnough, isSeries, pickObservations, toGrid } from '@ra/core/internal/series';
import { trailingSums } from './moving-average.ts';

/** Options of `aggregateReturns`. */
export interface AggregateReturnOptions extends MissingOptions {
  /** The steps in each return: 10 for ten-day returns. */
  readonly horizon: number;
  /** One return for every step, not for every `horizon` steps. Such returns are autocorrelated. */
  readonly overlapping?: boolean;
  /** Log-returns (the default) add up, as do losses. Simple returns compound. */
  readonly type?: 'log' | 'simple';
  /** Whether simple returns are in percent. */
  readonly percent?: boolean;
}

/**
 * Returns over `horizon` steps from one-step returns, each dated at its last step. Blocks start at the first
 * return, and an unfinished last one is left out. A return that spans a gap is NaN.
 *
 * @example aggregateReturns([1, 2, 3, 4, 5], { horizon: 2 }) // 3, 7
 */
export function aggregateReturns<T extends Data>(
  returns: T,
  options: AggregateReturnOptions,
): Transformed<T> {
  checkOptions(options, ['horizon', 'overlapping', 'type', 'percent', 'missing']);
  const horizon = checkInteger('horizon', options.horizon, 1);
  const simple = checkChoice('type', options.type ?? 'log', ['log', 'simple']) === 'simple';
  const { series } = toGrid(returns, options);
  checkEnough(series.values, horizon, `A return over ${horizon} steps`);
  const unit = options.percent ? 100 : 1;
  const ruin = simple ? series.values.find((value) => value < -unit) : undefined;
  if (ruin !== undefined) {
    throw invalidArgument(
      'A simple return',
      ruin,
      `at least ${-unit}`,
      options.percent ? '' : 'If they are in percent, pass percent: true.',
    );
  }
  const sums = trailingSums(
    simple ? series.values.map((value) => Math.log1p(value / unit)) : series.values,
    horizon,
  );
  const stride = options.overlapping ? 1 : horizon;
  const ends = new Int32Array(Math.floor((sums.length - horizon) / stride) + 1).map(
    (_, i) => horizon - 1 + i * stride,
  );
  const result = pickObservations(
    { ...series, values: simple ? sums.map((sum) => unit * Math.expm1(sum)) : sums },
    ends,
  );
  return (isSeries(returns) ? result : result.values) as Transformed<T>;
}
