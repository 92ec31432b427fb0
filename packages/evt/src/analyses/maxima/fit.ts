import { RaError, type Finding, type NamedSeries } from '@ra/core';
import { show } from '@ra/core/internal/checks';
import { formatInteger, literal, type Dataset } from '@ra/core/plugin';
import { blockLargest } from '../../blocks/maxima.ts';
import { signOf } from '../../fits/common.ts';
import { fitGev } from '../../fits/gev.ts';
import { fitRLargest } from '../../fits/r-largest.ts';
import type { GevFit, RLargestFit } from '../../fits/types.ts';
import { dataOptionsOf, type Extremes } from '../extremes.ts';
import type { Program } from '../program.ts';
import { numberedColumns, rankedColumns, type Options } from './options.ts';

export interface MaximaFit {
  readonly fit: GevFit | RLargestFit;
  /** What it was fitted to. */
  readonly description: string;
  /** The columns that were read, if there are several. */
  readonly columns?: readonly string[];
}

function pickColumns({ columns }: Dataset, names: readonly string[]): NamedSeries[] {
  return names.flatMap((name) => columns.find((column) => column.name === name) ?? []);
}

/** The first value that is more extreme than the one in the column before, or has none there. */
function firstUnranked(
  columns: readonly NamedSeries[],
  sign: number,
): { rank: number; row: number } | undefined {
  for (let rank = 1; rank < columns.length; rank++) {
    const before = columns[rank - 1].values;
    const row = columns[rank].values.findIndex(
      (value, i) => !Number.isNaN(value) && !(sign * (before[i] - value) >= 0),
    );
    if (row >= 0) return { rank, row };
  }
  return undefined;
}

/** Offers the columns beside a list of maxima, if they look like each block's next values. */
export function rankedColumnFindings(dataset: Dataset, { blocks }: Extremes, options: Options): Finding[] {
  if (blocks || options.largest > 1 || options.largestColumns || options.method === 'l-moments') return [];
  const names = numberedColumns(dataset);
  if (names.length === 0 || options.compareWith) return [];
  if (firstUnranked([dataset.original, ...pickColumns(dataset, names)], signOf(dataset.tail))) return [];
  const largest = Math.min(20, names.length + 1);
  return [
    {
      code: 'ranked-columns',
      severity: 'info',
      message: `Each block's next most extreme values seem to be in ${names.join(', ')}. If they are from separate events, fitting them too narrows the intervals.`,
      actions: [{ label: `Fit ${largest} values of each block`, options: { largest } }],
    },
  ];
}

function fitColumns(
  dataset: Dataset,
  options: Options,
  settings: object,
  program: Program,
): RLargestFit & { columns: string[] } {
  const names = rankedColumns(dataset, options);
  const columns = pickColumns(dataset, names);
  const unranked = firstUnranked(columns, signOf(dataset.tail));
  if (unranked) {
    const { rank, row } = unranked;
    const [before, after] = [names[rank - 1], names[rank]].map((name) => show(name));
    const fault = Number.isNaN(columns[rank - 1].values[row])
      ? `${after} has a value and ${before} has none`
      : `${after} is more extreme than ${before}`;
    throw new RaError(
      'invalid-argument',
      `The columns must run from each block's most extreme value to its least, but on line ${formatInteger(dataset.series.lines?.[row] ?? row + 1)} ${fault}.`,
      { option: 'largestColumns' },
    );
  }
  program.define(
    'columns',
    `${literal(names)}.map((column) => ${program.call('toSeries', ['table'], {}, ['column'], '@ra/io')})`,
  );
  program.define('largest', 'Array.from(series.values, (_, i) => columns.map(({ values }) => values[i]))');
  program.define('fit', program.call('fitRLargest', ['largest'], settings));
  const largest = Array.from(dataset.series.values, (_, i) => columns.map(({ values }) => values[i]));
  return { ...fitRLargest(largest, settings), columns: names };
}

/** Fits the extremes, or several values of each block, and defines `fit` in the program. */
export function fitMaxima(
  dataset: Dataset,
  extremes: Extremes,
  options: Options,
  program: Program,
): MaximaFit {
  const { method, largest: r, separation } = options;
  const fixed = options.model === 'gumbel' ? { shape: 0 } : undefined;
  if (r === 1 && !options.largestColumns) {
    const settings = { ...dataOptionsOf(dataset), fixed, ...(method === 'l-moments' && { method }) };
    program.define('fit', program.call('fitGev', ['extremes'], settings));
    return { fit: fitGev(extremes.series, settings), description: extremes.description };
  }
  const describe = (count: number, { blocks }: RLargestFit): string =>
    `the ${count} most extreme events in each of ${formatInteger(blocks)} ${extremes.block}s`;
  if (!extremes.blocks) {
    const { columns, ...fit } = fitColumns(
      dataset,
      options,
      { tail: dataOptionsOf(dataset).tail, fixed },
      program,
    );
    return { fit, description: describe(columns.length, fit), columns };
  }
  const blocks = { ...extremes.blocks, r, separation };
  program.define(
    'fit',
    program.call('fitRLargest', [program.call('blockLargest', ['series'], blocks)], { fixed }),
  );
  const fit = fitRLargest(blockLargest(dataset.series, blocks), { fixed });
  return { fit, description: describe(r, fit) };
}
