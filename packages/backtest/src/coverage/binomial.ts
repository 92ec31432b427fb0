import { binomial, type Estimate } from '@ra/core';
import { checkChoice, checkLevel, checkOptions } from '@ra/core/internal/checks';
import { findRoot, incompleteBeta } from '@ra/core/internal/numerics';
import { checkRecord, type TrackRecord } from '../record/record.ts';
import { countOf, violationRows, type BacktestResult } from '../record/violations.ts';

/** The options of `binomialTest`. */
export interface BinomialTestOptions {
  /** `'greater'` looks only for too many violations, and `'less'` for too few. `'two-sided'` by default. */
  readonly alternative?: 'two-sided' | 'greater' | 'less';
  /** The coverage of the rate's interval; 0.95 by default. */
  readonly confidence?: number;
}

/** What `binomialTest` found. */
export interface BinomialTest extends BacktestResult {
  /** The share of forecasts that were violated, with its two-sided Clopper-Pearson interval. */
  readonly rate: Estimate;
}

/** The probability of all counts that are no likelier than `count`. */
export function twoSidedPValue(count: number, size: number, probability: number): number {
  const law = binomial({ size, probability });
  const mode = Math.min(size, Math.floor((size + 1) * probability));
  const bar = law.logPdf(count) + 1e-7;
  if (law.logPdf(mode) <= bar) return 1;
  /** Bisects from the mode towards `end`, which is outside the support, for the first count that is as unlikely. */
  function edge(end: number): number {
    let likely = mode;
    while (Math.abs(end - likely) > 1) {
      const middle = Math.floor((end + likely) / 2);
      if (law.logPdf(middle) <= bar) end = middle;
      else likely = middle;
    }
    return end;
  }
  return Math.min(1, law.cdf(edge(-1)) + law.survival(edge(size + 1) - 1));
}

function clopperPearson(count: number, n: number, confidence: number): Estimate {
  const outside = (1 - confidence) / 2;
  const betaQuantile = (a: number, b: number, p: number): number =>
    findRoot((x) => incompleteBeta(a, b, x) - p, 0, 1, { atLower: -p, atUpper: 1 - p });
  return {
    estimate: count / n,
    lower: count === 0 ? 0 : betaQuantile(count, n - count + 1, outside),
    upper: count === n ? 1 : betaQuantile(count + 1, n - count, 1 - outside),
  };
}

/**
 * The exact test that violations come at the rate 1 - level, as R's `binom.test`. The statistic is their number.
 *
 * @example binomialTest(record, { alternative: 'greater' }).pValue
 */
export function binomialTest(record: TrackRecord, options: BinomialTestOptions = {}): BinomialTest {
  checkOptions(options, ['alternative', 'confidence']);
  const alternative = checkChoice('alternative', options.alternative ?? 'two-sided', [
    'two-sided',
    'greater',
    'less',
  ]);
  const confidence = checkLevel('confidence', options.confidence ?? 0.95);
  const checked = checkRecord(record);
  const count = countOf(checked, violationRows(checked).length);
  const { n, violations } = count;
  const probability = 1 - checked.level;
  const law = binomial({ size: n, probability });
  const oneSided = alternative === 'greater' ? law.survival(violations - 1) : law.cdf(violations);
  const pValue = alternative === 'two-sided' ? twoSidedPValue(violations, n, probability) : oneSided;
  return { statistic: violations, pValue, rate: clopperPearson(violations, n, confidence), ...count };
}
