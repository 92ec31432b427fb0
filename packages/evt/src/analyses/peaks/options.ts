import { levelsOption, type Dataset, type OptionSpecsFor } from '@ra/core/plugin';
import type { FitMethod } from '../../model/resample.ts';
import { FEWEST_TO_CHOOSE } from '../../thresholds/choose.ts';
import { intervalSpecs, methodSpec, valuesSpec, type IntervalChoices } from '../shared/options.ts';

export interface PeakChoices {
  readonly threshold?: number;
  readonly decluster?: 'none' | 'runs' | 'blocks' | 'blocks-runs';
  readonly run?: number;
  readonly runHours?: number;
  readonly blockLength?: number;
  readonly observationsPerYear?: number;
}

export const peakSpecs: OptionSpecsFor<PeakChoices> = {
  threshold: {
    type: 'number',
    label: 'Threshold',
    help: 'Values beyond it are fitted. Unset, the high quantile beyond which a GPD fits best.',
  },
  decluster: {
    type: 'choice',
    choices: ['none', 'runs', 'blocks', 'blocks-runs'],
    label: 'Decluster',
    help: 'How exceedances are grouped into events. Unset, by runs if they clearly cluster.',
  },
  run: {
    type: 'integer',
    min: 0,
    label: 'Run',
    help: 'This many ordinary observations end a cluster. Unset, it is chosen from the extremal index.',
    advanced: true,
  },
  runHours: {
    type: 'number',
    min: 0,
    exclusive: true,
    label: 'Run in hours',
    help: 'Exceedances within this many hours are one cluster, in place of a run of observations.',
    advanced: true,
  },
  blockLength: {
    type: 'integer',
    min: 1,
    label: 'Block length',
    help: 'The observations in a block, for declustering by blocks.',
    advanced: true,
  },
  observationsPerYear: {
    type: 'number',
    min: 0,
    exclusive: true,
    label: 'Observations a year',
    help: 'Gives return levels for data without dates. With dates, it takes the place of the rate that they show.',
    advanced: true,
  },
};

export interface Options extends PeakChoices, IntervalChoices {
  readonly level: readonly number[];
  readonly returnPeriod?: readonly number[];
  readonly values?: readonly number[];
  readonly censoredAbove?: number;
  readonly average: boolean;
  readonly holdRate: boolean;
  readonly model: 'gpd' | 'exponential' | 'point-process';
  readonly method: FitMethod;
}

export const specs: OptionSpecsFor<Options> = {
  ...peakSpecs,
  level: levelsOption({ min: 0 }),
  returnPeriod: {
    type: 'numbers',
    min: 0,
    exclusive: true,
    label: 'Return periods',
    help: 'In years. Unset, 100 and 10 for measurements, and 10 for losses.',
  },
  values: valuesSpec,
  censoredAbove: {
    type: 'number',
    label: 'Limit',
    help: 'A policy limit, or the end of a gauge: a value there is only known to have reached it. The figures are then for the values without the limit.',
    advanced: true,
  },
  average: {
    type: 'boolean',
    default: false,
    label: 'Average over thresholds',
    help: 'Weighs every plausible threshold, so that the intervals include that choice.',
    advanced: true,
  },
  model: {
    type: 'choice',
    choices: ['gpd', 'exponential', 'point-process'],
    default: 'gpd',
    label: 'Model',
    help: "exponential holds the shape at 0. point-process gives the parameters and return levels of a year's maximum.",
    advanced: true,
  },
  method: methodSpec,
  holdRate: {
    type: 'boolean',
    default: false,
    label: 'Hold the rate',
    help: "Takes the rate of exceedance as known, which gives the textbook's narrower intervals.",
    advanced: true,
  },
  ...intervalSpecs,
};

/** Why the values cannot be taken as censored at a limit; undefined if they can. */
export function lackOfLimit({ tail }: Dataset, { average, method, model }: Options): string | undefined {
  if (tail === 'lower') return 'A limit is for the upper tail.';
  return average || method === 'l-moments' || model === 'point-process'
    ? 'A limit needs a GPD or an exponential tail at one threshold, fitted by maximum likelihood.'
    : undefined;
}

/** Why the options do not go with each other or with the data; undefined if they do. */
export function lackOf(dataset: Dataset, options: Options): string | undefined {
  const {
    summary: { count },
    series,
  } = dataset;
  const { threshold, average, method, returnPeriod, observationsPerYear, censoredAbove } = options;
  const process = options.model === 'point-process';
  const fewest = threshold === undefined || average ? FEWEST_TO_CHOOSE : 5;
  if (count < fewest) return `It needs at least ${fewest} values, and the data has ${count}.`;
  if ((returnPeriod || process) && !series.time && !observationsPerYear)
    return 'Return levels need time, and this data has no dates. Give the observations a year.';
  if (method === 'l-moments' && (average || process))
    return 'A point process and an average over thresholds need maximum likelihood.';
  if (average && process) return 'Only the GPD can be averaged over thresholds.';
  if (censoredAbove === undefined) return undefined;
  return (
    lackOfLimit(dataset, options) ??
    (censoredAbove <= (threshold ?? -Infinity) ? 'The limit must be above the threshold.' : undefined)
  );
}
