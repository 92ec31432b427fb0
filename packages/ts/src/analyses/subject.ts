import type { NamedSeries, TypedSeries } from '@ra/core';
import { once } from '@ra/core/internal/kit';
import { stepName, toGrid, type Grid, type Sampling } from '@ra/core/internal/series';
import { isFinancialKind, type Dataset, type Suitability } from '@ra/core/plugin';

/** The series that an analysis studies. */
export interface Subject {
  readonly series: NamedSeries;
  /** How it was observed, if the dataset says. */
  readonly sampling?: Sampling;
  /** Whether it comes from prices, returns, profit and loss, or rates. */
  readonly isFinancial: boolean;
  /** An expression that gives it, from `table` and `series`. */
  readonly code: string;
}

/** Whether the dataset's losses are the falls of its column. For a short position, and for rates, they are rises. */
export const losesByFalls = ({ summary: { kind, tail } }: Dataset): boolean =>
  isFinancialKind(kind) && tail === 'lower';

/** The dataset's series, with losses turned back into returns or changes, so that a fall is negative. */
export function subjectOf(dataset: Dataset): Subject {
  const { series, sampling } = dataset;
  const { kind, column } = dataset.summary;
  const isFinancial = isFinancialKind(kind);
  const changes = kind === 'prices' ? `${column} return` : kind === 'rates' ? `change in ${column}` : column;
  const name = isFinancial ? changes : series.name;
  if (!losesByFalls(dataset)) return { series: { ...series, name }, sampling, isFinancial, code: 'series' };
  return {
    series: { ...series, name, values: series.values.map((loss) => 0 - loss) },
    sampling,
    isFinancial,
    code: '{ ...series, values: series.values.map((loss) => -loss) }',
  };
}

/** A series laid on even steps once. Given only their values, the library's functions do not lay them again. */
export interface Steps {
  readonly grid: Grid;
  /** With a market's holidays as gaps, which keeps each weekday in its place in a season. */
  readonly seasonal: () => TypedSeries;
}

export function stepsOf(series: TypedSeries, known?: Sampling): Steps {
  const grid = toGrid(series, { missing: 'drop', sampling: known });
  const { sampling } = grid;
  const seasonal = once(() =>
    sampling?.pauses ? toGrid(series, { missing: 'drop', holidays: true, sampling }).series : grid.series,
  );
  return { grid, seasonal };
}

/** Whether there are two values that differ. */
export function varies(values: Float64Array): boolean {
  const first = values.find(Number.isFinite) ?? 0;
  return values.some((value) => Math.abs(value - first) > 0);
}

export function suitsWith(
  { summary: { count }, series }: Dataset,
  fewest: number,
  what: string,
): Suitability {
  if (count < fewest)
    return { suits: false, reason: `${what} needs at least ${fewest} values, and the data has ${count}.` };
  return varies(series.values) ? { suits: true } : { suits: false, reason: 'The values never change.' };
}

/** "month", "trading day", or "step" where no word fits. */
export const stepWord = (sampling: Sampling | undefined): string =>
  stepName(sampling).replace('observation', 'step');

/** The level of every verdict in words. */
export const SIGNIFICANT = 0.05;

/** How `seriesFigure` would choose to draw a series with this sampling. */
export const marksOf = (sampling: Sampling | undefined): 'stems' | 'line' =>
  sampling?.record === 'events' ? 'stems' : 'line';
