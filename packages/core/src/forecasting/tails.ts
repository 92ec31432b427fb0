import { empirical } from '../distributions/empirical.ts';
import { normal } from '../distributions/normal.ts';
import { fitStudentT, fittedDistribution } from '../fits/fit.ts';
import { sampleMean, sampleVariance } from '../numerics/moments.ts';
import { checkEnough, checkVaries, observedValues } from '../series/observed.ts';
import type { TailEstimator } from './contract.ts';

/**
 * The sample's own distribution: historical simulation. It assumes no shape, and never forecasts a loss
 * beyond the largest one seen.
 *
 * @example unconditionalForecaster(empiricalTail())
 */
export function empiricalTail(): TailEstimator {
  return { id: 'empirical', title: 'Historical', fit: (losses) => empirical(losses) };
}

/**
 * The normal distribution with the sample's mean and standard deviation (dividing by n - 1): the
 * variance-covariance method. It usually understates the risk at levels of 99% and above.
 *
 * @example normalTail().fit([1, 2, 3]).quantile(0.99) // 4.326
 */
export function normalTail(): TailEstimator {
  return {
    id: 'normal',
    title: 'Normal',
    fit(losses) {
      const values = observedValues(losses);
      checkEnough(values, 2, 'A normal tail');
      checkVaries(values, 'A normal tail');
      const mean = sampleMean(values);
      return normal({ mean, sd: Math.sqrt(sampleVariance(values, mean)) });
    },
  };
}

/**
 * Student's t with location, scale and degrees of freedom fitted by maximum likelihood. Its tails are heavy
 * but equal, so large gains raise the forecast of losses too.
 *
 * @example unconditionalForecaster(studentTTail())
 */
export function studentTTail(): TailEstimator {
  return { id: 't', title: 'Student t', fit: (losses) => fittedDistribution(fitStudentT(losses)) };
}
