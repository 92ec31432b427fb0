// Which observations are the peaks: what `peaks` and `thresholds` both begin with.
import { RaError } from '@ra/core';
import { linearGrid } from '@ra/core/internal/kit';
import { stepName } from '@ra/core/internal/series';
import type { DataKind, Dataset, OptionValues } from '@ra/core/plugin';
import { peakIndices, type Declustering } from '../../clusters/decluster.ts';
import { automaticRun, clearClustering } from '../../clusters/intervals-estimator.ts';
import { exceedancesOf, ranksOf, type ObservedRecord } from '../../clusters/record.ts';
import { choiceOf, type ThresholdChoice } from '../../thresholds/choose.ts';
import { meanExcessOf, type MeanExcess } from '../../thresholds/mean-excess.ts';
import { thresholdGrid, topValues } from '../../thresholds/top.ts';
import { dataOptionsOf, perSettings, recordFor } from '../shared/record.ts';
import type { PeakChoices } from './options.ts';

interface Clustering {
  readonly decluster?: Declustering;
  /** Where the separate events are in the series: every exceedance, or each cluster's peak. */
  readonly indices: readonly number[];
  /** The extremal index, if that and not the user called for declustering. */
  readonly clearIndex?: number;
}

export interface Selection extends Clustering {
  readonly record: ObservedRecord;
  /** The options that describe the record to a library function. */
  readonly settings: ReturnType<typeof dataOptionsOf> & { readonly observationsPerYear?: number };
  readonly threshold: number;
  readonly choice: () => ThresholdChoice;
  readonly exceedances: readonly number[];
  /** "day", "event". */
  readonly step: string;
  /** Whether time is known, so that there are return levels. */
  readonly dated: boolean;
  readonly chosen: OptionValues;
}

/** With fewer clusters than this, declustering unasked would cost more than it mends. */
const FEWEST_CLUSTERS = 15;

function clusteringOf(
  record: ObservedRecord,
  exceedances: readonly number[],
  choices: PeakChoices,
  kind: DataKind,
): Clustering {
  const { decluster: method, blockLength: block, runHours } = choices;
  const asked = runHours === undefined ? choices.run : { hours: runHours };
  const none = { indices: exceedances };
  if (method === 'none') return none;
  if (choices.run !== undefined && runHours !== undefined) {
    throw new RaError('invalid-argument', 'Give the run in observations or in hours, not both.', {
      option: 'runHours',
    });
  }
  const period = record.sampling?.period;
  if (period && runHours !== undefined) {
    const message = `The events are dated only by their ${period}, so the hours between them are not known.`;
    throw new RaError('invalid-argument', message, { option: 'runHours' });
  }
  if ((method === 'blocks' || method === 'blocks-runs') !== (block !== undefined)) {
    throw new RaError(
      'invalid-argument',
      'A block length goes with declustering by blocks or blocks-runs: give both or neither.',
      { option: 'blockLength' },
    );
  }
  const ranks = ranksOf(record, exceedances);
  const by = (rule: Declustering): Clustering => {
    const decluster = {
      ...rule,
      run: rule.method === 'blocks' ? rule.run : (rule.run ?? automaticRun(ranks)),
    };
    return { decluster, indices: peakIndices(record, exceedances, decluster) };
  };
  if (method || asked !== undefined) return by({ method: method ?? 'runs', run: asked, block });
  // Each of these is a separate event already. If they bunch, the cause is a trend, which declustering would hide.
  const separate = kind === 'maxima' || record.sampling?.record === 'events';
  const clearIndex = separate ? undefined : clearClustering(ranks);
  const clusters = clearIndex === undefined ? undefined : by({ method: 'runs' });
  return clusters && clusters.indices.length >= FEWEST_CLUSTERS ? { ...clusters, clearIndex } : none;
}

/**
 * Values heaped at a limit spoil the fit of every candidate, so none can be chosen for its fit. This is the least
 * extreme one that would be tried, counted from the limit.
 */
function thresholdBelow(record: ObservedRecord, limit: number): number {
  const reached = record.series.values.reduce((count, value) => count + Number(value >= limit), 0);
  const rest = record.observations - reached;
  const count = reached + Math.floor(Math.min(3000, rest / 2, 4 * Math.sqrt(rest)));
  const [threshold] = thresholdGrid(topValues(record, count + 1), count, count, 1);
  if (count >= reached + 5 && threshold < limit) return threshold;
  const message = `Too few values lie below the limit, ${limit}, to choose a threshold.`;
  throw new RaError('too-few-observations', message, { option: 'censoredAbove' });
}

const choiceFor = /* @__PURE__ */ perSettings((dataset, seed: number) =>
  choiceOf(recordFor(dataset), { seed }),
);

export function selectPeaks(
  dataset: Dataset,
  choices: PeakChoices & { readonly seed: number; readonly censoredAbove?: number },
): Selection {
  const { observationsPerYear, seed, censoredAbove: limit } = choices;
  const record = recordFor(dataset, observationsPerYear);
  const choice = (): ThresholdChoice => choiceFor(dataset, seed);
  const threshold =
    choices.threshold ?? (limit === undefined ? choice().threshold : thresholdBelow(record, limit));
  const exceedances = exceedancesOf(record, threshold);
  const clustering = clusteringOf(record, exceedances, choices, dataset.summary.kind);
  const { decluster } = clustering;
  return {
    ...clustering,
    record,
    settings: { ...dataOptionsOf(dataset), observationsPerYear },
    threshold,
    choice,
    exceedances,
    step: stepName(record.sampling),
    dated: !Number.isNaN(record.years),
    chosen: {
      ...(choices.threshold === undefined && { threshold }),
      ...(!choices.decluster && { decluster: decluster ? 'runs' : 'none' }),
      ...(choices.run === undefined && typeof decluster?.run === 'number' && { run: decluster.run }),
    },
  };
}

/** The peaks beyond another threshold, declustered by the same rule. */
export function movedTo(selection: Selection, threshold: number): Selection {
  if (threshold === selection.threshold) return selection;
  const { record, decluster } = selection;
  const exceedances = exceedancesOf(record, threshold);
  return { ...selection, threshold, exceedances, indices: peakIndices(record, exceedances, decluster) };
}

/** The other thresholds that did best in at least 1 resample in 20, with their shares. */
export function plausibleThresholds(selection: Selection): { moved: Selection; weight: number }[] {
  return selection
    .choice()
    .candidates.filter(({ threshold, weight }) => weight >= 0.05 && threshold !== selection.threshold)
    .map(({ threshold, weight }) => ({ moved: movedTo(selection, threshold), weight }));
}

/** The mean excess over a range of thresholds around the selected one, in increasing order. */
export function meanExcessAround(
  { record, threshold, exceedances }: Selection,
  confidence: number,
): MeanExcess[] {
  const { sign, observations } = record;
  const top = topValues(record, Math.max(Math.min(observations / 2, 5000), 2 * exceedances.length) | 0);
  const end = Math.max(top[Math.min(top.length - 1, 7)], sign * threshold);
  const thresholds = linearGrid(
    sign * Math.min(top[top.length - 1], sign * threshold),
    sign * end,
    80,
  ).sort();
  return meanExcessOf(top, sign, thresholds, confidence);
}
