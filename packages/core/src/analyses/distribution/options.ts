import { distributionFamilies } from '../../families/index.ts';
import { confidenceOption, levelsOption, seedOption } from '../../kit/options.ts';
import type { OptionSpecsFor } from '../../plugin/options.ts';

export interface DistributionOptions {
  readonly model?: string;
  readonly candidates?: 'basic' | 'all';
  readonly level: readonly number[];
  readonly truncatedBelow?: number;
  readonly censoredAbove?: number;
  readonly confidence: number;
  readonly resamples: number;
  readonly seed: number;
}

export const optionSpecs: OptionSpecsFor<DistributionOptions> = {
  model: {
    type: 'choice',
    label: 'Model',
    help: 'The distribution behind the answers; by default the one with the lowest AIC.',
    choices: /* @__PURE__ */ distributionFamilies.map(({ id }) => id),
    families: 'amounts',
  },
  candidates: {
    type: 'choice',
    label: 'Compare',
    help: 'The normal, lognormal and t, or all families. By default all if another model or a limit is given.',
    choices: ['basic', 'all'],
  },
  level: /* @__PURE__ */ levelsOption({ max: 0.999999999, exclusive: undefined }),
  truncatedBelow: {
    type: 'number',
    label: 'Deductible',
    help: 'Values below this were never recorded. The values must include the deductible.',
    advanced: true,
  },
  censoredAbove: {
    type: 'number',
    label: 'Policy limit',
    help: 'A value at this limit stands for one that was at least as large.',
    advanced: true,
  },
  confidence: confidenceOption,
  resamples: {
    type: 'integer',
    label: 'Resamples',
    help: 'How many simulated samples lie behind each test of fit.',
    default: 199,
    min: 19,
    max: 99_999,
    advanced: true,
  },
  seed: /* @__PURE__ */ seedOption('The seed of that simulation.'),
};
