import type { Action } from '@ra/core';
import type { Dataset, OptionValues } from '@ra/core/plugin';
import { BLOCK_OPTIONS, type BlockChoices } from '../shared/block-options.ts';
import { lackOf } from './options.ts';

/** A button that opens `trends` with `options`: on the user's own `blocks` where it can, and never where it would refuse. */
export function toTrends(
  label: string,
  dataset: Dataset,
  options?: OptionValues,
  blocks: BlockChoices = {},
): Action[] {
  const given = BLOCK_OPTIONS.flatMap((key) =>
    blocks[key] === undefined ? [] : [[key, blocks[key]] as const],
  );
  const tries = [given.length > 0 ? { ...Object.fromEntries(given), ...options } : options, options];
  return tries
    .filter((each) => !lackOf(dataset, each ?? {}))
    .slice(0, 1)
    .map((usable) => ({ label, analysis: 'trends', ...(usable && { options: usable }) }));
}
