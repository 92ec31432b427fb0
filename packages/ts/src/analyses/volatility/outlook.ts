import { createRng, type Estimate } from '@ra/core';
import { normalQuantile, selectInPlace } from '@ra/core/internal/numerics';
import type { Recorder } from '@ra/core/plugin';
import { deltaErrors } from '../../volatility/delta.ts';
import type { FilteredGarch } from '../../volatility/filter.ts';
import type { GarchFit } from '../../volatility/fit.ts';
import { forecastGarch } from '../../volatility/forecast.ts';
import { drawsFrom, lacksMoments, simulateSums } from '../../volatility/paths.ts';
import { describeProcess, halfLifeOf, processOf } from '../../volatility/process.ts';
import { conditionalRisk, type ConditionalRisk } from '../../volatility/risk.ts';
import type { VolatilityOptions } from './options.ts';
import type { Sample } from './sample.ts';

/** More simulated steps than this take several seconds. */
const MOST_DRAWS = 2e7;
const FAN_PATHS = 4000;

/** As many paths as stay quick, and as the level needs. */
const pathsFor = ({ level, horizon }: VolatilityOptions): number =>
  Math.round(Math.max(Math.min(50_000, 1e6 / horizon), 10_000, 50 / (1 - level)));

/** Whether the risk over the horizon can be simulated soon enough. */
export const isAffordable = (options: VolatilityOptions): boolean =>
  pathsFor(options) * options.horizon <= MOST_DRAWS;

/** The risk over `horizon` steps, which is 1 or that of the options. It has the signs of the sample. */
export function riskOver(
  horizon: number,
  model: FilteredGarch,
  sample: Sample,
  options: VolatilityOptions,
  code: Recorder,
): ConditionalRisk {
  const { level, confidence, seed } = options;
  const asked = {
    tail: sample.tail,
    confidence,
    ...sample.compounding,
    ...(horizon > 1 && { horizon, paths: pathsFor(options), seed }),
  };
  const [name, span] = horizon > 1 ? ['total', ` over ${horizon} steps`] : ['next', ''];
  const minus = sample.isMirrored ? '-' : '';
  code.define(name, code.call('conditionalRisk', ['model', `${level}`], asked));
  code.print(`VaR${span}`, `${minus}${name}.valueAtRisk.estimate`);
  code.print(`Expected shortfall${span}`, `${minus}${name}.expectedShortfall.estimate`);
  if (horizon === 1) code.print('Volatility', 'next.volatility.estimate');
  return conditionalRisk(model, level, asked);
}

/** The half-life of a shock, with the interval that the persistence has. */
export function halfLifeEstimate(fit: GarchFit, confidence: number): Estimate {
  const [error] = deltaErrors(processOf(fit), fit.robustCovariance, (at) => [
    describeProcess(at).persistence,
  ]);
  const reach = -normalQuantile((1 - confidence) / 2) * error;
  const [lower, upper] = [-reach, reach].map((shift) =>
    halfLifeOf(Math.max(0, Math.abs(fit.persistence) + shift)),
  );
  return { estimate: fit.halfLife, lower, upper };
}

/** The volatility of each coming step, and the range in which shocks could leave it. */
export interface Fan {
  readonly volatility: Float64Array;
  readonly lower: Float64Array;
  readonly upper: Float64Array;
  /** Whether `volatility` is the median, for want of a mean. */
  readonly isMedian: boolean;
  /** The level that it tends to. It is a root mean square, so only a model of the variance knows it. */
  readonly limit?: number;
}

export function fanOf(model: FilteredGarch, { horizon, confidence, seed }: VolatilityOptions): Fan {
  const steps = Math.max(horizon, Math.min(60, model.volatility.length >> 2));
  const process = processOf(model);
  const innovations = process.density.distribution(1);
  const rng = createRng(seed);
  const [lower, upper] = [new Float64Array(steps), new Float64Array(steps)];
  const outside = Math.floor((FAN_PATHS * (1 - confidence)) / 2);
  simulateSums(process, model.state, {
    horizon: steps,
    paths: FAN_PATHS,
    draw: drawsFrom(innovations, FAN_PATHS, rng),
    watch(step, all) {
      lower[step] = selectInPlace(all, outside);
      upper[step] = selectInPlace(all, FAN_PATHS - 1 - outside);
    },
  });
  const { volatility } = forecastGarch(model, { horizon: steps, paths: FAN_PATHS, seed });
  const limit = process.layout.model.power === 2 ? model.longRunVolatility : undefined;
  return { volatility, lower, upper, isMedian: lacksMoments(process), limit };
}
