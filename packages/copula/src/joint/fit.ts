import { RaError, type Finding, type Fit, type MissingOptions } from '@ra/core';
import { checkChoice, checkOptions, invalidArgument } from '@ra/core/internal/checks';
import {
  checkConverged,
  describeOptimum,
  invertBlock,
  maximizeLikelihood,
  type Optimum,
} from '@ra/core/internal/likelihood';
import type { Columns } from '@ra/multivariate';
import { addMultiple, forColumn, total } from '@ra/multivariate/internal';
import { copulaOf, familyOf, fitSample } from '../fits/fit.ts';
import { covarianceOf } from '../fits/influence.ts';
import type { CopulaFit, CopulaModel } from '../fits/results.ts';
import { pointsOf, rankSample } from '../fits/sample.ts';
import { dependentColumns } from '../measures/columns.ts';
import { jointLikelihood, levelsOf, type JointLikelihood, type MarginPart } from './likelihood.ts';
import { fitMargin, MARGIN_FAMILIES, marginOf, type MarginFamily } from './margin-families.ts';
import { jointModel, type JointModel } from './model.ts';

/** The copula and the margins to fit, and how. */
export interface JointFitOptions extends Pick<CopulaModel, 'family' | 'rotation'>, MissingOptions {
  /** One family for all the margins, or one for each. */
  readonly margins: MarginFamily | readonly MarginFamily[];
  /** `'margins'`, the default, fits each margin and then the copula. `'full'` goes on to fit all at once. */
  readonly method?: 'margins' | 'full';
}

/**
 * A fitted joint model. `params` has each margin's parameters with its index, as `sd:0`, and then the copula's:
 * `theta` and perhaps `delta`, or `rho` (`rho:0:1` and so on above two dimensions) and `df`.
 */
export interface JointFit extends Fit {
  readonly model: 'joint';
  readonly method: 'margins' | 'full';
  readonly margins: readonly {
    readonly family: MarginFamily;
    readonly params: Readonly<Record<string, number>>;
  }[];
  readonly copula: Pick<CopulaFit, 'family' | 'rotation' | 'dimension' | 'params' | 'correlation'>;
}

/** The two-step estimate with Godambe's covariance, in which the copula inherits the margins' errors. */
function twoStepOptimum(model: JointLikelihood, margins: readonly MarginPart[], onBound: number[]): Optimum {
  const { parameters, offsets, n } = model;
  const size = parameters.length;
  const theta = new Float64Array(size);
  const scores = model.scores(theta, true);
  const influences = parameters.map(() => new Float64Array(n));
  const isFree = (k: number): boolean => !onBound.includes(k);
  margins.forEach(({ fit }, j) =>
    fit.covariance.forEach((row, a) =>
      row.forEach((entry, b) => {
        const [k, l] = [offsets[j] + a, offsets[j] + b];
        const scale = (parameters[k].scale ?? 1) * (parameters[l].scale ?? 1);
        if (isFree(k) && isFree(l)) addMultiple(influences[k], entry / scale, scores[l]);
      }),
    ),
  );
  const own = [...parameters.keys()].slice(offsets[margins.length]).filter(isFree);
  const hessian = new Float64Array(size * size);
  for (const k of own) {
    const { lower = -Infinity, upper = Infinity } = parameters[k];
    const ends = [Math.max(lower, -1e-3), Math.min(upper, 1e-3)];
    const [below, above] = ends.map((end) => model.scores(theta.with(k, end), false).map(total));
    hessian.set(
      below.map((slope, l) => (slope - above[l]) / (ends[1] - ends[0])),
      k * size,
    );
    for (let l = 0; l < offsets[margins.length]; l++)
      addMultiple(scores[k], -hessian[k * size + l], influences[l]);
  }
  const inverse = invertBlock(hessian, size, own) ?? hessian.fill(NaN);
  for (const k of own) for (const l of own) addMultiple(influences[k], inverse[k * size + l], scores[l]);
  const covariance = Float64Array.from(covarianceOf(influences).flat());
  return {
    theta,
    value: model.evaluate(theta, null, null),
    covariance,
    free: [...parameters.keys()],
    onBound,
    converged: true,
  };
}

