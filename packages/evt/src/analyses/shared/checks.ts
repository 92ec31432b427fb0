import type { GoodnessOfFit, TypedSeries } from '@ra/core';
import { once, optional } from '@ra/core/internal/kit';
import { countAtMost, normalCdf, sortedCopy } from '@ra/core/internal/numerics';
import type { Dataset } from '@ra/core/plugin';
import { distances, goodnessOfFit } from '../../diagnostics/goodness-of-fit.ts';
import { stateOf } from '../../fits/common.ts';
import type { ExtremeFit, MaximaFit } from '../../fits/types.ts';
import { isSortedBySize } from './record.ts';

/** Ranks less their mean. Ties share theirs. */
export function centeredRanks(values: Float64Array): Float64Array {
  const rising = sortedCopy(values);
  const falling = rising.map((value) => -value).reverse();
  return values.map((value) => (countAtMost(rising, value) - countAtMost(falling, -value)) / 2);
}

/** Evidence that something goes up or down with something else. */
export interface Drift {
  readonly rises: boolean;
  readonly pValue: number;
}

/** From a standard normal statistic. */
export function driftOf(score: number): Drift {
  return { rises: score > 0, pValue: 2 * normalCdf(-Math.abs(score)) };
}

/** Spearman's rank test. With an `x` of zeros and ones it is Wilcoxon's. */
export function rankTest(x: Float64Array, y: Float64Array): Drift & { readonly correlation: number } {
  const [a, b] = [x, y].map(centeredRanks);
  const dot = (u: Float64Array, v: Float64Array): number =>
    u.reduce((sum, value, i) => sum + value * v[i], 0);
  const correlation = dot(a, b) / Math.sqrt(dot(a, a) * dot(b, b));
  return { ...driftOf(correlation * Math.sqrt(x.length - 1)), correlation };
}

export function canShowTrend(series: TypedSeries): boolean {
  return series.values.length >= 10 && !isSortedBySize(series);
}

/** Whether the values rise or fall in order; undefined if their order can say nothing. */
export function checkTrend(series: TypedSeries): Drift | undefined {
  const order = series.values.map((_, i) => i);
  return canShowTrend(series) ? rankTest(order, series.values) : undefined;
}

/** Below this, the Anderson-Darling distance of a fitted tail is not significant at 5% for any shape. */
const UNREMARKABLE = 0.6;

export interface FitCheck {
  /** Whether the data is far enough from the fit for the tests to be worth their cost. */
  readonly suspect: () => boolean;
  readonly tests: () => GoodnessOfFit | undefined;
}

export function checkFit(fit: ExtremeFit | MaximaFit, seed: number): FitCheck {
  // The bootstrap costs hundreds of fits, so long samples get fewer of them.
  const resamples = fit.n <= 500 ? 99 : 39;
  return {
    suspect: once(() => !(distances(stateOf(fit))[0] < UNREMARKABLE)),
    tests: once(() => (fit.n > 20_000 ? undefined : optional(() => goodnessOfFit(fit, { resamples, seed })))),
  };
}

/** Whether a fit converged, and not to the edge of its parameters. */
export function isSound({ converged, findings }: ExtremeFit | MaximaFit): boolean {
  return converged && !findings.some(({ code }) => code === 'boundary-estimate');
}

/** Whether low values are studied and none is negative, as with low flows or strengths. */
export function staysAboveZero({ tail, series }: Dataset): boolean {
  return tail === 'lower' && !series.values.some((value) => value < 0);
}
