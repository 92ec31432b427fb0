import { sampleMean, sampleMoments } from '../numerics/moments.ts';
import { normalCdf } from '../numerics/normal.ts';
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

/** How many times as much the means of √n values in a row vary as they would if the values were independent. */
function varianceRatio(values: Float64Array): number {
  const length = Math.floor(Math.sqrt(values.length));
  const means = new Float64Array(Math.floor(values.length / length)).map((_, i) =>
    sampleMean(values.subarray(i * length, (i + 1) * length)),
  );
  return length * (sampleMoments(means).sd / sampleMoments(values).sd) ** 2;
}

/** Dependence makes a figure less sure but does not bias it, so alone it never makes one unreliable. */
const MOST_IMPACT = 1.5;

const isSorted = (values: Float64Array): boolean =>
  [1, -1].some((sign) => values.every((value, i) => i === 0 || sign * value >= sign * values[i - 1]));

/** A lag-1 correlation that is both clear and large enough to matter. */
export interface SerialDependence {
  /** Whether it is of the values' sizes, as when large ones come in clusters, and not of the values. */
  readonly isClustered: boolean;
  readonly correlation: number;
  readonly pValue: number;
  /** The share by which the margin of an interval falls short. */
  readonly shortfall: number;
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
  const ratio = Math.max(1, varianceRatio(values), varianceRatio(sizes) || 1);
  return {
    isClustered,
    correlation: isClustered ? ofSizes : ofValues,
    // The larger of two correlations was taken.
    pValue: 2 * normalCdf(-Math.max(ofValues, ofSizes || 0) * Math.sqrt(values.length)),
    shortfall: Math.sqrt(ratio) - 1,
  };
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
      pValue: found.pValue,
      impact: Math.min(MOST_IMPACT, found.shortfall),
      ...switchTo(context, 'serial', 'Study the dependence'),
    },
  ];
}
