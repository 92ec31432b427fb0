import { confidenceOption } from '../../kit/options.ts';
import type { OptionSpecsFor } from '../../plugin/options.ts';

export interface EventsOptions {
  readonly outcome?: string;
  readonly covariate?: string;
  readonly at?: readonly number[];
  readonly confidence: number;
}

export const optionSpecs: OptionSpecsFor<EventsOptions> = {
  outcome: {
    type: 'column',
    label: 'Outcome',
    help: 'The column with 1 where the event happened and 0 where not; by default the first such column.',
  },
  covariate: {
    type: 'column',
    label: 'Covariate',
    help: 'The column that may explain it; by default the studied one, or else the first other.',
  },
  at: {
    type: 'numbers',
    label: 'Chance at',
    help: 'Values of the covariate to give the chance at; by default its lowest, median and highest.',
  },
  confidence: confidenceOption,
};
