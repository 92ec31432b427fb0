// Which observations are the peaks of a record that may drift or follow the seasons.
import { optional } from '@ra/core/internal/kit';
import { countAtMost, sortedCopy } from '@ra/core/internal/numerics';
import { literal, type OptionValues, type Recorder } from '@ra/core/plugin';
import { automaticRun, clearClustering } from '../../clusters/intervals-estimator.ts';
import { exceedancesOf, ranksOf, type ObservedRecord, type RecordOptions } from '../../clusters/record.ts';
import { choiceOf } from '../../thresholds/choose.ts';
import { roundBetween } from '../../thresholds/top.ts';
import { movingThreshold, seasonalThreshold } from '../../thresholds/varying.ts';
import type { Variables } from './formulas.ts';
import type { Options } from './options.ts';

/**
 * The mean of `smooth` in each step, moved to midway between two recorded values, where rounded data leaves
 * unbiased excesses.
 */
function stepwise(
  { series: { values }, sign }: ObservedRecord,
  smooth: Float64Array,
  steps: Float64Array,
): Map<number, number> {
  const sums = new Map<number, { sum: number; count: number }>();
  steps.forEach((step, row) => {
    if (Number.isNaN(values[row])) return;
    const { sum, count } = sums.get(step) ?? { sum: 0, count: 0 };
    sums.set(step, { sum: sum + sign * smooth[row], count: count + 1 });
  });
  const sorted = sortedCopy(values.filter((value) => !Number.isNaN(value)).map((value) => sign * value));
  return new Map(
    Array.from(sums, ([step, { sum, count }]) => {
      // The margin keeps a mean of equal values from falling just short of them.
      const next = Math.max(1, countAtMost(sorted, sum / count + 1e-9 * Math.abs(sum / count)));
      return [
        step,
        sign * (next < sorted.length ? roundBetween(sorted[next - 1], sorted[next]) : sorted[next - 1]),
      ];
    }),
  );
}

/** The threshold, which it also defines in the code. */
export function thresholdOf(
  record: ObservedRecord,
  steps: Pick<Variables, 'year' | 'season'>,
  settings: RecordOptions,
  options: Options,
  code: Recorder,
): { threshold: number | Float64Array; chosen: OptionValues } {
  const { varyingThreshold, thresholdLevel, seed } = options;
  if (!varyingThreshold) {
    const threshold = options.threshold ?? choiceOf(record, { seed }).threshold;
    code.define('threshold', String(threshold));
    return { threshold, chosen: options.threshold === undefined ? { threshold } : {} };
  }
  // As many exceedances as the lowest candidate for a fixed threshold has.
  const share = Math.min(0.1, 4 / Math.sqrt(record.observations));
  const level = thresholdLevel ?? Number((1 - Number(share.toPrecision(1))).toPrecision(12));
  const make = varyingThreshold === 'seasonal' ? seasonalThreshold : movingThreshold;
  const by = varyingThreshold === 'seasonal' ? 'season' : 'year';
  const thresholds = stepwise(record, make(record.series, { level, ...settings }), steps[by]);
  code.define('thresholds', `new Map(${literal([...thresholds])})`);
  code.define('threshold', `${by}.map((step) => thresholds.get(step) ?? NaN)`);
  return {
    threshold: steps[by].map((step) => thresholds.get(step) ?? NaN),
    chosen: thresholdLevel === undefined ? { thresholdLevel: level } : {},
  };
}

/**
 * The run that parts clusters, or 0 if there are none. Seasons and a drift bunch exceedances too, and a run
 * measured with them left in would merge whole summers, so it is measured on what they leave.
 */
export function runOf(record: ObservedRecord, exceedances: number, settings: RecordOptions): number {
  const { series, observations, sampling } = record;
  if (sampling?.record === 'events' || exceedances < 15 || exceedances > observations / 2) return 0;
  const quantile = { ...settings, level: 1 - exceedances / observations };
  const seasonal = optional(() => seasonalThreshold(series, quantile));
  const rest = seasonal
    ? { ...series, values: series.values.map((value, i) => value - seasonal[i]) }
    : series;
  const ranks = ranksOf(record, exceedancesOf({ ...record, series: rest }, movingThreshold(rest, quantile)));
  return clearClustering(ranks) === undefined ? 0 : automaticRun(ranks);
}
