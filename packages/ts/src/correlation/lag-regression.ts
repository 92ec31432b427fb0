import { RaError } from '@ra/core';
import { laggedDot } from './products.ts';

/** A column of a regression: at row t it is `values[t - lag]`. */
export interface Term {
  readonly values: Float64Array;
  readonly lag: number;
}

/** `values` at lags 1 to `count`. */
export function lagsOf(values: Float64Array, count: number): Term[] {
  return Array.from({ length: count }, (_, i) => ({ values, lag: i + 1 }));
}

export function constantTerm(length: number): Term {
  return { values: new Float64Array(length).fill(1), lag: 0 };
}

export interface LagRegression {
  /** The rows at which no term is missing. */
  readonly rows: number;
  /** The residual sum of squares with the first k terms, for k from 0. */
  readonly squares: Float64Array;
  readonly coefficients: Float64Array;
  /** The first term that the ones before it determine, or -1. Such terms get the coefficient 0. */
  readonly redundant: number;
}

/** The stretches [start, end) of rows at which every term is observed. */
function completeRuns(terms: readonly Term[]): [number, number][] {
  const { length } = terms[0].values;
  const broken = new Uint8Array(length + 1).fill(1, 0, Math.max(...terms.map((term) => term.lag)));
  broken[length] = 1;
  for (const values of new Set(terms.map((term) => term.values))) {
    const lags = terms.filter((term) => term.values === values).map((term) => term.lag);
    for (let t = 0; t < length; t++) {
      if (Number.isNaN(values[t])) for (const lag of lags) broken[Math.min(t + lag, length)] = 1;
    }
  }
  const runs: [number, number][] = [];
  for (let start = broken.indexOf(0); start >= 0;) {
    const end = broken.indexOf(1, start);
    runs.push([start, end]);
    start = broken.indexOf(0, end);
  }
  return runs;
}

const rowsIn = (runs: readonly [number, number][]): number =>
  runs.reduce((sum, [start, end]) => sum + end - start, 0);

/** How many rows a regression on these terms would have. */
export function completeRows(terms: readonly Term[]): number {
  return rowsIn(completeRuns(terms));
}

/** The lower triangle of XᵀX. Two terms that are each one lag on from the last differ only at the runs' ends. */
function crossProducts(terms: readonly Term[], runs: readonly [number, number][]): Float64Array[] {
  const follows = terms.map(
    ({ values, lag }, i) => terms[i - 1]?.values === values && terms[i - 1].lag === lag - 1,
  );
  const products = terms.map((_, i) => new Float64Array(i + 1));
  terms.forEach((a, i) => {
    terms.slice(0, i + 1).forEach((b, j) => {
      const slides = follows[i] && follows[j];
      const at = (t: number): number => a.values[t - a.lag] * b.values[t - b.lag];
      let sum = slides ? products[i - 1][j - 1] : 0;
      for (const [start, end] of runs) {
        sum += slides
          ? at(start) - at(end)
          : laggedDot(a.values, b.values, a.lag - b.lag, start - b.lag, end - b.lag);
      }
      products[i][j] = sum;
    });
  });
  return products;
}

/**
 * Least squares on lagged series, over the rows that no gap touches. It never forms the design matrix, so k
 * lags cost n k operations, not n k². Give it standardised series, as it solves the normal equations.
 */
export function regressOnLags(response: Float64Array, terms: readonly Term[]): LagRegression {
  const all = [...terms, { values: response, lag: 0 }];
  const runs = completeRuns(all);
  const factor = crossProducts(all, runs);
  const size = terms.length;
  const last = factor[size];
  const squares = new Float64Array(size + 1).fill(last[size]);
  let redundant = -1;
  factor.forEach((row, i) => {
    for (let j = 0; j <= Math.min(i, size - 1); j++) {
      let sum = row[j];
      for (let k = 0; k < j; k++) sum -= row[k] * factor[j][k];
      // An infinite pivot takes a redundant term out of everything after it.
      row[j] = j < i ? sum / factor[j][j] : sum > 1e-12 * row[j] ? Math.sqrt(sum) : Infinity;
    }
    if (row[i] === Infinity && redundant < 0) redundant = i;
  });
  for (let k = 0; k < size; k++) squares[k + 1] = Math.max(0, squares[k] - last[k] ** 2);
  const coefficients = last.slice(0, size);
  for (let i = size - 1; i >= 0; i--) {
    for (let k = i + 1; k < size; k++) coefficients[i] -= factor[k][i] * coefficients[k];
    coefficients[i] /= factor[i][i];
  }
  return { rows: rowsIn(runs), squares, coefficients, redundant };
}

/** Throws unless a test can rest on the regression: it has rows to spare, and neither side is exact. */
export function checkRegression(
  { rows, squares, coefficients, redundant }: LagRegression,
  what: string,
): void {
  const needed = coefficients.length + 3;
  if (rows < needed) {
    throw new RaError(
      'too-few-observations',
      `${what} needs at least ${needed} values whose lags are all observed, but the data has ${rows}. Use fewer lags.`,
    );
  }
  if (redundant >= 0 || !(squares[coefficients.length] > 1e-13 * squares[0])) {
    throw new RaError(
      'constant-data',
      `${what} needs some noise, but the values follow exactly from their lags or from each other.`,
    );
  }
}
