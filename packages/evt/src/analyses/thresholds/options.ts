import { levelOption, type OptionSpecsFor } from '@ra/core/plugin';
import { peakSpecs, type PeakChoices } from '../peaks/options.ts';
import { intervalSpecs, type IntervalChoices } from '../shared/options.ts';

export interface Options extends PeakChoices, Omit<IntervalChoices, 'interval'> {
  readonly level?: number;
  readonly returnPeriod?: number;
  readonly hill: boolean;
}

export const thresholdSpecs: OptionSpecsFor<Options> = {
  ...peakSpecs,
  threshold: {
    type: 'number',
    label: 'Threshold',
    help: "The threshold to mark on the plots, and for Hill's estimator. Unset, the best.",
  },
  level: levelOption({
    min: 0,
    default: undefined,
    help: 'The level of VaR. Unset, one that only a few of the values pass.',
  }),
  returnPeriod: {
    type: 'number',
    min: 0,
    exclusive: true,
    label: 'Return period',
    help: 'In years. Unset, 100, or 10 for a record under 25 years.',
  },
  hill: {
    type: 'boolean',
    default: false,
    label: "Hill's estimator",
    help: 'Also fits a power law beyond the threshold, and gives its tail index, VaR and expected shortfall.',
  },
  confidence: intervalSpecs.confidence,
  seed: intervalSpecs.seed,
};
