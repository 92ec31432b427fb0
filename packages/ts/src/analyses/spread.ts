import type { TypedSeries } from '@ra/core';
import { boxCoxLambda } from '../smoothing/box-cox.ts';
import { ifPossible } from './subject.ts';

/** Whether the values are positive and vary more where they are high, as if by percentages. */
export function spreadGrowsWithLevel(series: TypedSeries, period: number): boolean {
  let [low, high] = [Infinity, 0];
  for (const value of series.values) {
    if (value < low) low = value;
    if (value > high) high = value;
  }
  // Over a narrow range a logarithm is nearly a straight line, and λ is mostly noise.
  if (!(low > 0 && high > 2 * low)) return false;
  const lambda = ifPossible(() => boxCoxLambda(series, { period: period > 1 ? period : 4, missing: 'drop' }));
  return lambda !== undefined && lambda < 0.4;
}
