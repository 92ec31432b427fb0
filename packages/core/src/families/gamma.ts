import { gamma } from '../distributions/gamma.ts';
import { logBeta } from '../numerics/gamma.ts';
import { sampleMean } from '../numerics/moments.ts';
import { findIncreasingRoot } from '../numerics/roots.ts';
import type { Family } from './family.ts';

/** The shape whose L-scale over mean, B(shape + ½, ½) / π, is `ratio`. */
function shapeFor(ratio: number): number {
  const miss = (logShape: number): number =>
    Math.log(Math.PI * ratio) - logBeta(Math.exp(logShape) + 0.5, 0.5);
  return Math.exp(findIncreasingRoot(miss, 0, 1, 1e-13));
}

/** The gamma distribution, with mean shape × scale. */
export const gammaFamily: Family = {
  id: 'gamma',
  title: 'Gamma',
  name: 'gamma',
  parameters: [
    // Above a deductible, heavy claims drive the shape to 0.
    { name: 'shape', role: 'shape', lower: 0.001 },
    { name: 'scale', role: 'scale' },
  ],
  distribution: ({ shape, scale }) => gamma({ shape, scale }),
  positive: true,
  starts(x) {
    const mean = sampleMean(x);
    // Thom's approximation to the maximum.
    const gap = Math.log(mean) - sampleMean(x.map(Math.log));
    const shape = (1 + Math.sqrt(1 + (4 * gap) / 3)) / (4 * gap);
    return [[shape, mean / shape]];
  },
  fromLMoments({ mean, scale }, { shape = shapeFor(scale / mean) }) {
    return { shape, scale: mean / shape };
  },
};
