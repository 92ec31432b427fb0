import { binomial, empirical, type TailRisk } from '@ra/core';
import { normalQuantile, selectInPlace } from '@ra/core/internal/numerics';
import { observedValues } from '@ra/core/internal/series';
import type { ObservedRecord } from '../../clusters/record.ts';
import { mapEstimate } from '../../risk/return-levels.ts';

/**
 * VaR and expected shortfall of the observations themselves, for a level short of the threshold. VaR's interval
 * is a pair of order statistics, and the shortfall's is the normal one.
 */
export function observedRisk({ series, sign }: ObservedRecord, level: number, confidence: number): TailRisk {
  const values = observedValues(series.values, 'drop').map((value) => sign * value);
  const n = values.length;
  const distribution = empirical(values);
  const valueAtRisk = distribution.quantile(level);
  const shortfall = distribution.expectedShortfall(level);
  let squares = 0;
  for (let i = 0; i < n; i++) if (values[i] > valueAtRisk) squares += (values[i] - valueAtRisk) ** 2;
  const tail = (1 - confidence) / 2;
  const variance = squares / n / (1 - level) ** 2 - (shortfall - valueAtRisk) ** 2;
  const margin = -normalQuantile(tail) * Math.sqrt(variance / n);
  const below = binomial({ size: n, probability: level });
  const [lower, upper] = [below.quantile(tail) - 1, below.upperQuantile(tail)].map((index) =>
    index < 0 ? -Infinity : index >= n ? Infinity : selectInPlace(values, index),
  );
  const signed = (value: number): number => sign * value;
  return {
    valueAtRisk: mapEstimate({ estimate: valueAtRisk, lower, upper }, signed),
    expectedShortfall: mapEstimate(
      { estimate: shortfall, lower: Math.max(lower, shortfall - margin), upper: shortfall + margin },
      signed,
    ),
    findings: [],
  };
}
