import { normal } from '../distributions/normal.ts';
import { sampleMoments } from '../numerics/moments.ts';
import { LOG_ROOT_TWO_PI } from '../numerics/normal.ts';
import type { Family } from './family.ts';

/** What the normal family shares with the lognormal, which applies it to logarithms. */
export const NORMAL_FITTING: Pick<Family, 'fewest' | 'standardize' | 'starts' | 'fastLikelihood'> = {
  fewest: 3,
  standardize(values) {
    const { mean, sd } = sampleMoments(values);
    return { center: mean, spread: sd };
  },
  starts(x) {
    const { n, mean, variance } = sampleMoments(x);
    return [[mean, Math.sqrt((variance * (n - 1)) / n)]];
  },
  fastLikelihood(x) {
    const { n, mean, variance } = sampleMoments(x);
    const meanSquare = (variance * (n - 1)) / n;
    return (theta, gradient, hessian) => {
      const precision = n * Math.exp(-2 * theta[1]);
      const miss = theta[0] - mean;
      const squares = precision * (meanSquare + miss * miss);
      gradient?.set([precision * miss, n - squares]);
      hessian?.set([precision, -2 * precision * miss, -2 * precision * miss, 2 * squares]);
      return n * (theta[1] + LOG_ROOT_TWO_PI) + 0.5 * squares;
    };
  },
};

export const normalFamily: Family = {
  ...NORMAL_FITTING,
  id: 'normal',
  title: 'Normal',
  name: 'normal',
  parameters: [
    { name: 'mean', role: 'location' },
    { name: 'sd', role: 'scale' },
  ],
  distribution: normal,
  reversible: true,
  fromLMoments: ({ mean, scale }) => ({ mean, sd: Math.sqrt(Math.PI) * scale }),
};
