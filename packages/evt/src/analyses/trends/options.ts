import { formatInteger, type Dataset, type OptionSpecsFor } from '@ra/core/plugin';
import { FEWEST_TO_CHOOSE } from '../../thresholds/choose.ts';
import { BLOCK_OPTIONS, blockSpecs, type BlockChoices } from '../shared/block-options.ts';
import { lackOfExtremes } from '../shared/extremes.ts';
import { intervalSpecs, type IntervalChoices } from '../shared/options.ts';
import { isSortedBySize, recordFor } from '../shared/record.ts';
import { changeNamed, CHANGES } from './changes.ts';

const FAMILIES = ['gev', 'point-process', 'gpd'] as const;
export type TrendFamily = (typeof FAMILIES)[number];

export interface Options extends BlockChoices, IntervalChoices {
  readonly family?: TrendFamily;
  readonly model?: string;
  readonly returnPeriod: number;
  readonly year?: number;
  readonly covariate?: string;
  readonly at?: number;
  readonly stepYear?: number;
  readonly harmonics?: number;
  readonly threshold?: number;
  readonly varyingThreshold?: 'seasonal' | 'moving';
  readonly thresholdLevel?: number;
  readonly run?: number;
  readonly observationsPerYear?: number;
}

export const trendSpecs: OptionSpecsFor<Options> = {
  family: {
    type: 'choice',
    choices: FAMILIES,
    label: 'Family',
    help: 'gev fits block maxima, point-process the number and size of peaks over a threshold, and gpd their size alone. Unset, gev, unless an option for peaks is given.',
  },
  model: {
    type: 'choice',
    choices: CHANGES.map(({ id }) => id),
    label: 'Model',
    help: 'What changes. Unset, the one with the lowest BIC, though a curve or a changing scale needs clear evidence; decay and those of the shape are fitted only when named.',
  },
  returnPeriod: {
    type: 'number',
    min: 1,
    exclusive: true,
    default: 100,
    label: 'Return period',
    help: 'In years; in blocks without dates, or with a block length.',
  },
  year: {
    type: 'number',
    label: 'Year or block',
    help: 'The year for which the level is given; without dates, the year or block counted from 1. Unset, the last of the record.',
  },
  covariate: {
    type: 'column',
    label: 'Covariate',
    help: 'Another column on which the extremes may depend, read on the row of each.',
  },
  at: {
    type: 'number',
    label: 'Covariate value',
    help: 'The value of the covariate for which the level is given. Unset, its mean.',
    advanced: true,
  },
  stepYear: {
    type: 'number',
    label: 'Year of a step',
    help: 'Adds a model that jumps then. Choose it from what you know, not from the plot.',
    advanced: true,
  },
  harmonics: {
    type: 'integer',
    min: 0,
    max: 4,
    label: 'Seasonal harmonics',
    help: 'The waves in a year, for peaks and for blocks shorter than a year. Unset, 0, 1 or 2 by BIC.',
    advanced: true,
  },
  threshold: {
    type: 'number',
    label: 'Threshold',
    help: 'For peaks: values beyond it are fitted. Unset, the high quantile beyond which a GPD fits best.',
    advanced: true,
  },
  varyingThreshold: {
    type: 'choice',
    choices: ['seasonal', 'moving'],
    label: 'Varying threshold',
    help: 'For peaks: a threshold that follows the time of year, or the drift of the record.',
    advanced: true,
  },
  thresholdLevel: {
    type: 'number',
    min: 0.5,
    max: 1,
    exclusive: true,
    label: 'Threshold level',
    help: 'The share of the values that a varying threshold leaves out. Unset, 0.9, or more in a long record.',
    advanced: true,
  },
  run: {
    type: 'integer',
    min: 0,
    label: 'Run',
    help: 'For peaks: this many ordinary observations end a cluster, and 0 keeps every exceedance. Unset, it is chosen from the extremal index.',
    advanced: true,
  },
  observationsPerYear: {
    type: 'number',
    min: 0,
    exclusive: true,
    label: 'Observations a year',
    help: 'For peaks in data without dates.',
    advanced: true,
  },
  ...blockSpecs,
  ...intervalSpecs,
};

