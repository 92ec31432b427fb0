import { RaError } from '@ra/core';
import {
  checkFinite,
  checkInteger,
  checkOptions,
  checkPositive,
  invalidArgument,
  show,
} from '@ra/core/internal/checks';
import { sampleMoments } from '@ra/core/internal/numerics';
import { checkVaries, toFloats } from '@ra/core/internal/series';

/** What a covariate adds to a parameter, in that parameter's units, given the curve's own parameters. */
export type Curve = (value: number, params: Readonly<Record<string, number>>) => number;

/**
 * One value for each observation, and the form in which it enters. Under the name `year`, on `location`:
 *
 * - the values alone: a straight line, `location:year`;
 * - `degree: 2`: also `location:year^2`;
 * - `stepAt: 1950`: a jump from that value on, `location:year>=1950`;
 * - `period: 1`: `location:year:sin1` and `location:year:cos1`, and so on up to `harmonics` (1 by default);
 * - `curve`: your own function, with a parameter such as `location:year:rate` for each key of `start`.
 */
export type Covariate =
  | ArrayLike<number>
  | ({ readonly values: ArrayLike<number> } & (
      | { readonly degree?: number }
      | { readonly stepAt: number }
      | { readonly period: number; readonly harmonics?: number }
      | { readonly curve: Curve; readonly start: Readonly<Record<string, number>> }
    ));

/** Covariates by name. `year` in `location` adds the parameter `location:year`. */
export type Covariates = Readonly<Record<string, Covariate>>;

/** The covariates that each parameter depends on. */
export interface CovariateOptions {
  /** Covariates of the location: `{ year }`. */
  readonly location?: Covariates;
  /** Covariates of the logarithm of the scale. With any, `logScale` takes the place of `scale`. */
  readonly scale?: Covariates;
  readonly shape?: Covariates;
}

export type Part = keyof CovariateOptions;
export const PARTS: readonly Part[] = ['location', 'scale', 'shape'];

type Form =
  | { readonly form: 'polynomial'; readonly degree: number; readonly center: number; readonly spread: number }
  | { readonly form: 'step'; readonly stepAt: number }
  | { readonly form: 'harmonic'; readonly period: number; readonly harmonics: number }
  | { readonly form: 'curve'; readonly start: Readonly<Record<string, number>> };

/** A checked covariate, as plain data. */
export type Term = Form & { readonly name: string; readonly values: Float64Array };
export type Terms = Readonly<Record<Part, readonly Term[]>>;

// A function cannot be cloned, so a fit holds only the `start` object, and finds the curve by that.
const curves: WeakMap<object, Curve> = /* @__PURE__ */ new WeakMap();

export function curveOf({ name, start }: Term & { form: 'curve' }): Curve {
  const curve = curves.get(start);
  if (curve) return curve;
  throw new RaError(
    'invalid-argument',
    `This fit is a copy, and a copy cannot hold the curve of ${show(name)}. Use the original, or fit again.`,
  );
}

