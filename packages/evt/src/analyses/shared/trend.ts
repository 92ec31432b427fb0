// The one test of a trend that every analysis of a dataset quotes.
import { sampleMean } from '@ra/core/internal/numerics';
import type { Dataset } from '@ra/core/plugin';
import { splitBlocks } from '../../blocks/split.ts';
import { topValues } from '../../thresholds/top.ts';
import { checkTrend, rankTest, type Drift } from './checks.ts';
import { usualExtremes, type Extremes } from './extremes.ts';
import { perDataset, recordFor } from './record.ts';

export interface Trend extends Drift {
  readonly extremes: Extremes;
  /** Whether it shows only in how often extreme values come, and not in the blocks' extremes. */
  readonly inFrequency: boolean;
  /** How far a straight line through the extremes moves from the middle of the record to its end. */
  readonly shift: number;
}

/** Whether the record's most extreme values gather in its late years or its early ones. Whole years are ranked, so storms and seasons do not mislead. */
function checkFrequency(dataset: Dataset, { blocks, perYear }: Extremes): Drift | undefined {
  const record = recordFor(dataset);
  const { series, sign, observations, years } = record;
  if (!blocks || perYear !== 1 || observations < 50 * years) return undefined;
  const top = topValues(record, Math.ceil(Math.min(observations / 20, 20 * years)));
  const threshold = top[top.length - 1];
  const shares = Float64Array.from(splitBlocks(record, blocks).blocks, ({ from, to, count }) => {
    let beyond = 0;
    for (let i = from; i < to; i++) if (sign * series.values[i] >= threshold) beyond++;
    return beyond / count;
  });
  const order = shares.map((_, i) => sign * i);
  return rankTest(order, shares);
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
  const frequency = checkFrequency(dataset, extremes);
  // It is a second look at one question, so it has to be five times as clear.
  const second = frequency?.rises === own.rises ? 5 * frequency.pValue : 1;
  const pValue = Math.min(own.pValue, second);
  if (!(pValue < 0.05)) return undefined;
  return { rises: own.rises, pValue, extremes, inFrequency: own.pValue >= 0.05, shift: shiftOf(extremes) };
}

/** The trend in the blocks that every analysis uses unless it is given others. */
export const trendOf: (dataset: Dataset) => Trend | undefined = /* @__PURE__ */ perDataset((dataset) => {
  const extremes = usualExtremes(dataset);
  return extremes && trendIn(dataset, extremes);
});
