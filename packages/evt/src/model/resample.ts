import type { Rng } from '@ra/core';
import {
  heldAt,
  inferenceOf as inferenceOfFamily,
  refitFamily,
  solveByLMoments,
  type Inference,
  type Solved,
} from '@ra/core/internal/likelihood';
import { expand, reduce } from '../distributions/shape.ts';
import { gevFamily } from '../families/gev.ts';
import { gpdFamily } from '../families/gpd.ts';
import { mapTerms } from './covariates.ts';
import { likelihoodOf } from './likelihood.ts';
import { parametersAt, predictorsOf } from './predictor.ts';
import type { FitState, KernelState, Sample } from './sample.ts';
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
export function reducedPoints({ sample, optimum }: KernelState): Float64Array {
  const { location, scale, shape, stride } = pointParameters(sample, optimum.theta);
  const reduced = new Float64Array(sample.x.length);
  for (let i = 0, k = 0; i < reduced.length; i++, k += stride)
    reduced[i] = reduce((sample.x[i] - location[k]) / scale[k], shape[k]);
  return reduced;
}

/** A point process has its own number of peaks each time, and each takes the covariates of its floor. */
function drawPeaks(state: KernelState, value: (point: number, y: number) => number, rng: Rng): Sample {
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
function resample(state: KernelState, rng: Rng): Sample {
  const { sample, optimum } = state;
  const { layout, floors } = sample;
  const count = sample.x.length;
  const { location, scale, shape, stride } = pointParameters(sample, optimum.theta);
  if (layout === 'excesses' && stride === 0)
    return { ...sample, x: drawExcesses(count, scale[0], shape[0], rng) };
  const value = (i: number, y: number): number =>
    location[i * stride] + scale[i * stride] * expand(y, shape[i * stride]);
  if (layout === 'point-process') return drawPeaks(state, value, rng);
  // exp(-y) of a block's largest values, in turn, are the arrivals of a unit Poisson process.
  const x = new Float64Array(count);
  for (let i = 0; i < count; i++) {
    // Until its own turn, which is its block's last, a floor's place holds the latest arrival.
    const arrival = (x[floors?.[i] ?? i] += rng.exponential());
    x[i] = value(i, layout === 'excesses' ? arrival : -Math.log(arrival));
  }
  return { ...sample, x };
}

export function solveKernel(
  sample: Sample,
  method: FitMethod,
  held: readonly number[],
  start?: Float64Array,
): Solved {
  if (method === 'maximum-likelihood') return solve(sample, held, start);
  return solveByLMoments(
    sample.layout === 'excesses' ? gpdFamily : gevFamily,
    likelihoodOf(sample),
    sample.x,
    held,
  );
}

/** Draws a sample from the fit, and fits it in the same way. */
export function refit(state: FitState, rng: Rng): Solved & FitState {
  if (state.route === 'declared') return refitFamily(state, rng);
  const { method, optimum } = state;
  const sample = resample(state, rng);
  return { route: 'kernel', method, sample, ...solveKernel(sample, method, heldAt(optimum), optimum.theta) };
}

export function inferenceOf(state: FitState): Inference {
  if (state.route === 'declared') return inferenceOfFamily(state);
  return { model: likelihoodOf(state.sample), optimum: state.optimum, refit: (rng) => refit(state, rng) };
}
