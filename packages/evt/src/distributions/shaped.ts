import type { Distribution, FamilyParams } from '@ra/core';
import { checkPositive } from '@ra/core/internal/checks';
import { defineDistribution } from '@ra/core/internal/distributions';
import { expand, reduce } from './shape.ts';

/** A variable Y that is symmetric about 0. */
export interface SymmetricLaw {
  logPdf(y: number): number;
  logCdf(y: number): number;
  quantile(p: number): number;
  /** The mean of exp(shape Y) over the levels above `level`, which may be 0. */
  meanExponential(shape: number, level: number): number;
}

/** The distribution of location + scale × expand(Y, shape): a symmetric law, bent as the GEV bends the Gumbel. */
export function shaped(law: SymmetricLaw, { location, scale, shape }: FamilyParams): Distribution {
  const logScale = Math.log(checkPositive('scale', scale));
  const end = location - scale / shape;
  const reduced = (x: number): number => reduce((x - location) / scale, shape);
  const meanAbove = (level: number): number =>
    location + (scale * (law.meanExponential(shape, level) - 1)) / shape;
  return defineDistribution({
    support: [shape > 0 ? end : -Infinity, shape < 0 ? end : Infinity],
    logPdf(x) {
      const y = reduced(x);
      return Number.isFinite(y) ? law.logPdf(y) - shape * y - logScale : -Infinity;
    },
    logCdf: (x) => law.logCdf(reduced(x)),
    logSurvival: (x) => law.logCdf(-reduced(x)),
    quantile: (p) => location + scale * expand(law.quantile(p), shape),
    upperQuantile: (p) => location + scale * expand(-law.quantile(p), shape),
    // The formula cancels near a shape of 0, so these are integrated there.
    ...(Math.abs(shape) > 1e-5 && shape > -1 && { expectedShortfall: meanAbove, mean: () => meanAbove(0) }),
  });
}
