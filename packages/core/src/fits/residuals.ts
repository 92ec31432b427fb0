import { workingDistribution, type Fitted } from './estimate.ts';
import { isCensored } from './sample.ts';

/**
 * -log P(X > x), given that x was recorded: standard exponential if the model holds. A censored value lies an
 * unknown exponential way beyond its limit, so the censored values share out that law's quantiles in turn.
 */
export function exponentialResiduals(fitted: Fitted): Float64Array {
  const { sample } = fitted;
  const distribution = workingDistribution(fitted);
  const censored = sample.values.filter((_, i) => isCensored(sample, i)).length;
  let turn = 0;
  return sample.values.map((value, i) => {
    const residual =
      distribution.logSurvival(sample.truncatedBelow?.[i] ?? -Infinity) - distribution.logSurvival(value);
    return isCensored(sample, i) ? residual - Math.log1p(-(turn++ + 0.5) / censored) : residual;
  });
}

/** Sorted residuals of 0, as at a deductible, would alone reject any fit. This spreads them below the next one. */
export function spreadZeros(sorted: Float64Array): Float64Array {
  const tied = sorted.findIndex((residual) => residual > 0);
  for (let i = 0; i < tied; i++) sorted[i] = (sorted[tied] * (i + 0.5)) / tied;
  return sorted;
}
