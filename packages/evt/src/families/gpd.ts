import type { Family } from '@ra/core';
import { gpd } from '../distributions/gpd.ts';
import { expand } from '../distributions/shape.ts';
import { LEAST_SHAPE } from '../model/sample.ts';
import { shapeFindings } from './findings.ts';

/** The GPD of excesses over a threshold. */
export const gpdFamily: Family = {
  id: 'gpd',
  title: 'GPD',
  parameters: [
    { name: 'scale', role: 'scale' },
    { name: 'shape', role: 'shape', lower: LEAST_SHAPE },
  ],
  distribution: ({ scale, shape }) => gpd({ scale, shape }),
  positive: true,
  // Each has a median of 1.
  starts: () => [0.1, 0.8, -0.35].map((shape) => [1 / expand(Math.LN2, shape), shape]),
  fromLMoments: ({ mean, scale }, { shape = 2 - mean / scale }) => ({ scale: (1 - shape) * mean, shape }),
  tailShape: ({ shape }) => shape,
  findings: ({ shape }, method) => shapeFindings(shape, method),
};
