import type { NamedSeries } from '@ra/core';
import { once } from '@ra/core/internal/kit';
import { Recorder, throwIfCancelled, type Dataset, type RunContext } from '@ra/core/plugin';
import { centredAverage } from '../../smoothing/moving-average.ts';
import { bridge } from '../../steps/gaps.ts';
import {
  checkDependence,
  checkStationarity,
  decomposeSample,
  type Dependence,
  type SeasonalParts,
  type Stationarity,
} from './checks.ts';
import type { SerialOptions } from './options.ts';
import { sampleOf, type Sample } from './sample.ts';
import { checkLeads, secondColumn, type Leads } from './second-column.ts';
import { checkStylisedFacts, type StylisedFacts } from './stylised-facts.ts';

/** The checks of a series against its own past. Each is made when it is first asked for. */
export interface Study extends Sample {
  readonly dataset: Dataset;
  readonly options: SerialOptions;
  /** The column that it is set against. */
  readonly column?: NamedSeries;
  readonly dependence: () => Dependence;
  readonly stationarity: () => Stationarity;
  readonly decomposition: () => SeasonalParts | undefined;
  /** A centred moving average of `values`, for a series without a decomposition. */
  readonly trend: () => { readonly window: number; readonly values: Float64Array };
  /** Only for financial data. */
  readonly stylisedFacts: () => StylisedFacts | undefined;
  readonly leads: () => Leads | undefined;
  readonly code: Recorder;
}

export function studyOf(dataset: Dataset, options: SerialOptions, context: RunContext): Study {
  const code = new Recorder('@ra/ts');
  const sample = sampleOf(dataset, options, code);
  const column = secondColumn(dataset, options.against);
  const stage = <T>(fraction: number, compute: () => T): (() => T) =>
    once(() => {
      throwIfCancelled(context.signal);
      context.progress(fraction);
      return compute();
    });
  const parts = once(() => decomposeSample(sample));
  return {
    ...sample,
    dataset,
    options,
    column,
    dependence: stage(0, () => checkDependence(sample, options.confidence, code)),
    stationarity: stage(0.2, () => checkStationarity(sample, parts(), code)),
    decomposition: stage(0.4, () => {
      const found = parts();
      if (!found) return undefined;
      const test = code.call('seasonalityTest', ['data'], { period: found.season.period, missing: 'drop' });
      code.print('Season', `${code.call('decompose', ['data'], found.options)}.pattern`);
      code.print('Seasonal strength (%)', `100 * ${test}.strength`);
      return found;
    }),
    trend: once(() => {
      const window = 2 * Math.ceil(sample.values.length / 40) + 1;
      return { window, values: centredAverage(bridge(sample.values), window) };
    }),
    stylisedFacts: stage(0.6, () => (sample.isFinancial ? checkStylisedFacts(sample) : undefined)),
    leads: stage(0.8, () => column && checkLeads(sample, dataset, column, options, code)),
    code,
  };
}
