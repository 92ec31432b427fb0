import {
  isRaError,
  RaError,
  type CancelSignal,
  type Finding,
  type RandomOptions,
  type TestResult,
} from '@ra/core';
import { checkChoice, checkInteger, checkOptions, resolveRng } from '@ra/core/internal/checks';
import { sortedCopy } from '@ra/core/internal/numerics';
import { throwIfCancelled } from '@ra/core/plugin';
import type { Columns } from '@ra/multivariate';
import type { Copula } from '../contract/copula.ts';
import { countInCorner } from '../measures/empirical.ts';
import { averageRanks, orderingOf } from '../measures/ordering.ts';
import { fitSample, fittedCopula, columnsToFit, MODEL_OPTIONS } from './fit.ts';
import type { CopulaFit, CopulaFitOptions } from './results.ts';
import { rosenblatt } from './rosenblatt.ts';
import { rankSample } from './sample.ts';

/** The family to test, how it is fitted, and the bootstrap's settings. */
export interface CopulaTestOptions extends CopulaFitOptions, RandomOptions {
  /**
   * `'rosenblatt'`, the default, measures how far the Rosenblatt transform is from independence (R's `"SnB"`).
   * `'cdf'` compares the empirical and fitted copulas (`"Sn"`), and is slow for the Gauss and t families.
   */
  readonly statistic?: 'rosenblatt' | 'cdf';
  /** How many samples to simulate and refit; 199 by default. */
  readonly resamples?: number;
  readonly signal?: CancelSignal;
}

/** A goodness-of-fit test, with the fit that was tested. A small p-value rejects the family. */
export interface CopulaTest extends TestResult {
  /** How many refits succeeded. The least possible p-value is 1 / (resamples + 1). */
  readonly resamples: number;
  readonly fit: CopulaFit;
  readonly findings: readonly Finding[];
}

/** n ∫ (Dₙ - Π)², where Dₙ is the empirical distribution of the transformed points, in closed form. */
export function distanceFromIndependence(columns: readonly Float64Array[]): number {
  const [size, n] = [columns.length, columns[0].length];
  // In the order of the first variable, its share of each product is known without a comparison.
  const { order } = orderingOf(columns[0]);
  const rest = columns.map((column) => Float64Array.from(order, (i) => 1 - column[i]));
  const products = new Float64Array(n);
  let single = 0;
  let double = 0;
  for (let i = 0; i < n; i++) {
    products.fill(2, 0, i)[i] = 1;
    for (let j = 1; j < size; j++) {
      const column = rest[j];
      const own = column[i];
      for (let k = 0; k <= i; k++) products[k] *= 0.5 * (own + column[k] - Math.abs(own - column[k]));
    }
    let sum = 0;
    for (let k = 0; k <= i; k++) sum += products[k];
    double += rest[0][i] * sum;
    single += rest.reduce((product, column) => product * column[i] * (1 - column[i] / 2), 1);
  }
  return n / 3 ** size - 2 * single + double / n;
}

/** Σ (Cₙ - C)² over the observations. Tied values take their highest rank, at which Cₙ is unbiased. */
function distanceFromCopula(copula: Copula, columns: readonly Float64Array[]): number {
  const n = columns[0].length;
  const highest = columns.map((column) =>
    Float64Array.from(orderingOf(column).atMost, (count) => count / (n + 1)),
  );
  let sum = 0;
  for (let i = 0; i < n; i++) {
    const point = highest.map((column) => column[i]);
    sum += (countInCorner(highest, point, false) / n - copula.cdf(point)) ** 2;
  }
  return sum;
}

/**
 * The Cramér-von Mises test that data comes from a family, by parametric bootstrap; R's `gofCopula`. Every
 * simulated sample is given the ties of the data, so rounding does not make a true family fail. The work grows
 * as the square of the number of observations.
 *
 * @example copulaGoodnessOfFit(pseudoObservations([dax, cac]), { family: 'gauss', seed: 1 }).pValue
 */
export function copulaGoodnessOfFit(u: Columns, options: CopulaTestOptions): CopulaTest {
  checkOptions(options, [...MODEL_OPTIONS, 'missing', 'statistic', 'resamples', 'seed', 'rng', 'signal']);
  const kind = checkChoice('statistic', options.statistic ?? 'rosenblatt', ['rosenblatt', 'cdf']);
  const wanted = checkInteger('resamples', options.resamples ?? 199, 1);
  const rng = resolveRng(options);
  const data = columnsToFit(u, options.missing);
  // The simulated samples are ranked, so the data must be too.
  const observed = data.columns.map((column) => averageRanks(orderingOf(column), data.n + 1));

  function measure(
    columns: Float64Array[],
    errors: boolean,
  ): { fit: CopulaFit; copula: Copula; statistic: number } {
    const ranked = { ...data, columns };
    const fit = fitSample(ranked, rankSample(ranked), options, errors);
    const copula = fittedCopula(fit);
    const statistic =
      kind === 'cdf'
        ? distanceFromCopula(copula, columns)
        : distanceFromIndependence(rosenblatt(copula, columns));
    return { fit, copula, statistic };
  }

  const { fit, copula, statistic } = measure(observed, true);
  const patterns = observed.map((column) => sortedCopy(column));
  let [resamples, asLarge] = [0, 0];
  for (let round = 0; round < wanted; round++) {
    throwIfCancelled(options.signal);
    const simulated = copula.sample(data.n, rng.stream(round)).map((column, j) => {
      orderingOf(column).order.forEach((i, place) => (column[i] = patterns[j][place]));
      return column;
    });
    try {
      if (measure(simulated, false).statistic >= statistic * (1 - 1e-9)) asLarge++;
      resamples++;
    } catch (error) {
      if (!isRaError(error) || !['not-converged', 'singular-matrix'].includes(error.code)) throw error;
    }
  }
  const message = `${wanted - resamples} of ${wanted} simulated samples could not be refitted.`;
  if (resamples < wanted / 2)
    throw new RaError('not-converged', `${message} Use more data or another method.`);
  const findings: Finding[] =
    resamples < wanted
      ? [
          {
            code: 'failed-resamples',
            severity: 'warning',
            message,
            hint: 'The p-value comes from the rest.',
          },
        ]
      : [];
  return { statistic, pValue: (asLarge + 1) / (resamples + 1), resamples, fit, findings };
}
