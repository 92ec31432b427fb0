import { normal } from '@ra/core';
import { LOG_ROOT_TWO_PI, logGamma } from '@ra/core/internal/numerics';
import type { Density, Innovations } from './innovations.ts';

const density: Density = {
  score(point) {
    point.loss = 0.5 * point.z * point.z + LOG_ROOT_TWO_PI;
    point.lossByZ = point.z;
  },
  absoluteMean: () => Math.sqrt(2 / Math.PI),
  negativeShare: () => 0.5,
  sideMoments(power) {
    const side = Math.exp(0.5 * (power - 1) * Math.LN2 + logGamma(0.5 * (power + 1)) - LOG_ROOT_TWO_PI);
    return [side, side];
  },
  distribution: () => normal(),
};

export const normalInnovations: Innovations = {
  title: 'normal',
  heavyTailed: false,
  parameters: [],
  start: [],
  at: () => density,
};
