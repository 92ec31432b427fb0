import type { Estimate, TestResult } from '@ra/core';
import { optional } from '@ra/core/internal/kit';
import { normalQuantile } from '@ra/core/internal/numerics';
import type { Recorder } from '@ra/core/plugin';
import { acf } from '../../correlation/correlogram.ts';
import { archTest, ljungBox } from '../../correlation/serial-tests.ts';
import { decompose, type DecomposeOptions, type Decomposition } from '../../smoothing/decompose.ts';
import { adfTest } from '../../stationarity/adf.ts';
import { kpssTest } from '../../stationarity/kpss.ts';
import { standardize } from '../../steps/standardize.ts';
import { spreadGrowsWithLevel, type Season } from '../seasons.ts';
import { SIGNIFICANT } from '../subject.ts';
import type { Sample } from './sample.ts';

const missing = 'drop';

/** The lag-1 autocorrelation, with White's standard error, which holds when volatility changes. */
export function firstAutocorrelation(values: Float64Array, confidence: number): Estimate {
  const estimate = acf(values, { maxLag: 1, missing: 'drop' })[1];
  const { values: z } = standardize(values, 2, 'An autocorrelation');
  let [sum, pairs] = [0, 0];
  for (let t = 1; t < z.length; t++) {
    const score = z[t - 1] * (z[t] - estimate * z[t - 1]);
    if (Number.isNaN(score)) continue;
    sum += score * score;
    pairs++;
  }
  const margin = (-normalQuantile((1 - confidence) / 2) * Math.sqrt(sum)) / pairs;
  return { estimate, lower: Math.max(-1, estimate - margin), upper: Math.min(1, estimate + margin) };
}

/** Whether values, and their sizes, depend on those before. A test is absent if the data does not allow it. */
export interface Dependence {
  readonly first: Estimate;
  readonly own?: TestResult;
  /** Absolute values for financial data, and otherwise distances from the mean. */
  readonly sizes: Float64Array;
  readonly ofSizes?: TestResult;
  /** Their autocorrelation at lag 1, for financial data; otherwise NaN. */
  readonly firstOfSizes: number;
  readonly clusters: boolean;
  readonly arch?: TestResult;
}

export function checkDependence(
  { values, isFinancial, lags }: Sample,
  confidence: number,
  code: Recorder,
): Dependence {
  const centre = isFinancial ? 0 : standardize(values, 2, 'An autocorrelation').mean;
  const sizes = values.map((value) => Math.abs(value - centre));
  const testing = { lags, ...(isFinancial && { robust: true }), missing } as const;
  const own = optional(() => ljungBox(values, testing));
  const ofSizes = optional(() => ljungBox(sizes, { lags, missing }));
  const firstOfSizes = isFinancial && ofSizes ? acf(sizes, { maxLag: 1, missing })[1] : NaN;
  const atLagOne = (name: string): string => `${code.call('acf', [name], { maxLag: 1, missing })}[1]`;
  code.print('Autocorrelation', atLagOne('data'));
  if (own)
    code.print(isFinancial ? 'Robust Ljung-Box' : 'Ljung-Box', code.call('ljungBox', ['data'], testing));
  if (!Number.isNaN(firstOfSizes)) {
    code.define('sizes', '{ ...data, values: data.values.map(Math.abs) }');
    code.print('Autocorrelation of sizes', atLagOne('sizes'));
  }
  return {
    first: firstAutocorrelation(values, confidence),
    own,
    sizes,
    ofSizes,
    firstOfSizes,
    clusters: isFinancial && ofSizes !== undefined && ofSizes.pValue < SIGNIFICANT,
    arch: optional(() => archTest(values, { lags, missing })),
  };
}

/** A series taken apart by its season. */
export interface SeasonalParts extends Decomposition {
  readonly season: Season;
  readonly options: DecomposeOptions;
}

/** Undefined without a season, or if one of its steps is never observed. */
export function decomposeSample({ season, seasonal }: Sample): SeasonalParts | undefined {
  if (!season) return undefined;
  const [series, { period }] = [seasonal(), season];
  const type = spreadGrowsWithLevel(series.values, period) ? 'multiplicative' : 'additive';
  const options = { period, type, missing } as const;
  return optional(() => ({ ...decompose(series.values, options), series, season, options }));
}

/** The two tests have opposite hypotheses, so together they can also say "cannot tell". */
export interface Stationarity {
  readonly adf?: TestResult;
  readonly kpss?: TestResult;
  /** Whether the season was taken out first. */
  readonly isAdjusted: boolean;
}

export function checkStationarity(
  sample: Sample,
  parts: SeasonalParts | undefined,
  code: Recorder,
): Stationarity {
  // Both tests would take the slow swing of a long season for a wandering level.
  const isAdjusted = parts !== undefined && parts.season.pValue < SIGNIFICANT;
  const values = isAdjusted ? parts.adjusted : sample.values;
  const adf = optional(() => adfTest(values, { missing }));
  const kpss = optional(() => kpssTest(values, { missing }));
  if (adf && kpss) {
    if (isAdjusted) code.define('{ adjusted }', code.call('decompose', ['data'], parts.options));
    const name = isAdjusted ? 'adjusted' : 'data';
    code.print('Dickey-Fuller', code.call('adfTest', [name], { missing }));
    code.print('KPSS', code.call('kpssTest', [name], { missing }));
  }
  return { adf, kpss, isAdjusted };
}
