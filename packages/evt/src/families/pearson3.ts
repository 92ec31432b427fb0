import type { Family } from '@ra/core';
import { findIncreasingRoot, incompleteBeta, logBeta, sampleMoments } from '@ra/core/internal/numerics';
import { pearson3 } from '../distributions/pearson3.ts';
import { irregularFinding, RUNS_AWAY } from './findings.ts';

/** The skew whose L-skewness, 6 I(1/3; a, 2a) - 3 with a = 4 / skew², is the given one; NaN if there is none. */
function skewFor(skewness: number): number {
  const linear = 2 * Math.sqrt(3 * Math.PI) * skewness;
  if (Math.abs(skewness) < 1e-4) return linear;
  if (!(Math.abs(skewness) < 0.999)) return NaN;
  function miss(logRatio: number): number {
    const shape = 4 / (linear * Math.exp(logRatio)) ** 2;
    return 6 * incompleteBeta(shape, 2 * shape, 1 / 3) - 3 - Math.abs(skewness);
  }
  return linear * Math.exp(findIncreasingRoot(miss, 0, 0.05, 1e-11));
}

/** Beyond a skew of ±2 the density is infinite at its end, and so is the likelihood. */
const MOST_SKEW = 1.98;

export const pearson3Family: Family = {
  id: 'pearson3',
  title: 'Pearson III',
  use: 'maxima',
  parameters: [
    { name: 'mean', role: 'location' },
    { name: 'sd', role: 'scale' },
    {
      name: 'skew',
      role: 'shape',
      lower: -MOST_SKEW,
      upper: MOST_SKEW,
      degenerate: (skew) => (Math.abs(skew) >= MOST_SKEW ? RUNS_AWAY : undefined),
    },
  ],
  distribution: pearson3,
  reversible: true,
  starts(x) {
    const { mean, sd, skewness, min, max } = sampleMoments(x);
    // The first has its end beyond the values.
    const skew = Math.max(
      -1.5,
      (-1.8 * sd) / (max - mean),
      Math.min(skewness, 1.5, (1.8 * sd) / (mean - min)),
    );
    return [
      [mean, sd, skew],
      [mean, sd, 0],
    ];
  },
  fromLMoments({ mean, scale, skewness }, { skew = skewFor(skewness) }) {
    const shape = 4 / (skew * skew);
    const ratio = shape > 1e16 ? Math.sqrt(Math.PI) : Math.sqrt(shape) * Math.exp(logBeta(shape, 0.5));
    return { mean, sd: scale * ratio, skew };
  },
  findings: ({ skew }, method) =>
    method === 'maximum-likelihood' && Math.abs(skew) > Math.SQRT2
      ? [irregularFinding('skew', skew, 'Beyond ±1.41')]
      : [],
};
