import type { Finding, IntervalMethod, IntervalOptions } from '@ra/core';
import { confidenceOption } from '@ra/core/internal/kit';
import { INTERVAL_METHODS } from '@ra/core/internal/likelihood';
import type { OptionSpec, OptionSpecsFor } from '@ra/core/plugin';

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
  seed: {
    type: 'integer',
    default: 1,
    label: 'Seed',
    help: 'Where resampling starts.',
    advanced: true,
  },
};

export const methodSpec: OptionSpec = {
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

/** A doubt about profile intervals, with the button that answers it. Calibrating settles low coverage. */
export function withIntervalAction(finding: Finding, { interval }: IntervalChoices): Finding[] {
  const { code, actions = [] } = finding;
  if (code !== 'low-coverage' && code !== 'irregular-shape') return [finding];
  if (interval === 'calibrated') return code === 'low-coverage' ? [] : [finding];
  const calibrate = { label: 'Calibrate the intervals', options: { interval: 'calibrated' } };
  return [{ ...finding, actions: [...actions, calibrate] }];
}

/** The library's options for these choices, without those that are its defaults. */
export function intervalOptions({ interval, confidence, seed }: IntervalChoices): IntervalOptions {
  return {
    ...(interval && { interval }),
    ...(confidence !== 0.95 && { confidence }),
    ...(seed !== 1 && { seed }),
  };
}
