// Figures of a sample itself, with intervals that assume only that its values are independent.
import { binomial } from '../distributions/binomial.ts';
import { empirical } from '../distributions/empirical.ts';
import { orderedRisk } from '../likelihood/ends.ts';
import { normalQuantile } from '../numerics/normal.ts';
import { quantileIndex } from '../numerics/order.ts';
import type { Estimate, TailRisk } from '../results.ts';

/** Its interval lies between two order statistics, and is open where the sample has none far enough out. */
export function sampleQuantile(sorted: Float64Array, p: number, confidence: number): Estimate {
  const below = binomial({ size: sorted.length, probability: p });
  return {
    estimate: sorted[quantileIndex(sorted.length, p)],
    lower: sorted[below.quantile((1 - confidence) / 2) - 1] ?? -Infinity,
    upper: sorted[below.upperQuantile((1 - confidence) / 2)] ?? Infinity,
  };
}

/** VaR and expected shortfall of the upper tail. The shortfall's interval is the normal one. */
export function sampleRisk(sorted: Float64Array, level: number, confidence: number): TailRisk {
  const n = sorted.length;
  const valueAtRisk = sampleQuantile(sorted, level, confidence);
  const estimate = empirical(sorted).expectedShortfall(level);
  let squares = 0;
  for (let i = n - 1; sorted[i] > valueAtRisk.estimate; i--)
    squares += (sorted[i] - valueAtRisk.estimate) ** 2;
  const variance = squares / n / (1 - level) ** 2 - (estimate - valueAtRisk.estimate) ** 2;
  const margin = -normalQuantile((1 - confidence) / 2) * Math.sqrt(Math.max(0, variance) / n);
  const expectedShortfall = { estimate, lower: estimate - margin, upper: estimate + margin };
  return orderedRisk({ valueAtRisk, expectedShortfall, findings: [] }, 'upper');
}
