import { burr } from '../distributions/burr.ts';
import { sampleMoments } from '../numerics/moments.ts';
import type { Family } from './family.ts';

/** Survival (1 + (x / scale)^shape2)^-shape1, with the names of R's actuar. */
export const burrFamily: Family = {
  id: 'burr',
  title: 'Burr',
  parameters: [
    // Towards 0 it becomes the Pareto of type I from the least value, and towards infinity the Weibull.
    { name: 'shape1', role: 'shape', lower: 0.02, upper: 1000, capped: true },
    { name: 'shape2', role: 'shape', lower: 0.05 },
    { name: 'scale', role: 'scale', lower: 1e-4 },
  ],
  distribution: ({ shape1, shape2, scale }) => burr(shape1, shape2, scale),
  positive: true,
  starts(x) {
    const { mean, sd } = sampleMoments(x.map(Math.log));
    return [
      [1, 1.81 / sd, Math.exp(mean)],
      [0.2, 5.3 / sd, Math.exp(mean - 0.9 * sd)],
    ];
  },
  tailShape: ({ shape1, shape2 }) => 1 / (shape1 * shape2),
};
