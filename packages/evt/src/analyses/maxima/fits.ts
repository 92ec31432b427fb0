import { RaError, type Family, type IntervalOptions, type NamedSeries } from '@ra/core';
import { show } from '@ra/core/internal/checks';
import { formatInteger, formatNumber, literal, type Dataset, type Recorder } from '@ra/core/plugin';
import { blockLargest } from '../../blocks/maxima.ts';
import { maximaFamilies } from '../../families/list.ts';
import { signOf } from '../../fits/common.ts';
import { fitGev } from '../../fits/gev.ts';
import { fitMaxima } from '../../fits/maxima.ts';
import { fitRLargest } from '../../fits/r-largest.ts';
import type { MaximaFit, RLargestFit } from '../../fits/types.ts';
import type { Extremes } from '../shared/extremes.ts';
import { dataOptionsOf } from '../shared/record.ts';
import { isGev, numberedColumns, rankedColumns, type Options } from './options.ts';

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

/** The columns beside a list of maxima that look like each block's next values, where they could be fitted too. */
export function checkRankedColumns(dataset: Dataset, { blocks }: Extremes, options: Options): string[] {
  const plain =
    isGev(options) &&
    options.method === 'maximum-likelihood' &&
    !options.compareWith &&
    !options.compareModels;
  if (blocks || options.largest > 1 || options.largestColumns || !plain) return [];
  const names = numberedColumns(dataset);
  return firstUnranked([dataset.original, ...pickColumns(dataset, names)], signOf(dataset.tail)) ? [] : names;
}

interface Fitted {
  readonly fit: MaximaFit | RLargestFit;
  /** The columns that were read, if there are several. */
  readonly columns?: readonly string[];
}

function fitColumns(dataset: Dataset, options: Options, settings: object, code: Recorder): Fitted {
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
  code.define(
    'columns',
    `${literal(names)}.map((column) => ${code.call('toSeries', ['table'], {}, ['column'], '@ra/io')})`,
  );
  code.define('largest', 'Array.from(series.values, (_, i) => columns.map(({ values }) => values[i]))');
  code.define('fit', code.call('fitRLargest', ['largest'], settings));
  const largest = Array.from(dataset.series.values, (_, i) => columns.map(({ values }) => values[i]));
  return { fit: fitRLargest(largest, settings), columns: names };
}

/** What the further parts of a study work from. */
export interface FittedMaxima extends Fitted {
  readonly dataset: Dataset;
  readonly options: Options;
  readonly intervals: IntervalOptions;
  readonly extremes: Extremes;
  /** The family that is used, and all that the host has. */
  readonly family: Family;
  readonly families: readonly Family[];
  readonly code: Recorder;
}

/** Why a family that holds only values above 0 cannot be fitted; undefined if it can. */
export function lackOfPositive(
  { positive, title }: Family,
  { series: { values, lines } }: Extremes,
): string | undefined {
  const row = positive ? values.findIndex((value) => value <= 0) : -1;
  if (row < 0) return undefined;
  return `${title} needs extremes above 0, but ${lines ? `the one on line ${formatInteger(lines[row])}` : 'one'} is ${formatNumber(values[row])}.`;
}

/** Fits the extremes, or several values of each block, and defines `fit` in the code. */
export function fitExtremes(
  dataset: Dataset,
  extremes: Extremes,
  family: Family,
  options: Options,
  code: Recorder,
): Fitted {
  const { method, largest: r, separation } = options;
  if (!isGev(options) || method === 'penalized') {
    const settings = { ...dataOptionsOf(dataset), ...(method !== 'maximum-likelihood' && { method }) };
    const named = maximaFamilies.includes(family) ? literal(family.id) : code.refer(family);
    code.define('fit', code.call('fitMaxima', ['extremes'], settings, [`family: ${named}`]));
    const refusal = lackOfPositive(family, extremes);
    if (refusal) throw new RaError('unsuitable-data', refusal, { option: 'model' });
    return { fit: fitMaxima(extremes.series, { ...settings, family }) };
  }
  const fixed = options.model === 'gumbel' ? { shape: 0 } : undefined;
  if (r === 1 && !options.largestColumns) {
    const settings = { ...dataOptionsOf(dataset), fixed, ...(method === 'l-moments' && { method }) };
    code.define('fit', code.call('fitGev', ['extremes'], settings));
    return { fit: fitGev(extremes.series, settings) };
  }
  if (!extremes.blocks)
    return fitColumns(dataset, options, { tail: dataOptionsOf(dataset).tail, fixed }, code);
  const blocks = { ...extremes.blocks, r, separation };
  code.define('fit', code.call('fitRLargest', [code.call('blockLargest', ['series'], blocks)], { fixed }));
  return { fit: fitRLargest(blockLargest(dataset.series, blocks), { fixed }) };
}
