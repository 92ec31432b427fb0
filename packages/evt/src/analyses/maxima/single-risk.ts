// VaR and expected shortfall of one observation, from the distribution of a block's maximum.
import { binomial } from '@ra/core';
import { optional } from '@ra/core/internal/kit';
import { sortedCopy } from '@ra/core/internal/numerics';
import { stepName } from '@ra/core/internal/series';
import { splitBlocks } from '../../blocks/split.ts';
import { extremalIndexOf } from '../../clusters/extremal-index.ts';
import { exceedancesOf, type ObservedRecord } from '../../clusters/record.ts';
import { tailRisk } from '../../risk/tail-risk.ts';
import { recordFor, type TracedRisk } from '../shared/record.ts';
import type { FittedMaxima } from './fits.ts';

/** The mean number of observations in the blocks that were kept. */
function blockSizeOf(record: ObservedRecord, { extremes }: FittedMaxima): number {
  const { blocks } = splitBlocks(record, extremes.blocks ?? {});
  let count = 0;
  for (const { from, to } of blocks)
    for (let i = from; i < to; i++) if (!Number.isNaN(record.series.values[i])) count++;
  return Number((count / blocks.length).toPrecision(4));
}

/**
 * The blocks estimator at the median extreme, or 1 unless it is clearly less. With blocks as long as the fit's,
 * it allows for all that bunches extremes within one: storms, volatility and seasons alike.
 */
function indexOf(record: ObservedRecord, blockSize: number, { extremes, options }: FittedMaxima): number {
  const sorted = sortedCopy(extremes.series.values);
  const settings = {
    threshold: sorted[sorted.length >> 1],
    block: Math.round(blockSize),
    seed: options.seed,
  };
  const index = optional(() => extremalIndexOf(record, { ...settings, method: 'blocks', resamples: 199 }));
  return index && index.upper < 1 ? Number(index.estimate.toPrecision(2)) : 1;
}

/** The share of the record beyond a VaR, if that is far more or less than it should be, given that it is passed in clusters. */
function checkMisses(
  record: ObservedRecord,
  level: number,
  value: number,
  index: number,
): number | undefined {
  const { observations } = record;
  const count = exceedancesOf(record, value).length;
  const clusters = binomial({ size: Math.ceil(index * observations), probability: 1 - level });
  const seen = Math.round(index * count);
  return Math.min(clusters.cdf(seen), clusters.survival(seen - 1)) >= 0.005
    ? undefined
    : count / observations;
}

interface CheckedRisk extends TracedRisk {
  readonly missed: number | undefined;
  /** Whether any block's extreme is expected to stay short of the VaR. */
  readonly amongExtremes: boolean;
}

export interface SingleRisk {
  readonly blockSize: number;
  readonly extremalIndex: number;
  /** "day", "observation". */
  readonly step: string;
  readonly at: (level: number) => CheckedRisk;
}

export function singleRiskOf(study: FittedMaxima): SingleRisk {
  const { dataset, extremes, options, fit, code, intervals } = study;
  const record = extremes.blocks && recordFor(dataset);
  const blockSize = record ? blockSizeOf(record, study) : (options.observationsPerBlock ?? NaN);
  const extremalIndex = options.extremalIndex ?? (record ? indexOf(record, blockSize, study) : 1);
  const settings = { blockSize, ...(extremalIndex < 1 && { extremalIndex }), ...intervals };
  const at = (level: number): CheckedRisk => {
    const risk = tailRisk(fit, level, settings);
    return {
      ...risk,
      code: (measure) => `${code.call('tailRisk', ['fit', String(level)], settings)}.${measure}`,
      missed: record && checkMisses(record, level, risk.valueAtRisk.estimate, extremalIndex),
      amongExtremes: extremes.series.values.length * level ** (blockSize * extremalIndex) >= 1,
    };
  };
  return { blockSize, extremalIndex, step: stepName(record?.sampling), at };
}
