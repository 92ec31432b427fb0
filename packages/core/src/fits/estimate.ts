// Estimating a family by each method, and doing so again on simulated data.
import type { Distribution } from '../distributions/distribution.ts';
import type { Family, FamilyMethod } from '../families/family.ts';
import type { Inference, IntervalOptions } from '../likelihood/intervals.ts';
import { heldAt, maximizeLikelihood, type Optimum } from '../likelihood/maximize.ts';
import type { LikelihoodModel } from '../likelihood/model.ts';
import type { Solved } from '../likelihood/profile.ts';
import { invalidArgument } from '../problems/checks.ts';
import { createRng } from '../random/generator.ts';
import type { Rng } from '../random/rng.ts';
import { sampleLMoments } from '../statistics/l-moments.ts';
import { coordinatesOf, familyModel, paramsAt } from './likelihood.ts';
import { mapLimited } from './limits.ts';
import { standardizedOf, type FamilySample } from './sample.ts';

/** A family with its sample and its estimates. */
export interface Fitted {
  readonly family: Family;
  readonly method: FamilyMethod;
  readonly sample: FamilySample;
  readonly optimum: Optimum;
}

/** The methods that a family can be estimated by. */
export function methodsOf(family: Family): FamilyMethod[] {
  const methods: FamilyMethod[] = ['maximum-likelihood'];
  if (family.fromLMoments) methods.push('l-moments');
  if (family.parameters.some((parameter) => 'penalty' in parameter)) methods.push('penalized');
  return methods;
}

/** The L-moment estimates in the form of a maximum, without a covariance. Only shapes may be held. */
export function solveByLMoments(
  family: Family,
  model: LikelihoodModel,
  x: Float64Array,
  held: readonly number[],
): Solved {
  const fixed = Object.entries(paramsAt(family, held)).filter(([, value]) => !Number.isNaN(value));
  const params = family.fromLMoments?.(sampleLMoments(x), Object.fromEntries(fixed)) ?? {};
  for (const [name, value] of fixed) {
    const isShape = family.parameters.some((other) => other.name === name && other.role === 'shape');
    if (!isShape || params[name] !== value)
      throw invalidArgument('method', 'l-moments', `'maximum-likelihood' with a fixed ${name}`);
  }
  const theta = Float64Array.from(
    coordinatesOf(
      family,
      family.parameters.map(({ name }) => params[name]),
    ),
  );
  const converged = theta.every(Number.isFinite);
  const optimum: Optimum = {
    theta,
    value: converged ? model.evaluate(theta, null, null) : Infinity,
    covariance: new Float64Array(theta.length ** 2),
    free: held.flatMap((value, i) => (Number.isNaN(value) ? [i] : [])),
    onBound: [],
    converged,
  };
  return { model, optimum };
}

/** L-moment estimates have no Hessian, so their covariance is that of refits to simulated samples. */
export function withSimulatedCovariance({ model, optimum, refit }: Inference): Solved {
  if (!optimum.converged) return { model, optimum };
  const rng = createRng(1);
  const draws = Array.from({ length: model.n > 2000 ? 100 : 500 }, () => refit(rng).optimum)
    .filter((draw) => draw.converged)
    .map((draw) => draw.theta);
  const means = optimum.theta.map((_, i) => draws.reduce((sum, theta) => sum + theta[i], 0) / draws.length);
  const covariance = new Float64Array(means.length ** 2);
  for (const theta of draws) {
    for (const i of optimum.free) {
      for (const j of optimum.free)
        covariance[i * theta.length + j] +=
          ((theta[i] - means[i]) * (theta[j] - means[j])) / (draws.length - 1);
    }
  }
  return { model, optimum: { ...optimum, covariance } };
}

export function solveFamily(
  { family, method, sample }: Omit<Fitted, 'optimum'>,
  held: readonly number[],
  start?: Float64Array,
): Solved {
  const model = familyModel(family, sample, method, held);
  return method === 'l-moments'
    ? solveByLMoments(family, model, standardizedOf(family, sample), held)
    : { model, optimum: maximizeLikelihood(model, held, { start }) };
}

/** The fitted distribution of the working values. */
export function workingDistribution({ family, sample, optimum }: Fitted): Distribution {
  return family.distribution(paramsAt(family, optimum.theta, sample));
}

/** A sample drawn from the fit, cut off as the data was. A smaller one takes its limits evenly from the data's. */
function resample(fitted: Fitted, size: number, rng: Rng): FamilySample {
  const { sample } = fitted;
  const distribution = workingDistribution(fitted);
  const stride = sample.values.length / size;
  const { truncatedBelow, censoredAbove } =
    stride === 1
      ? sample
      : mapLimited(sample, (column) => new Float64Array(size).map((_, i) => column[Math.floor(i * stride)]));
  const values =
    truncatedBelow?.map((least) =>
      Math.max(least, distribution.upperQuantile(rng.uniform() * distribution.survival(least))),
    ) ?? distribution.sample(size, rng);
  censoredAbove?.forEach((limit, i) => (values[i] = Math.min(values[i], limit)));
  return { ...sample, values, truncatedBelow, censoredAbove };
}

/** Draws a sample from the fit, and fits it in the same way. */
export function refitFamily<T extends Fitted>(
  fitted: T,
  rng: Rng,
  size: number = fitted.sample.values.length,
): T & Solved {
  const again = { ...fitted, sample: resample(fitted, size, rng) };
  return { ...again, ...solveFamily(again, heldAt(fitted.optimum), fitted.optimum.theta) };
}

export function inferenceOf(fitted: Fitted): Inference {
  const { family, sample, method, optimum } = fitted;
  return { model: familyModel(family, sample, method), optimum, refit: (rng) => refitFamily(fitted, rng) };
}

/** The options with the kind of interval that a method has by default. */
export function intervalOptionsFor(method: FamilyMethod, options: IntervalOptions): IntervalOptions {
  if (method !== 'l-moments') return options;
  const { interval = 'bootstrap' } = options;
  if (interval !== 'profile' && interval !== 'calibrated') return { ...options, interval };
  throw invalidArgument('interval', interval, "'bootstrap', 'delta' or 'simulation' for an L-moment fit");
}
