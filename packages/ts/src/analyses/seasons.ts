import { optional } from '@ra/core/internal/kit';
import { DAY, stepName } from '@ra/core/internal/series';
import type { OptionSpec } from '@ra/core/plugin';
import { LONGEST_PERIOD } from '../arima/process.ts';
import { boxCoxLambda } from '../smoothing/box-cox.ts';
import { seasonalityTest, type SeasonalityTest } from '../stationarity/seasonality.ts';
import type { Steps } from './subject.ts';

export const periodOption: OptionSpec = {
  type: 'integer',
  label: 'Season',
  help: 'The steps in one season, or 1 for none; by default a test decides among the usual lengths.',
  min: 1,
  max: LONGEST_PERIOD,
};

const USUAL_PERIODS: Readonly<Record<string, readonly number[]>> = {
  quarter: [4],
  month: [12],
  week: [52],
  day: [7, 365],
  'trading day': [5],
  hour: [24, 168],
};

const UNDATED_PERIODS = [4, 5, 7, 12, 24, 52];

export interface Season extends SeasonalityTest {
  readonly period: number;
}

function testSeasons(values: Float64Array, periods: readonly number[], level: number): Season[] {
  return periods.flatMap((period) => {
    const test =
      period <= LONGEST_PERIOD && optional(() => seasonalityTest(values, { period, missing: 'drop' }));
    return test && test.pValue < level ? [{ ...test, period }] : [];
  });
}

/** With no dates to suggest it, a season needs strong evidence. Its multiples repeat too, so the shortest wins a tie. */
function undatedSeason(values: Float64Array): Season[] {
  const found = testSeasons(values, UNDATED_PERIODS, 1e-4);
  const least = Math.max(0.3, ...found.map(({ strength }) => strength - 0.1));
  return found.filter(({ strength }) => strength > least).slice(0, 1);
}

/** The seasons that the dates suggest and a test confirms, the shortest first. */
export function findSeasons({ grid: { series, sampling }, seasonal }: Steps): Season[] {
  if (!series.time) return undatedSeason(series.values);
  if (sampling?.record !== 'regular') return [];
  const isIntraday = sampling.step < DAY / 2;
  if (isIntraday && sampling.pauses) return [];
  const periods = USUAL_PERIODS[stepName(sampling)] ?? (isIntraday ? [Math.round(DAY / sampling.step)] : []);
  return testSeasons(seasonal().values, periods, 0.01);
}

/** Whether the values are positive and vary more where they are high, as if by percentages. */
export function spreadGrowsWithLevel(values: Float64Array, period: number): boolean {
  let [low, high] = [Infinity, 0];
  for (const value of values) {
    if (value < low) low = value;
    if (value > high) high = value;
  }
  // Over a narrow range a logarithm is nearly a straight line, and λ is mostly noise.
  if (!(low > 0 && high > 2 * low)) return false;
  const lambda = optional(() => boxCoxLambda(values, { period: period > 1 ? period : 4, missing: 'drop' }));
  return lambda !== undefined && lambda < 0.4;
}
