import { RaError } from '@ra/core';
import { show } from '@ra/core/internal/checks';
import type { ParameterSpec } from '@ra/core/internal/likelihood';
import { leastSquares, sampleMean } from '@ra/core/internal/numerics';
import { checkEnough } from '@ra/core/internal/series';
import type { Budget } from '../steps/budget.ts';
import { bridge, withoutGaps } from '../steps/gaps.ts';
import { kalmanFilter } from './kalman.ts';
import { activeLags, differencing as differencingOf, weighPast, type Coefficients } from './polynomials.ts';
import type { Covariate, Sample } from './sample.ts';

/** All of a model but its ARMA orders. */
export interface Structure {
  readonly differences: number;
  readonly seasonalDifferences: number;
  /** 1 without a season. */
  readonly period: number;
  readonly mean: boolean;
  readonly drift: boolean;
}

/** A sample made ready for fits of any ARMA orders: free of units, and less its least-squares regression. */
export interface Problem extends Structure {
  readonly sample: Sample;
  /** What fitting it may cost. */
  readonly budget?: Budget;
  readonly differencing: Coefficients;
  /** With gaps, `response` and `columns` are levels, for the Kalman filter. Otherwise they are differenced. */
  readonly hasGaps: boolean;
  readonly response: Float64Array;
  readonly columns: readonly Float64Array[];
  /** The step of the sample at which `response` starts. */
  readonly start: number;
  /** The differenced response with its gaps bridged, which is good enough for starting values. */
  readonly bridged: Float64Array;
  readonly bridgedColumns: readonly Float64Array[];
  /** The mean, the drift and the covariates, in the user's units. */
  readonly covariates: readonly Covariate[];
  /** For each of them: its coefficient, and what was taken off it and so belongs to the mean. */
  readonly parameters: readonly ParameterSpec[];
  readonly centres: readonly number[];
  readonly spread: number;
  readonly n: number;
}

function difference(values: Float64Array, differencing: Coefficients): Float64Array {
  if (differencing.length === 0) return values;
  const lags = activeLags(differencing);
  const result = new Float64Array(values.length - differencing.length);
  for (let t = differencing.length; t < values.length; t++) {
    result[t - differencing.length] = values[t] - weighPast(differencing, lags, values, t);
  }
  return result;
}

function largestSize(values: Float64Array, centre: number = 0): number {
  let largest = 0;
  for (let t = 0; t < values.length; t++) largest = Math.max(largest, Math.abs(values[t] - centre));
  return largest;
}

function rootMeanSquare(values: Float64Array): number {
  const largest = largestSize(values) || 1;
  let sum = 0;
  for (let t = 0; t < values.length; t++) sum += (values[t] / largest) ** 2;
  return largest * Math.sqrt(sum / values.length);
}

function shiftAndScale(values: Float64Array, centre: number, spread: number): Float64Array {
  const result = new Float64Array(values.length);
  for (let t = 0; t < values.length; t++) result[t] = (values[t] - centre) / spread;
  return result;
}

/** `values` less each column times its weight. */
export function subtractColumns(
  values: Float64Array,
  columns: readonly Float64Array[],
  weights: ArrayLike<number>,
  result: Float64Array = new Float64Array(values.length),
): Float64Array {
  if (columns.length === 0) result.set(values);
  for (let j = 0; j < columns.length; j++) {
    const [column, weight, source] = [columns[j], weights[j], j === 0 ? values : result];
    for (let t = 0; t < result.length; t++) result[t] = source[t] - weight * column[t];
  }
  return result;
}

/** How many values of a series with gaps have a forecast, and so a term in the likelihood. */
function countTerms(levels: Float64Array, differencing: Coefficients): number {
  const output = { residuals: new Float64Array(levels.length), variances: new Float64Array(levels.length) };
  kalmanFilter({ ar: [], ma: [] }, differencing, levels, output);
  return output.variances.reduce(
    (count, variance, t) => count + (variance < Infinity && !Number.isNaN(levels[t]) ? 1 : 0),
    0,
  );
}

