import type { Finding } from '@ra/core';
import { findRoot, sampleMean } from '@ra/core/internal/numerics';
import { formatNumber } from '@ra/core/plugin';
import { addMultiple, dot, total } from '@ra/multivariate/internal';
import type { Copula } from '../contract/copula.ts';
import { kernelOf } from '../contract/define.ts';
import type { Kernel } from '../contract/kernel.ts';
import type { FitRequest, FittableFamily } from './family.ts';
import { logDensitiesOf } from './influence.ts';
import { maximizePseudoLikelihood } from './pseudo-likelihood.ts';
import { rankMatrix } from './rank-matrix.ts';
import type { Estimates } from './results.ts';
import type { RankSample } from './sample.ts';

/** A family whose dependence grows with its one parameter, theta. */
export interface OneParameterFamily {
  readonly title: string;
  readonly pairsOnly?: boolean;
  /** The value that gives independence, which is also the least above two dimensions. */
  readonly independence: number;
  /** The least value in two dimensions, where there is negative dependence. */
  readonly lowest?: number;
  /** Below this the density is unbounded, and so is the likelihood. */
  readonly lowestRegular?: number;
  /** Left out where there is no end. */
  readonly highest?: number;
  create(options: { theta: number; dimension?: number }): Copula;
}

/** Stands in for an infinite theta. Kendall's tau is above 0.999 here. */
const ENDLESS = 5000;

const build = (family: OneParameterFamily, theta: number, dimension: number): Copula =>
  family.create(dimension === 2 ? { theta } : { theta, dimension });

function rangeOf(
  { independence, lowest = independence, highest = ENDLESS }: OneParameterFamily,
  dimension: number,
): [number, number] {
  return [dimension === 2 ? Math.max(lowest, -ENDLESS) : independence, highest];
}

function regularRange(family: OneParameterFamily, dimension: number): [number, number] {
  const [lower, upper] = rangeOf(family, dimension);
  return [Math.max(lower, family.lowestRegular ?? lower), upper];
}

/** The theta at which `measure` is `target`, or the nearest end of its range. */
function invert(
  family: OneParameterFamily,
  dimension: number,
  measure: (theta: number) => number,
  target: number,
  tolerance: number,
): number {
  const end = rangeOf(family, dimension)[target < 0 ? 0 : 1];
  const excess = (theta: number): number => measure(theta) - target;
  for (let near = family.independence, stride = 1; near !== end && target !== 0; stride *= 4) {
    const far = target < 0 ? Math.max(end, near - stride) : Math.min(end, near + stride);
    const atUpper = excess(far);
    if (atUpper * target >= 0) return findRoot(excess, near, far, { atUpper, tolerance });
    near = far;
  }
  return target === 0 ? family.independence : end;
}

function byInversion(
  family: OneParameterFamily,
  sample: RankSample,
  method: 'kendall' | 'spearman',
): Estimates {
  const { dimension, n } = sample;
  const matrix = rankMatrix(sample, method);
  const pairs = (dimension * (dimension - 1)) / 2;
  const influence = new Float64Array(n);
  const target = sampleMean(matrix.values.flatMap((row, i) => row.slice(0, i)));
  for (let i = 1; i < dimension; i++)
    for (let j = 0; j < i; j++) addMultiple(influence, 1 / pairs, matrix.influence(i, j));

  const measure = (theta: number): number =>
    family.create({ theta })[method === 'kendall' ? 'kendallTau' : 'spearmanRho']();
  const theta = invert(family, dimension, measure, target, 1e-11);
  const [lower, upper] = rangeOf(family, dimension);
  const step = 1e-4 * Math.max(1, Math.abs(theta));
  const ends = [Math.max(lower, theta - step), Math.min(upper, theta + step)];
  const onBound = theta === lower || theta === upper;
  const slope = onBound ? NaN : (measure(ends[1]) - measure(ends[0])) / (ends[1] - ends[0]);
  const variance = dot(influence, influence) / slope ** 2;
  const logLik = total(logDensitiesOf(kernelOf(build(family, theta, dimension)), sample.points));

  const findings: Finding[] = [];
  if (onBound) {
    findings.push({
      code: 'boundary-estimate',
      severity: 'warning',
      message: `The data's ${method === 'kendall' ? 'tau' : 'rho'} is ${formatNumber(target)}, and the nearest that the ${family.title} copula reaches is ${formatNumber(measure(theta))}, at the edge of its range.`,
      hint: 'Choose another family, or a rotation.',
    });
  }
  if (logLik === -Infinity) {
    findings.push({
      code: 'outside-support',
      severity: 'warning',
      message: 'Some observations are impossible under the fitted copula, so its likelihood is 0.',
      hint: 'Choose another family, or a rotation.',
    });
  }
  const standardErrors = { theta: Math.sqrt(variance) };
  return {
    params: { theta },
    standardErrors,
    covariance: [[variance]],
    fixed: [],
    freeParameters: 1,
    logLik,
    converged: true,
    findings,
  };
}

function byLikelihood(family: OneParameterFamily, sample: RankSample, request: FitRequest): Estimates {
  const { dimension, orderings } = sample;
  const [lower, upper] = regularRange(family, dimension);
  function* starts(): Iterable<number[]> {
    const first = { ...sample, dimension: Math.min(dimension, 4), orderings: orderings.slice(0, 4) };
    const tau = sampleMean(rankMatrix(first, 'kendall').values.flatMap((row, i) => row.slice(0, i)));
    // Near independence some likelihoods are flat, and a search that began there would stay.
    const target = tau < 0 && lower < family.independence ? tau : Math.max(tau, 0.02);
    yield [invert(family, dimension, (theta) => family.create({ theta }).kendallTau(), target, 1e-3)];
    yield [family.independence];
    yield [family.independence + 0.5];
  }
  const parameters = [{ name: 'theta', lower, upper, capped: upper === ENDLESS }];
  const kernelAt = ([theta]: readonly number[]): Kernel => kernelOf(build(family, theta, dimension));
  return maximizePseudoLikelihood(sample, { parameters, starts, kernelAt }, request);
}

export function oneParameter(family: OneParameterFamily): FittableFamily {
  return {
    title: family.title,
    pairsOnly: family.pairsOnly,
    methods: ['maximum-likelihood', 'kendall', 'spearman'],
    thetaRange: (dimension) => regularRange(family, dimension),
    holdable: () => ['theta'],
    fit: (sample, request) =>
      request.method === 'maximum-likelihood' || request.fixed?.theta !== undefined
        ? byLikelihood(family, sample, request)
        : byInversion(family, sample, request.method),
    create: ({ params, dimension }) => build(family, params.theta, dimension),
  };
}
