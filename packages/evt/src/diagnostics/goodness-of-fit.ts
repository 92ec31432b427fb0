import { RaError, type GoodnessOfFit, type RandomOptions, type TestResult } from '@ra/core';
import { checkInteger, checkOptions, resolveRng } from '@ra/core/internal/checks';
import { spreadZeros } from '@ra/core/internal/likelihood';
import { sortedCopy } from '@ra/core/internal/numerics';
import { stateOf } from '../fits/common.ts';
import type { ExtremeFit, MaximaFit } from '../fits/types.ts';
import { refit } from '../model/resample.ts';
import type { FitState } from '../model/sample.ts';
import { residualsOf } from './residuals.ts';

/** Options of `goodnessOfFit`. */
export interface GoodnessOfFitOptions extends RandomOptions {
  /** How many samples to simulate; 999 by default. */
  readonly resamples?: number;
}

function inOrder(values: Float64Array): Float64Array {
  for (let i = 1; i < values.length; i++) if (!(values[i] >= values[i - 1])) return sortedCopy(values);
  return values;
}

/** The Anderson-Darling, Cramér-von Mises and Kolmogorov-Smirnov distances of the residuals from their law. */
export function distances(state: FitState): [number, number, number] {
  const sorted = inOrder(residualsOf(state));
  const n = sorted.length;
  const gumbel = state.sample.layout === 'maxima';
  // Equal values in a block leave a residual of 0, whose logarithm alone would reject any r-largest fit.
  if (!gumbel) spreadZeros(sorted);
  const result: [number, number, number] = [-n, 1 / (12 * n), 0];
  for (let i = 0; i < n; i++) {
    // The Gumbel's lower tail is the exponential's upper one at exp(-y), so one formula serves both.
    const exponential = gumbel ? Math.exp(-sorted[i]) : sorted[i];
    const below = -Math.expm1(-exponential);
    const cdf = gumbel ? 1 - below : below;
    const logCdf = gumbel ? -exponential : Math.log(below);
    const logSurvival = gumbel ? Math.log(below) : -exponential;
    const miss = cdf - (i + 0.5) / n;
    result[0] -= ((2 * i + 1) * logCdf + (2 * (n - i) - 1) * logSurvival) / n;
    result[1] += miss * miss;
    result[2] = Math.max(result[2], Math.abs(miss) + 0.5 / n);
  }
  return result;
}

/**
 * Three tests of a fit, on its standardised residuals. Their p-values come from refits to data simulated from
 * the fit, so they allow for the estimation. Coarsely rounded data can fail for its ties alone.
 *
 * @example goodnessOfFit(fitGev(annualMaxima)).andersonDarling.pValue
 */
export function goodnessOfFit(
  fit: ExtremeFit | MaximaFit,
  options: GoodnessOfFitOptions = {},
): GoodnessOfFit {
  checkOptions(options, ['resamples', 'seed', 'rng']);
  const wanted = checkInteger('resamples', options.resamples ?? 999, 19);
  const state = stateOf(fit);
  const rng = resolveRng(options);
  const simulated: number[][] = [];
  for (let round = 0; round < wanted; round++) {
    const again = refit(state, rng);
    if (again.optimum.converged) simulated.push(distances(again));
  }
  const resamples = simulated.length;
  if (resamples < 0.9 * wanted) {
    throw new RaError(
      'not-converged',
      `${wanted - resamples} of ${wanted} refits to simulated data failed, so there is no p-value.`,
    );
  }
  const [andersonDarling, cramerVonMises, kolmogorovSmirnov] = distances(state).map(
    (statistic, k): TestResult => {
      const beyond = simulated.filter((other) => !(other[k] < statistic)).length;
      return { statistic, pValue: (beyond + 1) / (resamples + 1) };
    },
  );
  return { andersonDarling, cramerVonMises, kolmogorovSmirnov, resamples };
}
