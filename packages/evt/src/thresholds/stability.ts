import type { Data, Estimate } from '@ra/core';
import { checkLevel, checkOptions } from '@ra/core/internal/checks';
import { normalQuantile } from '@ra/core/internal/numerics';
import { toFloats } from '@ra/core/internal/series';
import { recordOf, type ObservedRecord } from '../clusters/record.ts';
import type { GpdOptions } from '../fits/gpd.ts';
import type { GpdFit } from '../fits/types.ts';
import { tryFit } from './average.ts';

/** Options of `thresholdStability`. */
export interface StabilityOptions extends Pick<
  GpdOptions,
  'observationsPerYear' | 'decluster' | 'tail' | 'missing'
> {
  /** 0.95 by default. */
  readonly confidence?: number;
}

/** The fit at one threshold. Its two estimates have delta intervals, and are level wherever the GPD holds. */
export interface StabilityRow {
  readonly threshold: number;
  /** For `tailRisk` and `returnLevel`. */
  readonly fit: GpdFit;
  readonly shape: Estimate;
  /** scale - shape × threshold. */
  readonly modifiedScale: Estimate;
}

export function stabilityOf(
  record: ObservedRecord,
  thresholds: ArrayLike<number>,
  options: StabilityOptions,
): StabilityRow[] {
  const z = -normalQuantile((1 - checkLevel('confidence', options.confidence ?? 0.95)) / 2);
  const around = (estimate: number, variance: number): Estimate => {
    const margin = z * Math.sqrt(variance);
    return { estimate, lower: estimate - margin, upper: estimate + margin };
  };
  return Array.from(thresholds).flatMap((threshold) => {
    const fit = tryFit(record, { threshold, decluster: options.decluster });
    if (!fit) return [];
    const [[ofScale, between], [, ofShape]] = fit.covariance;
    const u = record.sign * threshold;
    const modifiedScale = around(
      fit.params.scale - fit.params.shape * u,
      ofScale - 2 * u * between + u * u * ofShape,
    );
    return [{ threshold, fit, shape: around(fit.params.shape, ofShape), modifiedScale }];
  });
}

/**
 * Fits the GPD at each threshold; the numbers of evd's `tcplot`. A threshold at which there is no fit, as with
 * under 5 peaks, has no row.
 *
 * @example thresholdStability(claims, [5, 10, 20]).map(({ fit }) => tailRisk(fit, 0.999).valueAtRisk)
 */
export function thresholdStability(
  data: Data,
  thresholds: ArrayLike<number>,
  options: StabilityOptions = {},
): StabilityRow[] {
  checkOptions(options, ['confidence', 'observationsPerYear', 'decluster', 'tail', 'missing']);
  return stabilityOf(recordOf(data, options), toFloats(thresholds, 'thresholds'), options);
}
