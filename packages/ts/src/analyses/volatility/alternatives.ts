import { optional } from '@ra/core/internal/kit';
import { orderStatistic, quantileIndex, sampleMean, sampleVariance } from '@ra/core/internal/numerics';
import { acf } from '../../correlation/correlogram.ts';
import { finalState, recursionsAt, type FilteredGarch } from '../../volatility/filter.ts';
import { processOf } from '../../volatility/process.ts';
import type { Sample } from './sample.ts';

/** What the next VaR would be if one fault were mended. These tell how much a failed check matters. */
export interface Alternatives {
  /** With the residuals' own quantile in place of that of the innovations. */
  byResiduals(): number;
  /** With the next residual, or its square, foretold from the last `lags`. */
  withSerialMean(lags: number): number;
  withClustering(lags: number): number;
  /** With a volatility that never changes. */
  steady(): number;
  /** Without the values from `start` up to `end`, and with the same parameters. */
  without(start: number, end: number): number;
}

/** The next value's distance from the mean, to the first order in the autocorrelations. */
function foretold(values: Float64Array, lags: number): number {
  const mean = sampleMean(values);
  return acf(values, { maxLag: lags })
    .subarray(1)
    .reduce((sum, correlation, k) => sum + correlation * (values[values.length - 1 - k] - mean), 0);
}

export function alternativesTo(model: FilteredGarch, { tail }: Sample, level: number): Alternatives {
  const { standardizedResiduals: z, residuals, series } = model;
  const process = processOf(model);
  const probability = tail === 'upper' ? level : 1 - level;
  const quantile = process.density.distribution(1).quantile(probability);
  const { mean, day } = recursionsAt(process, model.state);
  const at = (shock: number): number => mean.expected() + day.volatility * shock;
  return {
    byResiduals: () => at(orderStatistic(z, quantileIndex(z.length, probability))),
    withSerialMean: (lags) => at(quantile + foretold(z, lags)),
    withClustering(lags) {
      const squares = z.map((value) => value * value);
      return at(quantile * Math.sqrt(Math.max(0, 1 + foretold(squares, lags))));
    },
    steady: () => mean.expected() + quantile * Math.sqrt(sampleVariance(residuals)),
    without(start, end) {
      const kept = series.values.filter((_, t) => t < start || t >= end);
      const state = optional(() => finalState(process, kept));
      if (!state) return NaN;
      const other = recursionsAt(process, state);
      return other.mean.expected() + other.day.volatility * quantile;
    },
  };
}
