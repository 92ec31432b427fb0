import type { TestResult } from '@ra/core';
import { chiSquaredTest } from '../record/p-values.ts';
import { checkRecord, type TrackRecord } from '../record/record.ts';
import {
  countOf,
  untested,
  violationRows,
  type BacktestResult,
  type ViolationCount,
} from '../record/violations.ts';

/** What `christoffersenTest` found. */
export interface ChristoffersenTest extends ViolationCount {
  /** Whether a violation is as likely after a violation as after any other period. */
  readonly independence: TestResult;
  /** Independence and the right rate together: the sum of that statistic and Kupiec's. */
  readonly conditionalCoverage: TestResult;
  /** Counts of consecutive pairs, `transitions[before][after]`, where 1 is a violation. */
  readonly transitions: number[][];
}

/** One cell's share of a likelihood ratio, 2 O log(O / E). Sums of these cannot underflow, as products do. */
const deviance = (observed: number, expected: number): number =>
  observed === 0 ? 0 : 2 * observed * Math.log(observed / expected);

const kupiecStatistic = ({ n, violations }: ViolationCount, level: number): number =>
  deviance(violations, n * (1 - level)) + deviance(n - violations, n * level);

/**
 * Kupiec's likelihood-ratio test that violations come at the rate 1 - level, with a chi-squared p-value: the
 * unconditional coverage test of rugarch's `VaRTest`. On a short record prefer `binomialTest`, which is exact.
 *
 * @example kupiecTest(record).pValue
 */
export function kupiecTest(record: TrackRecord): BacktestResult {
  const checked = checkRecord(record);
  const count = countOf(checked, violationRows(checked).length);
  return { ...chiSquaredTest(kupiecStatistic(count, checked.level), 1), ...count };
}

/**
 * Christoffersen's tests against violations that follow one another, with chi-squared p-values. Conditional
 * coverage is that of rugarch's `VaRTest`. Only neighbours count: `durationTest` sees looser clusters too.
 *
 * @example christoffersenTest(record).conditionalCoverage.pValue
 */
export function christoffersenTest(record: TrackRecord): ChristoffersenTest {
  const checked = checkRecord(record);
  const rows = violationRows(checked);
  const count = countOf(checked, rows.length);
  const pairs = count.n - 1;
  const both = rows.filter((row, k) => rows[k - 1] === row - 1).length;
  const before = rows.filter((row) => row < pairs).length;
  const after = rows.filter((row) => row > 0).length;
  const transitions = [
    [pairs - before - after + both, after - both],
    [before - both, both],
  ];
  let statistic = 0;
  for (const [i, from] of [pairs - before, before].entries()) {
    for (const [j, to] of [pairs - after, after].entries()) {
      statistic += deviance(transitions[i][j], (from * to) / pairs);
    }
  }
  return {
    independence: chiSquaredTest(statistic, 1),
    conditionalCoverage: chiSquaredTest(statistic + kupiecStatistic(count, checked.level), 2),
    transitions,
    ...count,
    ...(rows.length === 0 && {
      findings: untested(count, 'The test of independence', 'a violation').findings,
    }),
  };
}
