import type { Finding } from '@ra/core';
import { checkChoice, checkOptions } from '@ra/core/internal/checks';
import { sampleMean, sampleVariance } from '@ra/core/internal/numerics';
import {
  simulatedPValue,
  SIMULATION_OPTIONS,
  simulationOf,
  type SimulationOptions,
} from '../record/p-values.ts';
import { checkRecord, requireColumn, type TrackRecord } from '../record/record.ts';
import { countOf, untested, violationRows, type BacktestResult } from '../record/violations.ts';
import { unboundedFindings } from './unbounded.ts';

/** The options of `mcNeilFreyTest`. */
export interface McNeilFreyOptions extends SimulationOptions {
  /** `'greater'`, the default, looks only for losses beyond the forecast shortfall. */
  readonly alternative?: 'greater' | 'two-sided';
}

/** What `mcNeilFreyTest` found. */
export interface McNeilFreyTest extends BacktestResult {
  /** Loss less expected shortfall at each violation, over `scale`. Their mean is 0 if the forecasts are right. */
  readonly residuals: Float64Array;
  /** The first of these that is finite and above 0 at every violation. The excess is ES less VaR. */
  readonly scale: 'volatility' | 'expected-excess' | 'none';
}

const WHAT = 'The McNeil-Frey test';
/** With fewer, too many resamples repeat one value for any p-value to be small. */
const FEWEST = 4;

function studentized(values: Float64Array): number {
  const mean = sampleMean(values);
  return mean / Math.sqrt(sampleVariance(values, mean) / values.length) || 0;
}

/**
 * McNeil and Frey's test that losses beyond VaR average their expected shortfall. The statistic is the t-ratio of
 * the residuals, and the p-value comes from resampling them about their mean; compare rugarch's `ESTest`.
 * It needs four violations, and says nothing about how many there should be.
 *
 * @example mcNeilFreyTest(record, { seed: 7 }).pValue
 */
export function mcNeilFreyTest(record: TrackRecord, options: McNeilFreyOptions = {}): McNeilFreyTest {
  checkOptions(options, ['alternative', ...SIMULATION_OPTIONS]);
  const alternative = checkChoice('alternative', options.alternative ?? 'greater', ['greater', 'two-sided']);
  const simulation = simulationOf(options);
  const checked = checkRecord(record);
  const { losses, valueAtRisk, volatility } = checked;
  const shortfall = requireColumn(checked, 'expectedShortfall', WHAT);
  const all = violationRows(checked);
  const rows = all.filter((row) => shortfall[row] < Infinity);
  const counted = countOf(checked, all.length);
  const findings: Finding[] = [...counted.findings, ...unboundedFindings(shortfall)];
  const count = { ...counted, findings };

  const scales = {
    volatility: (row: number) => volatility?.[row] ?? NaN,
    'expected-excess': (row: number) => shortfall[row] - valueAtRisk[row],
    none: () => 1,
  };
  const scale =
    (['volatility', 'expected-excess'] as const).find((name) =>
      rows.every((row) => scales[name](row) > 0 && scales[name](row) < Infinity),
    ) ?? 'none';
  const residuals = Float64Array.from(rows, (row) => (losses[row] - shortfall[row]) / scales[scale](row));
  if (rows.length < FEWEST || residuals.every((value) => value === residuals[0])) {
    return {
      ...untested(count, WHAT, `at least ${FEWEST} violations, not all of one size`),
      residuals,
      scale,
    };
  }

  const statistic = studentized(residuals);
  const mean = sampleMean(residuals);
  const resample = new Float64Array(rows.length);
  const sided = alternative === 'greater' ? (value: number) => value : Math.abs;
  const pValue = simulatedPValue(sided(statistic), simulation, () => {
    for (let k = 0; k < resample.length; k++)
      resample[k] = residuals[simulation.rng.integer(rows.length)] - mean;
    return sided(studentized(resample));
  });
  return { statistic, pValue, residuals, scale, ...count };
}
