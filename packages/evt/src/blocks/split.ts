import type { Finding } from '@ra/core';
import { checkInteger, checkProbability, invalidArgument } from '@ra/core/internal/checks';
import { orderStatistic } from '@ra/core/internal/numerics';
import { formatDate, formatInteger, formatPercent } from '@ra/core/plugin';
import type { ObservedRecord, RecordOptions } from '../clusters/record.ts';
import { calendarOf, type CalendarBlock } from './calendar.ts';

/** Options of `blockMaxima`. */
export interface BlockOptions extends RecordOptions {
  /** A calendar block, or a number of observations. `'year'` by default. Weeks begin on Monday. */
  readonly block?: CalendarBlock | number;
  /** The month, from 1 to 12, in which a year or a quarter begins: January, or October for a water year. */
  readonly startMonth?: number;
  /** A block observed for less than this share of its length is dropped; 0.8 by default. */
  readonly minCoverage?: number;
}

export const BLOCK_OPTIONS: readonly string[] = ['block', 'startMonth', 'minCoverage', 'tail', 'missing'];

/** The observations from `from` to before `to`. */
export interface Block {
  readonly from: number;
  readonly to: number;
  /** When it begins; without a calendar, its first index. */
  readonly start: number;
  readonly count: number;
  readonly coverage: number;
}

function countObserved(values: Float64Array, from: number, to: number): number {
  let count = 0;
  for (let i = from; i < to; i++) if (!Number.isNaN(values[i])) count++;
  return count;
}

function fixedBlocks(values: Float64Array, length: number): Block[] {
  return Array.from({ length: Math.ceil(values.length / length) }, (_, block) => {
    const from = block * length;
    const to = Math.min(values.length, from + length);
    const count = countObserved(values, from, to);
    return { from, to, start: from, count, coverage: count / length };
  }).filter(({ count }) => count > 0);
}

function calendarBlocks(
  { series: { values, time }, sampling }: ObservedRecord,
  options: BlockOptions,
): { blocks: Block[]; empty: number } {
  if (!time)
    throw invalidArgument(
      'block',
      options.block ?? 'year',
      'a number of observations, since the data has no times',
    );
  const calendar = calendarOf((options.block ?? 'year') as CalendarBlock, options.startMonth);
  let [first, last] = [time[0], time[time.length - 1]];
  if (sampling?.period) {
    // Events that are dated by a period cover all of it.
    const { startOf, blockAt } = calendarOf(sampling.period, undefined);
    [first, last] = [startOf(blockAt(first)), startOf(blockAt(last) + 1)];
  }
  const spans: Block[] = [];
  for (let from = 0, to = 0; from < time.length; from = to) {
    const index = calendar.blockAt(time[from]);
    const [start, end] = [calendar.startOf(index), calendar.startOf(index + 1)];
    while (to < time.length && time[to] < end) to++;
    const count = countObserved(values, from, to);
    const coverage = (Math.min(end, last) - Math.max(start, first)) / (end - start);
    if (count > 0) spans.push({ from, to, start, count, coverage });
  }
  if (spans.length === 0) return { blocks: spans, empty: 0 };
  const empty =
    calendar.blockAt(spans[spans.length - 1].start) - calendar.blockAt(spans[0].start) + 1 - spans.length;
  // One value for each block is a list of maxima already, on whatever days they fell.
  if (spans.every(({ count }) => count === 1))
    return { blocks: spans.map((span) => ({ ...span, coverage: 1 })), empty };
  if (sampling?.record !== 'regular') return { blocks: spans, empty };
  const typical = orderStatistic(
    spans.map(({ count }) => count),
    spans.length >> 1,
  );
  // With so few blocks, none of them need be a whole one.
  const whole = spans.length > 2 ? 1 : Math.max(...spans.map(({ coverage }) => coverage));
  return { blocks: spans.map((span) => ({ ...span, coverage: (whole * span.count) / typical })), empty };
}

/** The blocks that were observed well enough, with findings on the others. */
export function splitBlocks(
  record: ObservedRecord,
  options: BlockOptions,
): { blocks: Block[]; findings: Finding[] } {
  const { block, startMonth } = options;
  const { values, lines } = record.series;
  const least = checkProbability('minCoverage', options.minCoverage ?? 0.8);
  if (typeof block === 'number' && startMonth !== undefined) {
    throw invalidArgument('startMonth', startMonth, 'left out for blocks of a fixed length');
  }
  const { blocks, empty } =
    typeof block === 'number'
      ? { blocks: fixedBlocks(values, checkInteger('block', block, 1)), empty: 0 }
      : calendarBlocks(record, options);
  const isKept = ({ coverage }: Block): boolean => coverage >= least - 1e-12;
  const dropped = blocks.filter((span) => !isKept(span));
  const findings: Finding[] = [];
  if (dropped.length > 0) {
    const names = dropped
      .slice(0, 5)
      .map(({ start }) =>
        typeof block === 'number' ? `observation ${formatInteger(start + 1)}` : formatDate(start),
      );
    const count = dropped.length === 1 ? '1 block was' : `${formatInteger(dropped.length)} blocks were`;
    findings.push({
      code: 'incomplete-blocks',
      severity: dropped.length > Math.max(2, 0.2 * blocks.length) ? 'warning' : 'info',
      message: `${count} left out for being under ${formatPercent(least)} observed: from ${names.join(', ')}${dropped.length > 5 ? ' and more' : ''}.`,
      hint: 'Part of a block tends to miss its extreme. Lower the minimum coverage to keep such blocks.',
      ...(lines && { place: { line: lines[dropped[0].from] } }),
    });
  }
  const outOfSeason = record.seasonal && (block === 'quarter' || block === 'month' || block === 'week');
  if (empty > 0 && !outOfSeason) {
    const events = record.sampling?.record === 'events';
    findings.push({
      code: 'empty-blocks',
      severity: events ? 'warning' : 'info',
      message: `${empty === 1 ? '1 block has' : `${formatInteger(empty)} blocks have`} no observation, and so no extreme.`,
      ...(events && {
        hint: 'If nothing happened in them, leaving them out overstates the risk. Use longer blocks, or peaks over a threshold.',
      }),
    });
  }
  return { blocks: blocks.filter(isKept), findings };
}
