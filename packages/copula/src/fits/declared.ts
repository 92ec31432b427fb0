// The one fitter of declared families.
import type { Finding } from '@ra/core';
import { findRoot, sampleMean } from '@ra/core/internal/numerics';
import { formatNumber } from '@ra/core/plugin';
import { addMultiple, dot, total } from '@ra/multivariate/internal';
import { createCopula, kernelAt, type CopulaParameter, type DeclaredFamily } from '../families/declared.ts';
import type { FitRequest, FittableFamily, SearchedParameter } from './family.ts';
import { logDensitiesOf } from './influence.ts';
import { maximizePseudoLikelihood, type SmallModel } from './pseudo-likelihood.ts';
import { rankMatrix } from './rank-matrix.ts';
import type { Estimates } from './results.ts';
import type { RankSample } from './sample.ts';

/** Stands in for an infinite parameter. Kendall's tau is above 0.999 here. */
const ENDLESS = 5000;

function rangeOf(
  { independence, lowest = independence, highest = ENDLESS }: CopulaParameter,
  dimension: number,
): [number, number] {
  return [dimension === 2 ? Math.max(lowest, -ENDLESS) : independence, highest];
}

function searched({ parameters }: DeclaredFamily, dimension: number): SearchedParameter[] {
  return parameters.map((parameter) => {
    const [lower, upper] = rangeOf(parameter, dimension);
    const { name, lowestRegular = lower } = parameter;
    return { name, lower: Math.max(lower, lowestRegular), upper, capped: upper === ENDLESS };
  });
}

/** The value at which `measure` is `target`, or the nearest end of its range. */
function invert(
  parameter: CopulaParameter,
  dimension: number,
  measure: (value: number) => number,
  target: number,
  tolerance: number,
): number {
  const end = rangeOf(parameter, dimension)[target < 0 ? 0 : 1];
  const excess = (value: number): number => measure(value) - target;
  for (let near = parameter.independence, stride = 1; near !== end && target !== 0; stride *= 4) {
    const far = target < 0 ? Math.max(end, near - stride) : Math.min(end, near + stride);
    const atUpper = excess(far);
    if (atUpper * target >= 0) return findRoot(excess, near, far, { atUpper, tolerance });
    near = far;
  }
  return target === 0 ? parameter.independence : end;
}

/** For a family of one parameter. */
function byInversion(family: DeclaredFamily, sample: RankSample, method: 'kendall' | 'spearman'): Estimates {
  const { dimension, n } = sample;
  const matrix = rankMatrix(sample, method);
  const pairs = (dimension * (dimension - 1)) / 2;
  const influence = new Float64Array(n);
  const target = sampleMean(matrix.values.flatMap((row, i) => row.slice(0, i)));
  for (let i = 1; i < dimension; i++)
    for (let j = 0; j < i; j++) addMultiple(influence, 1 / pairs, matrix.influence(i, j));

  const measure = (theta: number): number =>
    kernelAt(family, [theta], 2)[method === 'kendall' ? 'kendallTau' : 'spearmanRho'](0, 1);
  const [parameter] = family.parameters;
  const theta = invert(parameter, dimension, measure, target, 1e-11);
  const [lower, upper] = rangeOf(parameter, dimension);
  const step = 1e-4 * Math.max(1, Math.abs(theta));
  const ends = [Math.max(lower, theta - step), Math.min(upper, theta + step)];
  const onBound = theta === lower || theta === upper;
  const slope = onBound ? NaN : (measure(ends[1]) - measure(ends[0])) / (ends[1] - ends[0]);
  const variance = dot(influence, influence) / slope ** 2;
  const logLik = total(logDensitiesOf(kernelAt(family, [theta], dimension), sample.points));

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
  return {
    params: { [parameter.name]: theta },
    standardErrors: { [parameter.name]: Math.sqrt(variance) },
    covariance: [[variance]],
    fixed: [],
    freeParameters: 1,
    logLik,
    converged: true,
    findings,
  };
}

function byLikelihood(family: DeclaredFamily, sample: RankSample, request: FitRequest): Estimates {
  const { dimension, orderings } = sample;
  const all = family.parameters;
  /** The point at which `moving[0]` is `value`, the rest of `moving` as far from independence, and the others at it. */
  const along = (moving: readonly CopulaParameter[], value: number): number[] =>
    all.map((parameter) => {
      const { independence, highest = ENDLESS } = parameter;
      if (parameter === moving[0]) return value;
      return moving.includes(parameter)
        ? Math.min(highest, independence + Math.abs(value - moving[0].independence))
        : independence;
    });
  function* starts(): Iterable<number[]> {
    if (all.length === 0) return;
    const first = { ...sample, dimension: Math.min(dimension, 4), orderings: orderings.slice(0, 4) };
    const tau = sampleMean(rankMatrix(first, 'kendall').values.flatMap((row, i) => row.slice(0, i)));
    // Near independence some likelihoods are flat, and a search that began there would stay.
    const matched = (moving: readonly CopulaParameter[]): number[] => {
      const [lead] = moving;
      const target = tau < 0 && rangeOf(lead, dimension)[0] < lead.independence ? tau : Math.max(tau, 0.02);
      const tauAt = (value: number): number => kernelAt(family, along(moving, value), 2).kendallTau(0, 1);
      return along(moving, invert(lead, dimension, tauAt, target, 1e-3));
    };
    yield matched(all);
    // With several parameters there can be a second maximum, on the edge where one of them acts alone.
    if (all.length > 1) for (const parameter of all) yield matched([parameter]);
    else for (const step of [0, 0.5]) yield along(all, all[0].independence + step);
  }
  const model: SmallModel = {
    parameters: searched(family, dimension),
    starts,
    tryAllStarts: all.length > 1,
    kernelAt: (values) => kernelAt(family, values, dimension),
  };
  return maximizePseudoLikelihood(sample, model, request);
}

export function fittable(family: DeclaredFamily): FittableFamily {
  const names = family.parameters.map(({ name }) => name);
  return {
    ...family,
    // One rank correlation cannot settle two parameters.
    methods: names.length > 1 ? ['maximum-likelihood'] : ['maximum-likelihood', 'kendall', 'spearman'],
    searched: (dimension) => searched(family, dimension),
    holdable: () => names,
    fit: (sample, request) =>
      request.method === 'maximum-likelihood' || names.every((name) => request.fixed?.[name] !== undefined)
        ? byLikelihood(family, sample, request)
        : byInversion(family, sample, request.method),
    create: ({ params, dimension }) =>
      createCopula(family, dimension === 2 ? params : { ...params, dimension }),
  };
}