const FEWEST_BLOCKS = 15;
/** A point process has a rate for each value of its covariate, where a GPD visits only the peaks. */
const MOST_CHANGES = 5000;

const FOR_PEAKS = ['threshold', 'varyingThreshold', 'thresholdLevel', 'run', 'observationsPerYear'] as const;

export function lackOfProcess(dataset: Dataset, covariate: string | undefined): string | undefined {
  if (recordFor(dataset).sampling?.record === 'events')
    return 'A point process that changes needs a regular series, and this is a list of events. Use the gpd family.';
  const values = dataset.columns.find(({ name }) => name === covariate)?.values ?? [];
  let changes = 0;
  for (let i = 1; i < values.length; i++) if (Math.abs(values[i] - values[i - 1]) > 0) changes++;
  return changes > MOST_CHANGES
    ? `A point process takes a covariate that changes at most ${formatInteger(MOST_CHANGES)} times, and this one does ${formatInteger(changes)} times. Use its monthly means, or the gpd family.`
    : undefined;
}

export function familyOf(dataset: Dataset, options: Partial<Options>): TrendFamily {
  if (options.family) return options.family;
  if (FOR_PEAKS.every((key) => options[key] === undefined)) return 'gev';
  return lackOfProcess(dataset, options.covariate) ? 'gpd' : 'point-process';
}

function lackOfPeaks(dataset: Dataset, options: Partial<Options>, family: TrendFamily): string | undefined {
  const { series, summary } = dataset;
  if (summary.count < 2 * FEWEST_TO_CHOOSE)
    return `Peaks need at least ${2 * FEWEST_TO_CHOOSE} values, and the data has ${summary.count}.`;
  const { sampling } = recordFor(dataset);
  if (!sampling && !options.observationsPerYear)
    return 'Return levels need time, and this data has no dates. Give the observations a year.';
  if (sampling && options.observationsPerYear)
    return 'The observations a year are for data without dates. Here the dates give them.';
  if (options.threshold !== undefined && options.varyingThreshold)
    return 'Give a threshold or a varying threshold, not both.';
  if (options.thresholdLevel !== undefined && !options.varyingThreshold)
    return 'A threshold level goes with a varying threshold: seasonal or moving.';
  if (options.varyingThreshold === 'seasonal' && !series.time) return 'A seasonal threshold needs dates.';
  if (options.varyingThreshold === 'seasonal' && sampling?.period === 'year')
    return 'The events are dated only by their year, so their seasons are not known.';
  if (family === 'point-process') return lackOfProcess(dataset, options.covariate);
  const change = changeNamed(options.model);
  return change?.parts.includes('scale')
    ? `A GPD has no location, so all its models act on the scale. Use ${change.year ? 'linear' : 'covariate'}, or the point-process family.`
    : undefined;
}

/** Why the options do not go with each other or with the data; undefined if they do. */
export function lackOf(dataset: Dataset, options: Partial<Options>): string | undefined {
  const { model, covariate } = options;
  const change = changeNamed(model);
  if (change?.year === 'step' && options.stepYear === undefined)
    return 'The step model needs the year of the step.';
  if (change?.covariate && !covariate) return `The ${model} model needs a covariate.`;
  if (options.at !== undefined && !covariate) return 'A covariate value needs a covariate.';
  if (covariate === dataset.summary.column)
    return 'The covariate must be another column than the one that is studied.';
  if (isSortedBySize(dataset.series)) return 'The rows are sorted by size, so they show no change over time.';
  const family = familyOf(dataset, options);
  const stray = (family === 'gev' ? FOR_PEAKS : BLOCK_OPTIONS).find((key) => options[key] !== undefined);
  if (stray) {
    const [own, other] = family === 'gev' ? ['peaks', 'block maxima'] : ['block maxima', 'peaks'];
    return `"${trendSpecs[stray].label}" is for ${own}, but the ${family} family fits ${other}.`;
  }
  return family === 'gev'
    ? lackOfExtremes(dataset, options, FEWEST_BLOCKS)
    : lackOfPeaks(dataset, options, family);
}
