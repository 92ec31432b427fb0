import type { Finding, NamedSeries } from '@ra/core';
import { observedSeries, samplingOf, stepName } from '@ra/core/internal/series';
import {
  formatInteger,
  formatNumber,
  type Dataset,
  type OptionSpecsFor,
  type OptionValues,
} from '@ra/core/plugin';
import { CALENDAR_BLOCKS, decimalYears, type CalendarBlock } from '../blocks/calendar.ts';
import { blockMaxima } from '../blocks/maxima.ts';
import type { BlockOptions } from '../blocks/split.ts';
import { seasonsObserved } from '../clusters/season.ts';
import { observedRows } from '../fits/gev.ts';
import type { ExtremeFit } from '../fits/types.ts';
import { beyondRecord } from '../risk/return-levels.ts';
import { isSortedBySize } from './checks.ts';
import type { Program } from './program.ts';

export interface BlockChoices {
  readonly block?: CalendarBlock;
  readonly blockLength?: number;
  readonly startMonth?: number;
  readonly minCoverage?: number;
}

export const BLOCK_OPTIONS = ['block', 'blockLength', 'startMonth', 'minCoverage'] as const;

export const blockSpecs: OptionSpecsFor<BlockChoices> = {
  block: {
    type: 'choice',
    choices: CALENDAR_BLOCKS,
    label: 'Block',
    help: 'The stretch that each extreme is taken from. Unset, a year, or less in a short record.',
  },
  blockLength: {
    type: 'integer',
    min: 1,
    label: 'Block length',
    help: 'Blocks of this many observations, in place of calendar blocks.',
    advanced: true,
  },
  startMonth: {
    type: 'integer',
    min: 1,
    max: 12,
    label: 'First month',
    help: 'The month in which a year begins. Unset, January, or October for a water year.',
    advanced: true,
  },
  minCoverage: {
    type: 'number',
    min: 0,
    max: 1,
    label: 'Minimum coverage',
    help: 'A block observed for less than this share is left out. Unset, 0.8.',
    advanced: true,
  },
};

const PER_YEAR: Readonly<Record<string, number>> = {
  year: 1,
  'water-year': 1,
  quarter: 4,
  month: 12,
  week: 365.25 / 7,
};

/** One extreme for each block of a dataset. */
export interface Extremes {
  readonly series: NamedSeries;
  /** Where each is in the dataset's series. */
  readonly indices: readonly number[] | Int32Array;
  /** When each block begins, if that is known. */
  readonly starts: Float64Array | undefined;
  /** Undefined where the column is a list of extremes already. */
  readonly blocks: BlockOptions | undefined;
  /** "year", "month" or "block". */
  readonly block: string;
  /** NaN if unknown. In a record of one season, the blocks of that season. */
  readonly perYear: number;
  /** Where in the year its blocks begin, from 0 to 1; at most 12 places. */
  readonly phases: readonly number[];
  /** "65 annual maxima". */
  readonly description: string;
  readonly findings: readonly Finding[];
  readonly chosen: OptionValues;
}

/** The blocks that the user asked for, or the longest of which there are `wanted`. Fewer quarters than twice that cannot show seasons. */
function blocksFor(
  { series, summary }: Dataset,
  choices: BlockChoices,
  wanted: number,
): BlockOptions['block'] {
  if (choices.blockLength ?? choices.block) return choices.blockLength ?? choices.block;
  if (summary.kind === 'maxima') return undefined;
  const sampling = samplingOf(series);
  const seasons = seasonsObserved(series, sampling) ?? 0;
  if (seasons >= wanted) return 'year';
  const calendar = (['year', 'quarter', 'month', 'week'] as const).find(
    (block) =>
      sampling &&
      sampling.observedYears * PER_YEAR[block] >= (block === 'quarter' ? 2 : 1) * wanted - 0.1 &&
      sampling.observationsPerYear >= 4 * PER_YEAR[block],
  );
  return calendar ?? Math.max(10, Math.floor(summary.count / 50));
}

/** Why the dataset does not have `fewest` blocks; undefined if it may have. */
export function lackOfBlocks(dataset: Dataset, choices: BlockChoices, fewest: number): string | undefined {
  const { count } = dataset.summary;
  if (choices.block && choices.blockLength) return 'Give a calendar block or a block length, not both.';
  if (choices.block && !dataset.series.time)
    return 'Calendar blocks need dates, and this data has none. Give a block length.';
  const block = blocksFor(dataset, choices, fewest);
  if (block === undefined && (choices.startMonth ?? choices.minCoverage) !== undefined)
    return "A first month and a minimum coverage are for cutting blocks, but each value is taken as a block's extreme already. Give a block too.";
  if (block !== undefined && isSortedBySize(dataset.series))
    return "The rows are sorted by size, so blocks of them mean nothing. Use peaks, or if each value is already a block's extreme, set the kind to maxima.";
  if (typeof block === 'string' && PER_YEAR[block] > 1) {
    const perYear = samplingOf(dataset.series)?.observationsPerYear ?? NaN;
    if (perYear < 0.6 * PER_YEAR[block])
      return `Most ${block}s have no value, since a year has about ${formatNumber(perYear, 2)}. Use longer blocks.`;
  }
  const needed = typeof block === 'number' ? block * fewest : fewest;
  if (count >= needed) return undefined;
  const fix =
    block === undefined ? '' : " If each value is already a block's extreme, set the kind to maxima.";
  return `It needs at least ${formatInteger(needed)} values, to make ${fewest} blocks, and the data has ${formatInteger(count)}.${fix}`;
}

