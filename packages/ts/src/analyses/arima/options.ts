import { invalidArgument } from '@ra/core/internal/checks';
import { confidenceOption, type OptionSpecsFor } from '@ra/core/plugin';
import type { ArimaOrder } from '../../arima/types.ts';
import { periodOption } from '../seasons.ts';

export interface ArimaAnalysisOptions {
  readonly horizon?: number;
  readonly order?: string;
  readonly seasonalOrder?: string;
  readonly period?: number;
  readonly transform?: 'none' | 'log';
  readonly drift?: boolean;
  readonly latest?: number;
  readonly confidence: number;
}

export const optionSpecs: OptionSpecsFor<ArimaAnalysisOptions> = {
  horizon: {
    type: 'integer',
    label: 'Steps ahead',
    help: 'How far to forecast; by default two seasons, or 10 steps.',
    min: 1,
    max: 10_000,
  },
  order: {
    type: 'text',
    label: 'Order',
    help: 'AR terms, differences and MA terms, as in 1,1,0; by default tests and AICc choose.',
  },
  seasonalOrder: {
    type: 'text',
    label: 'Seasonal order',
    help: 'The same for the season, beside an order; by default none is added to a given order.',
  },
  period: periodOption,
  transform: {
    type: 'choice',
    label: 'Transform',
    help: 'By default the logarithm for prices, and where the spread grows with the level.',
    choices: ['none', 'log'],
  },
  drift: {
    type: 'boolean',
    label: 'Drift',
    help: 'Whether the level changes by a constant each step; by default AICc decides, unless an order is given.',
    advanced: true,
  },
  latest: {
    type: 'integer',
    label: 'Latest steps',
    help: 'How many of the latest steps to fit; by default up to 5,000, and fewer with a season.',
    min: 10,
    advanced: true,
  },
  confidence: confidenceOption,
};

/** "1,1,0", "(1, 1, 0)" or "1 1 0". */
export function parseOrder(name: string, text: string): ArimaOrder {
  const match = /^[([]?\s*(\d+)[\s,]+(\d+)[\s,]+(\d+)\s*[)\]]?$/.exec(text.trim());
  if (!match) throw invalidArgument(name, text, 'three whole numbers, as in 1,1,0');
  return [Number(match[1]), Number(match[2]), Number(match[3])];
}
