import type { NamedSeries } from '@ra/core';
import type { DataKind, Dataset } from '@ra/core/plugin';
import { exampleColumn } from './examples.ts';

/** The EU indices as named columns, with their lines and one date a day from 2000-01-01. */
export function indexPrices(): NamedSeries[] {
  return ['DAX', 'SMI', 'CAC', 'FTSE'].map((name) => {
    const values = exampleColumn('eu-indices', name);
    return {
      name,
      values,
      time: values.map((_, t) => Date.UTC(2000, 0, 1 + t)),
      lines: Int32Array.from(values, (_, t) => t + 2),
    };
  });
}

/** A dataset of several columns, made without @ra/io, for analyses that read `columns` and not `series`. */
export function datasetOfColumns(columns: readonly NamedSeries[], kind: DataKind = 'prices'): Dataset {
  const [original] = columns;
  const tail = kind === 'prices' || kind === 'returns' ? 'lower' : 'upper';
  return {
    summary: {
      fileName: 'test.csv',
      column: original.name,
      kind,
      tail,
      count: original.values.length,
      description: '',
    },
    series: original,
    tail: 'upper',
    original,
    columns,
    findings: [],
    code: { imports: {}, lines: [] },
  };
}
