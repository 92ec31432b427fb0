import { checkDistribution } from '../distributions/define.ts';
import type { Distribution } from '../distributions/distribution.ts';
import { checkLevel } from '../problems/checks.ts';

/**
 * Value at risk: the least loss that is exceeded with probability at most 1 - `level`. Higher is worse, so
 * give the distribution of losses; for a sample, `empirical(losses)`. It never interpolates between values.
 *
 * @example valueAtRisk(normal({ mean: 1, sd: 2 }), 0.99) // 5.653
 */
export function valueAtRisk(distribution: Distribution, level: number): number {
  return checkDistribution(distribution).quantile(checkLevel('level', level));
}

/**
 * Expected shortfall: the mean of the value at risk over the levels above `level`. It is exact for a discrete
 * distribution, where it differs from the mean of the losses beyond the VaR, and `Infinity` without a mean.
 *
 * @example expectedShortfall(normal({ mean: 1, sd: 2 }), 0.99) // 6.330
 */
export function expectedShortfall(distribution: Distribution, level: number): number {
  return checkDistribution(distribution).expectedShortfall(checkLevel('level', level));
}
