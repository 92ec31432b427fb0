// The one test of a trend that every analysis of a dataset quotes.
import { sampleMean } from '@ra/core/internal/numerics';
import type { Dataset } from '@ra/core/plugin';
import { splitBlocks } from '../../blocks/split.ts';
import { topValues } from '../../thresholds/top.ts';
import { centeredRanks, checkTrend, rankTest, type Drift } from './checks.ts';
import { usualExtremes, type Extremes } from './extremes.ts';
import { perDataset, recordFor } from './record.ts';

export interface Trend extends Drift {
  readonly extremes: Extremes;
  /** Whether it shows only once the number of extreme values in each block is counted too. */
  readonly inFrequency: boolean;
  /** How far a straight line through the extremes moves from the middle of the record to its end. */
  readonly shift: number;
}

/**
 * The share of each block's values that are among the record's most extreme. It is steadier than the block's one
 * extreme, so a trend shows in it sooner. Blocks must be whole years, or of claims, or seasons would mislead.
 */
function sharesOf(
  dataset: Dataset,
  { blocks, perYear, series: extremes }: Extremes,
): Float64Array | undefined {
  const record = recordFor(dataset);
  const { series, sign, observations } = record;
  const count = extremes.values.length;
  if (!blocks || !(perYear === 1 || dataset.summary.kind === 'losses') || observations < 50 * count)
    return undefined;
  const top = topValues(record, Math.ceil(Math.min(observations / 20, 20 * count)));
  const threshold = top[top.length - 1];
  return Float64Array.from(splitBlocks(record, blocks).blocks, ({ from, to, count }) => {
    let beyond = 0;
    for (let i = from; i < to; i++) if (sign * series.values[i] >= threshold) beyond++;
    return (sign * beyond) / count;
  });
}

/** One test of both, in which the steadier shares count twice. */
function checkBoth({ series: { values } }: Extremes, shares: Float64Array): Drift {
  const ranks = centeredRanks(values);
  const both = centeredRanks(shares).map((rank, i) => 2 * rank + ranks[i]);
  return rankTest(
    both.map((_, i) => i),
    both,
  );
}

function shiftOf({ series: { values } }: Extremes): number {
  const middle = (values.length - 1) / 2;
  const slope =
    sampleMean(values.map((value, i) => (i - middle) * value)) /
    sampleMean(values.map((_, i) => (i - middle) ** 2));
  return slope * middle;
}

/** The trend in these extremes, if it has p below 0.05. */
export function trendIn(dataset: Dataset, extremes: Extremes): Trend | undefined {
  const own = checkTrend(extremes.series);
  if (!own) return undefined;
  const shares = sharesOf(dataset, extremes);
  const both = shares && checkBoth(extremes, shares);
  // The extremes alone are then a second look at one question, so they have to be five times as clear.
  const { rises, pValue } = !both
    ? own
    : both.pValue < 5 * own.pValue
      ? both
      : { ...own, pValue: 5 * own.pValue };
  if (!(pValue < 0.05)) return undefined;
  const inFrequency = own.pValue >= 0.05 || own.rises !== rises;
  return { rises, pValue, extremes, inFrequency, shift: shiftOf(extremes) };
}

/** The trend in the blocks that every analysis uses unless it is given others. */
export const trendOf: (dataset: Dataset) => Trend | undefined = /* @__PURE__ */ perDataset((dataset) => {
  const extremes = usualExtremes(dataset);
  return extremes && trendIn(dataset, extremes);
});
