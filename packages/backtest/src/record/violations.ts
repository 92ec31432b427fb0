import type { Finding, TestResult } from '@ra/core';
import { formatInteger, formatNumber } from '@ra/core/plugin';
import { checkRecord, type TrackRecord, type TypedTrackRecord } from './record.ts';

/** What every test of a track record counts. */
export interface ViolationCount {
  /** The number of forecasts. */
  readonly n: number;
  /** How many losses were above their VaR. */
  readonly violations: number;
  /** How many a right model has on average. */
  readonly expected: number;
  readonly findings: readonly Finding[];
}

/** A test of a track record. A small `pValue` speaks against the forecasts. */
export interface BacktestResult extends TestResult, ViolationCount {}

const FEW_EXPECTED = 5;

export function violationRows({ losses, valueAtRisk }: TypedTrackRecord): Int32Array {
  const rows: number[] = [];
  for (let row = 0; row < losses.length; row++) if (losses[row] > valueAtRisk[row]) rows.push(row);
  return Int32Array.from(rows);
}

/**
 * The rows of a record in which the loss was strictly above its VaR, from 0. Gaps keep their row numbers.
 *
 * @example violationIndices({ level: 0.99, losses: [1, 3, 2], valueAtRisk: [2, 2, 2] }) // [1]
 */
export function violationIndices(record: TrackRecord): Int32Array {
  checkRecord(record);
  const isViolation = (row: number): boolean =>
    (record.losses[row] ?? NaN) > (record.valueAtRisk[row] ?? NaN);
  return Int32Array.from(record.losses, (_, row) => row).filter(isViolation);
}

export function countOf({ level, losses }: TypedTrackRecord, violations: number): ViolationCount {
  const n = losses.length;
  const expected = Number((n * (1 - level)).toPrecision(12));
  const findings: Finding[] = [];
  if (expected < FEW_EXPECTED) {
    findings.push({
      code: 'short-record',
      severity: 'warning',
      message: `A right model has only ${formatNumber(expected, 2)} violations in ${formatInteger(n)} forecasts, so a test can miss a badly wrong one.`,
      hint: 'Use a longer record, or a lower level.',
    });
  }
  if (n >= 20 && level >= 0.8 && violations > 0.6 * n) {
    findings.push({
      code: 'suspect-sign',
      severity: 'warning',
      message: `${formatInteger(violations)} of ${formatInteger(n)} losses are above their VaR, as happens when the columns differ in sign or units.`,
      hint: 'Higher must be worse in both. trackRecord converts returns, and VaR that is written as a negative number.',
    });
  }
  return { n, violations, expected, findings };
}

/** The result of a test that has nothing to go on: no evidence against the forecasts, and a finding that says why. */
export function untested(count: ViolationCount, what: string, needs: string): BacktestResult {
  const finding: Finding = {
    code: 'too-few-violations',
    severity: 'warning',
    message: `${what} needs ${needs}, so its p-value of 1 says nothing for the forecasts.`,
    hint: 'Use a longer record, or a lower level.',
  };
  return { ...count, statistic: 0, pValue: 1, findings: [...count.findings, finding] };
}
