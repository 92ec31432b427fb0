import type { Tail } from '@ra/core';
import type { DataKind, Dataset } from '@ra/core/plugin';

/** Columns without gaps, of which the first is studied. */
export function datasetOf(
  table: Record<string, Float64Array>,
  { tail = 'upper', kind = 'losses' }: { tail?: Tail; kind?: DataKind } = {},
): Dataset {
  const columns = Object.entries(table).map(([name, values]) => ({ name, values }));
  const [series] = columns;
  const about = { fileName: 'test.csv', description: 'Test data.', kind };
  const summary = { ...about, column: series.name, count: series.values.length, tail };
  return { summary, series, original: series, columns, tail, findings: [], code: { imports: {}, lines: [] } };
}
