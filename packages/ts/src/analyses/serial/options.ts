import { confidenceOption, type OptionSpecsFor } from '@ra/core/plugin';
import { periodOption } from '../seasons.ts';

export interface SerialOptions {
  readonly against?: string;
  readonly differences: number;
  readonly period?: number;
  readonly maxLag?: number;
  readonly lags?: number;
  readonly latest: number;
  readonly confidence: number;
}

export const optionSpecs: OptionSpecsFor<SerialOptions> = {
  against: {
    type: 'column',
    label: 'Second column',
    help: 'The column for cross-correlation and Granger tests; by default the first other one.',
  },
  differences: {
    type: 'integer',
    label: 'Differences',
    help: 'How many times to take changes before anything else.',
    default: 0,
    min: 0,
    max: 2,
  },
  period: periodOption,
  maxLag: {
    type: 'integer',
    label: 'Longest lag',
    help: 'The last lag of the correlograms; by default it follows the length and the season.',
    min: 1,
    max: 2000,
    advanced: true,
  },
  lags: {
    type: 'integer',
    label: 'Lags tested',
    help: 'The lags in the Ljung-Box, ARCH-LM and Granger tests; by default up to 10, and 5 for Granger.',
    min: 1,
    max: 200,
    advanced: true,
  },
  latest: {
    type: 'integer',
    label: 'Latest rows',
    help: 'How many of the latest rows to study.',
    default: 100_000,
    min: 20,
    advanced: true,
  },
  confidence: confidenceOption,
};
