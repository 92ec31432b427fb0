import type { NamedSeries, Tail } from '../../series/series.ts';
import type { Dataset } from '../dataset.ts';

/** A dataset as a file with a header would give it. The first column is the studied one. */
export function datasetOf(
  table: Record<string, ArrayLike<number>>,
  { tail = 'upper', time }: { tail?: Tail; time?: Float64Array } = {},
): Dataset {
  const columns = Object.entries(table).map(([name, values]): NamedSeries => {
    const lines = Int32Array.from(values, (_, i) => i + 2);
    return { name, values: Float64Array.from(values), lines, ...(time && { time }) };
  });
  const [series] = columns;
  const count = series.values.filter(Number.isFinite).length;
  return {
    summary: {
      fileName: 'test.csv',
      column: series.name,
      kind: 'losses',
      tail,
      count,
      description: 'Test data.',
    },
    series,
    tail,
    original: series,
    columns,
    findings: [],
    code: { imports: {}, lines: [] },
  };
}
