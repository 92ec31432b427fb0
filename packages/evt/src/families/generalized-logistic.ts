import type { Family } from '@ra/core';
import { incompleteBeta, log1pExp } from '@ra/core/internal/numerics';
import { shaped, type SymmetricLaw } from '../distributions/shaped.ts';
import { irregularFinding, RUNS_AWAY } from './findings.ts';

/** E exp(shape Y) for a logistic Y. */
const generating = (shape: number): number =>
  shape === 0 ? 1 : (Math.PI * shape) / Math.sin(Math.PI * shape);

const LOGISTIC: SymmetricLaw = {
  logPdf: (y) => -y - 2 * log1pExp(-y),
  logCdf: (y) => -log1pExp(-y),
  quantile: (p) => Math.log(p / (1 - p)),
  meanExponential: (shape, level) =>
    shape < 1
      ? (generating(shape) * incompleteBeta(1 - shape, 1 + shape, 1 - level, level)) / (1 - level)
      : Infinity,
};

/** Beyond a shape of ±1 the density is infinite at its end, and so is the likelihood. */
const MOST_SHAPE = 0.99;

/** Hosking's generalized logistic distribution, whose `k` is the negative of `shape`. */
export const generalizedLogisticFamily: Family = {
  id: 'generalized-logistic',
  title: 'Generalized logistic',
  name: 'generalized logistic',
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
  distribution: (params) => shaped(LOGISTIC, params),
  starts: () => [0.15, -0.15].map((shape) => [0, 0.45, shape]),
  fromLMoments(moments, { shape = moments.skewness }) {
    const scale = Math.abs(shape) < 1 ? moments.scale / generating(shape) : NaN;
    const offset = Math.abs(shape) < 1e-4 ? (Math.PI ** 2 / 6) * shape : (generating(shape) - 1) / shape;
    return { location: moments.mean - scale * offset, scale, shape };
  },
  tailShape: ({ shape }) => shape,
  findings: ({ shape }, method) =>
    method === 'maximum-likelihood' && Math.abs(shape) > 0.5
      ? [irregularFinding('shape', shape, 'Beyond ±0.5')]
      : [],
};
