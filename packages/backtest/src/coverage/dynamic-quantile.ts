import { checkInteger, checkOptions } from '@ra/core/internal/checks';
import { sampleMean } from '@ra/core/internal/numerics';
import { checkEnough } from '@ra/core/internal/series';
import {
  chiSquaredTest,
  simulatedPValue,
  simulateViolations,
  SIMULATION_OPTIONS,
  simulationOf,
  type SimulationOptions,
} from '../record/p-values.ts';
import { checkRecord, type TrackRecord, type TypedTrackRecord } from '../record/record.ts';
import { countOf, violationRows, type BacktestResult } from '../record/violations.ts';

/** The options of `dynamicQuantileTest`. */
export interface DynamicQuantileOptions extends SimulationOptions {
  /** How many earlier periods' violations may predict this one's; 4 by default. */
  readonly lags?: number;
}

/** What `dynamicQuantileTest` found. */
export interface DynamicQuantileTest extends BacktestResult {
  /** The number of regressors, less any that the others determine, such as a VaR that never changes. */
  readonly df: number;
  /** From chi-squared with `df` degrees of freedom. It rejects right models too often when violations are few. */
  readonly asymptoticPValue: number;
}

/** VaR from row `from` on, with mean 0 and length 1, or all 0 if it never changes. */
function standardizedRisk(
  valueAtRisk: Float64Array,
  from: number,
): { values: Float64Array; varies: boolean } {
  const mean = sampleMean(valueAtRisk.subarray(from));
  const centred = valueAtRisk.map((value, row) => (row < from ? 0 : value - mean));
  const length = Math.sqrt(centred.reduce((sum, value) => sum + value * value, 0));
  const varies = length > 1e-12 * Math.abs(mean) * Math.sqrt(centred.length);
  return { values: centred.map((value) => (varies ? value / length : 0)), varies };
}

/**
 * Regresses violations on a constant, VaR and their own lags. Violations are rare, so the cross-products are
 * gathered from them alone, which makes thousands of simulated regressions cheap.
 */
function regression({ valueAtRisk, level }: TypedTrackRecord, lags: number) {
  const n = valueAtRisk.length;
  const used = n - lags;
  const rate = 1 - level;
  const risk = standardizedRisk(valueAtRisk, lags);
  // The columns are the constant, VaR, the lags from the longest to the shortest, and the response at lag 0.
  const size = lags + 3;
  const response = size - 1;
  const cross = new Float64Array(size * size);
  const diagonal = new Float64Array(size);
  return (rows: ArrayLike<number>): { statistic: number; rank: number } => {
    cross.fill(0);
    cross[0] = used;
    cross[size + 1] = Number(risk.varies);
    for (let k = 0; k < rows.length; k++) {
      for (let lag = Math.max(0, lags - rows[k]); lag <= lags && rows[k] + lag < n; lag++) {
        const row = rows[k] + lag;
        const at = (response - lag) * size;
        cross[at]++;
        cross[at + 1] += risk.values[row];
        for (let j = k; j >= 0 && row - rows[j] <= lags; j--) cross[at + response - (row - rows[j])]++;
      }
    }
    // Take the rate off the response, through each column's product with the constant.
    for (let j = 0; j < response; j++) cross[response * size + j] -= rate * cross[j * size];
    for (let j = 0; j < size; j++) diagonal[j] = cross[j * size + j];
    let explained = 0;
    let rank = 0;
    for (let j = 0; j < response; j++) {
      const pivot = cross[j * size + j];
      if (!(pivot > 1e-10 * diagonal[j])) continue;
      rank++;
      explained += cross[response * size + j] ** 2 / pivot;
      for (let i = j + 1; i < size; i++) {
        const multiple = cross[i * size + j] / pivot;
        for (let m = j + 1; m <= i; m++) cross[i * size + m] -= multiple * cross[m * size + j];
      }
    }
    return { statistic: explained / (rate * level), rank };
  };
}

/**
 * Engle and Manganelli's test that nothing predicts violations: not a constant, the period's VaR or the latest
 * violations. It finds a wrong rate as well as clusters. The p-value is simulated, with VaR held as it is.
 *
 * @example dynamicQuantileTest(record, { lags: 4 }).pValue
 */
export function dynamicQuantileTest(
  record: TrackRecord,
  options: DynamicQuantileOptions = {},
): DynamicQuantileTest {
  checkOptions(options, ['lags', ...SIMULATION_OPTIONS]);
  const lags = checkInteger('lags', options.lags ?? 4, 0, 100);
  const simulation = simulationOf(options);
  const checked = checkRecord(record);
  checkEnough(checked.losses, 2 * lags + 3, `The dynamic quantile test with ${lags} lags`);
  const rows = violationRows(checked);
  const count = countOf(checked, rows.length);
  const regress = regression(checked, lags);
  const observed = regress(rows);
  const { statistic, pValue: asymptoticPValue, df } = chiSquaredTest(observed.statistic, observed.rank);
  const pValue = simulatedPValue(statistic, simulation, () => {
    const simulated: number[] = [];
    simulateViolations(count.n, checked.level, simulation.rng, (row) => simulated.push(row));
    return regress(simulated).statistic;
  });
  return { statistic, pValue, df, asymptoticPValue, ...count };
}
