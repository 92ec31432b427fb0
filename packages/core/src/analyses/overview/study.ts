import { complement } from '../../kit/answers.ts';
import { Recorder } from '../../kit/recorder.ts';
import { sampleMoments, type SampleMoments } from '../../numerics/moments.ts';
import { sortedCopy } from '../../numerics/order.ts';
import type { Dataset } from '../../plugin/dataset.ts';
import type { Estimate } from '../../results.ts';
import { observedValues } from '../../series/observed.ts';
import { sampleQuantile } from '../../statistics/observed-risk.ts';
import { checkSerialDependence, type SerialDependence } from '../serial-dependence.ts';
import type { OverviewOptions } from './options.ts';

export interface Study {
  readonly dataset: Dataset;
  readonly options: OverviewOptions;
  readonly sorted: Float64Array;
  readonly moments: SampleMoments;
  /** Indices into the series, worst first. */
  readonly worst: readonly number[];
  readonly median: Estimate;
  readonly far?: { readonly share: number; readonly probability: number; readonly quantile: Estimate };
  readonly dependence?: SerialDependence;
  readonly code: Recorder;
}

/** The indices of the `count` worst values, worst first. Of equal values the earliest comes first. */
function worstIndices({ series: { values }, tail }: Dataset, sorted: Float64Array, count: number): number[] {
  const sign = tail === 'upper' ? 1 : -1;
  const cut = sign * sorted[sign > 0 ? sorted.length - count : count - 1];
  const beyond: number[] = [];
  const tied: number[] = [];
  for (let i = 0; i < values.length; i++) {
    if (sign * values[i] > cut) beyond.push(i);
    else if (sign * values[i] === cut && tied.length < count) tied.push(i);
  }
  return [...beyond.sort((a, b) => sign * (values[b] - values[a])), ...tied].slice(0, count);
}

/** The share of values beyond the furthest round quantile that still has a few of them. */
export const farShare = (count: number): number | undefined =>
  [0.01, 0.1].find((share) => count * share >= 4);

export function study(dataset: Dataset, options: OverviewOptions): Study {
  const values = observedValues(dataset.series.values, 'drop');
  const sorted = sortedCopy(values);
  const n = sorted.length;
  const isUpper = dataset.tail === 'upper';
  const share = farShare(n);
  const far = share === undefined ? undefined : { share, probability: isUpper ? complement(share) : share };

  const code = new Recorder('@ra/core');
  const farther = far ? `quantile: observed.quantile(${far.probability}), ` : '';
  code.define('observed', `${code.use('empirical')}(series, { missing: 'drop' })`);
  code.write(
    `console.log({ ${isUpper ? 'highest' : 'lowest'}: observed.quantile(${isUpper ? 1 : 0}), ${farther}median: observed.quantile(0.5) });`,
  );
  return {
    dataset,
    options,
    sorted,
    moments: sampleMoments(sorted),
    worst: worstIndices(dataset, sorted, Math.min(n, options.extremes)),
    median: sampleQuantile(sorted, 0.5, options.confidence),
    far: far && { ...far, quantile: sampleQuantile(sorted, far.probability, options.confidence) },
    dependence: checkSerialDependence(dataset.series, values, sorted[n >> 1]),
    code,
  };
}
