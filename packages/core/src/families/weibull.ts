import { defineDistribution } from '../distributions/define.ts';
import type { Distribution } from '../distributions/distribution.ts';
import { logGamma1p } from '../numerics/gamma.ts';
import { logIncompleteGamma } from '../numerics/incomplete-gamma.ts';
import { gammaFunction } from '../numerics/jstat.ts';
import { log1mExp } from '../numerics/logarithms.ts';
import { sampleMoments } from '../numerics/moments.ts';
import { checkPositive } from '../problems/checks.ts';
import type { Family, FamilyParams } from './family.ts';

/** Survival exp(-(x / scale)^shape); R's `dweibull`. */
function weibull({ shape, scale }: FamilyParams): Distribution {
  const logScale = Math.log(checkPositive('scale', scale));
  const logPeak = Math.log(checkPositive('shape', shape)) - logScale;
  const hazard = (x: number): number => Math.exp(shape * (Math.log(x) - logScale));
  const atHazard = (h: number): number => Math.exp(logScale + Math.log(h) / shape);
  const logMean = (): number => logScale + logGamma1p(1 / shape);
  return defineDistribution({
    support: [0, Infinity],
    logPdf(x) {
      const z = Math.log(x) - logScale;
      return logPeak + (shape === 1 ? 0 : (shape - 1) * z) - Math.exp(shape * z);
    },
    logCdf: (x) => log1mExp(-hazard(x)),
    logSurvival: (x) => -hazard(x),
    quantile: (p) => atHazard(-Math.log1p(-p)),
    upperQuantile: (p) => atHazard(-Math.log(p)),
    expectedShortfall: (level) =>
      Math.exp(logMean() + logIncompleteGamma(1 + 1 / shape, -Math.log1p(-level), true)) / (1 - level),
    mean: () => Math.exp(logMean()),
  });
}

export const weibullFamily: Family = {
  id: 'weibull',
  title: 'Weibull',
  parameters: [
    // Above a deductible, claims with a power tail drive the shape to 0.
    { name: 'shape', role: 'shape', lower: 0.05 },
    { name: 'scale', role: 'scale' },
  ],
  distribution: weibull,
  positive: true,
  starts(x) {
    // The logarithm is a mirrored Gumbel variable.
    const { mean, sd } = sampleMoments(x.map(Math.log));
    return [[1.28 / sd, Math.exp(mean + 0.45 * sd)]];
  },
  fromLMoments({ mean, scale }, { shape = -Math.LN2 / Math.log1p(-scale / mean) }) {
    return { shape, scale: mean / gammaFunction(1 + 1 / shape) };
  },
};
