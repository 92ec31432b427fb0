import { sampleMoments } from '../numerics/moments.ts';
import { checkOptions, invalidArgument, show } from '../problems/checks.ts';
import { RaError } from '../problems/error.ts';
import { asSeries, checkEnough, checkVaries, countMissing } from '../series/observed.ts';
import type { Data, MissingOptions, TypedSeries } from '../series/series.ts';

/** Options of `fitLinear` and `fitLogistic`. */
export interface RegressionOptions<Name extends string> extends MissingOptions {
  /** A value of each covariate for every observation. Each gives its name to a parameter. */
  readonly covariates: Readonly<Record<Name, Data>>;
}

/** The complete rows of a regression, with each covariate standardised so that units do not matter. */
export interface Design {
  readonly response: Float64Array;
  /** A column of ones, and then the covariates. */
  readonly columns: readonly Float64Array[];
  readonly names: readonly string[];
  readonly means: readonly number[];
  readonly spreads: readonly number[];
}

function readCovariate(name: string, data: Data, response: TypedSeries): Float64Array {
  const label = `The covariate ${show(name)}`;
  const refuse = (problem: string): RaError =>
    new RaError('invalid-argument', `${label} ${problem}`, { option: 'covariates' });
  if (name === 'intercept')
    throw refuse('has the name of the constant term, which is always there. Rename it.');
  const { values, time } = asSeries(data);
  if (values.length !== response.values.length) {
    throw refuse(`has ${values.length} values, but the response has ${response.values.length}.`);
  }
  const expected = response.time;
  if (time && expected && time.some((when, i) => when !== expected[i])) {
    throw refuse('has other times than the response. Put both on the same dates.');
  }
  const bad = values.findIndex((value) => Math.abs(value) === Infinity);
  if (bad >= 0) throw invalidArgument(`${name}[${bad}]`, values[bad], 'finite');
  return values;
}

export function designOf(data: Data, options: RegressionOptions<string>, what: string): Design {
  checkOptions(options, ['covariates', 'missing']);
  const { covariates, missing } = options;
  if (typeof covariates !== 'object' || covariates === null || Symbol.iterator in covariates) {
    throw invalidArgument('covariates', covariates, 'an object of named columns, such as { temperature }');
  }
  const series = asSeries(data);
  const names = Object.keys(covariates);
  let raw = [series.values, ...names.map((name) => readCovariate(name, covariates[name], series))];
  let gaps = countMissing(series, missing);
  names.forEach((name, k) => {
    const first = raw[k + 1].findIndex(Number.isNaN);
    if (first < 0) return;
    gaps++;
    if (series.time || missing === 'drop') return;
    const message = `The covariate ${show(name)} is missing at index ${first}.`;
    throw new RaError('missing-values', `${message} Pass missing: 'drop' to leave such rows out.`, {
      option: 'missing',
    });
  });
  if (gaps > 0) {
    const complete = Uint8Array.from(series.values, (_, i) =>
      Number(raw.every((column) => !Number.isNaN(column[i]))),
    );
    raw = raw.map((column) => column.filter((_, i) => complete[i]));
  }
  const [response, ...given] = raw;
  checkEnough(response, names.length + 2, what);
  checkVaries(response, what);
  given.forEach((column, k) => checkVaries(column, `The covariate ${show(names[k])}`));
  const moments = given.map(sampleMoments);
  const standardised = given.map((column, k) => column.map((x) => (x - moments[k].mean) / moments[k].sd));
  return {
    response,
    columns: [new Float64Array(response.length).fill(1), ...standardised],
    names,
    means: moments.map(({ mean }) => mean),
    spreads: moments.map(({ sd }) => sd),
  };
}

/** Refuses a design in which `leastSquares` found dependent columns. */
export function checkIndependent({ names }: Design, dependent: readonly number[]): void {
  if (dependent.length === 0) return;
  const name = show(names[dependent[0] - 1]);
  const message = `The covariate ${name} is a combination of the others, so its effect cannot be told apart.`;
  throw new RaError('collinear-covariates', `${message} Leave it out.`, { option: 'covariates' });
}
