import { levelsOption, type Dataset, type OptionSpecsFor } from '@ra/core/plugin';
import { maximaFamilies } from '../../families/list.ts';
import type { MaximaMethod } from '../../fits/types.ts';
import { blockSpecs, type BlockChoices } from '../shared/block-options.ts';
import { lackOfExtremes } from '../shared/extremes.ts';
import { intervalSpecs, methodSpec, valuesSpec, type IntervalChoices } from '../shared/options.ts';

export interface Options extends BlockChoices, IntervalChoices {
  readonly returnPeriod: readonly number[];
  readonly values?: readonly number[];
  readonly designLife?: number;
  readonly atLeast?: number;
  readonly level?: readonly number[];
  readonly observationsPerBlock?: number;
  readonly extremalIndex?: number;
  readonly compareWith?: string;
  /** The id of a family. */
  readonly model: string;
  readonly compareModels: boolean;
  readonly method: MaximaMethod;
  readonly largest: number;
  readonly largestColumns?: readonly string[];
  readonly separation: number;
}

export const maximaSpecs: OptionSpecsFor<Options> = {
  returnPeriod: {
    type: 'numbers',
    min: 1,
    exclusive: true,
    default: [100, 10],
    label: 'Return periods',
    help: 'In years; in blocks without dates, or with a block length.',
  },
  values: valuesSpec,
  ...blockSpecs,
  designLife: {
    type: 'integer',
    min: 1,
    label: 'Design life',
    help: "Gives the worst value in this many years, and the chance of passing the first return period's level, or your values, in them.",
  },
  atLeast: {
    type: 'integer',
    min: 1,
    label: 'At least',
    help: 'The chance is that of passing in at least this many years of the design life. Unset, 1.',
    advanced: true,
  },
  level: levelsOption({
    min: 0,
    default: undefined,
    help: 'Gives VaR and expected shortfall of one observation, such as a day, at these levels.',
    advanced: true,
  }),
  observationsPerBlock: {
    type: 'number',
    min: 1,
    label: 'Observations in a block',
    help: 'For VaR from a list of extremes: how many observations each was taken from.',
    advanced: true,
  },
  extremalIndex: {
    type: 'number',
    min: 0.001,
    max: 1,
    label: 'Extremal index',
    help: 'For VaR: one over the mean size of a cluster. Unset, it is estimated, or for a list of extremes 1.',
    advanced: true,
  },
  compareWith: {
    type: 'column',
    label: 'Compare with',
    help: 'Tests whether the extremes of this column have the same shape.',
    advanced: true,
  },
  model: {
    type: 'choice',
    choices: maximaFamilies.map(({ id }) => id),
    families: 'maxima',
    default: 'gev',
    label: 'Model',
    help: 'The family of distributions. Gumbel holds the shape at 0, which narrows the intervals only by assuming more.',
    advanced: true,
  },
  compareModels: {
    type: 'boolean',
    default: false,
    label: 'Compare models',
    help: 'Adds a table and a plot of every family. A model other than the GEV or Gumbel always has them.',
  },
  method: {
    ...methodSpec,
    choices: [...methodSpec.choices, 'penalized'],
    help: `${methodSpec.help} penalized draws the GEV's shape towards 0.1, as suits floods and rain but not temperatures.`,
  },
  largest: {
    type: 'integer',
    min: 1,
    max: 20,
    default: 1,
    label: 'Values per block',
    help: 'Fit this many of the most extreme events of each block: from the series, or in a list of extremes from columns such as r1, r2 and r3.',
    advanced: true,
  },
  largestColumns: {
    type: 'columns',
    label: 'Columns of the largest values',
    help: "In a list of extremes, the columns with each block's second, third and further values.",
    advanced: true,
  },
  separation: {
    type: 'integer',
    min: 0,
    default: 2,
    label: 'Separation',
    help: 'With several values per block, those within this many observations are one event.',
    advanced: true,
  },
  ...intervalSpecs,
};

/** Whether the model is the GEV, with its shape free or held at 0. Only it describes more than a block's extreme. */
export function isGev({ model }: Options): boolean {
  return model === 'gev' || model === 'gumbel';
}

/** Whether each value is already the extreme of its block. */
export function isListOfExtremes({ summary }: Dataset, { block, blockLength }: Options): boolean {
  return summary.kind === 'maxima' && !(block ?? blockLength);
}

/** The names that count on from the studied column's, as r2 and r3 do from r1. */
export function numberedColumns({ columns, summary: { column } }: Dataset): string[] {
  const names: string[] = [];
  const parts = columns.length > 1 && /^(\D*0?)1(\D*)$/.exec(column);
  for (let rank = 2; parts; rank++) {
    const name = `${parts[1]}${rank}${parts[2]}`;
    if (!columns.some((other) => other.name === name)) break;
    names.push(name);
  }
  return names;
}

/** The columns of a list that hold several values of each block, the studied one first. */
export function rankedColumns(dataset: Dataset, { largest, largestColumns }: Options): string[] {
  const names = new Set([dataset.summary.column, ...(largestColumns ?? numberedColumns(dataset))]);
  return [...names].slice(0, largest > 1 ? largest : undefined);
}

function lackOfLargest(dataset: Dataset, options: Options): string | undefined {
  if (options.largest === 1 && !options.largestColumns) return undefined;
  if (options.method !== 'maximum-likelihood') return 'Several values per block need maximum likelihood.';
  if (!isGev(options)) return 'Several values per block need the GEV or the Gumbel model.';
  if (options.compareModels) return 'Models are compared on one value per block.';
  if (options.compareWith) return 'The test of a shared shape takes one value per block.';
  if (!isListOfExtremes(dataset, options))
    return (
      options.largestColumns &&
      'Columns of the largest values need one row for each block: set the kind to maxima, and give no block.'
    );
  const wanted = Math.max(2, options.largest);
  const { length } = rankedColumns(dataset, options);
  return length < wanted
    ? `${wanted} values per block need the whole series, or ${wanted} columns of a list of extremes, but only ${length} ${length === 1 ? 'is' : 'are'} known. Name the columns of the largest values.`
    : undefined;
}

/** Why the options do not go with each other or with the data; undefined if they do. */
export function lackOf(dataset: Dataset, options: Options): string | undefined {
  const { level: levels, observationsPerBlock, atLeast, designLife = 0, compareWith } = options;
  const list = isListOfExtremes(dataset, options);
  if (atLeast !== undefined && atLeast > designLife)
    return `A count of ${atLeast} needs a design life of at least ${atLeast}, since each year counts once.`;
  if (!levels && (observationsPerBlock ?? options.extremalIndex) !== undefined)
    return 'The observations in a block and the extremal index are for VaR. Give its risk levels too.';
  if (levels && list && observationsPerBlock === undefined)
    return 'VaR from a list of extremes needs the number of observations in a block, such as 365.';
  if (!list && observationsPerBlock !== undefined)
    return 'The observations in a block are counted from this data. To choose them, give a block length.';
  if (compareWith === dataset.summary.column)
    return 'The column to compare with must be another than the one that is studied.';
  if (compareWith && (options.model !== 'gev' || options.method !== 'maximum-likelihood'))
    return 'The test of a shared shape needs the GEV, fitted by maximum likelihood.';
  if (options.method === 'penalized' && options.model !== 'gev')
    return 'Only the GEV has a penalty on its shape.';
  return (
    lackOfExtremes(dataset, options, list || (options.block ?? options.blockLength) ? 5 : 10) ??
    lackOfLargest(dataset, options)
  );
}
