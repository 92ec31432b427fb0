import type { Rng } from '@ra/core';
import { normalCdf, normalQuantile, sampleMean, sampleVariance } from '@ra/core/internal/numerics';
import { radialPeak } from './radial.ts';
import { tiltFinder, triangulate, type ScaledBox, type Tilt, type TriangularBox } from './tilting.ts';

/** A probability with a bound on its absolute error, which holds about 99 times in 100. */
export interface ProbabilityEstimate {
  readonly probability: number;
  readonly error: number;
}

const REPLICATES = 12;
/** A little over the 99.5% point of t with 11 degrees of freedom, as the replicates are not quite normal. */
const ERROR_FACTOR = 3.5;

function rootsOfPrimes(count: number): Float64Array {
  const primes: number[] = [];
  for (let next = 2; primes.length < count; next++)
    if (primes.every((prime) => next % prime > 0)) primes.push(next);
  return Float64Array.from(primes, (prime) => Math.sqrt(prime) % 1);
}

/** The chance of the box along one path, which the uniforms in `point` choose variable by variable. */
function pathWeight(
  { limitsAt, slopes }: TriangularBox,
  shifts: readonly number[],
): (point: Float64Array, scale: number) => number {
  const size = slopes.length;
  const [lower, upper] = [new Float64Array(size), new Float64Array(size)];
  const rows = slopes.map((row) => Float64Array.from(row));
  const z = new Float64Array(size);
  return (point, scale) => {
    limitsAt(scale, lower, upper);
    let product = 1;
    let exponent = 0;
    for (let k = 0; k < size; k++) {
      const row = rows[k];
      let centre = shifts[k];
      for (let j = 0; j < k; j++) centre += row[j] * z[j];
      const from = lower[k] - centre;
      const to = upper[k] - centre;
      const mirrored = from + to > 0;
      const far = mirrored ? -to : from;
      const below = far === -Infinity ? 0 : normalCdf(far);
      const mass = normalCdf(mirrored ? -from : to) - below;
      if (!(mass > 1e-290)) return 0;
      product *= mass;
      if (product < 1e-10) {
        exponent += Math.log(product);
        product = 1;
      }
      if (k === size - 1) break;
      const drawn = mirrored
        ? -normalQuantile(below + (1 - point[k]) * mass)
        : normalQuantile(below + point[k] * mass);
      z[k] = shifts[k] + drawn;
      exponent -= shifts[k] * (0.5 * shifts[k] + drawn);
    }
    return product * Math.exp(exponent);
  };
}

/**
 * A t box is a normal box whose limits are multiplied by s = √(χ²/df). Here log s is drawn from a logistic
 * distribution placed where the box's probability comes from, which for a far corner is a rare, small s.
 */
function studentIntegrand(
  box: TriangularBox,
  df: number,
  tiltAt: (scale: number) => Tilt,
): (point: Float64Array) => number {
  const { logDensity, centre, spread } = radialPeak(box, df, tiltAt);
  // The density of log s falls like exp(df y) to the left, and the proposal must fall more slowly.
  const width = Math.max(0.75 * spread, 1.25 / df);
  const weight = pathWeight(box, tiltAt(Math.exp(centre)).shifts);
  // The radius matters most, so it takes the first coordinate.
  let rest: Float64Array | undefined;
  return (point) => {
    const u = point[0];
    const y = Math.max(-700, centre + width * Math.log(u / (1 - u)));
    const ratio = (Math.exp(logDensity(y)) * width) / (u * (1 - u));
    return ratio > 0 ? ratio * weight((rest ??= point.subarray(1)), Math.exp(y)) : 0;
  };
}

/** The probability of a box by Genz's separation of variables, on randomly shifted Richtmyer points. */
export function simulateBox(
  standard: ScaledBox,
  tolerance: number,
  maxPoints: number,
  rng: Rng,
): ProbabilityEstimate {
  const box = triangulate(standard);
  const tiltAt = tiltFinder(box);
  const size = box.slopes.length;
  const weight = standard.df === Infinity ? pathWeight(box, tiltAt(1).shifts) : undefined;
  const integrand = weight
    ? (point: Float64Array): number => weight(point, 1)
    : studentIntegrand(box, standard.df, tiltAt);

  const strides = rootsOfPrimes(size);
  const positions = Array.from({ length: REPLICATES }, () => strides.map(() => rng.uniform()));
  const sums = new Float64Array(REPLICATES);
  const point = new Float64Array(size);
  const most = Math.max(8, Math.floor(maxPoints / REPLICATES));
  for (let done = 0, goal = Math.min(256, most); ; done = goal, goal = Math.min(2 * goal, most)) {
    positions.forEach((position, replicate) => {
      for (let step = done; step < goal; step++) {
        for (let k = 0; k < size; k++) {
          const moved = position[k] + strides[k];
          position[k] = moved >= 1 ? moved - 1 : moved;
          // Folding makes the integrand periodic, and the margin keeps quantiles finite.
          point[k] = 1e-15 + (1 - 2e-15) * Math.abs(2 * position[k] - 1);
        }
        sums[replicate] += integrand(point);
      }
    });
    const probability = sampleMean(sums) / goal;
    const relative =
      probability > 0
        ? Math.sqrt(sampleVariance(sums.map((sum) => sum / goal / probability)) / REPLICATES)
        : 0;
    const error = Math.max(ERROR_FACTOR * relative, 1e-13) * probability;
    if (error <= tolerance * probability || goal === most)
      return { probability: Math.min(1, probability), error };
  }
}
