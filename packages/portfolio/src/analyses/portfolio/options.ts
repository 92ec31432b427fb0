import { seedOption } from '@ra/core/internal/kit';
import { confidenceOption, levelOption, type OptionSpecsFor } from '@ra/core/plugin';
import type { Revaluation } from '../../positions/book.ts';
import { METHODS, type MethodId } from './methods.ts';

export const LEAST_CHANGES = 20;

export interface Options {
  readonly weights?: string;
  readonly columns?: readonly string[];
  readonly value?: number;
  readonly positions?: string;
  readonly level: number;
  readonly horizon: number;
  readonly method: MethodId;
  readonly revaluation: Revaluation;
  readonly draws: number;
  readonly seed: number;
  readonly confidence: number;
}

export const options: OptionSpecsFor<Options> = {
  weights: {
    type: 'text',
    label: 'Weights',
    help: 'Shares or amounts of money, negative if short: "DAX=0.6, FTSE=0.4", or one for each column. Equal if unset.',
  },
  columns: {
    type: 'columns',
    label: 'Holdings',
    help: 'The columns of prices to hold; if unset, all but volumes and the like.',
  },
  value: {
    type: 'number',
    label: 'Value',
    help: 'The money that the weights share out. If unset, losses are in percent.',
    min: 0,
    exclusive: true,
  },
  positions: {
    type: 'file',
    label: 'Positions file',
    help: 'A JSON file of stocks, options, bonds and scenarios, in the place of weights.',
  },
  level: levelOption(),
  horizon: {
    type: 'integer',
    label: 'Horizon',
    help: 'How many rows ahead to look: 10 for ten days.',
    default: 1,
    min: 1,
    max: 366,
  },
  method: {
    type: 'choice',
    label: 'Method',
    help: 'The method behind the answers and the contributions. The table has them all.',
    choices: Object.keys(METHODS),
    default: 'historical',
  },
  revaluation: {
    type: 'choice',
    label: 'Revaluation',
    help: 'How simulations and scenarios value the positions.',
    choices: ['full', 'delta-gamma', 'linear'],
    default: 'full',
    advanced: true,
  },
  draws: {
    type: 'integer',
    label: 'Draws',
    help: 'The size of each Monte Carlo simulation.',
    default: 100_000,
    min: 1000,
    max: 5_000_000,
    advanced: true,
  },
  seed: seedOption('Fixes the random numbers.'),
  confidence: confidenceOption,
};