/** How the blocks that begin at `starts` fill a year. */
function yearOf(
  series: NamedSeries,
  block: string,
  starts: Float64Array | undefined,
): Pick<Extremes, 'perYear' | 'phases'> {
  const perYear = PER_YEAR[block] ?? NaN;
  const seasons = perYear > 1 ? seasonsObserved(series, samplingOf(series)) : undefined;
  const count = Math.min(12, Math.round(perYear));
  const even = Array.from({ length: count }, (_, i) => i / count);
  if (!(perYear > 1) || !starts) return { perYear, phases: even };
  // Quarters begin wherever the year does, and a list may date its extremes by the ends of their blocks.
  const sums = new Float64Array(12);
  const blocksIn = new Int32Array(12);
  decimalYears(starts).forEach((year, i) => {
    const month = new Date(starts[i]).getUTCMonth();
    sums[month] += year - Math.floor(year);
    blocksIn[month]++;
  });
  const usual = seasons ? 0.5 * Math.max(...blocksIn) : 1;
  const phases = Array.from(blocksIn).flatMap((blocks, month) =>
    blocks >= usual ? Number((sums[month] / blocks).toFixed(4)) : [],
  );
  if (seasons) return { perYear: Math.max(1, starts.length / seasons), phases };
  return { perYear, phases: phases.length === count ? phases : even };
}

/** Takes the extremes, and defines `extremes` in the program. */
export function extremesOf(
  dataset: Dataset,
  choices: BlockChoices,
  wanted: number,
  program: Program,
): Extremes {
  const { series, tail } = dataset;
  const { startMonth, minCoverage } = choices;
  const size = blocksFor(dataset, choices, wanted);
  const describe = (count: number, block: string): string => {
    const which = tail === 'upper' ? 'maxima' : 'minima';
    const kind = block === 'year' ? 'annual' : block === 'block' ? block : `${block}ly`;
    return typeof size === 'number'
      ? `the ${which} of ${formatInteger(count)} blocks of ${formatInteger(size)} values`
      : `${formatInteger(count)} ${kind} ${which}`;
  };
  const { name, unit } = series;
  if (size === undefined) {
    program.define('extremes', 'series');
    const observed = observedSeries(series, 'drop');
    const { time } = observed;
    const sampling = samplingOf(series);
    // Annual maxima may be dated on the days that they fell, and so look irregular.
    const step =
      sampling?.record === 'events' && sampling.observationsPerYear < 1.15 ? 'year' : stepName(sampling);
    const block = step in PER_YEAR ? step : 'block';
    const description = describe(observed.values.length, block);
    return {
      series: { ...observed, name, unit },
      indices: observedRows(series.values),
      starts: time,
      blocks: undefined,
      block,
      ...yearOf(series, block, time),
      description,
      findings: [],
      chosen: {},
    };
  }
  const blocks: BlockOptions = { block: size, startMonth, minCoverage, ...dataOptionsOf(dataset) };
  const { values, time, lines, indices, starts, findings } = blockMaxima(series, blocks);
  program.define('extremes', program.call('blockMaxima', ['series'], blocks));
  const block = typeof size === 'number' ? 'block' : size.replace('water-', '');
  const isChosen = (choices.blockLength ?? choices.block) === undefined;
  return {
    series: { values, time, lines, name, unit },
    indices,
    starts: typeof size === 'number' ? undefined : starts,
    blocks,
    block,
    ...yearOf(series, block, starts),
    description: describe(values.length, block),
    findings,
    chosen: !isChosen ? {} : typeof size === 'number' ? { blockLength: size } : { block: size },
  };
}

/** What a library function must be told to read a dataset's series as the analysis does. */
export function dataOptionsOf({ series, tail, summary }: Dataset): { tail?: 'lower'; missing?: 'drop' } {
  return {
    ...(tail === 'lower' && { tail }),
    ...(!series.time && summary.count < series.values.length && { missing: 'drop' }),
  };
}

/** The findings of a figure whose period is `blocks`, with that period in the report's own unit. */
export function periodFindings(
  fit: ExtremeFit,
  findings: readonly Finding[],
  blocks: number,
  perYear: number,
): Finding[] {
  const named = `${formatNumber(periodInYears(blocks, perYear))} ${perYear >= 1 ? 'years' : 'blocks'}`;
  return findings.flatMap((finding) =>
    finding.code === 'extrapolation' ? beyondRecord(fit, blocks, named) : [finding],
  );
}

/** The inverse of `periodInBlocks`. */
export function periodInYears(blocks: number, perYear: number): number {
  return perYear > 1 ? -1 / Math.expm1(perYear * Math.log1p(-1 / blocks)) : blocks;
}

/** The period, in blocks, of the level that 1 year in `years` passes. Without a calendar it is in blocks already. */
export function periodInBlocks(years: number, perYear: number): number {
  return perYear > 1 ? -1 / Math.expm1(Math.log1p(-1 / years) / perYear) : years;
}
