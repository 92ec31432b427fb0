import { RaError, type Finding } from '@ra/core';
import { checkFinite, checkOptions, invalidArgument } from '@ra/core/internal';
import { formatNumber } from '@ra/core/plugin';
import { mapTerms, PARTS } from '../model/covariates.ts';
import { parametersAt, predictorsOf } from '../model/predictor.ts';
import type { Sample } from '../model/sample.ts';

export interface ConditionOptions {
  /**
   * For a fit with covariates: the value of each, such as `{ year: 2030 }`, and `threshold` if a GPD's varies.
   * `'average'` mixes all the conditions in the record, which gives a seasonal model's figure for a whole year.
   */
  readonly at?: Readonly<Record<string, number>> | 'average';
}

/** The conditions that a figure is for: one set of covariates, or those of many points. */
export interface Conditions {
  /** In the sample's working units, the location (for the GPD, the threshold), log scale and shape of each. */
  parameters(theta: Float64Array): readonly [ArrayLike<number>, ArrayLike<number>, ArrayLike<number>];
  readonly count: number;
  /** Each value is sign × (center + spread × working value). */
  readonly center: number;
  /** The working coordinates that shift the location (-1 if none), the log scale and the shape. */
  readonly intercepts: readonly [number, number, number];
  /** The model says nothing below this working value. */
  readonly floor: number;
  readonly findings: readonly Finding[];
}

function extrapolations({ terms }: Sample, at: Readonly<Record<string, number>>): Finding[] {
  const all = PARTS.flatMap((part) => terms?.[part] ?? []).filter(
    ({ form }) => form === 'polynomial' || form === 'curve',
  );
  return [...new Map(all.map((term) => [term.name, term.values]))].flatMap(([name, values]): Finding[] => {
    const [least, most] = [Math.min, Math.max].map((pick) => values.reduce((a, b) => pick(a, b)));
    const margin = 0.1 * (most - least);
    if (at[name] >= least - margin && at[name] <= most + margin) return [];
    const message = `${name} = ${at[name]} is well outside the record, where it runs from ${formatNumber(least, 4)} to ${formatNumber(most, 4)}.`;
    return [
      {
        code: 'covariate-extrapolated',
        severity: 'warning',
        message,
        hint: 'The interval takes for granted that the trend goes on.',
      },
    ];
  });
}

/** The highest threshold. A point process with covariates may expect no peak at all above it in some conditions. */
function floorOf({ family, x, firstFloor }: Sample, mixed: boolean): number {
  if (family !== 'point-process') return family === 'gpd' ? 0 : -Infinity;
  return x.subarray(firstFloor).reduce((a, b) => (mixed ? Math.max(a, b) : Math.min(a, b)));
}

function recordConditions(sample: Sample, intercepts: Conditions['intercepts']): Conditions {
  const { family, x, firstFloor, centers, spread } = sample;
  const from = family === 'gpd' ? 0 : firstFloor;
  const predictors = predictorsOf({
    ...sample,
    terms: sample.terms && mapTerms(sample.terms, ({ values }) => values.subarray(from)),
  });
  const center = centers?.reduce((a, b) => Math.max(a, b)) ?? sample.center;
  const thresholds = centers?.map((value) => (value - center) / spread);
  const count = x.length - from;
  function parameters(theta: Float64Array): ReturnType<Conditions['parameters']> {
    const [location, logScale, shape] = parametersAt(predictors, theta, count);
    return [thresholds ?? location, logScale, shape];
  }
  return { parameters, count, center, intercepts, floor: floorOf(sample, true), findings: [] };
}

export function conditionsOf(sample: Sample, at: ConditionOptions['at']): Conditions {
  const { terms, centers, family } = sample;
  const firsts = predictorsOf(sample).map((predictor) => predictor.first);
  const intercepts = [firsts.at(-3) ?? -1, firsts[firsts.length - 2], firsts[firsts.length - 1]] as const;
  const names = [...new Set(PARTS.flatMap((part) => terms?.[part].map((term) => term.name) ?? []))];
  if (centers) names.push('threshold');
  if (names.length === 0) {
    if (at !== undefined && at !== 'average')
      throw invalidArgument('at', at, 'left out, since the fit has no covariates');
    const parameters = (theta: Float64Array): ReturnType<Conditions['parameters']> =>
      family === 'gpd' ? [[0], [theta[0]], [theta[1]]] : [[theta[0]], [theta[1]], [theta[2]]];
    return {
      parameters,
      count: 1,
      center: sample.center,
      intercepts,
      floor: floorOf(sample, true),
      findings: [],
    };
  }
  if (at === 'average') return recordConditions(sample, intercepts);
  if (at === undefined) {
    throw new RaError(
      'invalid-argument',
      `This fit varies, so say where: at: { ${names.join(', ')} }, or at: 'average' for the record as a whole.`,
      { option: 'at' },
    );
  }
  checkOptions(at, names);
  for (const name of names) checkFinite(`at.${name}`, at[name]);
  const predictors = predictorsOf({
    ...sample,
    terms: terms && mapTerms(terms, ({ name }) => Float64Array.of(at[name])),
  });
  return {
    parameters: (theta) => parametersAt(predictors, theta, 1),
    count: 1,
    center: centers ? sample.sign * at.threshold : sample.center,
    intercepts,
    floor: floorOf(sample, false),
    findings: extrapolations(sample, at),
  };
}
