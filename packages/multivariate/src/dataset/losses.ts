import { logReturns, losses, RaError, type NamedSeries } from '@ra/core';
import { checkChoice, show } from '@ra/core/internal/checks';
import { literal, Recorder, type Dataset } from '@ra/core/plugin';
import { alignSeries, forColumn } from '../data/align.ts';
import { incompleteRows, longestGap, priceJumps, type ColumnChecks } from './checks.ts';

/** Several columns of a dataset on their common dates, turned so that higher is worse. */
export interface DatasetLosses {
  /** Named, equally long and without gaps; with times and lines if the file has them. */
  readonly columns: NamedSeries[];
  readonly checks: ColumnChecks;
  /** Given `table`, it has defined `names` and `columns`, which equals the `columns` above. A study goes on with it. */
  readonly code: Recorder;
}

type Conversion = [name: string, options: object, convert: (series: NamedSeries) => Partial<NamedSeries>];

function conversionFor({ summary: { kind, tail } }: Dataset): Conversion | undefined {
  if (tail === 'upper') {
    const options = { percent: true };
    return kind === 'prices' ? ['logReturns', options, (series) => logReturns(series, options)] : undefined;
  }
  const from = kind === 'prices' || kind === 'profit-and-loss' ? kind : 'returns';
  const options = { from, ...(kind === 'prices' && { percent: true }) } as const;
  return ['losses', options, (series) => losses(series, options)];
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
  const arePrices = dataset.summary.kind === 'prices';
  const conversion = conversionFor(dataset);
  const columns = aligned.map((series) => ({
    ...series,
    ...forColumn(show(series.name), () => conversion?.[2](series)),
    ...(arePrices && { unit: '%' }),
  }));

  const code = new Recorder('@ra/core');
  code.define('names', literal(names));
  const read = `names.map((column) => ${code.use('toSeries', '@ra/io')}(table, { column }))`;
  code.define(conversion ? 'aligned' : 'columns', `${code.use('alignSeries', '@ra/multivariate')}(${read})`);
  if (conversion)
    code.define('columns', `aligned.map((each) => ${code.call(conversion[0], ['each'], conversion[1])})`);
  const checks = {
    names,
    incomplete: incompleteRows(given, aligned[0].values.length),
    gap: arePrices ? longestGap(given) : undefined,
    jumps: arePrices ? priceJumps(columns, 100) : [],
  };
  return { columns, checks, code };
}
