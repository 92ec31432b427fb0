import { logReturns, losses, RaError, type Finding, type NamedSeries } from '@ra/core';
import { checkChoice, show } from '@ra/core/internal';
import { formatInteger, literal, type Dataset, type Snippet } from '@ra/core/plugin';
import { alignSeries, forColumn } from '../data/align.ts';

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

/** Says how many rows were lost in aligning `given` to `kept` rows, and which column lost the most. */
export function droppedRowFindings(given: readonly NamedSeries[], kept: number): Finding[] {
  const observed = new Uint8Array(given[0].values.length);
  const counts = given.map(({ values }) => {
    let count = 0;
    for (let i = 0; i < values.length; i++) if (!Number.isNaN(values[i])) count += observed[i] = 1;
    return count;
  });
  const rows = observed.reduce((sum, flag) => sum + flag, 0);
  if (rows === kept) return [];
  const fewest = counts.indexOf(Math.min(...counts));
  const { name } = given[fewest];
  const others = given.map((column) => column.name).filter((other) => other !== name);
  const many = kept < 0.8 * rows;
  return [
    {
      code: 'incomplete-rows',
      severity: many ? 'warning' : 'info',
      message: `${formatInteger(rows - kept)} of ${formatInteger(rows)} rows ${rows - kept === 1 ? 'is' : 'are'} left out, because not every series has a value there. ${show(name)} lacks the most: ${formatInteger(rows - counts[fewest])}.`,
      ...(many &&
        others.length > 1 && { actions: [{ label: `Leave out ${name}`, options: { columns: others } }] }),
    },
  ];
}

/**
 * The chosen columns (all by default), each taken as the dataset takes its own. Prices are aligned before they
 * become losses, so a move over one market's holiday is kept, and covers the same days in every column.
 */
export function datasetLosses(
  dataset: Dataset,
  names: readonly string[] = dataset.columns.map((column) => column.name),
): DatasetLosses {
  const given = pickColumns(dataset, names);
  const aligned = alignSeries(given);
  const { description, unit, convert, code } = conversionFor(dataset);
  return {
    columns: aligned.map((series) => ({
      ...series,
      ...forColumn(show(series.name), () => convert(series)),
      ...(unit && { unit }),
    })),
    description,
    findings: droppedRowFindings(given, aligned[0].values.length),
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
