// Which parameters depend on what, as data from which both a fit and its code are made.
import { literal } from '@ra/core/plugin';
import { PARTS, type Covariate, type CovariateOptions, type Part } from '../../model/covariates.ts';

/**
 * A trend that begins with `slope` in the year `from` and dies away at `rate`, and where its search begins. In
 * this form it passes smoothly through a straight line, which size × exp(-rate × t) reaches only at infinity.
 */
interface Decay {
  readonly from: number;
  readonly start: { readonly slope: number; readonly rate: number };
}

type Form =
  | { degree: number }
  | { stepAt: number }
  | { period: number; harmonics?: number }
  | Decay
  | { basis: (value: number) => number };

export type Variable = 'year' | 'season' | 'covariate';
export type Formula = Partial<Record<Part, Partial<Record<Variable, Form | 'line'>>>>;

export interface Variables {
  /** In years; for blocks without dates, their number. */
  readonly year: Float64Array;
  /** The same, or its fraction alone. */
  readonly season: Float64Array;
  readonly covariate: Float64Array | undefined;
}

export function uses(formula: Formula, variable: Variable): boolean {
  return PARTS.some((part) => formula[part]?.[variable]);
}

export function combine(first: Formula, second: Formula): Formula {
  const parts = PARTS.filter((part) => first[part] ?? second[part]);
  return Object.fromEntries(parts.map((part) => [part, { ...first[part], ...second[part] }]));
}

function covariateOf(form: Form | 'line', values: ArrayLike<number>): Covariate {
  if (form === 'line') return values;
  if ('basis' in form) return Float64Array.from(values, form.basis);
  if (!('from' in form)) return { values, ...form };
  return {
    values,
    curve: (t, p) => (-p.slope * Math.expm1(-p.rate * (t - form.from))) / p.rate,
    start: form.start,
  };
}

export function covariatesOf(formula: Formula, variables: Variables): CovariateOptions {
  const partOf = (forms: Formula[Part] = {}): Record<string, Covariate> =>
    Object.fromEntries(
      Object.entries(forms).map(([name, form]) => [
        name,
        covariateOf(form, variables[name as Variable] ?? []),
      ]),
    );
  return Object.fromEntries(Object.entries(formula).map(([part, forms]) => [part, partOf(forms)]));
}

function formCode(name: string, form: Form | 'line'): string {
  if (form === 'line') return name;
  const rest =
    'from' in form
      ? `curve: (t, p) => (-p.slope * Math.expm1(-p.rate * (t - ${form.from}))) / p.rate, start: ${literal(form.start)}`
      : literal(form).slice(2, -2);
  return `${name}: { values: ${name}, ${rest} }`;
}

/** `covariatesOf` in source text. */
export function formulaCode(formula: Formula): string[] {
  return Object.entries(formula).map(([part, forms]) => {
    const entries = Object.entries(forms).map(([name, form]) => formCode(name, form));
    return `${part}: { ${entries.join(', ')} }`;
  });
}
