import type { Finding } from '@ra/core';
import type { Dataset } from '@ra/core/plugin';
import { BLOCK_OPTIONS, type BlockChoices } from '../extremes.ts';
import { lackOf } from './options.ts';

/** A finding whose buttons open `trends` on the user's own blocks where it can, and never where it would refuse. */
export function withTrendActions(finding: Finding, dataset: Dataset, blocks: BlockChoices = {}): Finding {
  const { actions = [], ...rest } = finding;
  if (!actions.some(({ analysis }) => analysis === 'trends')) return finding;
  const given = Object.fromEntries(
    BLOCK_OPTIONS.flatMap((key) => (blocks[key] === undefined ? [] : [[key, blocks[key]] as const])),
  );
  const usable = actions.flatMap((action) => {
    if (action.analysis !== 'trends') return action;
    const options = { ...given, ...action.options };
    if (!lackOf(dataset, options)) return Object.keys(options).length > 0 ? { ...action, options } : action;
    return lackOf(dataset, action.options ?? {}) ? [] : action;
  });
  return usable.length > 0 ? { ...rest, actions: usable } : rest;
}
