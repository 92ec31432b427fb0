import type { Finding, NamedSeries } from '@ra/core';
import { formatInteger, type Dataset, type Layer, type OptionValues } from '@ra/core/plugin';
import type { ExtremeFit } from '../../fits/types.ts';
import type { Program } from '../program.ts';
import type { Formula, Variables } from './formulas.ts';
import type { Family } from './options.ts';

/** What the models are fitted to: block extremes, or peaks over a threshold. */
export interface Subject extends Variables {
  readonly family: Family;
  /** "65 annual maxima". */
  readonly description: string;
  /** "maxima", "minima" or "peaks". */
  readonly which: string;
  /** The covariate's name. */
  readonly column: string | undefined;
  /** Whether `year` is the calendar's, and not a count. */
  readonly dated: boolean;
  /** What `year` counts, and what return periods do. */
  readonly clock: 'year' | 'block';
  readonly unit: 'year' | 'block';
  /** How many of the fit's blocks make a year; NaN if unknown. */
  readonly perYear: number;
  /** The value of `year` that stands for a whole year, less that year. */
  readonly middle: number;
  /** Times of year, from 0 to 1, whose mixture stands for a whole year. */
  readonly phases: readonly number[];
  /** How many times of year the data tells apart. */
  readonly seasons: number;
  /** The rows that have a value, and the covariate if there is one. */
  readonly observed: readonly number[];
  /** The fitted values in order, their index in the variables, and their entry in a legend. */
  readonly points: NamedSeries;
  readonly rows: readonly number[];
  /** Where the points lie on the scale of `year`. */
  readonly positions: readonly number[];
  readonly label: string;
  /** What else to draw beside the points. */
  readonly layers: readonly Layer[];
  readonly chosen: OptionValues;
  /** For a GPD whose threshold varies: its value in a year, or at each of `phases`. */
  readonly thresholdIn?: (year: number) => number | number[];
  readonly fit: (formula: Formula) => ExtremeFit;
  readonly fitCode: (formula: Formula) => string;
  readonly findings: (formula: Formula) => Finding[];
}

/** Where the record begins and ends on the scale of `year`, which may run on through blank rows. */
export function spanOf({ year, observed }: Subject): [number, number] {
  return [year[observed[0]], year[observed[observed.length - 1]]];
}

/**
 * A column on the rows of the series, or on those at `indices`, and `values` with NaN wherever it has none, so
 * that all models share their data. It defines `covariate` and `values`, given that `source` names the series.
 */
export function withCovariate(
  dataset: Dataset,
  column: string | undefined,
  source: { readonly name: string; readonly values: Float64Array; readonly indices?: ArrayLike<number> },
  program: Program,
): { values: Float64Array; covariate: Float64Array | undefined; findings: Finding[] } {
  const { name, indices } = source;
  const other = dataset.columns.find((each) => each.name === column);
  if (!other) return { values: source.values, covariate: undefined, findings: [] };
  const skipped = other.values.length - dataset.series.values.length;
  const covariate = source.values.map((_, i) => other.values[skipped + (indices ? indices[i] : i)]);
  const values = source.values.map((value, i) => (Number.isNaN(covariate[i]) ? NaN : value));
  const row = `${skipped > 0 ? `${skipped} + ` : ''}${indices ? `${name}.indices[i]` : 'i'}`;
  program.define('column', `${program.call('toSeries', ['table'], { column }, [], '@ra/io')}.values`);
  program.define('covariate', `${name}.values.map((_, i) => column[${row}])`);
  program.define('values', `${name}.values.map((value, i) => (Number.isNaN(covariate[i]) ? NaN : value))`);
  const lost = values.filter((value, i) => Number.isNaN(value) && !Number.isNaN(source.values[i])).length;
  const [has, is] = lost === 1 ? ['has', 'is'] : ['have', 'are'];
  const message = `${formatInteger(lost)} of the ${name === 'series' ? 'rows' : name} ${has} no value of the covariate, and ${is} left out of every model.`;
  return {
    values,
    covariate,
    findings: lost > 0 ? [{ code: 'missing-covariate', severity: 'info', message }] : [],
  };
}
