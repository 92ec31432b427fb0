// Doubts about how the blocks lie in the year.
import { binomial, type Finding } from '@ra/core';
import { incompleteGamma } from '@ra/core/internal/numerics';
import { centeredRanks, showP } from './checks.ts';
import type { Extremes } from './extremes.ts';

const monthOf = (time: number): number => new Date(time).getUTCMonth();

/** The p-value of the Kruskal-Wallis test that the extremes do not depend on the month in which a block begins. */
function seasonTest(values: Float64Array, starts: Float64Array): number {
  const sums = new Float64Array(12);
  const counts = new Float64Array(12);
  let squares = 0;
  centeredRanks(values).forEach((rank, i) => {
    sums[monthOf(starts[i])] += rank;
    counts[monthOf(starts[i])]++;
    squares += rank * rank;
  });
  const between = sums.reduce((total, sum, month) => total + (sum * sum) / (counts[month] || 1), 0);
  const df = counts.filter(Boolean).length - 1;
  return df > 0 && squares > 0
    ? incompleteGamma(df / 2, ((values.length - 1) * between) / squares / 2, true)
    : 1;
}

/** For yearly figures from shorter blocks that the model takes as alike. */
export function shortBlockFindings({ series, starts, block, blocks, perYear }: Extremes): Finding[] {
  if (!(perYear > 1) || !starts) return [];
  const pValue = seasonTest(series.values, starts);
  const enough = block === 'quarter' && starts.length < 40 ? 'month' : block;
  const trends = { analysis: 'trends', options: { ...(blocks && { block: enough }) } };
  if (pValue >= 0.01) {
    return [
      {
        code: 'short-blocks',
        severity: 'info',
        message: `Yearly figures take every ${block} as alike and independent, which seasons would spoil.`,
        actions: [{ label: 'Test for seasons', ...trends }],
      },
    ];
  }
  return [
    {
      code: 'seasonal-extremes',
      severity: 'warning',
      message: `The extremes follow the seasons (${showP(pValue)}), but the fit takes every ${block} as alike, so its yearly figures can be far out.`,
      hint: 'Use whole years as blocks, a model with seasons, or peaks over a threshold.',
      actions: [
        { label: 'Fit the seasons', ...trends },
        { label: 'Use peaks', analysis: 'peaks' },
      ],
    },
  ];
}

/** For years that begin in the middle of the season of extremes, as calendar years do for frost. */
export function splitSeasonFindings({ series: { time }, starts, block, blocks }: Extremes): Finding[] {
  if (block !== 'year' || !blocks || !time || !starts) return [];
  const first = monthOf(starts[0]);
  const months = Array.from(time, (value) => (monthOf(value) - first + 12) % 12);
  const early = months.filter((month) => month < 2).length;
  const late = months.filter((month) => month >= 10).length;
  const n = months.length;
  const chance = binomial({ size: n, probability: 1 / 3 }).survival(early + late - 1);
  if (Math.min(early, late) < 0.15 * n || early + late < 0.6 * n || chance >= 0.005) return [];
  const startMonth = ((first + 6) % 12) + 1;
  return [
    {
      code: 'split-season',
      severity: 'warning',
      message: `${early + late} of the ${n} extremes lie within two months of the turn of the year, so one season can supply two of them.`,
      hint: 'Begin the year in the quiet season.',
      actions: [{ label: `Begin the year in month ${startMonth}`, options: { startMonth } }],
    },
  ];
}
