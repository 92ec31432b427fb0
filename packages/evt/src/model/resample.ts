import type { Rng } from '@ra/core';
import { heldAt, type Optimum, type Solved } from '@ra/core/internal/likelihood';
import { sortedCopy } from '@ra/core/internal/numerics';
import { expand, reduce } from '../distributions/shape.ts';
import { mapTerms } from './covariates.ts';
import { gevByLMoments, gpdByLMoments } from './l-moments.ts';
import { likelihoodOf } from './likelihood.ts';
import { parametersAt, predictorsOf } from './predictor.ts';
import type { FitState, Sample } from './sample.ts';
import { solve } from './solve.ts';

/** How a model of extremes is estimated. */
export type FitMethod = 'maximum-likelihood' | 'l-moments';

/** The parameters of point `i` are at `i × stride`. Without covariates, all points share one set. */
function pointParameters(
  sample: Sample,
  theta: Float64Array,
): Record<'location' | 'scale' | 'shape', ArrayLike<number>> & { stride: number } {
  if (sample.terms) {
    const [location, logScale, shape] = parametersAt(predictorsOf(sample), theta, sample.x.length);
    return { location, scale: logScale.map(Math.exp), shape, stride: 1 };
  }
  const last = theta.length - 1;
  return {
    location: [last > 1 ? theta[0] : 0],
    scale: [Math.exp(theta[last - 1])],
    shape: [theta[last]],
    stride: 0,
  };
}

/** The reduced variate of every point. */
export function reducedPoints({ sample, optimum }: FitState): Float64Array {
  const { location, scale, shape, stride } = pointParameters(sample, optimum.theta);
  const reduced = new Float64Array(sample.x.length);
  for (let i = 0, k = 0; i < reduced.length; i++, k += stride)
    reduced[i] = reduce((sample.x[i] - location[k]) / scale[k], shape[k]);
  return reduced;
}

/** A point process has its own number of peaks each time, and each takes the covariates of its floor. */
function drawPeaks(state: FitState, value: (point: number, y: number) => number, rng: Rng): Sample {
  const { sample } = state;
  const { x, firstFloor, copies, terms } = sample;
  const reduced = reducedPoints(state);
  const peaks: number[] = [];
  const sources: number[] = [];
  for (let floor = firstFloor; floor < x.length; floor++) {
    const weight = sample.weight * (copies?.[floor - firstFloor] ?? 1);
    const expected = weight * Math.exp(-reduced[floor]);
    for (let arrival = rng.exponential(); arrival < expected; arrival += rng.exponential()) {
      peaks.push(value(floor, -Math.log(arrival / weight)));
      sources.push(floor);
    }
  }
  const count = peaks.length;
  const rearrange = (front: readonly number[], all: Float64Array): Float64Array => {
    const values = new Float64Array(count + all.length - firstFloor);
    values.set(front);
    values.set(all.subarray(firstFloor), count);
    return values;
  };
  return {
    ...sample,
    x: rearrange(peaks, x),
    observed: count,
    firstFloor: count,
    floors: Int32Array.from(sources, (floor) => floor - firstFloor + count),
    terms:
      terms &&
      mapTerms(terms, ({ values }) =>
        rearrange(
          sources.map((floor) => values[floor]),
          values,
        ),
      ),
  };
}

/** Excesses that share their parameters may come in any order. Rényi's increasing one spares later sorts. */
function drawExcesses(count: number, scale: number, shape: number, rng: Rng): Float64Array {
  const x = new Float64Array(count);
  for (let i = 0, y = 0; i < count; i++) x[i] = scale * expand((y += rng.exponential() / (count - i)), shape);
  return x;
}

/** A sample like the fit's own, drawn from the fit. */
function resample(state: FitState, rng: Rng): Sample {
  const { sample, optimum } = state;
  const { family, floors } = sample;
  const count = sample.x.length;
  const { location, scale, shape, stride } = pointParameters(sample, optimum.theta);
  if (family === 'gpd' && stride === 0) return { ...sample, x: drawExcesses(count, scale[0], shape[0], rng) };
  const value = (i: number, y: number): number =>
    location[i * stride] + scale[i * stride] * expand(y, shape[i * stride]);
  if (family === 'point-process') return drawPeaks(state, value, rng);
  // exp(-y) of a block's largest values, in turn, are the arrivals of a unit Poisson process.
  const x = new Float64Array(count);
  for (let i = 0; i < count; i++) {
    // Until its own turn, which is its block's last, a floor's place holds the latest arrival.
    const arrival = (x[floors?.[i] ?? i] += rng.exponential());
    x[i] = value(i, family === 'gpd' ? arrival : -Math.log(arrival));
  }
  return { ...sample, x };
}

/** The L-moment estimates in the form of a maximum, without a covariance. Only the shape may be held. */
export function solveByLMoments(sample: Sample, held: readonly number[]): Solved {
  const model = likelihoodOf(sample);
  const estimate = sample.family === 'gpd' ? gpdByLMoments : gevByLMoments;
  const theta = Float64Array.from(estimate(sortedCopy(sample.x), held[held.length - 1]));
  const optimum: Optimum = {
    theta,
    value: model.evaluate(theta, null, null),
    covariance: new Float64Array(theta.length ** 2),
    free: held.flatMap((value, i) => (Number.isNaN(value) ? [i] : [])),
    onBound: [],
    converged: theta.every(Number.isFinite),
  };
  return { model, optimum };
}

/** Draws a sample from the fit, and fits it in the same way. */
export function refit(state: FitState, method: FitMethod, rng: Rng): Solved & FitState {
  const sample = resample(state, rng);
  const held = heldAt(state.optimum);
  return {
    sample,
    ...(method === 'l-moments' ? solveByLMoments(sample, held) : solve(sample, held, state.optimum.theta)),
  };
}
