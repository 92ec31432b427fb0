import { seedOption } from '@ra/core/internal/kit';
import { confidenceOption, levelOption, type OptionSpecsFor } from '@ra/core/plugin';
import { rotatedName } from '../../families/rotated.ts';
import type { ModelName } from '../../fits/results.ts';
import { modelsOf } from '../../fits/select.ts';

/** The copulas that the analysis can be told to use, by the value of its `family` option. */
export const MODELS: Readonly<Record<string, ModelName>> = Object.fromEntries(
  [
    ...modelsOf(({ usual }) => usual, [0, 180]),
    ...modelsOf(({ usual, searched }) => !usual && searched, [0, 180]),
  ].map((model) => [rotatedName(model.family, model.rotation ?? 0), model]),
);

export const isModel = (model: ModelName, other: ModelName): boolean =>
  model.family === other.family && (model.rotation ?? 0) === (other.rotation ?? 0);

export const idOf = (fit: ModelName): string | undefined =>
  Object.keys(MODELS).find((id) => isModel(MODELS[id], fit));

export const USUAL_SERIES = 10;
export const MOST_SERIES = 50;
export const FEWEST_ROWS = 30;

export interface Options {
  readonly columns?: readonly string[];
  readonly level: number;
  readonly filter?: string;
  readonly family?: string;
  readonly candidates?: 'usual' | 'all';
  readonly pair?: readonly string[];
  readonly window?: number;
  readonly latest: number;
  readonly confidence: number;
  readonly seed: number;
}

export const options: OptionSpecsFor<Options> = {
  columns: {
    type: 'columns',
    label: 'Series',
    help: `The columns to study together; if unset, all of them, up to ${USUAL_SERIES}.`,
  },
  level: levelOption({ help: 'What counts as a bad day: 0.99 is the worst 1 in 100.' }),
  filter: {
    type: 'text',
    label: 'Volatility filter',
    help: 'An installed model, such as garch or ewma, that takes changing volatility out of each series first; none if unset.',
  },
  family: {
    type: 'choice',
    label: 'Copula',
    help: 'The copula behind the answers; by default the one with the lowest AIC.',
    choices: Object.keys(MODELS),
  },
  candidates: {
    type: 'choice',
    label: 'Copulas to compare',
    help: 'If unset, the usual ten. With all, the rarer families, such as BB1 and BB7, are compared and may be chosen too.',
    choices: ['usual', 'all'],
  },
  pair: {
    type: 'columns',
    label: 'Pair to plot',
    help: 'The two series in the scatter and tail plots; if unset, the most dependent pair, and for one series its closest partner.',
  },
  window: {
    type: 'integer',
    label: 'Rolling window',
    help: 'The observations in each rolling correlation; if unset, 250 or a quarter of a short record.',
    min: 10,
    advanced: true,
  },
  latest: {
    type: 'integer',
    label: 'Latest rows',
    help: 'Of a longer record, only this many of the latest rows are used.',
    default: 10_000,
    min: FEWEST_ROWS,
    advanced: true,
  },
  confidence: confidenceOption,
  seed: seedOption('Fixes the simulated scatter plot.'),
};
