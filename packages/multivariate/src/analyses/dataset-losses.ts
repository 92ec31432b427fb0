import { logReturns, losses, RaError, type Finding, type NamedSeries } from '@ra/core';
import { checkChoice, show } from '@ra/core/internal/checks';
import { literal, type Dataset, type Snippet } from '@ra/core/plugin';
import { alignSeries, forColumn } from '../data/align.ts';
import { droppedRowFindings, jumpFindings, longGapFindings } from './column-findings.ts';

/** Several columns of a dataset on their common dates, turned so that higher is worse. */
export interface DatasetLosses {
  /** Named, equally long and without gaps; with times and lines if the file has them. */
  readonly columns: NamedSeries[];
  /** What the values are, for a sentence: "losses in percent", "values". */
  readonly description: string;
  readonly findings: Finding[];
  /** Given `table`, defines `names` and `columns`, which equals the `columns` above. */
  readonly code: Snippet;
}

interface Conversion {
  readonly description: string;
  readonly unit?: string;
  readonly convert: (series: NamedSeries) => Partial<NamedSeries>;
  readonly code?: readonly [name: string, options: object];
}

function conversionFor({ summary: { kind, tail } }: Dataset): Conversion {
  if (kind === 'prices') {
    const shared = { description: 'losses in percent', unit: '%' };
    const options = { from: 'prices', percent: true } as const;
    return tail === 'lower'
      ? { ...shared, convert: (series) => losses(series, options), code: ['losses', options] }
      : {
          ...shared,
          convert: (series) => logReturns(series, { percent: true }),
          code: ['logReturns', { percent: true }],
        };
  }
  const isMoney = kind === 'returns' || kind === 'profit-and-loss' || kind === 'losses';
  if (tail === 'upper') return { description: isMoney ? 'losses' : 'values', convert: (series) => series };
  const options = { from: kind === 'profit-and-loss' ? kind : 'returns' } as const;
  return {
    description: isMoney ? 'losses' : 'values with their sign changed',
    convert: (series) => losses(series, options),
    code: ['losses', options],
  };
}

/** The columns to study when none are chosen: all, but for what a price download has beside its prices. */
export function usualColumns({ columns, summary }: Dataset): string[] {
  const isExtra = (name: string): boolean =>
    /\b(volume|vol\.|turnover|dividends?|splits?)(\b|$)|%/i.test(name.replaceAll('_', ' '));
  return columns
    .map(({ name }) => name)
    .filter((name) => summary.kind !== 'prices' || name === summary.column || !isExtra(name));
}

/** The named columns of a dataset. Throws on a name that is unknown or repeated. */
export function pickColumns(dataset: Dataset, names: readonly string[]): NamedSeries[] {
  const known = dataset.columns.map((column) => column.name);
  return names.map((name, i) => {
    if (names.indexOf(name) < i) {
      throw new RaError(
        'invalid-argument',
        `The column ${show(name)} is chosen twice. Name each column once.`,
        { option: 'columns' },
      );
    }
    return dataset.columns[known.indexOf(checkChoice('columns', name, known))];
  });
}

/**
 * The chosen columns (by default `usualColumns`), each taken as the dataset takes its own. Prices are aligned before they
 * become losses, so a move over one market's holiday is kept, and covers the same days in every column.
 */
export function datasetLosses(
  dataset: Dataset,
  names: readonly string[] = usualColumns(dataset),
): DatasetLosses {
  const given = pickColumns(dataset, names);
  const aligned = alignSeries(given);
  const { description, unit, convert, code } = conversionFor(dataset);
  const columns = aligned.map((series) => ({
    ...series,
    ...forColumn(show(series.name), () => convert(series)),
    ...(unit && { unit }),
  }));
  const jumps =
    dataset.summary.kind === 'prices'
      ? [...longGapFindings(given), ...jumpFindings(dataset, columns, 100)]
      : [];
  return {
    columns,
    description,
    findings: [...jumps, ...droppedRowFindings(given, aligned[0].values.length)],
    code: {
      imports: {
        '@ra/core': code ? [code[0]] : [],
        '@ra/io': ['toSeries'],
        '@ra/multivariate': ['alignSeries'],
      },
      lines: [
        `const names = ${literal(names)};`,
        `const ${code ? 'aligned' : 'columns'} = alignSeries(names.map((column) => toSeries(table, { column })));`,
        ...(code ? [`const columns = aligned.map((each) => ${code[0]}(each, ${literal(code[1])}));`] : []),
      ],
    },
  };
}
