import type { Action } from '@ra/core';
import { optional } from '@ra/core/internal/kit';
import type { Answer, Dataset, OptionValues } from '@ra/core/plugin';
import { BLOCK_OPTIONS, type BlockChoices } from '../shared/block-options.ts';
import { isSound } from '../shared/checks.ts';
import { perSettings } from '../shared/record.ts';
import { longestPeriod } from '../shared/suitability.ts';
import type { Trend } from '../shared/trend.ts';
import { PLAIN } from './changes.ts';
import { lackOf } from './options.ts';
import { studyTrends } from './study.ts';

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

interface Line {
  readonly level: number;
  readonly shape: number;
}

/** The last year's level and the shape under a linear trend; undefined if `trends` cannot fit one soundly. */
export const lineToday: (
  dataset: Dataset,
  options: BlockChoices & { readonly returnPeriod: number },
) => Line | undefined = /* @__PURE__ */ perSettings((dataset, given) =>
  optional(() => {
    const options = { ...given, model: PLAIN.year.id, confidence: 0.95, seed: 1 };
    const quiet = { signal: { aborted: false }, progress: () => undefined };
    const { used, levels } = studyTrends(dataset, options, quiet, [PLAIN.year]);
    const { estimate } = levels.inYear(levels.year, { interval: 'delta' });
    return isSound(used.fit) ? { level: estimate, shape: used.fit.params.shape } : undefined;
  }),
);

/** What to do about a trend. A fit is suggested only if it works, and does not make worsening extremes look milder. */
export function trendAdvice(
  dataset: Dataset,
  { rises }: Trend,
  steady: Answer | undefined,
  blocks: BlockChoices = {},
): { readonly actions: Action[]; readonly milder?: number } {
  if (longestPeriod(dataset) < 2) return { actions: [] };
  const { period } = steady?.quantity ?? {};
  const asked = {
    model: PLAIN.year.id,
    ...(period && period > 1 && period !== 100 && { returnPeriod: period }),
  };
  const actions = toTrends('Fit a trend', dataset, asked, blocks);
  const line = actions.length > 0 && lineToday(dataset, { returnPeriod: 100, ...actions[0].options });
  if (!line) return { actions: [] };
  const worsens = rises === (dataset.tail === 'upper');
  const milder = period && worsens && line.level > (steady?.estimate ?? NaN) !== rises;
  return milder ? { actions: [], milder: line.level } : { actions };
}
