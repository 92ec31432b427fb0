import { seedOption } from '@ra/core/internal/kit';
import { confidenceOption, levelOption, type OptionSpecsFor } from '@ra/core/plugin';
import { SCORE_NAMES, type ScoreName } from '../../scores/scores.ts';

export interface BacktestOptions {
  readonly level: number;
  readonly window?: number;
  readonly latest: number;
  readonly horizon: number;
  readonly refitEvery: number;
  readonly expanding: boolean;
  readonly families?: string;
  readonly tails?: string;
  readonly score?: ScoreName;
  readonly models?: boolean;
  readonly varColumn?: string;
  readonly esColumn?: string;
  readonly riskSign?: 'positive' | 'negative';
  readonly confidence: number;
  readonly seed: number;
}

export const optionSpecs: OptionSpecsFor<BacktestOptions> = {
  level: levelOption({
    help: 'The level of the VaR and expected shortfall that are tested. A level in the name of the VaR column replaces the default.',
  }),
  window: {
    type: 'integer',
    label: 'Window',
    help: 'How many values each forecast is made from. By default half the data, from 250 to 1,000.',
    min: 20,
  },
  latest: {
    type: 'integer',
    label: 'Most values to test on',
    help: 'At most this many of the latest values are forecast.',
    default: 2500,
    min: 20,
  },
  horizon: {
    type: 'integer',
    label: 'Horizon',
    help: 'Forecast sums of this many values, in periods that do not overlap. Above 1 it simulates, and takes longer.',
    default: 1,
    min: 1,
    max: 1000,
  },
  refitEvery: {
    type: 'integer',
    label: 'Refit every',
    help: 'How many values pass between fits of a volatility model, rounded up to whole horizons. Its volatility is updated at each one.',
    default: 25,
    min: 1,
    advanced: true,
  },
  expanding: {
    type: 'boolean',
    label: 'Expanding window',
    help: 'Let the window grow from its first size, and drop no value from it.',
    default: false,
    advanced: true,
  },
  families: {
    type: 'text',
    label: 'Families',
    help: 'The forecaster families to try, such as "ewma, garch". By default all that are installed.',
    advanced: true,
  },
  tails: {
    type: 'text',
    label: 'Tails',
    help: 'The tail estimators to try, such as "empirical, gpd". By default all that are installed.',
    advanced: true,
  },
  score: {
    type: 'choice',
    label: 'Score',
    help: 'What ranks the models. By default the Fissler-Ziegel score of VaR and ES, where ES is finite and above 0.',
    choices: SCORE_NAMES,
    advanced: true,
  },
  models: {
    type: 'boolean',
    label: 'Test models',
    help: 'Test the installed models even if the file has a column of VaR.',
    advanced: true,
  },
  varColumn: {
    type: 'column',
    label: 'VaR column',
    help: 'Test this column of forecasts instead of the installed models. Each is for its own row, in the same units. By default, a column that is named as VaR.',
    advanced: true,
  },
  esColumn: {
    type: 'column',
    label: 'ES column',
    help: 'The expected shortfall that goes with the VaR column. Without it only VaR is tested.',
    advanced: true,
  },
  riskSign: {
    type: 'choice',
    label: 'Sign of the VaR column',
    help: 'Whether it writes a loss as a positive or a negative number. By default this is read from its values.',
    choices: ['positive', 'negative'],
    advanced: true,
  },
  confidence: {
    ...confidenceOption,
    help: 'The coverage of intervals and bands. Tests reject below 1 minus this.',
  },
  seed: seedOption('The seed of every simulation.'),
};