/** A margin with too light a tail puts a point at 0 or 1, where it would rule the copula's fit. */
function farLevelFindings(
  levels: readonly { u: Float64Array; v: Float64Array }[],
  labels: readonly string[],
): Finding[] {
  return levels.flatMap(({ u, v }, j): Finding[] => {
    const least = u.reduce((low, level, i) => Math.min(low, level, v[i]), 1);
    if (least * u.length > 1e-4) return [];
    const message = `The margin of ${labels[j]} gives one observation a chance of only ${least.toExponential(0)}, which distorts the copula.`;
    return [
      {
        code: 'margin-misfit',
        severity: 'warning',
        message,
        hint: "Use 't' margins, or fit the copula to ranks.",
      },
    ];
  });
}

/**
 * Fits parametric margins and a copula to data in its own units: by inference for margins, or by full
 * likelihood, as R's `fitMvdc`. For margins that need no family, fit the copula to ranks with `fitCopula`.
 * If a margin or the first fit of the copula fails, it throws `not-converged`.
 *
 * @example fitJointModel([dax, cac], { family: 't', margins: 't', method: 'full' }).params.rho
 */
export function fitJointModel(columns: Columns, options: JointFitOptions): JointFit {
  checkOptions(options, ['family', 'rotation', 'margins', 'method', 'missing']);
  const method = checkChoice('method', options.method ?? 'margins', ['margins', 'full']);
  const { family, rotation } = options;
  const { searched, hasCorrelation } = familyOf(family);
  if (!searched) {
    throw invalidArgument(
      'family',
      family,
      'one with a closed likelihood',
      'Fit this one to ranks, with fitCopula.',
    );
  }
  if (rotation && hasCorrelation) throw invalidArgument('rotation', rotation, '0 for a Gauss or t copula');
  const data = dependentColumns(columns, options.missing, 'A joint model', 10);
  const names = Array.isArray(options.margins) ? options.margins : data.columns.map(() => options.margins);
  if (names.length !== data.dimension) {
    const message = `The data has ${data.dimension} variables, so it needs as many margins, not ${names.length}.`;
    throw new RaError('invalid-argument', message, { option: 'margins' });
  }
  const margins = data.columns.map((values, j): MarginPart => {
    const name = checkChoice('margins', names[j], MARGIN_FAMILIES);
    return forColumn(data.labels[j], () => {
      const fit = fitMargin(name, values);
      checkConverged(fit);
      return { family: name, values, fit };
    });
  });
  const levels = margins.map((margin) => levelsOf(margin, margin.fit.params));
  const points = pointsOf(
    levels.map(({ u }) => u),
    levels.map(({ v }) => v),
  );
  const first = fitSample(data, { ...rankSample(data), points }, { family, rotation }, false);
  checkConverged(first);

  const model = jointLikelihood(margins, first);
  const { parameters, offsets } = model;
  const onBound = margins.flatMap(({ fit }, j) =>
    Object.values(fit.standardErrors).flatMap((error, k) => (Number.isNaN(error) ? [offsets[j] + k] : [])),
  );
  for (const { name, lower, upper } of searched(data.dimension)) {
    if ([lower, upper].includes(first.params[name]))
      onBound.push(parameters.findIndex((spec) => spec.name === name));
  }
  // The gradient comes from differences, so the search cannot end as finely as an analytic one.
  const optimum =
    method === 'full'
      ? maximizeLikelihood(
          model,
          parameters.map(() => NaN),
          { tolerance: 1e-6 },
        )
      : twoStepOptimum(model, margins, onBound);
  const fit = describeOptimum(model, optimum);
  const theta = optimum.converged ? optimum.theta : optimum.theta.map(() => NaN);
  const { params, correlation } = model.copulaAt(theta);
  return {
    ...fit,
    model: 'joint',
    method,
    margins: margins.map((margin, j) => ({ family: margin.family, params: model.marginAt(theta, j) })),
    copula: {
      family,
      rotation: first.rotation,
      dimension: data.dimension,
      params,
      ...(correlation && { correlation }),
    },
    findings: [
      ...fit.findings,
      ...farLevelFindings(levels, data.labels),
      ...first.findings.filter(({ code }) => code === 'many-ties'),
    ],
  };
}

/**
 * The joint model that a fit found. A failed fit throws `not-converged`.
 *
 * @example fittedJointModel(fit).sample(10_000, createRng(1))
 */
export function fittedJointModel(fit: JointFit): JointModel {
  if (fit?.model !== 'joint') throw invalidArgument('fit', fit, 'a result of fitJointModel');
  checkConverged(fit);
  return jointModel({
    copula: copulaOf(fit.copula),
    margins: fit.margins.map(({ family, params }) => marginOf(family, params)),
  });
}
