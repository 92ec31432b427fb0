import { burr } from '../distributions/burr.ts';
import { sampleMoments } from '../numerics/moments.ts';
import type { Family } from './family.ts';

/** Survival 1 / (1 + (x / scale)^shape); `dllogis` in R's actuar. */
export const logLogisticFamily: Family = {
  id: 'log-logistic',
  title: 'Log-logistic',
  name: 'log-logistic',
  parameters: [
    { name: 'shape', role: 'shape', lower: 0 },
    // Above a deductible, it becomes the Pareto of type I as the scale nears 0.
    { name: 'scale', role: 'scale', lower: 1e-4 },
  ],
  distribution: ({ shape, scale }) => burr(1, shape, scale),
  positive: true,
  starts(x) {
    const { mean, sd } = sampleMoments(x.map(Math.log));
    return [[1.81 / sd, Math.exp(mean)]];
  },
  fromLMoments({ mean, scale }, { shape = mean / scale }) {
    return { shape, scale: shape > 1 ? (mean * Math.sin(Math.PI / shape)) / (Math.PI / shape) : NaN };
  },
  tailShape: ({ shape }) => 1 / shape,
};
