import { seedOption } from '@ra/core/internal/kit';
import { confidenceOption, levelOption, type OptionSpecsFor } from '@ra/core/plugin';
import { innovationsNames, type InnovationsName } from '../../volatility/innovations/list.ts';
import { volatilityNames, type VolatilityName } from '../../volatility/models/list.ts';

export interface VolatilityOptions {
  readonly level: number;
  readonly horizon: number;
  readonly model?: VolatilityName | 'ewma';
  readonly innovations?: InnovationsName;
  readonly criterion: 'aic' | 'bic';
  readonly candidates?: 'usual' | 'all';
  readonly compare: boolean;
  readonly ar: number;
  readonly ma: number;
  readonly shockTerms: number;
  readonly varianceTerms: number;
  readonly decay: number;
  readonly latest: number;
  readonly confidence: number;
  readonly seed: number;
}

export const optionSpecs: OptionSpecsFor<VolatilityOptions> = {
  level: levelOption({ max: 0.9999, exclusive: undefined }),
  horizon: {
    type: 'integer',
    label: 'Horizon',
    help: 'Also give the risk of the sum over this many steps, such as trading days.',
    default: 10,
    min: 1,
    max: 260,
  },
  model: {
    type: 'choice',
    label: 'Volatility model',
    help: 'How volatility answers shocks. If unset, the criterion chooses.',
    choices: [...volatilityNames(), 'ewma'],
  },
  innovations: {
    type: 'choice',
    label: 'Innovations',
    help: 'The distribution of a shock over its volatility. If unset, the criterion chooses.',
    choices: innovationsNames(),
  },
  criterion: {
    type: 'choice',
    label: 'Criterion',
    help: 'What ranks the models; BIC favours simpler ones than AIC.',
    choices: ['bic', 'aic'],
    default: 'bic',
    advanced: true,
  },
  candidates: {
    type: 'choice',
    label: 'Models to compare',
    help: 'If unset, the usual five. With all, APARCH is compared and may be chosen too.',
    choices: ['usual', 'all'],
    advanced: true,
  },
  compare: {
    type: 'boolean',
    label: 'Compare models',
    help: 'Also fits the models that could not be chosen, to show how they compare. Off is quicker.',
    default: true,
    advanced: true,
  },
  ar: {
    type: 'integer',
    label: 'AR terms',
    help: 'Autoregressive terms in the mean.',
    default: 0,
    min: 0,
    max: 5,
    advanced: true,
  },
  ma: {
    type: 'integer',
    label: 'MA terms',
    help: 'Moving-average terms in the mean.',
    default: 0,
    min: 0,
    max: 5,
    advanced: true,
  },
  shockTerms: {
    type: 'integer',
    label: 'Shock terms',
    help: 'How many past shocks drive volatility: the p of GARCH(p, q).',
    default: 1,
    min: 1,
    max: 10,
    advanced: true,
  },
  varianceTerms: {
    type: 'integer',
    label: 'Variance terms',
    help: 'How many past variances drive it: the q of GARCH(p, q), and 0 for ARCH.',
    default: 1,
    min: 0,
    max: 3,
    advanced: true,
  },
  decay: {
    type: 'number',
    label: 'EWMA decay',
    help: 'The weight that EWMA gives to the last variance.',
    default: 0.94,
    min: 0,
    max: 1,
    exclusive: true,
    advanced: true,
  },
  latest: {
    type: 'integer',
    label: 'Latest values',
    help: 'Use at most this many of the latest values.',
    default: 20_000,
    min: 100,
    advanced: true,
  },
  confidence: confidenceOption,
  seed: seedOption('Fixes the simulation behind figures more than one step ahead.'),
};
