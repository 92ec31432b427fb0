import { RaError, type Finding } from '@ra/core';
import { checkConverged } from '@ra/core/internal/likelihood';
import { stepName } from '@ra/core/internal/series';
import {
  formatInteger,
  formatNumber,
  type DataKind,
  type Dataset,
  type OptionSpecsFor,
  type OptionValues,
} from '@ra/core/plugin';
import { clusterStarts, type Declustering } from '../../clusters/decluster.ts';
import { clearClustering } from '../../clusters/intervals-estimator.ts';
import { exceedancesOf, ranksOf, recordOf, type ObservedRecord } from '../../clusters/record.ts';
import { fitRecord, type GpdOptions } from '../../fits/gpd.ts';
import type { GpdFit } from '../../fits/types.ts';
import { choiceOf, type ThresholdChoice } from '../../thresholds/choose.ts';
import { dataOptionsOf } from '../extremes.ts';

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

/** What `peaks` and `thresholds` both begin with. */
export interface Study {
  readonly record: ObservedRecord;
  /** The options that describe the record to a library function. */
  readonly settings: {
    readonly tail?: 'lower';
    readonly missing?: 'drop';
    readonly observationsPerYear?: number;
  };
  readonly threshold: number;
  /** Made when first asked for. */
  readonly choice: () => ThresholdChoice;
  readonly exceedances: readonly number[];
  readonly decluster: Declustering | undefined;
  /** "day", "event". */
  readonly step: string;
  readonly findings: readonly Finding[];
  readonly chosen: OptionValues;
}

/** With fewer clusters than this, declustering unasked would cost more than it mends. */
const FEWEST_CLUSTERS = 15;

function declusteringOf(
  record: ObservedRecord,
  exceedances: readonly number[],
  choices: PeakChoices,
  kind: DataKind,
): { decluster?: Declustering; findings: Finding[] } {
  const { decluster: method, blockLength: block, runHours } = choices;
  const asked = runHours === undefined ? choices.run : { hours: runHours };
  if (method === 'none') return { findings: [] };
  if (choices.run !== undefined && runHours !== undefined) {
    throw new RaError('invalid-argument', 'Give the run in observations or in hours, not both.', {
      option: 'runHours',
    });
  }
  if ((method ?? '').startsWith('blocks') !== (block !== undefined)) {
    throw new RaError(
      'invalid-argument',
      'A block length goes with declustering by blocks or blocks-runs: give both or neither.',
      { option: 'blockLength' },
    );
  }
  if (method || asked !== undefined) {
    const given = { method: method ?? 'runs', run: asked, block } as const;
    return { decluster: { ...given, run: clusterStarts(record, exceedances, given).run }, findings: [] };
  }
  // Each of these is a separate event already. If they bunch, the cause is a trend, which declustering would hide.
  const separate = kind === 'maxima' || record.sampling?.record === 'events';
  const index = separate ? undefined : clearClustering(ranksOf(record, exceedances));
  if (index === undefined) return { findings: [] };
  const { starts, run } = clusterStarts(record, exceedances, {});
  if (starts.length < FEWEST_CLUSTERS) return { findings: [] };
  const finding: Finding = {
    code: 'declustered',
    severity: 'info',
    message: `The ${formatInteger(exceedances.length)} exceedances come in clusters (extremal index ${formatNumber(index, 2)}), so the shape and return levels come from the peaks of ${formatInteger(starts.length)} separate events.`,
    actions: [{ label: 'Keep every exceedance', options: { decluster: 'none' } }],
  };
  return { decluster: { method: 'runs', run }, findings: [finding] };
}

/** A dragged threshold studies one dataset many times over. */
const records = /* @__PURE__ */ new WeakMap<Dataset, ObservedRecord>();

function recordFor(dataset: Dataset, settings: Study['settings']): ObservedRecord {
  if (settings.observationsPerYear !== undefined) return recordOf(dataset.series, settings);
  const record = records.get(dataset) ?? recordOf(dataset.series, settings);
  records.set(dataset, record);
  return record;
}

export function studyOf(dataset: Dataset, choices: PeakChoices & { readonly seed: number }): Study {
  const settings = { ...dataOptionsOf(dataset), observationsPerYear: choices.observationsPerYear };
  const record = recordFor(dataset, settings);
  let made: ThresholdChoice | undefined;
  const choice = (): ThresholdChoice => (made ??= choiceOf(record, { seed: choices.seed }));
  const threshold = choices.threshold ?? choice().threshold;
  const exceedances = exceedancesOf(record, threshold);
  const { decluster, findings } = declusteringOf(record, exceedances, choices, dataset.summary.kind);
  return {
    record,
    settings,
    threshold,
    choice,
    exceedances,
    decluster,
    step: stepName(record.sampling),
    findings,
    chosen: {
      ...(choices.threshold === undefined && { threshold }),
      ...(!choices.decluster && { decluster: decluster ? 'runs' : 'none' }),
      ...(choices.run === undefined && typeof decluster?.run === 'number' && { run: decluster.run }),
    },
  };
}

/** A fit at the study's threshold, which must converge. */
export function fitStudy(
  { record, threshold }: Study,
  decluster: Declustering | undefined,
  how: Pick<GpdOptions, 'fixed' | 'method'>,
): GpdFit {
  const fit = fitRecord(record, { threshold, decluster, ...how });
  checkConverged(fit);
  return fit;
}
