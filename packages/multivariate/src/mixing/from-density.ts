import type { Distribution } from '@ra/core';
import { defineDistribution } from '@ra/core/internal/distributions';
import { integrate, log1mExp, minimizeScalar } from '@ra/core/internal/numerics';
import { mixtureMoments, type MixingLaw } from './law.ts';

/** Beyond this a square overflows. */
const FARTHEST = 1e150;

/** The distribution of location + W skew + √W scale Z, with tails found by integrating its unimodal density. */
export function integratedMixture(
  law: MixingLaw,
  typicalMixing: number,
  location: number,
  scale: number,
  skew: number,
): Distribution {
  const lean = skew / scale;
  const kernel = law.kernel(1, lean * lean);
  const posterior = new Float64Array(2);
  const logDensity = (z: number): number =>
    Math.abs(z) < FARTHEST ? kernel(z * z, z * lean, posterior) : -Infinity;
  const standardize = (x: number): number => (x - location) / scale;
  const spread = Math.sqrt(typicalMixing) + Math.abs(lean) * typicalMixing;
  const moments = mixtureMoments(law, location, scale, skew);

  function findMode(): number {
    if (lean === 0) return 0;
    const reach = 4 * lean * typicalMixing;
    const found = minimizeScalar((share) => -logDensity(share * reach), 0, 1, { start: 0.2 });
    return logDensity(0) >= -found.value ? 0 : found.x * reach;
  }
  const mode = findMode();

  /** log ∫ |t - z|ᵖᵒʷᵉʳ f(t) dt, from z away from the mode: so the integrand is largest at its start. */
  function logOutward(z: number, direction: number, power: 0 | 1): number {
    const probe = 0.01 * (spread + Math.abs(z - mode));
    const [near, next] = [logDensity(z), logDensity(z + direction * probe)];
    if (near === -Infinity) return near;
    // The variance gamma density can be infinite at its mode.
    const height = near < Infinity ? near : next;
    const width = probe / Math.max(0.01, next > -Infinity ? height - next : 0);
    // The gap grows exponentially, so that a power tail decays fast, from a square that smooths a peak.
    const integrand = (u: number): number => {
      const v = (u * u) / (1 + u);
      const gap = width * Math.expm1(v);
      const log = logDensity(z + direction * gap) - height + v;
      return log > -700 ? Math.exp(log) * (1 - 1 / (1 + u) ** 2) * (power ? gap : 1) : 0;
    };
    const tolerance = Math.min(0.1, Math.max(1e-10, 1e-14 * Math.abs(height)));
    return height + Math.log(width * integrate(integrand, 0, Infinity, { scale: 4, tolerance }));
  }

  function logTail(x: number, direction: number): number {
    const z = standardize(x);
    if (direction * (z - mode) >= 0) return Math.min(0, logOutward(z, direction, 0));
    return log1mExp(Math.min(0, logOutward(z, -direction, 0)));
  }

  /** E[(Z - z)⁺]. */
  function meanExcess(z: number): number {
    if (z >= mode) return Math.exp(logOutward(z, 1, 1));
    const body = integrate((gap) => (mode - gap - z) * Math.exp(logDensity(mode - gap)), 0, mode - z);
    return body + meanExcess(mode) + (mode - z) * Math.exp(logOutward(mode, 1, 0));
  }

  const distribution = defineDistribution({
    ...moments,
    logPdf: (x) => logDensity(standardize(x)) - Math.log(scale),
    logCdf: (x) => logTail(x, -1),
    logSurvival: (x) => logTail(x, 1),
    bulk: { center: location + scale * mode, spread: scale * spread },
    expectedShortfall(level): number {
      if (skew >= 0 && !(moments.mean() < Infinity)) return Infinity;
      const valueAtRisk = distribution.quantile(level);
      return valueAtRisk + (scale * meanExcess(standardize(valueAtRisk))) / (1 - level);
    },
    draw(rng) {
      const w = law.draw(rng);
      return location + w * skew + Math.sqrt(w) * scale * rng.normal();
    },
  });
  return distribution;
}
