// Checks of how the blocks lie in the year.
import { binomial } from '@ra/core';
import { incompleteGamma } from '@ra/core/internal/numerics';
import { centeredRanks } from './checks.ts';

const monthOf = (time: number): number => new Date(time).getUTCMonth();

/** The p-value of the Kruskal-Wallis test that the extremes do not depend on the month in which a block begins. */
export function checkSeasons(values: Float64Array, starts: Float64Array): number {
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

export interface SplitSeason {
  /** How many extremes lie within two months of the turn of the year. */
  readonly nearTurn: number;
  /** A better month for the year to begin in. */
  readonly startMonth: number;
}

/** Finds years that begin in the middle of the season of extremes, as calendar years do for frost. */
export function checkSplitSeason(time: Float64Array, starts: Float64Array): SplitSeason | undefined {
  const first = monthOf(starts[0]);
  const months = Array.from(time, (value) => (monthOf(value) - first + 12) % 12);
  const early = months.filter((month) => month < 2).length;
  const late = months.filter((month) => month >= 10).length;
  const n = months.length;
  const chance = binomial({ size: n, probability: 1 / 3 }).survival(early + late - 1);
  if (Math.min(early, late) < 0.15 * n || early + late < 0.6 * n || chance >= 0.005) return undefined;
  return { nearTurn: early + late, startMonth: ((first + 6) % 12) + 1 };
}
