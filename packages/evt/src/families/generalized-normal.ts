import type { Family } from '@ra/core';
import {
  findRoot,
  incompleteGamma,
  integrate,
  LOG_ROOT_TWO_PI,
  normalCdf,
  normalLogCdf,
  normalQuantile,
} from '@ra/core/internal/numerics';
import { expand } from '../distributions/shape.ts';
import { shaped, type SymmetricLaw } from '../distributions/shaped.ts';
import { RUNS_AWAY } from './findings.ts';

const NORMAL: SymmetricLaw = {
  logPdf: (y) => -0.5 * y * y - LOG_ROOT_TWO_PI,
  logCdf: normalLogCdf,
  quantile: normalQuantile,
  meanExponential: (shape, level) =>
    (Math.exp(0.5 * shape * shape) * (level > 0 ? normalCdf(shape - normalQuantile(level)) : 1)) /
    (1 - level),
};

const erf = (x: number): number => Math.sign(x) * incompleteGamma(0.5, x * x);

/** The shape whose L-skewness is the given one; NaN if there is none. */
function shapeFor(skewness: number): number {
  const area = (shape: number): number =>
    integrate((x) => erf(x / Math.sqrt(3)) * Math.exp(-x * x), 0, shape / 2);
  const miss = (shape: number): number =>
    (shape && ((6 / Math.sqrt(Math.PI)) * area(shape)) / erf(shape / 2)) - Math.abs(skewness);
  // The L-skewness is at most half the shape, and 0.9999 at a shape of 6.
  const most = Math.abs(skewness) < 0.6 ? 2.5 * Math.abs(skewness) : 6;
  return Math.abs(skewness) < 0.999
    ? Math.sign(skewness) * findRoot(miss, 0, most, { tolerance: 1e-11 })
    : NaN;
}

/** The likelihood of any sample grows without limit as the shape does. */
const MOST_SHAPE = 3;

/** Hosking's generalized normal distribution: a lognormal with a free end, and `shape` for its `sdLog`. */
export const generalizedNormalFamily: Family = {
  id: 'generalized-normal',
  title: 'Generalized normal',
  name: 'generalized normal',
  use: 'maxima',
  parameters: [
    { name: 'location', role: 'location' },
    { name: 'scale', role: 'scale' },
    {
      name: 'shape',
      role: 'shape',
      lower: -MOST_SHAPE,
      upper: MOST_SHAPE,
      degenerate: (shape) => (Math.abs(shape) >= MOST_SHAPE ? RUNS_AWAY : undefined),
    },
  ],
  distribution: (params) => shaped(NORMAL, params),
  starts: () => [0.3, -0.3].map((shape) => [0, 0.74, shape]),
  fromLMoments(moments, { shape = shapeFor(moments.skewness) }) {
    const ratio = shape === 0 ? Math.sqrt(Math.PI) : shape / erf(shape / 2);
    const scale = moments.scale * ratio * Math.exp(-0.5 * shape * shape);
    return { location: moments.mean - scale * expand(shape / 2, shape), scale, shape };
  },
};
