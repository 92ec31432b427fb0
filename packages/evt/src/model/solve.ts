import { maximizeLikelihood, type Solved } from '@ra/core/internal/likelihood';
import { expand } from '../distributions/shape.ts';
import { likelihoodOf } from './likelihood.ts';
import { predictorsOf } from './predictor.ts';
import type { Sample } from './sample.ts';

const SHAPES = [0.1, -0.35, 0, 0.8, -0.7, 2];

/** A first shape from the mean and variance of excesses, which needs no sort. */
function momentShape(x: Float64Array, count: number): number {
  let sum = 0;
  let squares = 0;
  for (let i = 0; i < count; i++) {
    sum += x[i];
    squares += x[i] * x[i];
  }
  return Math.max(-0.4, 0.5 - (0.5 * sum * sum) / (count * squares - sum * sum));
}

/** The location and scale of the GEV whose median is 0 and whose quartiles are 1 apart, as maxima are standardised. */
export function maximaStart(shape: number): [number, number] {
  const scale = 1 / (expand(1.2459, shape) - expand(-0.3266, shape));
  return [-scale * expand(0.3665, shape), scale];
}

/** The location and scale that suit a shape. The sample's own center and spread are already about right. */
function guess({ layout, x, observed, firstFloor, weight, copies }: Sample, shape: number): [number, number] {
  if (layout === 'maxima' || layout === 'r-largest') return maximaStart(shape);
  const scale = shape < 0.5 ? 1 - shape : 0.25 / shape ** 2;
  if (layout === 'excesses') return [0, scale];
  const floors = copies?.reduce((sum, count) => sum + count) ?? x.length - firstFloor;
  const logRate = Math.log(observed / (weight * floors));
  return [scale * expand(logRate, shape), scale * Math.exp(shape * logRate)];
}

/** Starts for a sample without covariates, each moved until every point is inside its support. */
function* stationaryStarts(sample: Sample, held: readonly number[]): Generator<number[]> {
  const { x, layout, observed } = sample;
  const [heldLocation, heldLogScale, heldShape] = layout === 'excesses' ? [0, ...held] : held;
  const first = layout === 'excesses' ? [momentShape(x, observed)] : [];
  for (const shape of Number.isNaN(heldShape) ? [...first, ...SHAPES] : [heldShape]) {
    let [location, scale] = guess(sample, shape);
    if (!Number.isNaN(heldLocation)) location = heldLocation;
    if (!Number.isNaN(heldLogScale)) scale = Math.exp(heldLogScale);
    let needed = 0;
    for (let i = 0; i < x.length; i++) {
      // Far below the location, exp(-y) overflows even where the support goes on.
      needed = Math.max(needed, 1.2 * shape * (location - x[i]), (location - x[i]) / 20);
    }
    if (needed > scale && Number.isNaN(heldLogScale)) scale = needed;
    else if (needed > scale && Number.isNaN(heldLocation)) location -= (needed - scale) / (shape || 0.05);
    yield layout === 'excesses' ? [Math.log(scale), shape] : [location, Math.log(scale), shape];
  }
}

/** The fit without covariates, so that they can only improve on it; then a Gumbel fit, which a steep trend needs. */
function* covariateStarts(sample: Sample, held: readonly number[]): Generator<ArrayLike<number>> {
  const predictors = predictorsOf(sample);
  const plain = { ...sample, terms: undefined };
  const heldPlain = predictors.map(({ first, specs }) => (specs.length > 1 ? NaN : held[first]));
  const widen = (levels: ArrayLike<number>): number[] => {
    const theta = held.map(() => 0);
    predictors.forEach((predictor, p) => predictor.begin(levels[p], theta, sample.x.length));
    return theta;
  };
  yield widen(solve(plain, heldPlain).optimum.theta);

  const { first } = predictors[predictors.length - 1];
  const gumbel = held.map((value, i) => (i >= first && Number.isNaN(value) ? 0 : value));
  const begun = widen(solve(plain, heldPlain.with(-1, gumbel[first])).optimum.theta);
  const wider = begun.map((value, i) => (i === predictors[predictors.length - 2].first ? value + 3 : value));
  const model = likelihoodOf(sample, () => [begun, wider]);
  yield maximizeLikelihood({ ...model, tryAllStarts: false }, gumbel).theta;
}

/** Maximises a sample's likelihood. `held` has the working value of each fixed parameter, and NaN for the rest. */
export function solve(sample: Sample, held: readonly number[], start?: ArrayLike<number>): Solved {
  const model = likelihoodOf(sample, () => (sample.terms ? covariateStarts : stationaryStarts)(sample, held));
  return { model, optimum: maximizeLikelihood(model, held, { start }) };
}
