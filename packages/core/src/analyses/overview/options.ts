import { confidenceOption } from '../../kit/options.ts';
import type { OptionSpecsFor } from '../../plugin/options.ts';

export interface OverviewOptions {
  readonly extremes: number;
  readonly confidence: number;
}

export const optionSpecs: OptionSpecsFor<OverviewOptions> = {
  extremes: {
    type: 'integer',
    label: 'Extremes to list',
    help: 'How many of the worst values to list and mark.',
    default: 10,
    min: 1,
    max: 1000,
  },
  confidence: confidenceOption,
};
