import {
  formatInteger,
  formatNumber,
  type Dataset,
  type OptionSpecsFor,
  type Sampling,
} from '@ra/core/plugin';
import { CALENDAR_BLOCKS, type CalendarBlock } from '../../blocks/calendar.ts';
import type { BlockOptions } from '../../blocks/split.ts';
import { isSortedBySize, recordFor } from './record.ts';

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

export const PER_YEAR: Readonly<Record<string, number>> = {
  year: 1,
  'water-year': 1,
  quarter: 4,
  month: 12,
  week: 365.25 / 7,
};

/** Unless they are given, blocks are the longest of which the record has this many. */
const WANTED = 10;

/** The blocks of every analysis. Quarters must be twice as many as other blocks, or they cannot show seasons. */
export function blocksFor(dataset: Dataset, choices: BlockChoices): BlockOptions['block'] {
  if (choices.blockLength ?? choices.block) return choices.blockLength ?? choices.block;
  const { summary } = dataset;
  if (summary.kind === 'maxima') return undefined;
  const { sampling, seasonal, years } = recordFor(dataset);
  if (seasonal && years >= WANTED) return 'year';
  // The order of events within their period is not known, so a block holds whole periods.
  const period = sampling?.period;
  const calendar = (['year', 'quarter', 'month', 'week'] as const).find(
    (block) =>
      sampling &&
      PER_YEAR[block] <= PER_YEAR[period ?? 'week'] &&
      sampling.observedYears * PER_YEAR[block] >= (block === 'quarter' ? 2 : 1) * WANTED - 0.1 &&
      sampling.observationsPerYear >= 4 * PER_YEAR[block],
  );
  return calendar ?? period ?? Math.max(10, Math.floor(summary.count / 50));
}

/** The same for events that are dated only by their year, quarter or month. */
function lackOfPeriods(
  { period, observedYears }: Sampling,
  block: BlockOptions['block'],
  { startMonth }: BlockChoices,
  fewest: number,
): string | undefined {
  if (!period || typeof block !== 'string') return undefined;
  const dated = `The events are dated only by their ${period}`;
  const months = 12 / PER_YEAR[period];
  if (
    PER_YEAR[block] > PER_YEAR[period] ||
    ((startMonth ?? (block === 'water-year' ? 10 : 1)) - 1) % months > 0
  )
    return `${dated}, so each block must be made of whole ${period}s.`;
  const count = Math.floor(observedYears * PER_YEAR[block] + 1e-9);
  return count < fewest
    ? `${dated}, and make ${count} blocks where ${fewest} are needed. Use peaks over a threshold.`
    : undefined;
}

/** Why the dataset does not have `fewest` blocks; undefined if it may have. */
export function lackOfBlocks(dataset: Dataset, choices: BlockChoices, fewest: number): string | undefined {
  const { count } = dataset.summary;
  if (choices.block && choices.blockLength) return 'Give a calendar block or a block length, not both.';
  if (choices.block && !dataset.series.time)
    return 'Calendar blocks need dates, and this data has none. Give a block length.';
  const block = blocksFor(dataset, choices);
  if (block === undefined && (choices.startMonth ?? choices.minCoverage) !== undefined)
    return "A first month and a minimum coverage are for cutting blocks, but each value is taken as a block's extreme already. Give a block too.";
  if (block !== undefined && isSortedBySize(dataset.series))
    return "The rows are sorted by size, so blocks of them mean nothing. Use peaks, or if each value is already a block's extreme, set the kind to maxima.";
  const { sampling } = recordFor(dataset);
  const ofPeriods = sampling && lackOfPeriods(sampling, block, choices, fewest);
  if (ofPeriods) return ofPeriods;
  if (
    typeof block === 'number' &&
    !choices.blockLength &&
    sampling &&
    sampling.observationsPerYear < block &&
    count >= block * fewest
  )
    return `A year has only about ${formatNumber(sampling.observationsPerYear, 2)} values, too few for blocks whose return periods are in years. Use years as blocks, or peaks, or give a block length to count in blocks.`;
  if (typeof block === 'string' && PER_YEAR[block] > 1) {
    const perYear = sampling?.observationsPerYear ?? NaN;
    if (perYear < 0.6 * PER_YEAR[block])
      return `Most ${block}s have no value, since a year has about ${formatNumber(perYear, 2)}. Use longer blocks.`;
  }
  const needed = typeof block === 'number' ? block * fewest : fewest;
  if (count >= needed) return undefined;
  const fix =
    block === undefined ? '' : " If each value is already a block's extreme, set the kind to maxima.";
  return `It needs at least ${formatInteger(needed)} values, to make ${fewest} blocks, and the data has ${formatInteger(count)}.${fix}`;
}
