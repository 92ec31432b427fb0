import { RaError, type RandomOptions, type TestResult } from '@ra/core';
import { checkChoice, checkInteger, checkOptions, log1mExp, resolveRng, sortedCopy } from '@ra/core/internal';
import { stateOf } from '../fits/common.ts';
import type { ExtremeFit } from '../fits/types.ts';
import { refit } from '../model/resample.ts';
import type { FitState } from '../model/sample.ts';
import { residualsOf } from './residuals.ts';

export type GoodnessStatistic = 'anderson-darling' | 'cramer-von-mises' | 'kolmogorov-smirnov';

export interface GoodnessOfFitOptions extends RandomOptions {
  /** `'anderson-darling'` by default, which looks hardest at the tails. */
  readonly statistic?: GoodnessStatistic;
  /** 499 by default. */
  readonly resamples?: number;
}

function distance(state: FitState, statistic: GoodnessStatistic): number {
  const sorted = sortedCopy(residualsOf(state));
  const n = sorted.length;
  const gumbel = state.sample.family === 'gev';
  let result = statistic === 'anderson-darling' ? -n : statistic === 'cramer-von-mises' ? 1 / (12 * n) : 0;
  for (let i = 0; i < n; i++) {
    const logCdf = gumbel ? -Math.exp(-sorted[i]) : log1mExp(-sorted[i]);
    if (statistic === 'anderson-darling') {
      result -= ((2 * i + 1) * logCdf + (2 * (n - i) - 1) * (gumbel ? log1mExp(logCdf) : -sorted[i])) / n;
      continue;
    }
    const miss = Math.exp(logCdf) - (i + 0.5) / n;
    result =
      statistic === 'cramer-von-mises' ? result + miss * miss : Math.max(result, Math.abs(miss) + 0.5 / n);
  }
  return result;
}

/**
 * Tests a fit against its standardised residuals. The p-value comes from refits to data simulated from the fit,
 * so it allows for the estimation. Coarsely rounded data can fail for its ties alone.
 *
 * @example goodnessOfFit(fitGev(annualMaxima)).pValue
 */
export function goodnessOfFit(fit: ExtremeFit, options: GoodnessOfFitOptions = {}): TestResult {
  checkOptions(options, ['statistic', 'resamples', 'seed', 'rng']);
  const kind = checkChoice('statistic', options.statistic ?? 'anderson-darling', [
    'anderson-darling',
    'cramer-von-mises',
    'kolmogorov-smirnov',
  ]);
  const resamples = checkInteger('resamples', options.resamples ?? 499, 19);
  const state = stateOf(fit);
  const rng = resolveRng(options);
  const statistic = distance(state, kind);
  let fitted = 0;
  let beyond = 0;
  for (let round = 0; round < resamples; round++) {
    const again = refit(state, fit.method, rng);
    if (!again.optimum.converged) continue;
    fitted++;
    if (!(distance(again, kind) < statistic)) beyond++;
  }
  if (fitted < 0.9 * resamples) {
    throw new RaError(
      'not-converged',
      `${resamples - fitted} of ${resamples} refits to simulated data failed, so there is no p-value.`,
    );
  }
  return { statistic, pValue: (beyond + 1) / (fitted + 1) };
}
