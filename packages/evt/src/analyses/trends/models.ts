import { RaError, type Finding } from '@ra/core';
import { formatInteger, literal, type Dataset } from '@ra/core/plugin';
import { decimalYears } from '../../blocks/calendar.ts';
import { fitGev } from '../../fits/gev.ts';
import type { GevFit } from '../../fits/types.ts';
import type { Covariate, CovariateOptions } from '../../model/covariates.ts';
import { optional } from '../checks.ts';
import { dataOptionsOf, type Extremes } from '../extremes.ts';
import type { Program } from '../program.ts';

export const MODEL_IDS = [
  'constant',
  'linear',
  'quadratic',
  'linear-scale',
  'linear-both',
  'step',
  'covariate',
  'linear-covariate',
] as const;
export type ModelId = (typeof MODEL_IDS)[number];

/** A covariate: the variable that holds its values, and its form. */
type Use = readonly [variable: 'year' | 'covariate', form?: object];
type Formula = Partial<Record<'location' | 'scale', Readonly<Record<string, Use>>>>;

export interface TrendModel {
  readonly id: ModelId;
  readonly title: string;
  readonly seasonal: boolean;
  readonly formula: Formula;
  readonly fit: GevFit;
}

/** The extremes with what they may depend on. Blocks without the covariate are NaN, so that all models share their data. */
export interface TrendData {
  readonly values: Float64Array;
  /** When each block begins, in years; without dates, its number. */
  readonly year: Float64Array;
  readonly covariate: Float64Array | undefined;
  /** The covariate's name. */
  readonly column?: string;
  readonly findings: readonly Finding[];
}

export function trendDataOf(
  dataset: Dataset,
  extremes: Extremes,
  column: string | undefined,
  program: Program,
): TrendData {
  const { starts, blocks, series } = extremes;
  // A list of extremes is used with its gaps, as the program has it.
  const source = blocks ? series.values : dataset.series.values;
  const times = blocks ? starts : dataset.series.time;
  const year = times ? decimalYears(times) : source.map((_, i) => i + 1);
  program.define(
    'year',
    times
      ? program.call('decimalYears', [blocks ? 'extremes.starts' : 'extremes.time ?? []'])
      : 'extremes.values.map((_, i) => i + 1)',
  );
  const other = dataset.columns.find(({ name }) => name === column);
  if (!other) {
    program.define('values', 'extremes.values');
    return { values: source, year, covariate: undefined, findings: [] };
  }
  if (column === dataset.summary.column)
    throw new RaError(
      'invalid-argument',
      'The covariate must be another column than the one that is studied.',
      { option: 'covariate' },
    );
  const skipped = other.values.length - dataset.series.values.length;
  const covariate = source.map((_, i) => other.values[skipped + (blocks ? extremes.indices[i] : i)]);
  const values = source.map((value, i) => (Number.isNaN(covariate[i]) ? NaN : value));
  program.define('column', `${program.call('toSeries', ['table'], { column }, [], '@ra/io')}.values`);
  program.define(
    'covariate',
    `extremes.values.map((_, i) => column[${skipped > 0 ? `${skipped} + ` : ''}${blocks ? 'extremes.indices[i]' : 'i'}])`,
  );
  program.define('values', 'extremes.values.map((value, i) => (Number.isNaN(covariate[i]) ? NaN : value))');
  const lost = series.values.length - values.filter((value) => !Number.isNaN(value)).length;
  const message = `${formatInteger(lost)} of the extremes have no value of the covariate, and are left out of every model.`;
  return {
    values,
    year,
    covariate,
    column,
    findings: lost > 0 ? [{ code: 'missing-covariate', severity: 'info', message }] : [],
  };
}

