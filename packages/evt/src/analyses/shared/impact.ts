// How far a fault could move a report's first level, which is what its warning counts for in the verdict.
import type { Distribution, Finding } from '@ra/core';
import { impactOn, optional } from '@ra/core/internal/kit';
import { sortedCopy } from '@ra/core/internal/numerics';
import type { Answer } from '@ra/core/plugin';
import type { ExtremeFit, MaximaFit } from '../../fits/types.ts';
import { fittedDistribution } from '../../risk/fitted.ts';

type AnyFit = ExtremeFit | MaximaFit;
export type Impact = Pick<Finding, 'impact'>;

/** The member `impact` of a finding. It is absent where it cannot be told, and the warning then counts in full. */
export function impactOf(level: Answer | undefined, other: number | undefined): Impact {
  const { estimate = NaN, lower = NaN, upper = NaN } = level ?? {};
  if (other === undefined || Number.isNaN(estimate + other)) return {};
  return { impact: impactOn({ estimate, lower, upper }, other) };
}

/** The same for a move of this size in either direction. */
export function impactOfShift(level: Answer | undefined, shift: number): Impact {
  const [down, up] = [-shift, shift].map((by) => impactOf(level, (level?.estimate ?? NaN) + by).impact);
  return down === undefined || up === undefined ? {} : { impact: Math.max(down, up) };
}

const chanceOf = (distribution: Distribution, { tail }: AnyFit, value: number): number =>
  tail === 'upper' ? distribution.survival(value) : distribution.cdf(value);
const valueAt = (distribution: Distribution, { tail }: AnyFit, chance: number): number =>
  tail === 'upper' ? distribution.upperQuantile(chance) : distribution.quantile(chance);

/** The value that `other` makes as rare as `fit` makes the level, or `rarer` times as rare. */
export function movedLevel(
  level: Answer | undefined,
  fit: AnyFit,
  other: () => AnyFit,
  rarer: number = 1,
): number | undefined {
  return optional(() => {
    const chance = chanceOf(fittedDistribution(fit), fit, level?.estimate ?? NaN);
    return valueAt(fittedDistribution(other()), fit, chance / rarer);
  });
}

/** How far the fitted values lie from the fit on average, at the level, or as near to it as the record reaches. */
export function impactOfMisfit(level: Answer | undefined, fit: AnyFit, values: Float64Array): Impact {
  const misfit = optional(() => {
    const distribution = fittedDistribution(fit);
    const worstFirst = fit.tail === 'upper' ? sortedCopy(values).reverse() : sortedCopy(values);
    const n = values.length;
    const rank = Math.round(n * chanceOf(distribution, fit, level?.estimate ?? NaN));
    const from = Math.max(0, Math.min(rank - 2, n - 5));
    const near = Array.from(worstFirst.subarray(from, from + 5));
    const misses = near.map((value, i) => value - valueAt(distribution, fit, (from + i + 0.5) / n));
    return misses.reduce((sum, miss) => sum + miss, 0) / misses.length;
  });
  return impactOfShift(level, misfit ?? NaN);
}
