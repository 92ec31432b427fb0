import { DAY, leadingValues, samplingOf, usualChange, wandering, YEAR } from '@ra/core/internal/series';
import { isMoney } from '../cells/units.ts';
import type { Table } from '../table.ts';
import { medianSize, type Clues } from './clues.ts';
import { isPhysical } from './names.ts';

/** In percent. Few yields have been higher. */
export const HIGHEST_RATE = 25;

/** Words that the head of a gauge's file has, and a market's has not. */
const STATION = /\b(?:station|gau?ge|catchment|discharge|latitude|messstelle|pegel|estaci[oó]n)\b/i;

/** What a column's values and dates look like. */
export interface Traits {
  readonly count: number;
  /** The share of the values that are below 0, of those that are not 0. */
  readonly falls: number;
  readonly size: number;
  /** Whether each value stays near the last, as a level does. */
  readonly slow: boolean;
  /** Whether they are of both signs, and without memory of the last one. */
  readonly changes: boolean;
  /** Whether the rows skip weekends, as a market does. */
  readonly traded: boolean;
  /** Whether there are rows for every day, or more often, as few markets have. */
  readonly continuous: boolean;
  /** Whether the rows are dated at even steps. */
  readonly regular: boolean;
  readonly yearly: boolean;
  /** Whether the name, the unit or the text above is that of something that is not traded. */
  readonly physical: boolean;
}

/** Whether no year has two rows, for years that start in some month, and most years have one. */
function isYearly(time: Float64Array | undefined): boolean {
  if (!time || time.length < 3 || time[time.length - 1] - time[0] < 0.8 * YEAR * (time.length - 2))
    return false;
  const months: number[] = [];
  for (let i = 0; i < time.length; i++) {
    const date = new Date(time[i]);
    months.push(12 * date.getUTCFullYear() + date.getUTCMonth());
  }
  const steps = months.length - 1;
  for (let start = 0; start < 12; start++) {
    let [same, next] = [0, 0];
    for (let i = 0; i < steps; i++) {
      const step = Math.floor((months[i + 1] - start) / 12) - Math.floor((months[i] - start) / 12);
      if (step === 0) same++;
      if (step === 1) next++;
    }
    if (same <= 0.03 * steps && next >= 0.5 * steps) return true;
  }
  return false;
}

export function traitsOf(table: Table, { words, unit, values, context }: Clues): Traits {
  const falls = values.filter((value) => value < 0).length / (values.filter(Boolean).length || 1);
  const memory = wandering(values);
  const doubt = 1 / Math.sqrt(values.length);
  const time = table.time?.subarray(0, 2000);
  const sampling = time && samplingOf({ values: time, time });
  return {
    count: values.length,
    falls,
    size: medianSize(values),
    slow: !(memory < 0.3 - 1.5 * doubt),
    changes: falls > 0.25 - doubt && falls < 0.6 + doubt && falls > 0 && memory < 0.12 + 1.5 * doubt,
    traded: sampling?.pauses ?? false,
    continuous: sampling?.record === 'regular' && !sampling.pauses && sampling.step < 1.5 * DAY,
    regular: sampling?.record === 'regular',
    yearly: isYearly(table.time),
    physical:
      isPhysical(words) ||
      STATION.test(context) ||
      (unit !== undefined && !/%|^bps?$/.test(unit) && !isMoney(unit)),
  };
}

/** In a random walk a change over 16 steps is 4 times the size of one; in weather and in trends it is not. */
export function isRandomWalk(values: readonly number[]): boolean {
  const positive = values.filter((value) => value > 0);
  if (positive.length < 100 || positive.length < 0.995 * values.length) return false;
  const logs = positive.map(Math.log);
  const [one, four, sixteen] = [1, 4, 16].map((lag) =>
    medianSize(logs.slice(lag).map((value, i) => value - logs[i])),
  );
  return one < 0.08 && four / one > 1.5 && four / one < 3 && sixteen / one > 2.6 && sixteen / one < 7.5;
}

/**
 * Whether a walk is nature's. A river rises in a few steps and falls in many, and it comes back to its level, so that
 * it is hardly further from where it was after hundreds of steps than after 16. A price does neither.
 */
export function isNatural(values: readonly number[]): boolean {
  const moves = values.slice(1).flatMap((value, i) => Math.sign(value - values[i]) || []);
  const rises = moves.filter((sign) => sign > 0).length / moves.length;
  if (rises < 0.45 - 1.5 / Math.sqrt(moves.length)) return true;
  if (values.length < 1500) return false;
  const logs = values.filter((value) => value > 0).map(Math.log);
  return usualChange(logs, 365) < 1.8 * usualChange(logs, 16);
}

/** Whether values are as small as yields, and as coarsely quoted. Exchange rates have more decimals. */
export function mayBeRates({ values }: Clues, { size }: Traits, { columns }: Table): boolean {
  const isSmall = (levels: readonly number[]): boolean =>
    levels.every((level) => Math.abs(level) < HIGHEST_RATE);
  return (
    size < HIGHEST_RATE / 2 &&
    isSmall(values) &&
    values.every((value) => Math.abs(1000 * value - Math.round(1000 * value)) < 1e-3) &&
    columns
      .slice(0, 8)
      .every(({ role, values: other = [] }) => role !== 'measurement' || isSmall(leadingValues(other)))
  );
}

/** Whether values come back after 12 steps, as months do. */
export const isSeasonal = (values: readonly number[]): boolean =>
  values.length >= 36 && usualChange(values, 12) < 0.9 * usualChange(values, 6);

/** Whether each value is far nearer to the last than to those half the record away. */
export const isPersistent = (values: readonly number[]): boolean =>
  values.length >= 15 && usualChange(values, 1) < 0.25 * usualChange(values, values.length >> 1);

/** Whether values carry on from one to the next, as a level or a running total does and returns do not. */
export const accumulates = (values: readonly number[]): boolean =>
  values.length >= 30 && wandering(values) > 0.25 + 0.7 / Math.sqrt(values.length);
