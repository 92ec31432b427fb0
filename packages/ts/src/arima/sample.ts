import { RaError, type Data, type Finding, type TypedSeries } from '@ra/core';
import { checkInteger, invalidArgument, show } from '@ra/core/internal/checks';
import { asSeries, copySeries, countMissing, isSeries, toGrid, toPlaces } from '@ra/core/internal/series';
import { stepFindings } from '../steps/findings.ts';
import type { ArimaDataOptions } from './types.ts';

export const REGRESSOR_PREFIX = 'mean:';

/** A column of the regression, under the name of its parameter. */
export interface Covariate {
  readonly name: string;
  readonly values: Float64Array;
}

/** The data of a fit on even steps. A step at which a covariate is missing is a gap. */
export interface Sample {
  readonly series: TypedSeries;
  readonly covariates: readonly Covariate[];
  readonly findings: readonly Finding[];
}

/** Checks the user's columns, each of which must have `length` values. */
export function readCovariates(
  given: ArimaDataOptions['covariates'] = {},
  length: number,
  time?: Float64Array,
): Covariate[] {
  if (typeof given !== 'object' || given === null || Array.isArray(given) || ArrayBuffer.isView(given)) {
    throw invalidArgument('covariates', given, 'an object of named columns, such as { price }');
  }
  return Object.entries(given).map(([name, data]) => {
    if (typeof data !== 'object')
      throw invalidArgument(`covariates.${name}`, data, 'an array of numbers or a series');
    const column = asSeries(data);
    countMissing(column, 'drop');
    if (column.values.length !== length) {
      const message = `The covariate ${show(name)} must have ${length} values, but has ${column.values.length}.`;
      throw new RaError('invalid-argument', message, { option: 'covariates' });
    }
    if (time && isSeries(data) && column.time?.some((at, i) => at !== time[i])) {
      throw new RaError(
        'invalid-argument',
        `The covariate ${show(name)} must have the same times as the data.`,
        { option: 'covariates' },
      );
    }
    return { name: REGRESSOR_PREFIX + name, values: column.values };
  });
}

export function readSample(data: Data, options: ArimaDataOptions, seasonal: boolean): Sample {
  const given = asSeries(data);
  const grid = toGrid(given, { missing: 'drop', holidays: seasonal });
  const { length } = grid.series.values;
  const start =
    options.latest === undefined ? 0 : Math.max(0, length - checkInteger('latest', options.latest, 1));
  const series = copySeries(grid.series, start);
  const covariates = readCovariates(options.covariates, given.values.length, given.time).map(
    ({ name, values }) => ({
      name,
      values: toPlaces(values, grid).subarray(start),
    }),
  );
  for (const { values } of covariates) {
    for (let t = 0; t < values.length; t++) if (Number.isNaN(values[t])) series.values[t] = NaN;
  }
  return { series, covariates, findings: stepFindings({ ...grid, series }) };
}
