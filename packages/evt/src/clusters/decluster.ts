import type { Data, TypedSeries } from '@ra/core';
import {
  checkChoice,
  checkInteger,
  checkOptions,
  checkPositive,
  invalidArgument,
} from '@ra/core/internal/checks';
import { DAY, pickObservations } from '@ra/core/internal/series';
import { automaticRun } from './intervals-estimator.ts';
import {
  checkThreshold,
  exceedancesOf,
  ranksOf,
  recordOf,
  stepsOf,
  type ObservedRecord,
  type RecordOptions,
  type Threshold,
} from './record.ts';

/** A number of observations, or a time. */
export type Span = number | { readonly days?: number; readonly hours?: number; readonly minutes?: number };

/** The rule that groups exceedances into clusters. */
export interface Declustering {
  /**
   * When an exceedance begins a new cluster. `'runs'` (the default): when it comes more than `run` after the
   * last one. `'blocks'`: when it is in a new block. `'blocks-runs'`: when both hold, so that the edge of a
   * block does not cut an event in two.
   */
  readonly method?: 'runs' | 'blocks' | 'blocks-runs';
  /** By default, the run that gives as many clusters as the intervals estimate of the extremal index. */
  readonly run?: Span;
  /** The length of a block, counted from the start of the record. */
  readonly block?: Span;
}

/** Options of `decluster`. */
export interface DeclusterOptions extends Declustering, RecordOptions {
  readonly threshold: Threshold;
}

/** The peak of each cluster, as a list of events. */
export interface Clusters extends TypedSeries {
  /** Where each peak is in the data. */
  readonly indices: Int32Array;
  /** How many exceedances each cluster has. */
  readonly sizes: Int32Array;
  /** The run that was given or chosen. */
  readonly run?: Span;
}

/** A span, and where the exceedances are, on the same clock. */
export function measure(
  record: ObservedRecord,
  indices: readonly number[],
  name: string,
  span: Span | undefined,
): { length: number; positions: readonly number[] } {
  if (typeof span !== 'object' || span === null) {
    return {
      length: checkInteger(name, span as number, name === 'block' ? 1 : 0),
      positions: stepsOf(record, indices),
    };
  }
  checkOptions(span, ['days', 'hours', 'minutes']);
  const { time } = record.series;
  if (!time) throw invalidArgument(name, span, 'a number of observations, since the data has no times');
  const { days = 0, hours = 0, minutes = 0 } = span;
  const length = checkPositive(name, days * DAY + hours * 3_600_000 + minutes * 60_000);
  return { length, positions: indices.map((index) => time[index] - time[0]) };
}

/** Where in `exceedances` each cluster begins. */
export function clusterStarts(
  record: ObservedRecord,
  exceedances: readonly number[],
  declustering: Declustering,
): { starts: number[]; run?: Span } {
  const method = checkChoice('method', declustering.method ?? 'runs', ['runs', 'blocks', 'blocks-runs']);
  const unused = method === 'runs' ? 'block' : method === 'blocks' ? 'run' : undefined;
  if (unused && declustering[unused] !== undefined) {
    throw invalidArgument(
      unused,
      declustering[unused],
      `left out with the method '${method}'`,
      "Use 'blocks-runs' for both.",
    );
  }
  const run =
    method === 'blocks' ? undefined : (declustering.run ?? automaticRun(ranksOf(record, exceedances)));
  const runs = run === undefined ? undefined : measure(record, exceedances, 'run', run);
  const blocks = method === 'runs' ? undefined : measure(record, exceedances, 'block', declustering.block);
  const starts: number[] = [];
  for (let i = 0; i < exceedances.length; i++) {
    const afterRun = !runs || runs.positions[i] - runs.positions[i - 1] > runs.length;
    const inNewBlock =
      !blocks ||
      Math.floor(blocks.positions[i] / blocks.length) > Math.floor(blocks.positions[i - 1] / blocks.length);
    if (i === 0 || (afterRun && inNewBlock)) starts.push(i);
  }
  return { starts, run };
}

/** The index of the most extreme observation of each cluster; of equals, the first. */
function clusterPeaks(
  { series: { values }, sign }: ObservedRecord,
  exceedances: readonly number[],
  starts: readonly number[],
): number[] {
  return starts.map((start, cluster) => {
    let peak = exceedances[start];
    for (let i = start + 1; i < (starts[cluster + 1] ?? exceedances.length); i++) {
      if (sign * values[exceedances[i]] > sign * values[peak]) peak = exceedances[i];
    }
    return peak;
  });
}

/** The indices of the observations that count as separate events: every exceedance, or each cluster's peak. */
export function peakIndices(
  record: ObservedRecord,
  exceedances: readonly number[],
  declustering: Declustering | undefined,
): readonly number[] {
  if (!declustering) return exceedances;
  return clusterPeaks(record, exceedances, clusterStarts(record, exceedances, declustering).starts);
}

/**
 * Groups exceedances into clusters and keeps the peak of each; evd's `clusters`, extRemes' `decluster`. To fit
 * the peaks, give `fitGpd` the whole series and its `decluster` option, so that it knows the record's length.
 *
 * @example decluster([0, 5, 7, 0, 0, 6], { threshold: 1, run: 2 }).values // 7, 6
 */
export function decluster(data: Data, options: DeclusterOptions): Clusters {
  checkOptions(options, ['threshold', 'method', 'run', 'block', 'tail', 'missing']);
  const record = recordOf(data, options);
  const exceedances = exceedancesOf(record, checkThreshold(record, options.threshold));
  const { starts, run } = clusterStarts(record, exceedances, options);
  const indices = Int32Array.from(clusterPeaks(record, exceedances, starts));
  const sizes = Int32Array.from(
    starts,
    (start, cluster) => (starts[cluster + 1] ?? exceedances.length) - start,
  );
  return {
    ...pickObservations(record.series, indices),
    record: 'events',
    indices,
    sizes,
    ...(run !== undefined && { run }),
  };
}
