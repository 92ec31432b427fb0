import { RaError, type Finding } from '@ra/core';
import { checkFinite, checkOptions, invalidArgument } from '@ra/core/internal/checks';
import { toFloats } from '@ra/core/internal/series';
import { mapTerms, PARTS } from '../model/covariates.ts';
import { parametersAt, predictorsOf } from '../model/predictor.ts';
import type { Sample } from '../model/sample.ts';

/** The values of the covariates at which a fit is read. */
export interface ConditionOptions {
  /**
   * For a fit with covariates: the value of each, such as `{ year: 2030 }`, and `threshold` if a GPD's varies.
   * Arrays mix several conditions, such as the years of a design life, and `'average'` mixes all those in the
   * record, which gives a seasonal model's figure for a whole year.
   */
  readonly at?: Readonly<Record<string, number | ArrayLike<number>>> | 'average';
}

/** The conditions that a figure is for: one set of covariates, or those of many points. */
export interface Conditions {
  /** In the sample's working units, the location (for the GPD, the threshold), log scale and shape of each. */
  parameters(theta: Float64Array): readonly [ArrayLike<number>, ArrayLike<number>, ArrayLike<number>];
  readonly count: number;
  /** How often each occurs, where they are not equally frequent. */
  readonly copies?: Float64Array;
  /** Each value is sign × (center + spread × working value). */
  readonly center: number;
  /** The working coordinates that shift the location (-1 if none), the log scale and the shape. */
  readonly intercepts: readonly [number, number, number];
  /** The model says nothing below this working value. */
  readonly floor: number;
  readonly findings: readonly Finding[];
}

function extrapolations({ terms }: Sample, at: Readonly<Record<string, Float64Array>>): Finding[] {
  const all = PARTS.flatMap((part) => terms?.[part] ?? []).filter(
    ({ form }) => form === 'polynomial' || form === 'curve',
  );
  return [...new Map(all.map((term) => [term.name, term.values]))].flatMap(([name, values]): Finding[] => {
    const [least, most] = [Math.min, Math.max].map((pick) => values.reduce((a, b) => pick(a, b)));
    const margin = 0.1 * (most - least);
    const outside = at[name].findLast((value) => value < least - margin || value > most + margin);
    if (outside === undefined) return [];
    const message = `${name} = ${outside} is well outside the record, where it runs from ${Number(least.toPrecision(5))} to ${Number(most.toPrecision(5))}.`;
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
function floorOf({ layout, x, firstFloor }: Sample, mixed: boolean): number {
  if (layout !== 'point-process') return layout === 'excesses' ? 0 : -Infinity;
  return x.subarray(firstFloor).reduce((a, b) => (mixed ? Math.max(a, b) : Math.min(a, b)));
}

/** The conditions of the `count` points in a sample's terms and thresholds. */
function mixture(sample: Sample, count: number): Pick<Conditions, 'parameters' | 'count' | 'center'> {
  const { centers, spread } = sample;
  const predictors = predictorsOf(sample);
  const center = centers?.reduce((a, b) => Math.max(a, b)) ?? sample.center;
  const thresholds = centers?.map((value) => (value - center) / spread);
  function parameters(theta: Float64Array): ReturnType<Conditions['parameters']> {
    const [location, logScale, shape] = parametersAt(predictors, theta, count);
    return [thresholds ?? location, logScale, shape];
  }
  return { parameters, count, center };
}

function valuesOf(name: string, given: number | ArrayLike<number>): Float64Array {
  const values = typeof given === 'object' && given?.length > 0 ? toFloats(given, name) : [given as number];
  return Float64Array.from(values, (value) => checkFinite(name, value));
}

export function checkNoConditions(at: ConditionOptions['at']): void {
  if (at !== undefined && at !== 'average')
    throw invalidArgument('at', at, 'left out, since the fit has no covariates');
}

export function conditionsOf(sample: Sample, at: ConditionOptions['at']): Conditions {
  const { terms, centers, layout } = sample;
  const firsts = predictorsOf(sample).map((predictor) => predictor.first);
  const intercepts = [firsts.at(-3) ?? -1, firsts[firsts.length - 2], firsts[firsts.length - 1]] as const;
  const names = [...new Set(PARTS.flatMap((part) => terms?.[part].map((term) => term.name) ?? []))];
  if (centers) names.push('threshold');
  if (names.length === 0) {
    checkNoConditions(at);
    const parameters = (theta: Float64Array): ReturnType<Conditions['parameters']> =>
      layout === 'excesses' ? [[0], [theta[0]], [theta[1]]] : [[theta[0]], [theta[1]], [theta[2]]];
    return {
      parameters,
      count: 1,
      center: sample.center,
      intercepts,
      floor: floorOf(sample, true),
      findings: [],
    };
  }
  if (at === 'average') {
    const from = layout === 'excesses' ? 0 : sample.firstFloor;
    const floors = { ...sample, terms: terms && mapTerms(terms, ({ values }) => values.subarray(from)) };
    return {
      ...mixture(floors, sample.x.length - from),
      copies: sample.copies,
      intercepts,
      floor: floorOf(sample, true),
      findings: [],
    };
  }
  if (at === undefined) {
    throw new RaError(
      'invalid-argument',
      `This fit varies, so say where: at: { ${names.join(', ')} }, or at: 'average' for the record as a whole.`,
      { option: 'at' },
    );
  }
  checkOptions(at, names);
  const given = Object.fromEntries(names.map((name) => [name, valuesOf(`at.${name}`, at[name])]));
  const count = Math.max(...names.map((name) => given[name].length));
  const column = (name: string): Float64Array => {
    const values = given[name];
    if (values.length === count) return values;
    if (values.length === 1) return new Float64Array(count).fill(values[0]);
    throw invalidArgument(`at.${name}`, at[name], `one value, or ${count} like the others`);
  };
  const chosen: Sample = {
    ...sample,
    terms: terms && mapTerms(terms, ({ name }) => column(name)),
    centers: centers && column('threshold').map((threshold) => sample.sign * threshold),
  };
  return {
    ...mixture(chosen, count),
    intercepts,
    floor: floorOf(sample, false),
    findings: extrapolations(sample, given),
  };
}
