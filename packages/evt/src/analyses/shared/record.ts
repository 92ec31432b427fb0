// How the studies read a dataset, and hand their figures to a report.
import type { NamedSeries, TailRisk, TypedSeries } from '@ra/core';
import { pickObservations } from '@ra/core/internal/series';
import type { Dataset } from '@ra/core/plugin';
import { recordOf, type ObservedRecord } from '../../clusters/record.ts';

/** A figure, with the expression that gives it in the report's code. */
export type Traced<T> = T & { readonly code: string };

export interface TracedRisk extends TailRisk {
  readonly code: (measure: 'valueAtRisk' | 'expectedShortfall') => string;
}

/** What a library function must be told to read a dataset's series as the analysis does. */
export function dataOptionsOf({ series, tail, summary }: Dataset): { tail?: 'lower'; missing?: 'drop' } {
  return {
    ...(tail === 'lower' && { tail }),
    ...(!series.time && summary.count < series.values.length && { missing: 'drop' }),
  };
}

/** Computes something once for each dataset, since every tab, button and method of the summary studies it again. */
export function perDataset<T>(compute: (dataset: Dataset) => T): (dataset: Dataset) => T {
  const known = new WeakMap<Dataset, { readonly value: T }>();
  return (dataset) => {
    const kept = known.get(dataset) ?? { value: compute(dataset) };
    known.set(dataset, kept);
    return kept.value;
  };
}

/** The same for something that also depends on a few settings. */
export function perSettings<Settings, T>(
  compute: (dataset: Dataset, settings: Settings) => T,
): (dataset: Dataset, settings: Settings) => T {
  const knownOf = perDataset(() => new Map<string, T>());
  return (dataset, settings) => {
    const [known, key] = [knownOf(dataset), JSON.stringify(settings)];
    const value = known.get(key) ?? compute(dataset, settings);
    known.set(key, value);
    return value;
  };
}

function readRecord(dataset: Dataset, observationsPerYear?: number): ObservedRecord {
  return recordOf(dataset.series, { ...dataOptionsOf(dataset), observationsPerYear }, dataset.sampling);
}

const usualRecord = /* @__PURE__ */ perDataset(readRecord);

export function recordFor(dataset: Dataset, observationsPerYear?: number): ObservedRecord {
  return observationsPerYear === undefined ? usualRecord(dataset) : readRecord(dataset, observationsPerYear);
}

export function pickNamed(series: NamedSeries, indices: ArrayLike<number>): NamedSeries {
  return { ...pickObservations(series, indices), name: series.name, unit: series.unit };
}

/** Whether rows without dates were sorted by size, so that their order says nothing. */
export function isSortedBySize({ values, time }: TypedSeries): boolean {
  if (time) return false;
  let [rises, falls, last] = [false, false, NaN];
  for (let i = 0; i < values.length && !(rises && falls); i++) {
    rises ||= values[i] > last;
    falls ||= values[i] < last;
    if (!Number.isNaN(values[i])) last = values[i];
  }
  return rises !== falls;
}
