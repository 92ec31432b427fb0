import { burr } from '../distributions/burr.ts';
import type { Family } from './family.ts';

/** The Pareto of type II, or Lomax, with survival (1 + x / scale)^-shape from 0; `dpareto` in R's actuar. */
export const paretoFamily: Family = {
  id: 'pareto',
  title: 'Pareto',
  parameters: [
    // Towards infinity it becomes the exponential.
    { name: 'shape', role: 'shape', lower: 0, upper: 1000, capped: true },
    // Above a deductible, it becomes the Pareto of type I as the scale nears 0.
    { name: 'scale', role: 'scale', lower: 1e-4 },
  ],
  distribution: ({ shape, scale }) => burr(shape, 1, scale),
  positive: true,
  // Each has a median of 1.
  starts: () => [2, 20].map((shape) => [shape, 1 / (2 ** (1 / shape) - 1)]),
  fromLMoments({ mean, scale }, { shape = scale / (2 * scale - mean) }) {
    return { shape, scale: mean * (shape - 1) };
  },
  tailShape: ({ shape }) => 1 / shape,
};
