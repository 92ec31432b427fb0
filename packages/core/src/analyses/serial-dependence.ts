import { sampleMean } from '../numerics/moments.ts';
import type { RunContext } from '../plugin/contract.ts';
import type { Finding } from '../problems/finding.ts';
import { formatNumber } from '../report/format.ts';
import type { NamedSeries } from '../series/series.ts';
import { switchTo } from '../kit/findings.ts';

function lagOneCorrelation(values: Float64Array): number {
  const mean = sampleMean(values);
  let products = 0;
  let squares = (values[0] - mean) ** 2;
  for (let i = 1; i < values.length; i++) {
    products += (values[i] - mean) * (values[i - 1] - mean);
    squares += (values[i] - mean) ** 2;
  }
  return products / squares;
}

const isSorted = (values: Float64Array): boolean =>
  [1, -1].some((sign) => values.every((value, i) => i === 0 || sign * value >= sign * values[i - 1]));

/** A lag-1 correlation that is both clear and large enough to matter. */
export interface SerialDependence {
  /** Whether it is of the values' sizes, as when large ones come in clusters, and not of the values. */
  readonly isClustered: boolean;
  readonly correlation: number;
}

export function checkSerialDependence(
  { time }: NamedSeries,
  values: Float64Array,
  median: number,
): SerialDependence | undefined {
  // A list that was put in order of size has no order in time.
  if (!time && isSorted(values)) return undefined;
  const least = Math.max(0.05, 3.1 / Math.sqrt(values.length));
  const ofValues = lagOneCorrelation(values);
  const sizes = new Float64Array(values.length);
  for (let i = 0; i < sizes.length; i++) sizes[i] = Math.abs(values[i] - median);
  const ofSizes = lagOneCorrelation(sizes);
  if (!(ofValues > least || ofSizes > least)) return undefined;
  const isClustered = ofSizes > ofValues + least;
  return { isClustered, correlation: isClustered ? ofSizes : ofValues };
}

export function serialFindings(found: SerialDependence | undefined, context: RunContext): Finding[] {
  if (!found) return [];
  const what = found.isClustered ? 'Large values come in clusters' : 'Each value tends to follow the last';
  return [
    {
      code: 'serial-dependence',
      severity: 'warning',
      message: `${what} (lag-1 correlation ${formatNumber(found.correlation, 2)}), so the figures are less certain than their intervals say.`,
      hint: 'These figures are for a time picked at random, not for the next observation.',
      ...switchTo(context, 'serial', 'Study the dependence'),
    },
  ];
}
