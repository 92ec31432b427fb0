import { invertBlock, minimize, type Minimum } from '@ra/core/internal/likelihood';
import { allRootsOutside, hasUnitRoot } from './coordinates.ts';
import { ArimaLikelihood } from './likelihood.ts';
import { bridgedProblem } from './problem.ts';
import type { Factors } from './process.ts';
import { cancellingStarts, regressionStart } from './starts.ts';

/** A root nearer to 0 than this counts as being on the unit circle. */
export const NEAR_UNIT_ROOT = 1.01;

export interface SearchOptions {
  /** The working value of each held parameter, and NaN for the rest. */
  readonly held?: readonly number[];
  /** A start to try beside the usual ones, such as the estimates of a neighbouring model. */
  readonly near?: Factors;
  /** Rank the model only: stop sooner, and try fewer starts. */
  readonly quick?: boolean;
}

/** The highest of the likelihood's maxima that several starts lead to. */
export function searchLikelihood(model: ArimaLikelihood, options: SearchOptions = {}): Minimum {
  const { problem, orders, coordinates, parameters } = model;
  const { held = parameters.map(() => NaN), near, quick } = options;
  const free = [...held.keys()].filter((i) => Number.isNaN(held[i]));
  const objective = model.leastSquaresObjective(free);
  if (quick && problem.hasGaps) {
    const rough = searchLikelihood(new ArimaLikelihood(bridgedProblem(problem), orders), options);
    const start = coordinates.fromFactors(coordinates.toFactors(rough.theta));
    rough.theta.set(start);
    const minimum = minimize(objective, rough.theta, { tolerance: 1e-2, maxIterations: 12 });
    return { ...minimum, theta: coordinates.mirror(minimum.theta) };
  }
  const settings = { free, tolerance: quick ? 1e-4 : 1e-7, maxIterations: quick ? 30 : 60 };
  const from = (factors: Partial<Factors>): Minimum => {
    const start = coordinates.fromFactors(factors);
    let minimum = minimize(
      objective,
      held.map((value, i) => (Number.isNaN(value) ? (start[i] ?? 0) : value)),
      settings,
    );
    for (let round = 0; round < (quick ? 1 : 4) && minimum.value < Infinity; round++) {
      const mirrored = coordinates.mirror(minimum.theta);
      if (minimum.converged && mirrored === minimum.theta) break;
      const before = minimum.value;
      minimum = minimize(objective, mirrored, settings);
      if (before - minimum.value < 1e-3 && !minimum.converged) break;
    }
    return minimum;
  };
  const isInside = ({ theta }: Minimum): boolean =>
    allRootsOutside(coordinates.toFactors(theta), NEAR_UNIT_ROOT);
  const isSharp = ({ curvature, converged }: Minimum): boolean => {
    const inverse = converged ? invertBlock(curvature, held.length, free) : undefined;
    return (
      inverse !== undefined &&
      free.every((i) => i >= coordinates.size || inverse[i * held.length + i] < 0.05 ** 2)
    );
  };

  let best = from(regressionStart(problem, orders));
  const consider = (other: Minimum): void => {
    if (other.value < best.value - 1e-6) best = other;
  };
  if (near) consider(from(near));
  const hasOneMaximum = orders.ma + orders.sma === 0 && !problem.hasGaps && best.converged;
  if (hasOneMaximum || (isSharp(best) && isInside(best)) || (near && (quick || problem.hasGaps))) return best;
  consider(from({}));
  if (quick || hasUnitRoot(coordinates.toFactors(best.theta), 1.001)) return best;
  // A pair of roots that cancels on the unit circle can fit any one frequency of the noise, and means nothing.
  for (const other of cancellingStarts(problem, orders).map(from))
    if (other.converged && isInside(other)) consider(other);
  return best;
}
