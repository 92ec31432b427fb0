import { empirical, type Distribution, type Rng } from '@ra/core';
import { normalCdf, quantileIndex, sampleMean, sampleVariance } from '@ra/core/internal';
import { recursionsAt, runFilter, type FilteredGarch, type GarchState } from './filter.ts';
import type { GarchFit } from './fit.ts';
import { simulateSums } from './paths.ts';
import { toProcess, type Process } from './process.ts';

export interface RiskQuestion {
  readonly level: number;
  readonly horizon: number;
  readonly paths: number;
  /** What turns a value into a loss. */
  readonly sign: 1 | -1;
}

/** VaR, expected shortfall and standard deviation, of losses. */
type Figures = [number, number, number];

function nextFigures(process: Process, state: GarchState, { level, sign }: RiskQuestion): Figures {
  const { mean, day } = recursionsAt(process, state);
  const innovations = process.density.distribution(sign);
  const toLoss = (z: number): number => sign * mean.expected() + day.volatility * z;
  return [toLoss(innovations.quantile(level)), toLoss(innovations.expectedShortfall(level)), day.volatility];
}

export function riskFigures(process: Process, state: GarchState, question: RiskQuestion, rng: Rng): Figures {
  const { level, horizon, paths, sign } = question;
  if (horizon === 1) return nextFigures(process, state, question);
  const innovations = process.density.distribution(1);
  const sums = simulateSums(process, state, { horizon, paths, draw: () => innovations.sample(paths, rng) });
  const losses = empirical(sums.map((sum) => sign * sum));
  return [losses.quantile(level), losses.expectedShortfall(level), Math.sqrt(losses.variance())];
}

/** Turns normal draws into innovations, roughly, but smoothly in the parameters, as exact sampling does not. */
function fromNormal(innovations: Distribution): (normal: number) => number {
  const [reach, density] = [4, 8];
  const nodes = Float64Array.from({ length: 2 * reach * density + 2 }, (_, i) =>
    innovations.quantile(normalCdf(i / density - reach)),
  );
  return (normal) => {
    const place = (Math.max(-reach, Math.min(reach, normal)) + reach) * density;
    const i = Math.floor(place);
    return nodes[i] + (place - i) * (nodes[i + 1] - nodes[i]);
  };
}

/** Simulated figures that can be differentiated: the draws are shared, and VaR is a mean of nearby sums. */
function smoothFigures(
  { level, horizon, paths: asked, sign }: RiskQuestion,
  rng: Rng,
): (process: Process, state: GarchState) => Figures {
  const paths = Math.ceil(asked / 10);
  const rank = quantileIndex(paths, level);
  const width = Math.min(rank, paths - 1 - rank) >> 1;
  const seed = rng.integer(2 ** 31);
  return (process, state) => {
    const toInnovation = fromNormal(process.density.distribution(1));
    const stream = rng.stream(seed);
    const draws = new Float64Array(paths);
    const draw = (): Float64Array => {
      for (let i = 0; i < paths; i++) draws[i] = toInnovation(stream.normal());
      return draws;
    };
    const losses = simulateSums(process, state, { horizon, paths, draw })
      .map((sum) => sign * sum)
      .sort();
    const near = losses.subarray(rank - width, rank + width + 1);
    return [sampleMean(near), sampleMean(losses.subarray(rank)), Math.sqrt(sampleVariance(losses))];
  };
}

/** Standard errors of `riskFigures` by the delta method. A parameter moves today's volatility too. */
export function riskErrors(
  process: Process,
  model: FilteredGarch,
  question: RiskQuestion,
  rng: Rng,
): Figures {
  const covariance = (model as Partial<GarchFit>).robustCovariance ?? [];
  const errors = covariance.map((row, k) => Math.sqrt(row[k]));
  // A parameter on a bound has no error, and is taken as known.
  const uncertain = [...errors.keys()].filter((k) => errors[k] > 0);
  if (uncertain.length === 0) return [NaN, NaN, NaN];
  const figuresOf =
    question.horizon > 1
      ? smoothFigures(question, rng)
      : (at: Process, state: GarchState) => nextFigures(at, state, question);
  const base = figuresOf(process, model.state);
  const slopes = uncertain.map((k) => {
    const step = 1e-4 * errors[k];
    const moved = toProcess(process.layout, process.values.with(k, process.values[k] + step));
    return figuresOf(moved, runFilter(moved, model.series.values).state).map(
      (value, i) => (value - base[i]) / step,
    );
  });
  return base.map((_, figure) => {
    let variance = 0;
    uncertain.forEach((k, i) => {
      uncertain.forEach((l, j) => (variance += slopes[i][figure] * covariance[k][l] * slopes[j][figure]));
    });
    return Math.sqrt(variance);
  }) as Figures;
}
