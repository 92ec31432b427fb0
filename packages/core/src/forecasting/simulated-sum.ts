import type { Distribution } from '../distributions/distribution.ts';
import { empirical } from '../distributions/empirical.ts';
import { checkLevel } from '../problems/checks.ts';

const MOMENTS = ['mean', 'variance', 'skewness', 'excessKurtosis'] as const;

export type Moments = Pick<Distribution, (typeof MOMENTS)[number]>;

/**
 * The distribution of simulated sums. A sample has every moment, however heavy the tail that it came from, so those
 * that a `term` of the sum lacks are taken from it. Without a mean in the upper tail, expected shortfall is infinite.
 */
export function simulatedSum(sums: Float64Array, term: Moments): Distribution {
  const distribution = empirical(sums);
  for (const name of MOMENTS) {
    const moment = term[name]();
    if (!Number.isFinite(moment)) distribution[name] = () => moment;
  }
  if (!(term.mean() < Infinity)) {
    distribution.expectedShortfall = (level) => {
      checkLevel('level', level);
      return Infinity;
    };
  }
  return distribution;
}
