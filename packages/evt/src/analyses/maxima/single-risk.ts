// VaR and expected shortfall of one observation, from the distribution of a block's maximum.
import { binomial, type Finding } from '@ra/core';
import { sortedCopy } from '@ra/core/internal/numerics';
import { stepName } from '@ra/core/internal/series';
import { formatInteger, formatNumber, formatPercent, type OptionValues } from '@ra/core/plugin';
import { splitBlocks } from '../../blocks/split.ts';
import { extremalIndexOf } from '../../clusters/extremal-index.ts';
import { exceedancesOf, recordOf, type ObservedRecord } from '../../clusters/record.ts';
import { tailRisk } from '../../risk/tail-risk.ts';
import { riskAnswers } from '../answers.ts';
import { optional } from '../checks.ts';
import { dataOptionsOf } from '../extremes.ts';
import type { Asking } from './asking.ts';

const USE_PEAKS = { label: 'Use peaks', analysis: 'peaks' };

/** The mean number of observations in the blocks that were kept. */
function blockSizeOf(record: ObservedRecord, { extremes }: Asking): number {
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
function indexOf(record: ObservedRecord, blockSize: number, { extremes, options }: Asking): number {
  const sorted = sortedCopy(extremes.series.values);
  const settings = {
    threshold: sorted[sorted.length >> 1],
    block: Math.round(blockSize),
    seed: options.seed,
  };
  const index = optional(() => extremalIndexOf(record, { ...settings, method: 'blocks', resamples: 199 }));
  return index && index.upper < 1 ? Number(index.estimate.toPrecision(2)) : 1;
}

/** A doubt if the record passes the VaR far more or less often than it should, given that it does so in clusters. */
function missedVar(record: ObservedRecord, level: number, value: number, index: number): Finding[] {
  const { observations } = record;
  const count = exceedancesOf(record, value).length;
  const clusters = binomial({ size: Math.ceil(index * observations), probability: 1 - level });
  const seen = Math.round(index * count);
  if (Math.min(clusters.cdf(seen), clusters.survival(seen - 1)) >= 0.005) return [];
  return [
    {
      code: 'missed-level',
      severity: 'warning',
      message: `${formatPercent(count / observations, 2)} of the values pass the ${formatPercent(level)} VaR, where ${formatPercent(1 - level, 6)} should.`,
      hint: 'Peaks over a threshold estimate it directly.',
      actions: [USE_PEAKS],
    },
  ];
}

/** Answers for each risk level, and gives what it chose. */
export function askSingleRisk(asking: Asking, levels: readonly number[]): OptionValues {
  const { dataset, extremes, options, fit, program, findings } = asking;
  const record = extremes.blocks && recordOf(dataset.series, dataOptionsOf(dataset));
  const blockSize = record ? blockSizeOf(record, asking) : (options.observationsPerBlock ?? NaN);
  const extremalIndex = options.extremalIndex ?? (record ? indexOf(record, blockSize, asking) : 1);
  const settings = { blockSize, ...(extremalIndex < 1 && { extremalIndex }), ...asking.intervals };
  const step = stepName(record?.sampling);
  const blocks = extremes.series.values.length;
  for (const level of levels) {
    const risk = tailRisk(fit, level, settings);
    const call = program.call('tailRisk', ['fit', String(level)], settings);
    const [valueAtRisk, shortfall] = riskAnswers(risk, level, step, asking.voice);
    program.print(valueAtRisk.label, `${call}.valueAtRisk`);
    program.print(shortfall.label, `${call}.expectedShortfall`);
    asking.answers.push(valueAtRisk, shortfall);
    findings.push(...risk.findings);
    if (record) findings.push(...missedVar(record, level, risk.valueAtRisk.estimate, extremalIndex));
    if (blocks * level ** (blockSize * extremalIndex) >= 1) continue;
    findings.push({
      code: 'short-of-maxima',
      severity: 'warning',
      message: `Nearly every ${extremes.block} passes the ${formatPercent(level)} VaR, so the ${formatInteger(blocks)} extremes say little of it.`,
      hint: `Use a higher level${record ? ', shorter blocks, or peaks over a threshold' : ''}.`,
      ...(record && { actions: [USE_PEAKS] }),
    });
  }
  if (options.extremalIndex !== undefined) return {};
  findings.push({
    code: 'assumed-extremal-index',
    severity: record ? 'info' : 'warning',
    message: `VaR and expected shortfall take a block as ${formatNumber(blockSize)} ${step}s whose extremes come ${extremalIndex < 1 ? `in clusters (extremal index ${extremalIndex})` : 'singly'}, and their intervals take that as known.`,
    ...(!record && { hint: 'If they cluster, the true figures are more extreme: give the extremal index.' }),
  });
  return { extremalIndex };
}
