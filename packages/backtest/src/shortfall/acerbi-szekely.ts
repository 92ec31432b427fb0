import { checkOptions } from '@ra/core/internal/checks';
import {
  simulatedPValue,
  simulateViolations,
  SIMULATION_OPTIONS,
  simulationOf,
  type SimulationOptions,
} from '../record/p-values.ts';
import { checkRecord, positiveShortfall, type TrackRecord } from '../record/record.ts';
import { countOf, untested, violationRows, type BacktestResult } from '../record/violations.ts';
import { unboundedFindings } from './unbounded.ts';

/** What `acerbiSzekelyTest` found. */
export interface AcerbiSzekelyTest extends BacktestResult {
  /** Their Z₁, which judges only the size of violations: 1 less their mean of loss over ES. 0 without any. */
  readonly conditionalStatistic: number;
}

const WHAT = 'The Acerbi-Szekely test';

/**
 * Acerbi and Szekely's test of the number and size of violations together. The statistic is their Z₂,
 * 1 - Σ (loss / ES at violations) / (n (1 - level)): 0 on average for right forecasts, and negative when they
 * understate the risk. The one-sided p-value simulates losses that have each period's VaR and ES, with an
 * exponential tail, as Z₂ depends little on the tail's shape.
 *
 * @example acerbiSzekelyTest(record).statistic // below -0.7 is suspect for 250 days at 97.5%
 */
export function acerbiSzekelyTest(record: TrackRecord, options: SimulationOptions = {}): AcerbiSzekelyTest {
  checkOptions(options, SIMULATION_OPTIONS);
  const simulation = simulationOf(options);
  const checked = checkRecord(record);
  const { losses, valueAtRisk, level } = checked;
  const shortfall = positiveShortfall(checked, WHAT);
  const all = violationRows(checked);
  const counted = countOf(checked, all.length);
  const count = { ...counted, findings: [...counted.findings, ...unboundedFindings(shortfall)] };
  const shares = valueAtRisk
    .map((risk, row) => risk / shortfall[row])
    .filter((_, row) => shortfall[row] < Infinity);
  if (shares.length === 0)
    return { ...untested(count, WHAT, 'a finite expected shortfall'), conditionalStatistic: 0 };

  const rows = all.filter((row) => shortfall[row] < Infinity);
  const total = rows.reduce((sum, row) => sum + losses[row] / shortfall[row], 0);
  const { rng } = simulation;
  const pValue = simulatedPValue(total, simulation, () => {
    let sum = 0;
    simulateViolations(shares.length, level, rng, (row) => {
      sum += shares[row] + (1 - shares[row]) * rng.exponential();
    });
    return sum;
  });
  return {
    statistic: 1 - total / (shares.length * (1 - level)),
    pValue,
    conditionalStatistic: rows.length > 0 ? 1 - total / rows.length : 0,
    ...count,
  };
}
