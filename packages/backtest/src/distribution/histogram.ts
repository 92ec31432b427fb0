import { binomial, type TestResult } from '@ra/core';
import { checkInteger, checkLevel, checkOptions } from '@ra/core/internal/checks';
import { chiSquaredTest } from '../record/p-values.ts';
import { checkRecord, requireColumn, type TrackRecord } from '../record/record.ts';

/** The options of `probabilityHistogram`. */
export interface ProbabilityHistogramOptions {
  /** By default 20, or as many as leave about 10 losses in each, and at least 2. */
  readonly bins?: number;
  /** The coverage of the band; 0.95 by default. */
  readonly confidence?: number;
}

/** With Pearson's chi-squared test that the bins are equally likely. */
export interface ProbabilityHistogram extends TestResult {
  /** From 0 to 1, one more than there are bins. The worst losses are in the last bin. */
  readonly edges: number[];
  readonly counts: number[];
  /** For right forecasts, a bin's mean count and the band in which it stays with the given confidence. */
  readonly expected: number;
  readonly lower: number;
  readonly upper: number;
}

/**
 * The histogram of the probability transform: each forecast's distribution function at the loss that came. It is
 * flat for right forecasts, U-shaped for narrow ones and humped for wide ones.
 *
 * @example probabilityHistogram(record, { bins: 10 }).counts
 */
export function probabilityHistogram(
  record: TrackRecord,
  options: ProbabilityHistogramOptions = {},
): ProbabilityHistogram {
  checkOptions(options, ['bins', 'confidence']);
  const outside = (1 - checkLevel('confidence', options.confidence ?? 0.95)) / 2;
  const probabilities = requireColumn(checkRecord(record), 'tailProbability', 'The probability histogram');
  const n = probabilities.length;
  const bins = checkInteger('bins', options.bins ?? Math.max(2, Math.min(20, Math.floor(n / 10))), 2, 10_000);
  const counts = new Array<number>(bins).fill(0);
  // A forecast from a sample gives round probabilities, which rounding must not scatter to both sides of an edge.
  for (const above of probabilities) counts[Math.max(0, bins - 1 - Math.floor(above * bins + 1e-9))]++;
  const expected = n / bins;
  const law = binomial({ size: n, probability: 1 / bins });
  return {
    ...chiSquaredTest(
      counts.reduce((sum, count) => sum + (count - expected) ** 2 / expected, 0),
      bins - 1,
    ),
    edges: Array.from({ length: bins + 1 }, (_, edge) => edge / bins),
    counts,
    expected,
    lower: law.quantile(outside),
    upper: law.upperQuantile(outside),
  };
}
