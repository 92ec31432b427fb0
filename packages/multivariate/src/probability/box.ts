import type { RandomOptions, Rng } from '@ra/core';
import {
  checkInteger,
  checkLevel,
  checkOptions,
  invalidArgument,
  resolveRng,
} from '@ra/core/internal/checks';
import { studentTFunctions } from '@ra/core/internal/numerics';
import { submatrix, toCorrelation, total, type Matrix } from '../matrix/algebra.ts';
import { checkVector } from '../matrix/checks.ts';
import { integrateBox, intervalProbability, QUADRATURE_TOLERANCE, type StandardBox } from './quadrature.ts';
import { simulateBox, type ProbabilityEstimate } from './quasi-monte-carlo.ts';
import { integrateScaledBox } from './radial.ts';
import type { ScaledBox, ScaledLimits } from './tilting.ts';

/** The points with `lower[i] < x[i] ≤ upper[i]`. A limit that is left out is infinite. */
export interface Box {
  readonly lower?: ArrayLike<number>;
  readonly upper?: ArrayLike<number>;
}

/** These apply above three dimensions. Up to three, quadrature gives about nine digits. */
export interface ProbabilityOptions extends RandomOptions {
  /** The error to aim for, as a share of the probability; 0.001 by default. */
  readonly tolerance?: number;
  /** Stop at about this many points, even short of `tolerance`; 500,000 by default. */
  readonly maxPoints?: number;
}

function resolve(options: ProbabilityOptions): { tolerance: number; maxPoints: number; rng: Rng } {
  checkOptions(options, ['tolerance', 'maxPoints', 'seed', 'rng']);
  const tolerance = checkLevel('tolerance', options.tolerance ?? 1e-3);
  const maxPoints = checkInteger('maxPoints', options.maxPoints ?? 500_000, 100);
  const rng = resolveRng(options);
  return { tolerance, maxPoints, rng };
}

function keep({ lower, upper, correlation, df }: StandardBox, indices: readonly number[]): StandardBox {
  const pick = (limits: readonly number[]): number[] => indices.map((i) => limits[i]);
  return { lower: pick(lower), upper: pick(upper), correlation: submatrix(correlation, indices), df };
}

function measure(box: StandardBox, tolerance: number, maxPoints: number, rng: Rng): ProbabilityEstimate {
  const limitsAt: ScaledLimits = (scale, lower, upper) => {
    for (let i = 0; i < lower.length; i++) {
      lower[i] = scale * box.lower[i];
      upper[i] = scale * box.upper[i];
    }
  };
  if (box.lower.length > 3) return simulateBox({ ...box, limitsAt }, tolerance, maxPoints, rng);
  const probability = integrateBox(box);
  return { probability, error: 10 * QUADRATURE_TOLERANCE * probability };
}

/** The outside of a box, as disjoint boxes: the first variable to leave it is the last of each. */
function outsideBoxes(box: StandardBox): StandardBox[] {
  return box.lower.flatMap((lower, k) => {
    const first = keep(box, [k, ...Array(k).keys()]);
    const sides = [
      [-Infinity, lower],
      [box.upper[k], Infinity],
    ];
    return sides
      .filter(([from, to]) => from < to)
      .map(([from, to]) => ({ ...first, lower: first.lower.with(0, from), upper: first.upper.with(0, to) }));
  });
}

/** The probability of a box under a normal (`df` infinite) or t distribution. */
export function boxProbability(
  { location, scatter, df }: { location: readonly number[]; scatter: Matrix; df: number },
  limits: Box,
  options: ProbabilityOptions = {},
): ProbabilityEstimate {
  checkOptions(limits, ['lower', 'upper']);
  const { tolerance, maxPoints, rng } = resolve(options);
  const [from, to] = (['lower', 'upper'] as const).map((side) =>
    checkVector(
      side,
      limits[side] ?? location.map(() => (side === 'lower' ? -Infinity : Infinity)),
      location.length,
      true,
    ),
  );
  from.forEach((limit, i) => {
    if (limit > to[i]) throw invalidArgument(`lower[${i}]`, limit, `at most upper[${i}], which is ${to[i]}`);
  });
  const [lower, upper] = [from, to].map((side) =>
    side.map((limit, i) => (limit - location[i]) / Math.sqrt(scatter[i][i])),
  );

  const law = studentTFunctions(df);
  const masses = lower.map((limit, i) =>
    limit === upper[i] ? 0 : intervalProbability(law, limit, upper[i]),
  );
  if (masses.includes(0)) return { probability: 0, error: 0 };
  const bounded = [...lower.keys()]
    .filter((i) => lower[i] > -Infinity || upper[i] < Infinity)
    .sort((i, j) => masses[i] - masses[j]);
  if (bounded.length === 0) return { probability: 1, error: 0 };
  const box = keep({ lower, upper, correlation: toCorrelation(scatter), df }, bounded);
  if (bounded.length <= 3 || total(masses.map((mass) => 1 - mass)) > 0.2)
    return measure(box, tolerance, maxPoints, rng);

  // Paths through a nearly certain box seldom meet its walls, and would understate their own error.
  const pieces = outsideBoxes(box);
  const parts = pieces.map((piece) => measure(piece, tolerance, maxPoints / pieces.length, rng));
  return {
    probability: 1 - total(parts.map((part) => part.probability)),
    error: Math.hypot(Number.EPSILON, ...parts.map((part) => part.error)),
  };
}

/**
 * The probability that correlated standard normals fall in a box whose limits are any function of one random
 * scale s = √(χ²/df), for a finite `df`. A skewed t has the upper limits x s - γ / s. Nothing is checked.
 */
export function scaledBoxProbability(box: ScaledBox, options: ProbabilityOptions = {}): ProbabilityEstimate {
  const { tolerance, maxPoints, rng } = resolve(options);
  if (box.correlation.length > 2) return simulateBox(box, tolerance, maxPoints, rng);
  const probability = integrateScaledBox(box, 1e-9);
  return { probability, error: 1e-8 * probability };
}
