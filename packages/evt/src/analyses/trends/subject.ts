import type { NamedSeries } from '@ra/core';
import type { Dataset, OptionValues, Recorder } from '@ra/core/plugin';
import type { ObservedRecord } from '../../clusters/record.ts';
import type { ExtremeFit } from '../../fits/types.ts';
import type { Extremes } from '../shared/extremes.ts';
import type { Formula, Variables } from './formulas.ts';
import type { TrendFamily } from './options.ts';

export interface SelectedPeaks {
  readonly record: ObservedRecord;
  readonly threshold: number | Float64Array;
  readonly exceedances: number;
  /** 0 if they were not declustered. */
  readonly run: number;
  /** When each row is, in years. */
  readonly when: Float64Array;
}

/** What the models are fitted to: block extremes, or peaks over a threshold. */
export interface Subject extends Variables {
  readonly family: TrendFamily;
  readonly source: { readonly extremes: Extremes } | SelectedPeaks;
  /** How many rows or extremes are left out, for want of the covariate. */
  readonly lost: number;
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
  /** The fitted values in order, and their index in the variables. */
  readonly points: NamedSeries;
  readonly rows: readonly number[];
  /** Where the points lie on the scale of `year`. */
  readonly positions: readonly number[];
  readonly chosen: OptionValues;
  /** For a GPD whose threshold varies: its value in a year, or at each of `phases`. */
  readonly thresholdIn?: (year: number) => number | number[];
  readonly fit: (formula: Formula) => ExtremeFit;
  readonly fitCode: (formula: Formula) => string;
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
  code: Recorder,
): { values: Float64Array; covariate: Float64Array | undefined; lost: number } {
  const { name, indices } = source;
  const other = dataset.columns.find((each) => each.name === column);
  if (!other) return { values: source.values, covariate: undefined, lost: 0 };
  const skipped = other.values.length - dataset.series.values.length;
  const covariate = source.values.map((_, i) => other.values[skipped + (indices ? indices[i] : i)]);
  const values = source.values.map((value, i) => (Number.isNaN(covariate[i]) ? NaN : value));
  const row = `${skipped > 0 ? `${skipped} + ` : ''}${indices ? `${name}.indices[i]` : 'i'}`;
  code.define('column', `${code.call('toSeries', ['table'], { column }, [], '@ra/io')}.values`);
  code.define('covariate', `${name}.values.map((_, i) => column[${row}])`);
  code.define('values', `${name}.values.map((value, i) => (Number.isNaN(covariate[i]) ? NaN : value))`);
  const lost = values.filter((value, i) => Number.isNaN(value) && !Number.isNaN(source.values[i])).length;
  return { values, covariate, lost };
}
