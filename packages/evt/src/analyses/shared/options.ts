import type { IntervalMethod, IntervalOptions } from '@ra/core';
import { seedOption } from '@ra/core/internal/kit';
import { INTERVAL_METHODS } from '@ra/core/internal/likelihood';
import { confidenceOption, type OptionSpec, type OptionSpecsFor } from '@ra/core/plugin';

export interface IntervalChoices {
  readonly interval?: IntervalMethod;
  readonly confidence: number;
  readonly seed: number;
}

export const intervalSpecs: OptionSpecsFor<IntervalChoices> = {
  interval: {
    type: 'choice',
    choices: INTERVAL_METHODS,
    label: 'Interval',
    help: 'How intervals are found. Unset, by profile likelihood, or for L-moments by bootstrap.',
    advanced: true,
  },
  confidence: confidenceOption,
  seed: seedOption('Where resampling starts.'),
};

export const methodSpec: OptionSpec & { readonly type: 'choice' } = {
  type: 'choice',
  choices: ['maximum-likelihood', 'l-moments'],
  default: 'maximum-likelihood',
  label: 'Method',
  help: 'How the parameters are estimated. L-moments are steadier in a short record.',
  advanced: true,
};

export const valuesSpec: OptionSpec = {
  type: 'numbers',
  label: 'How rare is',
  help: 'Values whose rarity to give.',
};

/** The library's options for these choices, without those that are its defaults. */
export function intervalOptions({ interval, confidence, seed }: IntervalChoices): IntervalOptions {
  return {
    ...(interval && { interval }),
    ...(confidence !== 0.95 && { confidence }),
    ...(seed !== 1 && { seed }),
  };
}
