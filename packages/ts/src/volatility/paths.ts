import { RaError, rescale, type Distribution, type Rng } from '@ra/core';
import { checkInteger } from '@ra/core/internal/checks';
import { sampleInto, simulatedSum, type Moments } from '@ra/core/internal/distributions';
import { formatInteger } from '@ra/core/plugin';
import { compounded } from './compounding.ts';
import { recursionsAt, type GarchState } from './filter.ts';
import type { Process } from './process.ts';

export interface PathPlan {
  readonly horizon: number;
  readonly paths: number;
  /** If given, values compound, and this one is the loss of everything. */
  readonly ruin?: number;
  /** The innovations of one step, one for each path. */
  draw(step: number): Float64Array;
  /** Is shown every path's volatility at each step, and may reorder them, but not keep them. */
  watch?(step: number, volatilities: Float64Array): void;
}

/** A plan's `draw` for independent innovations. Each step overwrites the last one's array. */
export function drawsFrom(innovations: Distribution, paths: number, rng: Rng): PathPlan['draw'] {
  const draws = new Float64Array(paths);
  return () => sampleInto(innovations, draws, rng);
}

export const checkHorizon = (horizon: number): number => checkInteger('horizon', horizon, 1, 100_000);

export function checkPaths(paths: number, horizon: number): number {
  if (checkInteger('paths', paths, 100, 1e7) * horizon <= 1e9) return paths;
  const message = `${formatInteger(paths)} paths of ${formatInteger(horizon)} steps are too many to simulate. Keep paths times horizon within a billion.`;
  throw new RaError('too-large', message, { option: 'paths' });
}

/** Whether the variance more than one step ahead is infinite, because it holds the mean of exp(|z|). */
export function lacksMoments({ layout }: Process): boolean {
  return layout.model.power === 0 && layout.innovations.heavyTailed;
}

/** The last simulation's working space. Fresh megabytes for each would cost a batch a full collection every few series. */
let spare: Float64Array | undefined;
const LONGEST_SPARE = 1e6;

/** Many paths, which share one pair of recursions by loading each one's memory into them in turn. */
class Paths {
  readonly sums: Float64Array;
  readonly volatilities: Float64Array;
  private readonly recursions: ReturnType<typeof recursionsAt>;
  private readonly memory: Float64Array;
  private readonly space: Float64Array;

  constructor(process: Process, state: GarchState, count: number) {
    this.recursions = recursionsAt(process, state);
    const { day } = this.recursions;
    const first = [day.state, day.volatility, ...state.mean.slice(0, -1), ...state.volatility.slice(0, -1)];
    this.sums = new Float64Array(count);
    const length = count * (1 + first.length);
    this.space = spare && spare.length >= length ? spare : new Float64Array(length);
    spare = undefined;
    this.volatilities = this.space.subarray(0, count);
    this.memory = this.space.subarray(count, length);
    this.memory.set(first);
    for (let filled = first.length; filled < this.memory.length; filled *= 2)
      this.memory.copyWithin(filled, 0, filled);
  }

  /** A `ruin` of 0 adds the values up. */
  step(innovations: Float64Array, ruin: number): void {
    const { sums, volatilities, memory } = this;
    const { mean, day } = this.recursions;
    const meanLags = mean.ar.length;
    const lags = day.terms.length;
    for (let path = 0, at = 0; path < sums.length; path++, at += 2 + meanLags + lags) {
      day.state = memory[at];
      day.volatility = volatilities[path] = memory[at + 1];
      for (let lag = 0; lag < meanLags; lag++) mean.pending[lag] = memory[at + 2 + lag];
      for (let lag = 0; lag < lags; lag++) day.pending[lag] = memory[at + 2 + meanLags + lag];
      const shock = day.volatility * innovations[path];
      const value = mean.expected() + shock;
      sums[path] = ruin === 0 ? sums[path] + value : compounded(sums[path], value, ruin);
      mean.advance(shock);
      day.advance(shock);
      memory[at] = day.state;
      memory[at + 1] = day.volatility;
      for (let lag = 0; lag < meanLags; lag++) memory[at + 2 + lag] = mean.pending[lag];
      for (let lag = 0; lag < lags; lag++) memory[at + 2 + meanLags + lag] = day.pending[lag];
    }
  }

  release(): void {
    if (this.space.length <= LONGEST_SPARE) spare = this.space;
  }

  areFinite(): boolean {
    for (let path = 0; path < this.sums.length; path++) if (!Number.isFinite(this.sums[path])) return false;
    return true;
  }
}

/** Simulates the future from `state`, and returns each path's total. All paths take each step together. */
export function simulateSums(process: Process, state: GarchState, plan: PathPlan): Float64Array {
  const { horizon } = plan;
  const paths = new Paths(process, state, plan.paths);
  for (let k = 0; k < horizon; k++) {
    paths.step(plan.draw(k), plan.ruin ?? 0);
    plan.watch?.(k, paths.volatilities);
  }
  paths.release();
  if (paths.areFinite()) return paths.sums;
  throw new RaError(
    'too-large',
    `The model's simulated volatility overflows within ${formatInteger(horizon)} steps. Use a shorter horizon.`,
    { option: 'horizon' },
  );
}

/** Whether a tail falls more slowly than an exponential one, whose quantiles at 1e-100, 1e-200… are evenly spaced. */
function hasPowerTail(innovations: Distribution): boolean {
  return [(p: number) => innovations.upperQuantile(p), (p: number) => -innovations.quantile(p)].some(
    (reach) => {
      const [near, middle, far] = [1e-100, 1e-200, 1e-300].map(reach);
      return far === Infinity || far - middle > 1.001 * (middle - near);
    },
  );
}

const NO_MOMENTS: Moments = {
  mean: () => NaN,
  variance: () => Infinity,
  skewness: () => NaN,
  excessKurtosis: () => NaN,
};

/** Which moments a later value has. A shock of either sign feeds volatility, so a heavy tail spreads to both. */
function laterMoments({ layout }: Process, innovations: Distribution): Moments {
  const isExponential = layout.model.power === 0;
  const hasMean = Number.isFinite(innovations.mean()) && !(isExponential && hasPowerTail(innovations));
  return hasMean ? innovations : NO_MOMENTS;
}

/** The distribution of the sum of the coming values, with these innovations: exact for one step. */
export function distributionAhead(
  process: Process,
  state: GarchState,
  innovations: Distribution,
  { horizon, paths, rng }: { horizon: number; paths: number; rng: Rng },
): Distribution {
  if (horizon > 1) {
    const draw = drawsFrom(innovations, paths, rng);
    const sums = simulateSums(process, state, { horizon, paths, draw });
    return simulatedSum(sums, laterMoments(process, innovations));
  }
  const { mean, day } = recursionsAt(process, state);
  return rescale(innovations, { location: mean.expected(), scale: day.volatility });
}
