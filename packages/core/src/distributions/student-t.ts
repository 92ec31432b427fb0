import { studentTFunctions } from '../numerics/student-t.ts';
import { checkFinite, checkOptions, checkPositive } from '../problems/checks.ts';
import { fillStudentT } from '../random/generator.ts';
import { defineDistribution } from './define.ts';
import type { Distribution } from './distribution.ts';

/** Parameters of `studentT`. */
export interface StudentTParameters {
  /** Degrees of freedom, above 0. `Infinity` gives the normal distribution. */
  readonly df: number;
  /** 0 by default. */
  readonly location?: number;
  /** 1 by default. It is not the standard deviation, which is `scale` √(df / (df - 2)). */
  readonly scale?: number;
}

/**
 * Student's t distribution, shifted and scaled; R's `dt`, `pt`, `qt` and `rt`.
 *
 * @example studentT({ df: 4, location: 1, scale: 2 }).expectedShortfall(0.99) // 11.44
 */
export function studentT(parameters: StudentTParameters): Distribution {
  checkOptions(parameters, ['df', 'location', 'scale']);
  const { df, location = 0, scale = 1 } = parameters;
  if (df !== Infinity) checkPositive('df', df);
  checkFinite('location', location);
  const logScale = Math.log(checkPositive('scale', scale));
  const t = studentTFunctions(df);
  return defineDistribution({
    logPdf: (x) => t.logPdf((x - location) / scale) - logScale,
    cdf: (x) => t.cdf((x - location) / scale),
    logCdf: (x) => t.logCdf((x - location) / scale),
    survival: (x) => t.cdf((location - x) / scale),
    logSurvival: (x) => t.logCdf((location - x) / scale),
    quantile: (p) => location + scale * t.quantile(p),
    upperQuantile: (p) => location - scale * t.quantile(p),
    expectedShortfall(level) {
      if (df <= 1) return Infinity;
      // E[T; T > q] = pdf(q) (df + q²) / (df - 1), multiplied in an order that cannot overflow.
      const q = t.quantile(level);
      const density = t.pdf(q);
      return location + (scale * (density + (density * q * q) / df)) / ((1 - 1 / df) * (1 - level));
    },
    mean: () => (df > 1 ? location : NaN),
    variance: () => (df > 2 ? (scale * scale) / (1 - 2 / df) : df > 1 ? Infinity : NaN),
    skewness: () => (df > 3 ? 0 : NaN),
    excessKurtosis: () => (df > 4 ? 6 / (df - 4) : df > 2 ? Infinity : NaN),
    fill: (values, rng) => fillStudentT(values, { df, location, scale }, rng),
  });
}
