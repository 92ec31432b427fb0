import { normal } from '@ra/core';
import { LOG_ROOT_TWO_PI } from '@ra/core/internal/numerics';
import type { Density, Innovations } from './innovations.ts';

const density: Density = {
  score(point) {
    point.loss = 0.5 * point.z * point.z + LOG_ROOT_TWO_PI;
    point.lossByZ = point.z;
  },
  absoluteMean: () => Math.sqrt(2 / Math.PI),
  negativeShare: () => 0.5,
  distribution: () => normal(),
};

export const normalInnovations: Innovations = {
  title: 'normal',
  heavyTailed: false,
  parameters: [],
  start: [],
  at: () => density,
};
