import type { ParameterSpec } from '@ra/core/internal/likelihood';
import { curveOf, PARTS, type Part, type Term } from './covariates.ts';
import { LEAST_SHAPE, type Sample } from './sample.ts';

/** The working coordinates of one term: a name and a unit each, and what multiplies them at each point. */
interface Column {
  readonly suffix: string;
  readonly unit: number;
  readonly basis?: Float64Array;
}

function columnsOf(term: Term, unit: number): Column[] {
  const { values } = term;
  switch (term.form) {
    case 'polynomial':
      return Array.from({ length: term.degree }, (_, k) => ({
        suffix: k === 0 ? '' : `^${k + 1}`,
        unit: unit / term.spread ** (k + 1),
        basis: values.map((value) => ((value - term.center) / term.spread) ** (k + 1)),
      }));
    case 'step':
      return [
        { suffix: `>=${term.stepAt}`, unit, basis: values.map((value) => (value >= term.stepAt ? 1 : 0)) },
      ];
    case 'harmonic':
      return Array.from({ length: 2 * term.harmonics }, (_, k) => {
        const order = (k >> 1) + 1;
        const wave = k % 2 === 0 ? 'sin' : 'cos';
        const basis = values.map((value) => Math[wave]((2 * Math.PI * order * value) / term.period));
        return { suffix: `:${wave}${order}`, unit, basis };
      });
    case 'curve':
      return Object.entries(term.start).map(([key, start]) => ({
        suffix: `:${key}`,
        unit: Math.abs(start) || 1,
      }));
  }
}

function interceptOf(part: Part, { sign, center, spread }: Sample, varies: boolean): ParameterSpec {
  if (part === 'location') return { name: 'location', offset: sign * center, scale: sign * spread };
  if (part === 'shape') return varies ? { name: 'shape' } : { name: 'shape', lower: LEAST_SHAPE };
  return varies
    ? { name: 'logScale', offset: Math.log(spread) }
    : { name: 'scale', scale: spread, link: 'log' };
}

/** The location, log scale or shape at each point, from the working coordinates that begin at `first`. */
export class Predictor {
  readonly part: Part;
  readonly first: number;
  readonly specs: ParameterSpec[];
  /** For each coordinate after the intercept that enters linearly, what multiplies it. */
  readonly bases: (Float64Array | undefined)[] = [undefined];
  private readonly terms: { readonly term: Term; readonly first: number }[] = [];

  constructor(part: Part, sample: Sample, first: number) {
    const terms = sample.terms?.[part] ?? [];
    const intercept = interceptOf(part, sample, terms.length > 0);
    this.part = part;
    this.first = first;
    this.specs = [intercept];
    for (const term of terms) {
      this.terms.push({ term, first: first + this.specs.length });
      for (const { suffix, unit, basis } of columnsOf(term, intercept.scale ?? 1)) {
        this.specs.push({ name: `${intercept.name}:${term.name}${suffix}`, scale: unit });
        this.bases.push(basis);
      }
    }
  }

  get hasCurve(): boolean {
    return this.terms.some(({ term }) => term.form === 'curve');
  }

  /** Writes the value at every point. */
  fill(theta: ArrayLike<number>, into: Float64Array): Float64Array {
    into.fill(theta[this.first]);
    this.bases.forEach((basis, k) => {
      const slope = theta[this.first + k];
      if (basis) for (let i = 0; i < into.length; i++) into[i] += slope * basis[i];
    });
    for (const { term, first } of this.terms) {
      if (term.form !== 'curve') continue;
      const curve = curveOf(term);
      const params = Object.fromEntries(
        Object.entries(term.start).map(([key, start], k) => [key, theta[first + k] * (Math.abs(start) || 1)]),
      );
      const unit = this.specs[0].scale ?? 1;
      for (let i = 0; i < into.length; i++) into[i] += curve(term.values[i], params) / unit;
    }
    return into;
  }

  /** Writes a start with no slopes and each curve as the user began it, whose mean is `level`. */
  begin(level: number, theta: number[], points: number): void {
    theta.fill(0, this.first, this.first + this.specs.length);
    for (const { term, first } of this.terms) {
      if (term.form === 'curve')
        Object.values(term.start).forEach((start, k) => (theta[first + k] = Math.sign(start)));
    }
    const added = this.fill(theta, new Float64Array(points)).reduce((sum, value) => sum + value, 0);
    theta[this.first] = level - added / points;
  }

  /** Turns the coefficients of (x - center)ᵏ into those of xᵏ, in place, by Horner's shift. */
  uncenter(values: number[]): void {
    for (const { term, first } of this.terms) {
      if (term.form !== 'polynomial') continue;
      const place = (power: number): number => (power === 0 ? this.first : first + power - 1);
      for (let round = 0; round < term.degree; round++) {
        for (let k = term.degree - 1; k >= round; k--) values[place(k)] -= term.center * values[place(k + 1)];
      }
    }
  }
}

/** The predictors of a sample, in the order of its parameters. The GPD has no location. */
export function predictorsOf(sample: Sample): Predictor[] {
  let first = 0;
  return PARTS.slice(sample.layout === 'excesses' ? 1 : 0).map((part) => {
    const predictor = new Predictor(part, sample, first);
    first += predictor.specs.length;
    return predictor;
  });
}

/** The location, log scale and shape at each of `count` points. */
export function parametersAt(
  predictors: readonly Predictor[],
  theta: ArrayLike<number>,
  count: number,
): [Float64Array, Float64Array, Float64Array] {
  const [shape, logScale, location] = predictors
    .map((predictor) => predictor.fill(theta, new Float64Array(count)))
    .reverse();
  return [location ?? new Float64Array(count), logScale, shape];
}