function formOf(label: string, covariate: Covariate, values: Float64Array, centered: boolean): Form {
  if ('stepAt' in covariate) {
    checkOptions(covariate, ['values', 'stepAt']);
    const stepAt = checkFinite(`${label}.stepAt`, covariate.stepAt);
    if (values.some((value) => value < stepAt) && values.some((value) => value >= stepAt)) {
      return { form: 'step', stepAt };
    }
    throw invalidArgument(`${label}.stepAt`, stepAt, 'inside the range of the covariate');
  }
  if ('period' in covariate) {
    checkOptions(covariate, ['values', 'period', 'harmonics']);
    const period = checkPositive(`${label}.period`, covariate.period);
    const isInPhase = (value: number): boolean =>
      Math.round(1e6 * Math.cos((2 * Math.PI * (value - values[0])) / period)) === 1e6;
    if (values.every(isInPhase)) {
      throw invalidArgument(`${label}.period`, period, 'one that the values fall on at different points');
    }
    return {
      form: 'harmonic',
      period,
      harmonics: checkInteger(`${label}.harmonics`, covariate.harmonics ?? 1, 1, 12),
    };
  }
  if ('curve' in covariate) {
    checkOptions(covariate, ['values', 'curve', 'start']);
    if (typeof covariate.curve !== 'function')
      throw invalidArgument(`${label}.curve`, covariate.curve, 'a function');
    const start = { ...covariate.start };
    for (const key in start) checkFinite(`${label}.start.${key}`, start[key]);
    for (const value of values) checkFinite(`${label}.curve(${value}, start)`, covariate.curve(value, start));
    curves.set(start, covariate.curve);
    return { form: 'curve', start };
  }
  if (!('length' in covariate)) checkOptions(covariate, ['values', 'degree']);
  const degree = checkInteger(`${label}.degree`, ('degree' in covariate ? covariate.degree : 1) ?? 1, 1, 3);
  const { mean, sd } = sampleMoments(values);
  return { form: 'polynomial', degree, center: centered ? mean : 0, spread: sd };
}

export function hasCovariates({ location, scale, shape }: CovariateOptions): boolean {
  return (location ?? scale ?? shape) !== undefined;
}

/** For a model that takes none. `reason` says which do. */
export function refuseCovariates(options: CovariateOptions, reason: string): void {
  const part = PARTS.find((name) => options[name] !== undefined);
  if (part)
    throw invalidArgument(part, options[part], 'left out', `${reason} To hold a parameter, use fixed.`);
}

/**
 * Checks the covariates, which have `length` values each, and keeps those at `rows`. Undefined if there are
 * none. Centring mixes a line's slope into its intercept, so it is left out where one of them is `fixed`.
 */
export function termsOf(
  options: CovariateOptions & { readonly fixed?: object },
  length: number,
  rows: ArrayLike<number>,
): Terms | undefined {
  if (!hasCovariates(options)) return undefined;
  const [location, scale, shape] = PARTS.map((part) => {
    const covariates = options[part] ?? {};
    if (typeof covariates !== 'object' || Array.isArray(covariates) || ArrayBuffer.isView(covariates)) {
      throw invalidArgument(
        part,
        covariates,
        'named covariates, such as { year }',
        `To hold it, use fixed: { ${part}: … }.`,
      );
    }
    const prefix = part === 'scale' ? 'logScale' : part;
    const centered = !Object.keys(options.fixed ?? {}).some((name) => name.startsWith(prefix));
    return Object.entries(covariates).map(([name, covariate]): Term => {
      const label = `${part}.${name}`;
      if (typeof covariate !== 'object' || !covariate)
        throw invalidArgument(label, covariate, 'an array of numbers');
      const all = toFloats('length' in covariate ? covariate : covariate.values, label);
      if (all.length !== length) {
        throw new RaError(
          'invalid-argument',
          `${label} has ${all.length} values, but the data has ${length}.`,
        );
      }
      const values = new Float64Array(rows.length);
      for (let i = 0; i < rows.length; i++) {
        if (Number.isFinite((values[i] = all[rows[i]]))) continue;
        const message = `${label}[${rows[i]}] is ${values[i]}, but the observation there is used.`;
        throw new RaError('missing-values', message);
      }
      checkVaries(values, `The covariate ${show(name)}`);
      return { name, values, ...formOf(label, covariate, values, centered) };
    });
  });
  return location.length + scale.length + shape.length > 0 ? { location, scale, shape } : undefined;
}

/** The same terms with other values. */
export function mapTerms(terms: Terms, valuesOf: (term: Term) => Float64Array): Terms {
  const [location, scale, shape] = PARTS.map((part) =>
    terms[part].map((term) => ({ ...term, values: valuesOf(term) })),
  );
  return { location, scale, shape };
}
