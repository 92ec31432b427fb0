// Moments of a continuous distribution that has no formula for them.
import { integrate } from '../numerics/integrate.ts';
import type { Distribution } from './distribution.ts';

/** The integral of |x - from|^order times the density, over the values above `from` (side 1) or below it (-1). */
export function partialMoment(distribution: Distribution, order: number, from: number, side: 1 | -1): number {
  const { logPdf, quantile } = distribution;
  const spread = quantile(0.75) - quantile(0.25);
  const scale = Math.max(spread, Math.abs(from - quantile(0.5)));
  const logDensity = (distance: number): number => logPdf(from + side * scale * distance);
  // So far out, a density that falls as a power shows that power.
  const power = (logDensity(1e12) - logDensity(1e15)) / Math.log(1e3);
  if (power <= order + 1 + 1e-6) return Infinity;
  const room = (side * (quantile(side > 0 ? 1 : 0) - from)) / scale;
  if (!(room > 0)) return 0;
  const term = (distance: number): number =>
    scale * Math.exp(order * Math.log(distance) + logDensity(distance));
  return scale ** order * integrate(term, 0, room < 100 ? room : Infinity);
}

export function integratedMean(distribution: Distribution): number {
  const median = distribution.quantile(0.5);
  return median + partialMoment(distribution, 1, median, 1) - partialMoment(distribution, 1, median, -1);
}

export function centralMoment(distribution: Distribution, order: number): number {
  const mean = distribution.mean();
  if (!Number.isFinite(mean)) return Math.abs(mean);
  return (
    partialMoment(distribution, order, mean, 1) + (-1) ** order * partialMoment(distribution, order, mean, -1)
  );
}
