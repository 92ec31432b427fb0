import { normalTail, unconditionalForecaster } from '@ra/core';
import { exampleColumn, readReference } from '../../../../tooling/testing/index.ts';
import type { TrackRecord } from '../record/record.ts';
import { rollingForecast, type RollingRecord } from '../rolling/rolling.ts';

export const reference: ReturnType<typeof readReference> = readReference(
  new URL('../backtest.reference.json', import.meta.url),
);

export const bmwLosses = (): Float64Array =>
  exampleColumn('bmw-returns', 'return')
    .slice(0, 1750)
    .map((value) => -100 * value);

/** The record that the reference values describe. */
export const normalRecord = (): RollingRecord =>
  rollingForecast(bmwLosses(), unconditionalForecaster(normalTail()), { window: 250, level: 0.975 });

/** `n` days with a VaR of 1 and an ES of 2, and a loss of 2 in the given rows. */
export function recordWith(n: number, rows: readonly number[], level: number = 0.99): TrackRecord {
  const losses = new Float64Array(n);
  for (const row of rows) losses[row] = 2;
  return { level, losses, valueAtRisk: losses.map(() => 1), expectedShortfall: losses.map(() => 2) };
}

export const firstRows = (count: number): number[] => Array.from({ length: count }, (_, row) => row);
