import type { TestResult } from '@ra/core';
import type { ReportTable } from '@ra/core/plugin';
import { SIGNIFICANT } from './subject.ts';

export interface TestRow {
  readonly test: string;
  /** What the test takes to be true unless the data speaks against it. */
  readonly hypothesis: string;
  /** Absent if the data does not allow the test. */
  readonly result?: TestResult & { readonly lags?: number };
}

export function testsTable(id: string, title: string, rows: readonly TestRow[]): ReportTable {
  return {
    id,
    title,
    columns: [
      { id: 'test', label: 'Test' },
      { id: 'hypothesis', label: 'Hypothesis' },
      { id: 'lags', label: 'Lags', format: 'integer' },
      { id: 'statistic', label: 'Statistic' },
      { id: 'pValue', label: 'p-value', format: 'p-value' },
      { id: 'rejected', label: 'Rejected at 5%' },
    ],
    rows: rows.map(({ test, hypothesis, result }) => ({
      test,
      hypothesis,
      lags: result?.lags ?? null,
      statistic: result?.statistic ?? null,
      pValue: result?.pValue ?? null,
      rejected: result ? result.pValue < SIGNIFICANT : null,
    })),
    ...(rows.some(({ result }) => !result) && {
      note: 'A test is blank where the data is too short or too regular for it.',
    }),
  };
}
