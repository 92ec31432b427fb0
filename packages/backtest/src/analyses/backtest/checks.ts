import type { Finding, Forecaster } from '@ra/core';
import { binomialTest } from '../../coverage/binomial.ts';
import { durationTest } from '../../coverage/duration.ts';
import { dynamicQuantileTest } from '../../coverage/dynamic-quantile.ts';
import { christoffersenTest, kupiecTest } from '../../coverage/likelihood-ratio.ts';
import { berkowitzTest } from '../../distribution/berkowitz.ts';
import { probabilityHistogram } from '../../distribution/histogram.ts';
import type { SimulationOptions } from '../../record/p-values.ts';
import type { TypedTrackRecord } from '../../record/record.ts';
import type { BacktestResult } from '../../record/violations.ts';
import { acerbiSzekelyTest } from '../../shortfall/acerbi-szekely.ts';
import { mcNeilFreyTest } from '../../shortfall/mcneil-frey.ts';
import type { BacktestOptions } from './options.ts';

/** One model, with all that can be said of it without the others. Plain data. */
export interface Entry extends Pick<Forecaster, 'id' | 'title'> {
  readonly record: TypedTrackRecord & { readonly findings: readonly Finding[]; readonly refits?: number };
  /** By the id of each check. Null where it does not apply, or has too few violations to go on. */
  readonly pValues: Readonly<Record<string, number | null>>;
}

export interface Check {
  readonly id: string;
  readonly label: string;
  /** What a rejection means. A check without one repeats another, or asks more than VaR and ES need. */
  readonly fault?: string;
  run(
    record: TypedTrackRecord,
    options: SimulationOptions,
  ): Pick<BacktestResult, 'pValue' | 'findings'> | undefined;
}

export const hasPositiveShortfall = ({ expectedShortfall }: TypedTrackRecord): boolean =>
  expectedShortfall?.every((value) => value > 0) ?? false;

export const infiniteShortfalls = ({ expectedShortfall }: TypedTrackRecord): number =>
  expectedShortfall?.filter((value) => value === Infinity).length ?? 0;

export const CHECKS: readonly Check[] = [
  {
    id: 'binomial',
    label: 'Binomial',
    fault: 'the number of violations is wrong',
    run: (record) => binomialTest(record),
  },
  { id: 'kupiec', label: 'Kupiec', run: (record) => kupiecTest(record) },
  {
    id: 'independence',
    label: 'Independence',
    fault: 'violations depend on the one before',
    run(record) {
      const { independence, findings } = christoffersenTest(record);
      return { ...independence, findings };
    },
  },
  {
    id: 'conditionalCoverage',
    label: 'Conditional coverage',
    fault: 'violations are not independent at the stated rate',
    run: (record) => ({ ...christoffersenTest(record).conditionalCoverage, findings: [] }),
  },
  { id: 'duration', label: 'Duration', fault: 'violations are not spread at random', run: durationTest },
  {
    id: 'dynamicQuantile',
    label: 'Dynamic quantile',
    fault: 'violations can be predicted',
    run: dynamicQuantileTest,
  },
  {
    id: 'mcNeilFrey',
    label: 'McNeil-Frey',
    fault: 'violations are larger than its expected shortfall',
    run: (record, options) => record.expectedShortfall && mcNeilFreyTest(record, options),
  },
  {
    id: 'acerbiSzekely',
    label: 'Acerbi-Szekely',
    fault: 'it understates the losses in the tail',
    run: (record, options) => (hasPositiveShortfall(record) ? acerbiSzekelyTest(record, options) : undefined),
  },
  { id: 'berkowitz', label: 'Berkowitz', run: (record) => record.tailProbability && berkowitzTest(record) },
  {
    id: 'histogram',
    label: 'Histogram',
    run: (record) => record.tailProbability && { ...probabilityHistogram(record), findings: [] },
  },
];

/** The p-value below which a test rejects. */
export const significanceOf = (confidence: number): number => Number((1 - confidence).toPrecision(12));

/** At a high confidence, the usual number of resamples gives no p-value small enough to fail a model. */
function resamplesFor(confidence: number): number {
  const least = significanceOf(confidence) / CHECKS.length;
  return Math.min(200_000, Math.max(1999, Math.ceil(2 / least)));
}

export function examine(
  { id, title }: Pick<Entry, 'id' | 'title'>,
  record: Entry['record'],
  { seed, confidence }: Pick<BacktestOptions, 'seed' | 'confidence'>,
): Entry {
  const resamples = resamplesFor(confidence);
  const pValues = CHECKS.map((check) => {
    const result = check.run(record, { seed, resamples });
    const isTested = result && !result.findings.some(({ code }) => code === 'too-few-violations');
    return [check.id, isTested ? result.pValue : null] as const;
  });
  return { id, title, record, pValues: Object.fromEntries(pValues) };
}
