import { gamma } from '@ra/core';
import { integrate, minimizeScalar } from '@ra/core/internal/numerics';
import { integrateBox } from './quadrature.ts';
import { tiltFinder, triangulate, type ScaledBox, type Tilt, type TriangularBox } from './tilting.ts';

interface RadialPeak {
  /** Of y = log s, where s = √(χ²/df). */
  readonly logDensity: (y: number) => number;
  readonly centre: number;
  readonly spread: number;
}

/** Roughly where, in y = log s, a box's probability comes from. */
export function radialPeak(
  { slopes, farthest }: TriangularBox,
  df: number,
  tiltAt: (scale: number) => Tilt,
): RadialPeak {
  const constant = Math.LN2 + gamma({ shape: df / 2, rate: df / 2 }).logPdf(1);
  const logDensity = (y: number): number => constant + df * (y - 0.5 * Math.expm1(2 * y));
  const usual = 1 / Math.sqrt(2 * df);
  const cost = (steps: number): number =>
    -logDensity(usual * steps) - tiltAt(Math.exp(usual * steps)).logBound;
  const reach = 3 + (0.5 * Math.log1p((slopes.length * farthest ** 2) / df)) / usual;
  const peak = minimizeScalar(cost, -reach, reach, { tolerance: 0.01 });
  const curvature = cost(peak.x + 1) + cost(peak.x - 1) - 2 * peak.value;
  return {
    logDensity,
    centre: usual * peak.x,
    spread: usual / Math.sqrt(curvature > 0.1 && curvature < 1e4 ? curvature : 1),
  };
}

/** The mean over the scale of a normal box's probability, by quadrature. */
export function integrateScaledBox(scaled: ScaledBox, tolerance: number): number {
  const { correlation, df, limitsAt } = scaled;
  const box = triangulate(scaled);
  const { logDensity, centre, spread } = radialPeak(box, df, tiltFinder(box));
  const [lower, upper] = [new Float64Array(correlation.length), new Float64Array(correlation.length)];
  function integrand(steps: number): number {
    const y = centre + spread * steps;
    const density = Math.exp(logDensity(y));
    if (!(density > 1e-300 && y > -300)) return 0;
    limitsAt(Math.exp(y), lower, upper);
    if (lower.some((limit, i) => limit >= upper[i] || limit > 40 || upper[i] < -40)) return 0;
    const open = (limit: number): number => (Math.abs(limit) > 40 ? limit * Infinity : limit);
    return (
      density *
      integrateBox({
        lower: Array.from(lower, open),
        upper: Array.from(upper, open),
        correlation,
        df: Infinity,
      })
    );
  }
  return Math.min(
    1,
    spread * integrate(integrand, -Infinity, Infinity, { scale: 4, tolerance, absoluteTolerance: 1e-300 }),
  );
}
