import { confidenceOption, type OptionSpecsFor } from '@ra/core/plugin';

export const MOST_SERIES = 500;
export const MOST_SERIES_TO_FIT = 60;

export interface Options {
  readonly columns?: readonly string[];
  readonly standardize?: boolean;
  readonly share: number;
  readonly confidence: number;
}

export const options: OptionSpecsFor<Options> = {
  columns: {
    type: 'columns',
    label: 'Series',
    help: 'The columns to study together; if unset, all but volumes and the like.',
  },
  standardize: {
    type: 'boolean',
    label: 'Standardise',
    help: 'Give every series the same variance first. If unset, this is done for measurements and for columns in different units.',
  },
  share: {
    type: 'number',
    label: 'Share to explain',
    help: 'Count the components that explain this share of the variance.',
    default: 0.9,
    min: 0,
    max: 1,
    exclusive: true,
  },
  confidence: confidenceOption,
};
