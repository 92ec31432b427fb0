import { isRaError, RaError, type Data } from '@ra/core';
import { checkOptions, invalidArgument } from '@ra/core/internal/checks';
import { asSeries } from '@ra/core/internal/series';
import { recordOf, type ObservedRecord } from '../clusters/record.ts';
import { fitRecord, type GpdOptions } from '../fits/gpd.ts';
import type { GpdFit, ThresholdAverage } from '../fits/types.ts';
import { CHOICE_OPTIONS, choiceOf, type ThresholdChoice, type ThresholdChoiceOptions } from './choose.ts';

/** Options of `fitThresholdAverage`. */
export interface ThresholdAverageOptions
  extends ThresholdChoiceOptions, Pick<GpdOptions, 'observationsPerYear' | 'decluster' | 'fixed'> {}

/** The fit at one of many thresholds; undefined where it has too few peaks or does not converge. */
export function tryFit(record: ObservedRecord, options: GpdOptions): GpdFit | undefined {
  try {
    const fit = fitRecord(record, options);
    return fit.converged ? fit : undefined;
  } catch (error) {
    if (isRaError(error) && (error.code === 'too-few-observations' || error.code === 'constant-data'))
      return undefined;
    throw error;
  }
}

export function averageOf(
  record: ObservedRecord,
  { candidates }: ThresholdChoice,
  { decluster, fixed }: ThresholdAverageOptions,
): ThresholdAverage {
  // Smaller weights are within the noise of the resampling.
  const members = candidates.flatMap(({ threshold, weight }) => {
    const fit =
      weight >= Math.min(0.02, 0.5 / candidates.length) && tryFit(record, { threshold, decluster, fixed });
    return fit ? [{ fit, weight }] : [];
  });
  if (members.length === 0)
    throw new RaError('not-converged', 'The GPD could not be fitted at any plausible threshold.');
  const total = members.reduce((sum, { weight }) => sum + weight, 0);
  return {
    model: 'threshold-average',
    fits: members.map(({ fit }) => fit),
    weights: members.map(({ weight }) => weight / total),
  };
}

/**
 * Fits the GPD at every plausible threshold, weighted as by `chooseThreshold`. `returnLevel`, `returnPeriod`,
 * `tailRisk` and `tailProbability` take the result, and their intervals then include the choice of threshold.
 *
 * @example tailRisk(fitThresholdAverage(claims), 0.999).valueAtRisk
 */
export function fitThresholdAverage(data: Data, options: ThresholdAverageOptions = {}): ThresholdAverage {
  checkOptions(options, [...CHOICE_OPTIONS, 'observationsPerYear', 'decluster', 'fixed', 'tail', 'missing']);
  const record = recordOf(data, options);
  return averageOf(record, choiceOf(record, options), options);
}

/**
 * For each value, the total weight of the thresholds that it lies beyond: 1 for a sure exceedance, 0 for none,
 * and in between for a borderline one.
 *
 * @example peakWeights(fitThresholdAverage(claims), claims)
 */
export function peakWeights(average: ThresholdAverage, data: Data): Float64Array {
  if (average?.model !== 'threshold-average')
    throw invalidArgument('average', average, 'a result of fitThresholdAverage');
  const { fits, weights } = average;
  const sign = fits[0].tail === 'upper' ? 1 : -1;
  return asSeries(data).values.map((value) => {
    let sum = Number.isNaN(value) ? NaN : 0;
    let passed = 0;
    for (; passed < fits.length && sign * (value - fits[passed].threshold) > 0; passed++)
      sum += weights[passed];
    return passed === fits.length ? 1 : sum;
  });
}
