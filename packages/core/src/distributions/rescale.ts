import { checkFinite, checkOptions, checkPositive } from '../problems/checks.ts';
import { atomsOf, withAtoms } from './atoms.ts';
import { checkDistribution, checkPoint } from './define.ts';
import type { Distribution } from './distribution.ts';
import { sampleSizeOf, withSampleSize } from './sample-size.ts';

/** Options of `rescale`. */
export interface RescaleOptions {
  /** 0 by default. */
  readonly location?: number;
  /** Above 0; 1 by default. */
  readonly scale?: number;
}

/**
 * The distribution of `location + scale * X`, as when standardised residuals are given tomorrow's mean and
 * volatility. A discrete distribution stays discrete.
 *
 * @example rescale(studentT({ df: 4 }), { location: 0.1, scale: 2 }).quantile(0.99) // 7.594
 */
export function rescale(distribution: Distribution, options: RescaleOptions): Distribution {
  const base = checkDistribution(distribution);
  checkOptions(options, ['location', 'scale']);
  const { location = 0, scale = 1 } = options;
  checkFinite('location', location);
  checkPositive('scale', scale);
  const atomAtMost = atomsOf(base);
  const stretch = atomAtMost ? 1 : scale;
  const forward = (z: number): number => location + scale * z;

  function back(x: number): number {
    const z = (checkPoint(x) - location) / scale;
    if (!atomAtMost || !Number.isFinite(z)) return z;
    // Rounding must not carry the image of an atom back to one side of it.
    const atom = atomAtMost(z + 4 * Number.EPSILON * (Math.abs(z) + Math.abs(location) / scale));
    return forward(atom) === x ? atom : z;
  }

  const rescaled: Distribution = {
    pdf: (x) => base.pdf(back(x)) / stretch,
    logPdf: (x) => base.logPdf(back(x)) - Math.log(stretch),
    cdf: (x) => base.cdf(back(x)),
    logCdf: (x) => base.logCdf(back(x)),
    survival: (x) => base.survival(back(x)),
    logSurvival: (x) => base.logSurvival(back(x)),
    quantile: (p) => forward(base.quantile(p)),
    upperQuantile: (p) => forward(base.upperQuantile(p)),
    expectedShortfall: (level) => forward(base.expectedShortfall(level)),
    mean: () => forward(base.mean()),
    variance: () => scale * scale * base.variance(),
    skewness: () => base.skewness(),
    excessKurtosis: () => base.excessKurtosis(),
    sample(n, rng) {
      const values = base.sample(n, rng);
      for (let i = 0; i < n; i++) values[i] = location + scale * values[i];
      return values;
    },
  };
  withSampleSize(rescaled, sampleSizeOf(base));
  return atomAtMost ? withAtoms(rescaled, (x) => forward(atomAtMost(back(x)))) : rescaled;
}