function redundant(name: string): RaError {
  return new RaError(
    'collinear-covariates',
    `The column of ${show(name)} is constant after differencing, or follows from the columns before it. Leave it out.`,
    { option: 'covariates' },
  );
}

/** `centre` takes each covariate's average off it, which parts its coefficient from the mean. */
export function poseProblem(sample: Sample, structure: Structure, centre: boolean = structure.mean): Problem {
  const { values } = sample.series;
  const differencing = differencingOf(structure.differences, structure.seasonalDifferences, structure.period);
  const covariates = [
    ...(structure.mean ? [{ name: 'mean', values: new Float64Array(values.length).fill(1) }] : []),
    ...(structure.drift ? [{ name: 'drift', values: values.map((_, t) => t + 1) }] : []),
    ...sample.covariates,
  ];
  const observed = withoutGaps(values);
  checkEnough(observed, differencing.length + covariates.length + 3, 'This ARIMA model');
  const first = values.findIndex((value) => !Number.isNaN(value));
  const inner = values.subarray(first, values.findLastIndex((value) => !Number.isNaN(value)) + 1);
  const hasGaps = observed.length < inner.length;
  const toDifferences = (levels: Float64Array): Float64Array =>
    difference(hasGaps ? bridge(levels, inner) : levels, differencing);

  const centres: number[] = [];
  const levelColumns = covariates.map(({ name, values: all }) => {
    const column = all.subarray(first, first + inner.length);
    centres.push(centre && name !== 'mean' ? sampleMean(withoutGaps(column)) : 0);
    return shiftAndScale(column, centres[centres.length - 1], 1);
  });
  const rawColumns = levelColumns.map(toDifferences);
  const sizes = rawColumns.map(rootMeanSquare);
  const flat = sizes.findIndex((size, j) => !(size > 1e-13 * largestSize(withoutGaps(covariates[j].values))));
  if (flat >= 0) throw redundant(covariates[flat].name);
  const columns = rawColumns.map((column, j) => shiftAndScale(column, 0, sizes[j]));
  const differenced = toDifferences(inner);
  const regression = columns.length > 0 ? leastSquares(columns, differenced) : undefined;
  if (regression && regression.dependent.length > 0)
    throw redundant(covariates[regression.dependent[0]].name);
  const left = regression?.residuals ?? differenced;
  if (!(largestSize(left, left[0]) > 64 * Number.EPSILON * largestSize(observed))) {
    const after =
      differencing.length > 0 || covariates.length > 1 ? ' after differencing and regression' : '';
    throw new RaError(
      'constant-data',
      `An ARIMA model needs values that vary, but these are constant${after}.`,
    );
  }

  const spread = rootMeanSquare(left);
  const slopes = sizes.map((size, j) => (regression?.coefficients[j] ?? 0) / size);
  const bridged = shiftAndScale(left, 0, spread);
  // Differences ignore the level, and the filter keeps more digits without it.
  const fromStart = (levels: Float64Array, size: number): Float64Array =>
    shiftAndScale(levels, differencing.length > 0 ? levels[0] : 0, size);
  const response = hasGaps ? fromStart(subtractColumns(inner, levelColumns, slopes), spread) : bridged;
  return {
    ...structure,
    sample,
    differencing,
    hasGaps,
    response,
    columns: hasGaps ? levelColumns.map((column, j) => fromStart(column, sizes[j])) : columns,
    start: hasGaps ? first : first + differencing.length,
    bridged,
    bridgedColumns: columns,
    covariates,
    parameters: covariates.map(({ name }, j) => ({ name, offset: slopes[j], scale: spread / sizes[j] })),
    centres,
    spread,
    n: hasGaps ? countTerms(response, differencing) : response.length,
  };
}

/** The problem as if its bridged gaps had been observed: far quicker to fit, and close to the true one. */
export function bridgedProblem(problem: Problem): Problem {
  const { bridged, bridgedColumns } = problem;
  return { ...problem, hasGaps: false, response: bridged, columns: bridgedColumns, n: bridged.length };
}
