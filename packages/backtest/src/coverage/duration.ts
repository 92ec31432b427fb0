import type { Rng } from '@ra/core';
import { checkOptions } from '@ra/core/internal/checks';
import {
  chiSquaredTest,
  simulatedPValue,
  SIMULATION_OPTIONS,
  simulationOf,
  type SimulationOptions,
} from '../record/p-values.ts';
import { checkRecord, type TrackRecord } from '../record/record.ts';
import { countOf, untested, violationRows, type BacktestResult } from '../record/violations.ts';

/** What `durationTest` found. */
export interface DurationTest extends BacktestResult {
  /** The Weibull shape of the waits, at most 10: below 1 violations cluster, and above 1 they are too regular. */
  readonly shape: number;
  /** From chi-squared with 1 degree of freedom, as rugarch gives it. It rejects right models too often. */
  readonly asymptoticPValue: number;
}

/** Equal waits have a likelihood that grows with the shape for ever. */
const LARGEST_SHAPE = 10;

/** Fits Weibull waits to violations among `n` rows. Waits are whole numbers, so each length is visited once. */
function weibullFitter(
  n: number,
  violations: number,
): (rows: Int32Array) => { shape: number; statistic: number } {
  const tally = new Int32Array(n + 1);
  const lengths = new Int32Array(violations + 1);
  const logs = new Float64Array(violations + 1);
  const weights = new Float64Array(violations + 1);
  const complete = violations - 1;
  return (rows) => {
    let distinct = 0;
    const add = (wait: number): void => {
      if (tally[wait]++ === 0) lengths[distinct++] = wait;
    };
    for (let k = 1; k < violations; k++) add(rows[k] - rows[k - 1]);
    let meanLog = 0;
    for (let k = 0; k < distinct; k++) meanLog += (tally[lengths[k]] * Math.log(lengths[k])) / complete;
    // The waits before the first violation and after the last are censored.
    if (rows[0] > 0) add(rows[0] + 1);
    if (rows[complete] < n - 1) add(n - 1 - rows[complete]);
    for (let k = 0; k < distinct; k++) {
      logs[k] = Math.log(lengths[k]) - meanLog;
      weights[k] = tally[lengths[k]];
      tally[lengths[k]] = 0;
    }

    // With the scale profiled out, the log-likelihood of each complete wait is log b - log Σ exp(b logs), concave in b.
    let shape = 1;
    let atOne = NaN;
    for (let iteration = 0; ; iteration++) {
      let sum = 0;
      let first = 0;
      let second = 0;
      for (let k = 0; k < distinct; k++) {
        const term = weights[k] * Math.exp(shape * logs[k]);
        sum += term;
        first += term * logs[k];
        second += term * logs[k] * logs[k];
      }
      const value = Math.log(shape / sum);
      if (iteration === 0) atOne = value;
      const mean = first / sum;
      const step = (1 / shape - mean) / (1 / shape ** 2 + second / sum - mean * mean);
      const next = Math.min(LARGEST_SHAPE, Math.max(shape / 2, shape + step));
      if (Math.abs(next - shape) < 1e-8 || iteration === 100)
        return { shape, statistic: 2 * complete * (value - atOne) };
      shape = next;
    }
  };
}

/** Fills `rows` with a sorted choice of the rows, by Floyd's method. `taken` is all 0 before and after. */
function scatter(rows: Int32Array, taken: Uint8Array, rng: Rng): Int32Array {
  for (let k = 0, top = taken.length - rows.length; k < rows.length; k++, top++) {
    const row = rng.integer(top + 1);
    rows[k] = taken[row] ? top : row;
    taken[rows[k]] = 1;
  }
  for (let k = 0; k < rows.length; k++) taken[rows[k]] = 0;
  return rows.sort();
}

/**
 * Christoffersen and Pelletier's test that the waits between violations have no memory, against Weibull waits.
 * The statistic is that of rugarch's `VaRDurTest`. The p-value comes from scattering the same number of
 * violations at random, which is exact whatever their rate. It needs three violations.
 *
 * @example durationTest(record).shape // below 1: they cluster
 */
export function durationTest(record: TrackRecord, options: SimulationOptions = {}): DurationTest {
  checkOptions(options, SIMULATION_OPTIONS);
  const simulation = simulationOf(options);
  const checked = checkRecord(record);
  const rows = violationRows(checked);
  const count = countOf(checked, rows.length);
  if (rows.length < 3) {
    return {
      ...untested(count, 'The duration test', 'at least 3 violations'),
      shape: NaN,
      asymptoticPValue: 1,
    };
  }
  const fit = weibullFitter(count.n, rows.length);
  const observed = fit(rows);
  const { statistic, pValue: asymptoticPValue } = chiSquaredTest(observed.statistic, 1);
  const taken = new Uint8Array(count.n);
  const pValue = simulatedPValue(
    statistic,
    simulation,
    () => fit(scatter(rows, taken, simulation.rng)).statistic,
  );
  return { statistic, pValue, asymptoticPValue, shape: observed.shape, ...count };
}
