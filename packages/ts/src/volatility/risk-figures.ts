import { empirical, normal, type Distribution, type Rng } from '@ra/core';
import {
  normalCdf,
  quantileIndex,
  sampleMean,
  sampleVariance,
  selectInPlace,
} from '@ra/core/internal/numerics';
import { deltaErrors } from './delta.ts';
import { recursionsAt, runFilter, type FilteredGarch, type GarchState } from './filter.ts';
import type { GarchFit } from './fit.ts';
import { drawsFrom, simulateSums } from './paths.ts';
import type { Process } from './process.ts';

export interface RiskQuestion {
  readonly level: number;
  readonly horizon: number;
  readonly paths: number;
  /** What turns a value into a loss. */
  readonly sign: 1 | -1;
  /** If given, values compound, and this one is the loss of everything. */
  readonly ruin?: number;
}

/** VaR, expected shortfall and standard deviation, of losses. */
type Figures = [number, number, number];

function nextFigures(process: Process, state: GarchState, { level, sign, ruin }: RiskQuestion): Figures {
  const { mean, day } = recursionsAt(process, state);
  const innovations = process.density.distribution(sign);
  const toLoss = (z: number): number => sign * mean.expected() + day.volatility * z;
  const [valueAtRisk, shortfall] = [innovations.quantile(level), innovations.expectedShortfall(level)].map(
    toLoss,
  );
  if (ruin === undefined || sign * ruin < 0) return [valueAtRisk, shortfall, day.volatility];
  // What the innovations put beyond the loss of everything counts only as that.
  const most = sign * ruin;
  if (valueAtRisk >= most) return [most, most, day.volatility];
  const safe = innovations.cdf((most - toLoss(0)) / day.volatility);
  const excess = safe < 1 ? (1 - safe) * (toLoss(innovations.expectedShortfall(safe)) - most) : 0;
  return [valueAtRisk, shortfall - excess / (1 - level), day.volatility];
}

function toLosses(sums: Float64Array, sign: number): Float64Array {
  for (let i = 0; i < sums.length; i++) sums[i] *= sign;
  return sums;
}

function toExcesses(losses: Float64Array, threshold: number): Float64Array {
  for (let i = 0; i < losses.length; i++) losses[i] = Math.max(0, losses[i] - threshold);
  return losses;
}

/** The figures, and the standard error that simulation leaves in each. */
export function riskFigures(
  process: Process,
  state: GarchState,
  question: RiskQuestion,
  rng: Rng,
): { figures: Figures; noise: Figures } {
  const { level, horizon, paths, sign, ruin } = question;
  if (horizon === 1) return { figures: nextFigures(process, state, question), noise: [0, 0, 0] };
  const draw = drawsFrom(process.density.distribution(1), paths, rng);
  const sums = toLosses(simulateSums(process, state, { horizon, paths, draw, ruin }), sign);
  const losses = empirical(sums);
  const valueAtRisk = losses.quantile(level);
  const sd = Math.sqrt(losses.variance());
  const wobble = Math.sqrt((level * (1 - level)) / paths);
  return {
    figures: [valueAtRisk, losses.expectedShortfall(level), sd],
    noise: [
      (losses.quantile(level + 2 * wobble) - losses.quantile(level - 2 * wobble)) / 4,
      Math.sqrt(sampleVariance(toExcesses(sums, valueAtRisk)) / paths) / (1 - level),
      0.5 * sd * Math.sqrt((losses.excessKurtosis() + 2) / paths),
    ],
  };
}

/** Innovations are tabulated at this many points in each standard deviation of a normal draw, out to `REACH`. */
const [DENSITY, REACH] = [8, 4];

function nodesOf(innovations: Distribution): Float64Array {
  const nodes = new Float64Array(2 * REACH * DENSITY + 2);
  for (let i = 0; i < nodes.length; i++) nodes[i] = innovations.quantile(normalCdf(i / DENSITY - REACH));
  return nodes;
}

/** Turns normal draws into innovations, roughly, but smoothly in the parameters, as exact sampling does not. */
function fromNormal(normals: Float64Array, nodes: Float64Array, draws: Float64Array): Float64Array {
  for (let path = 0; path < draws.length; path++) {
    const place = (Math.max(-REACH, Math.min(REACH, normals[path])) + REACH) * DENSITY;
    const i = Math.floor(place);
    draws[path] = nodes[i] + (place - i) * (nodes[i + 1] - nodes[i]);
  }
  return draws;
}

/** Simulated figures that can be differentiated: the draws are shared, and VaR is a mean of nearby sums. */
function smoothFigures(
  { level, horizon, paths: asked, sign, ruin }: RiskQuestion,
  rng: Rng,
): (process: Process, state: GarchState) => Figures {
  const paths = Math.ceil(Math.min(Math.max(asked / 10, 50 / (1 - level)), asked, 1e7 / horizon));
  const rank = quantileIndex(paths, level);
  const width = Math.min(rank, paths - 1 - rank) >> 1;
  const normals = Array.from({ length: horizon }, () => normal().sample(paths, rng));
  const draws = new Float64Array(paths);
  return (process, state) => {
    const nodes = nodesOf(process.density.distribution(1));
    const draw = (step: number): Float64Array => fromNormal(normals[step], nodes, draws);
    const losses = toLosses(simulateSums(process, state, { horizon, paths, draw, ruin }), sign);
    // Only the far side of the nearest sum that counts needs to be in order.
    selectInPlace(losses, rank - width);
    losses.subarray(rank - width).sort();
    const near = losses.subarray(rank - width, rank + width + 1);
    return [sampleMean(near), sampleMean(losses.subarray(rank)), Math.sqrt(sampleVariance(losses))];
  };
}

/** Standard errors of `riskFigures`. A parameter also moves today's volatility, so the data is filtered anew. */
export function riskErrors(
  process: Process,
  model: FilteredGarch,
  question: RiskQuestion,
  rng: Rng,
): number[] {
  const { robustCovariance } = model as Partial<GarchFit>;
  if (!robustCovariance) return [NaN, NaN, NaN];
  const figuresOf =
    question.horizon > 1
      ? smoothFigures(question, rng)
      : (at: Process, state: GarchState) => nextFigures(at, state, question);
  return deltaErrors(process, robustCovariance, (at) =>
    figuresOf(at, runFilter(at, model.series.values).state),
  );
}
