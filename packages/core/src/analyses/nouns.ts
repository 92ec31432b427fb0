import type { DataSummary } from '../plugin/dataset.ts';

export const holdsLosses = ({ kind }: DataSummary): boolean =>
  kind !== 'measurements' && kind !== 'maxima' && kind !== 'rates';

/** What the studied values are called, in the singular and the plural. */
export function nounsOf(summary: DataSummary): readonly [string, string] {
  if (summary.kind === 'rates') return summary.tail === 'upper' ? ['rise', 'rises'] : ['fall', 'falls'];
  return holdsLosses(summary) ? ['loss', 'losses'] : ['value', 'values'];
}
