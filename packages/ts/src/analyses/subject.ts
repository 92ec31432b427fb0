import { isRaError, type Finding, type NamedSeries } from '@ra/core';
import { DAY, stepName, toGrid, type Sampling } from '@ra/core/internal/series';
import { formatNumber, type Dataset, type OptionSpec, type Suitability } from '@ra/core/plugin';
import { LONGEST_PERIOD } from '../arima/process.ts';
import { seasonalityTest, type SeasonalityTest } from '../stationarity/seasonality.ts';
import { isFinancialKind } from '../volatility/analysis/subject.ts';

/** The series that an analysis studies. */
export interface Subject {
  readonly series: NamedSeries;
  /** Whether it comes from prices, returns, or profit and loss. */
  readonly isFinancial: boolean;
  /** An expression that gives it, from `table` and `series`. */
  readonly code: string;
}

/** The dataset's series, with losses turned back into returns, so that a fall is negative. */
export function subjectOf({ series, summary: { kind, column, tail } }: Dataset): Subject {
  const isFinancial = isFinancialKind(kind);
  const name = !isFinancial ? series.name : kind === 'prices' ? `${column} return` : column;
  if (!isFinancial || tail === 'upper') return { series: { ...series, name }, isFinancial, code: 'series' };
  const values = series.values.map((loss) => -loss);
  return {
    series: { ...series, name, values },
    isFinancial,
    code: '{ ...series, values: series.values.map((loss) => -loss) }',
  };
}

export function suitsWith(
  { summary: { count }, series: { values } }: Dataset,
  fewest: number,
  what: string,
): Suitability {
  if (count < fewest)
    return { suits: false, reason: `${what} needs at least ${fewest} values, and the data has ${count}.` };
  const first = values.find(Number.isFinite) ?? 0;
  return values.some((value) => Math.abs(value - first) > 0)
    ? { suits: true }
    : { suits: false, reason: 'The values never change.' };
}

/** "month", "trading day", or "step" where no word fits. */
export const stepWord = (sampling: Sampling | undefined): string =>
  stepName(sampling).replace('observation', 'step');

/** "p = 0.032", "p < 0.0001". */
export const describeP = (pValue: number): string =>
  pValue < 1e-4 ? 'p < 0.0001' : `p = ${formatNumber(pValue, 2)}`;

/** The level of every verdict in words. */
export const SIGNIFICANT = 0.05;

/** What `compute` gives, or undefined if the data does not allow it. */
export function ifPossible<T>(compute: () => T): T | undefined {
  try {
    return compute();
  } catch (error) {
    if (isRaError(error) && ['constant-data', 'too-few-observations'].includes(error.code)) return undefined;
    throw error;
  }
}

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

function testSeasons(series: NamedSeries, periods: readonly number[], level: number): Season[] {
  return periods.flatMap((period) => {
    const test =
      period <= LONGEST_PERIOD && ifPossible(() => seasonalityTest(series, { period, missing: 'drop' }));
    return test && test.pValue < level ? [{ ...test, period }] : [];
  });
}

/** With no dates to suggest it, a season needs strong evidence. Its multiples repeat too, so the shortest wins a tie. */
function undatedSeason(series: NamedSeries): Season[] {
  const found = testSeasons(series, UNDATED_PERIODS, 1e-4);
  const least = Math.max(0.3, ...found.map(({ strength }) => strength - 0.1));
  return found.filter(({ strength }) => strength > least).slice(0, 1);
}

/** The seasons that the dates suggest and a test confirms, the shortest first. */
export function findSeasons({ series, isFinancial }: Subject): Season[] {
  if (isFinancial) return [];
  if (!series.time) return undatedSeason(series);
  const { sampling } = toGrid(series, { missing: 'drop' });
  if (sampling?.record !== 'regular') return [];
  const isIntraday = sampling.step < DAY / 2;
  if (isIntraday && sampling.pauses) return [];
  const periods = USUAL_PERIODS[stepName(sampling)] ?? (isIntraday ? [Math.round(DAY / sampling.step)] : []);
  return testSeasons(series, periods, 0.01);
}

/** Says so if `period` was found without dates, and was not `asked` for. */
export function guessedSeasonFindings(
  { time }: NamedSeries,
  period: number,
  asked: number | undefined,
): Finding[] {
  if (time || asked || period === 1) return [];
  return [
    {
      code: 'season-guessed',
      severity: 'info',
      message: `The data has no dates. Of the usual lengths of a season, ${period} steps fits it best.`,
      actions: [{ label: 'Use no season', options: { period: 1 } }],
    },
  ];
}

/** A sample that was sorted by size looks like a smooth trend. So does real growth, so this only warns. */
export function sortedFindings({ original: { name, values, time } }: Dataset): Finding[] {
  if (time) return [];
  const observed = values.filter(Number.isFinite);
  const never = (sign: number): boolean => !observed.some((value, i) => sign * (value - observed[i - 1]) > 0);
  const absent = never(-1) ? 'fall' : never(1) ? 'rise' : undefined;
  if (!absent) return [];
  return [
    {
      code: 'sorted-values',
      severity: 'warning',
      message: `The values of "${name}" have no dates and never ${absent}. If they were sorted by size, their order says nothing about time, and these results mean nothing.`,
      hint: 'Put the rows in the order in which they happened, or add their dates.',
    },
  ];
}