function formulas(
  { covariate, column }: TrendData,
  stepAt: number | undefined,
): [ModelId, string, Formula][] {
  const year: Use = ['year'];
  const list: [ModelId, string, Formula][] = [
    ['constant', 'No change', {}],
    ['linear', 'Linear trend', { location: { year } }],
    ['quadratic', 'Quadratic trend', { location: { year: ['year', { degree: 2 }] } }],
    ['linear-scale', 'Trend in scale', { scale: { year } }],
    ['linear-both', 'Trends in location and scale', { location: { year }, scale: { year } }],
  ];
  if (stepAt !== undefined)
    list.push(['step', `Step at ${stepAt}`, { location: { year: ['year', { stepAt }] } }]);
  if (!covariate) return list;
  return [
    ...list,
    ['covariate', `Dependence on ${column}`, { location: { covariate: ['covariate'] } }],
    ['linear-covariate', `Linear trend and ${column}`, { location: { year, covariate: ['covariate'] } }],
  ];
}

const SEASON: Use = ['year', { period: 1 }];
/** A short record may not bear seasons in the scale too. */
const SEASONS: readonly Formula[] = [
  { location: { season: SEASON }, scale: { season: SEASON } },
  { location: { season: SEASON } },
];

function combine(formula: Formula, seasons: Formula): Formula {
  const scale = (formula.scale ?? seasons.scale) && { ...formula.scale, ...seasons.scale };
  return { location: { ...formula.location, ...seasons.location }, ...(scale && { scale }) };
}

function covariatesOf(formula: Formula, data: TrendData): CovariateOptions {
  const part = (uses: Formula['scale']): Record<string, Covariate> | undefined =>
    uses &&
    Object.fromEntries(
      Object.entries(uses).map(([name, [variable, form]]) => [
        name,
        { values: data[variable] ?? [], ...form },
      ]),
    );
  return { location: part(formula.location), scale: part(formula.scale) };
}

/** A formula as the options of `fitGev`, in source text. */
export function formulaCode(formula: Formula): string[] {
  return Object.entries(formula).map(([part, uses]) => {
    const entries = Object.entries(uses).map(([name, [variable, form]]) =>
      form ? `${name}: { values: ${variable},${literal(form).slice(1)}` : name,
    );
    return `${part}: { ${entries.join(', ')} }`;
  });
}

export function isSound({ converged, findings }: GevFit): boolean {
  return converged && !findings.some(({ code }) => code === 'boundary-estimate');
}

/** Every model that can be fitted. Blocks shorter than a year have seasons in all of them, if that fits better. */
export function trendModels(
  dataset: Dataset,
  data: TrendData,
  { phases }: Extremes,
  stepAt: number | undefined,
): TrendModel[] {
  const fitOf = (formula: Formula): GevFit =>
    fitGev(data.values, { ...dataOptionsOf(dataset), missing: 'drop', ...covariatesOf(formula, data) });
  const constant = fitOf({});
  const [seasons] = (phases.length >= 3 ? SEASONS : [])
    .flatMap((formula) => optional(() => ({ formula, fit: fitOf(formula) })) ?? [])
    .filter(({ fit }) => isSound(fit))
    .sort((a, b) => a.fit.bic - b.fit.bic);
  const seasonal = seasons !== undefined && !(constant.bic <= seasons.fit.bic);
  const models = formulas(data, stepAt).flatMap(([id, title, plain]): TrendModel[] => {
    const formula = seasonal ? combine(plain, seasons.formula) : plain;
    // A step that the user placed wrongly must be an error, not a missing row.
    const fit = id === 'step' ? fitOf(formula) : optional(() => fitOf(formula));
    return fit?.converged
      ? [{ id, title: seasonal ? `${title}, with seasons` : title, seasonal, formula, fit }]
      : [];
  });
  if (!seasons || !constant.converged) return models;
  const other: TrendModel = seasonal
    ? { id: 'constant', title: 'No change, no seasons', seasonal: false, formula: {}, fit: constant }
    : {
        id: 'constant',
        title: 'No change, with seasons',
        seasonal: true,
        ...seasons,
      };
  return [...models, other];
}
