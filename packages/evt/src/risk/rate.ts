// The error of a rate of exceedance, which is estimated apart from the sizes of the peaks.
import { invalidArgument } from '@ra/core/internal/checks';
import type { NoiseCost } from '@ra/core/internal/likelihood';
import type { Count } from '../model/sample.ts';

/** Whether an interval counts the error of the rate of exceedance. */
export interface RateOptions {
  /**
   * Take the rate of exceedance as known, which gives the textbook's profile interval. That is too narrow, above
   * all near the threshold. It changes nothing for maxima or a point process, whose likelihood holds the rate.
   */
  readonly holdRate?: boolean;
}

/** The standard error of the log rate, and the likelihood of the rate, in those errors from its estimate. */
export interface RateError {
  readonly error: number;
  readonly cost: NoiseCost;
}

/** Binomial, and so Poisson for a share of 0. Undefined if the rate is held, or if every value passes. */
export function rateErrorOf(
  counted: Count | undefined,
  { holdRate = false }: RateOptions,
): RateError | undefined {
  if (typeof holdRate !== 'boolean') throw invalidArgument('holdRate', holdRate, 'true or false');
  if (holdRate || !counted || counted.share >= 1) return undefined;
  const { count, share } = counted;
  const error = Math.sqrt((1 - share) / count);
  const odds = share / (1 - share);
  const cost: NoiseCost = (noise) => {
    const growth = Math.expm1(error * noise);
    // The chance of not passing, over its estimate.
    const rest = 1 - odds * growth;
    if (!(rest > 0)) return [Infinity, NaN, NaN];
    const misses = odds === 0 ? growth : -Math.log1p(-odds * growth) / odds;
    return [
      count * (misses - error * noise),
      count * error * ((1 + growth) / rest - 1),
      (1 + growth) / (rest * rest),
    ];
  };
  return { error, cost };
}
