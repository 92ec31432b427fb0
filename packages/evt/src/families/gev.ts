import type { Family } from '@ra/core';
import { findRoot, logGamma1p } from '@ra/core/internal/numerics';
import { gev, standardMean } from '../distributions/gev.ts';
import { expand } from '../distributions/shape.ts';
import { stationaryLikelihood } from '../model/likelihood.ts';
import { LEAST_SHAPE, maximaSample } from '../model/sample.ts';
import { maximaStart } from '../model/solve.ts';
import { shapeFindings } from './findings.ts';

/** The shape whose L-skewness, 2 (3^shape - 1) / (2^shape - 1) - 3, is the given one; NaN if there is none. */
function shapeFor(skewness: number): number {
  const miss = (shape: number): number =>
    (2 * expand(Math.log(3), shape)) / expand(Math.LN2, shape) - 3 - skewness;
  return miss(-20) < 0 && miss(1 - 1e-9) > 0 ? findRoot(miss, -20, 1 - 1e-9, { tolerance: 1e-13 }) : NaN;
}

/** The log of the beta(9, 6) density of shape + 0.5, less its constant (Martins and Stedinger, 2000), and its mode. */
export const shapePenalty = (shape: number): number => 8 * Math.log(0.5 + shape) + 5 * Math.log(0.5 - shape);
export const LIKELIEST_SHAPE: number = 8 / 13 - 0.5;

export const gevFamily: Family = {
  id: 'gev',
  title: 'GEV',
  use: 'maxima',
  parameters: [
    { name: 'location', role: 'location' },
    { name: 'scale', role: 'scale' },
    { name: 'shape', role: 'shape', lower: LEAST_SHAPE, penalty: shapePenalty },
  ],
  distribution: ({ location, scale, shape }) => gev({ location, scale, shape }),
  starts: () => [0.1, -0.35].map((shape) => [...maximaStart(shape), shape]),
  fromLMoments(moments, { shape = shapeFor(moments.skewness) }) {
    const logGamma = shape < 1 ? logGamma1p(-shape) : NaN;
    const scale = moments.scale / (expand(Math.LN2, shape) * Math.exp(logGamma));
    return { location: moments.mean - scale * standardMean(shape), scale, shape };
  },
  tailShape: ({ shape }) => shape,
  findings: ({ shape }, method) => shapeFindings(shape, method),
  fastLikelihood: (x) => stationaryLikelihood(maximaSample(x, 1)),
};
