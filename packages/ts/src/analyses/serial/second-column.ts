import { differences, logReturns, type NamedSeries, type TestResult } from '@ra/core';
import { invalidArgument } from '@ra/core/internal/checks';
import { optional } from '@ra/core/internal/kit';
import { normalQuantile } from '@ra/core/internal/numerics';
import { literal, type Dataset, type Recorder } from '@ra/core/plugin';
import { acf, ccf, type CrossCorrelation } from '../../correlation/correlogram.ts';
import { grangerTest } from '../../correlation/serial-tests.ts';
import { pairOnGrid } from '../../steps/pair.ts';
import { varies } from '../subject.ts';
import type { SerialOptions } from './options.ts';
import { latestRows, type Sample } from './sample.ts';

const missing = 'drop';

/** The column that was named, or else the first other one that varies. */
export function secondColumn(
  { columns, summary }: Dataset,
  name: string | undefined,
): NamedSeries | undefined {
  if (name === summary.column)
    throw invalidArgument('against', name, 'another column than the one that is studied');
  if (name !== undefined) return columns.find((column) => column.name === name);
  return columns.find((column) => column.name !== summary.column && varies(column.values));
}

/** The column made comparable with the series, returns beside returns and changes beside changes, with its code. */
function comparable(
  column: NamedSeries,
  dataset: Dataset,
  order: number,
  code: Recorder,
): [NamedSeries, string] {
  const { kind } = dataset.summary;
  let other = column;
  let expression = `toSeries(table, ${literal({ column: column.name, record: column.record })})`;
  const takeChanges = (options: { order?: number; missing: typeof missing }): void => {
    other = { ...differences(other, options), name: `change in ${other.name}` };
    expression = code.call('differences', [expression], options, [], '@ra/core');
  };
  if (kind === 'prices' && !column.values.some((value) => value <= 0)) {
    const options = { longGaps: dataset.lossOptions?.longGaps, missing } as const;
    other = { ...logReturns(column, options), name: `${column.name} return` };
    expression = code.call('logReturns', [expression], options, [], '@ra/core');
  } else if (kind === 'prices' || kind === 'rates') takeChanges({ missing });
  if (order > 0) takeChanges({ order, missing });
  return [other, expression];
}

/**
 * How large the strongest cross-correlation of unrelated series gets. The plain `band` is widened for their own
 * autocorrelations (Bartlett), and for the search: half of the chance goes to lag 0, and the other lags share the rest.
 */
function chanceLimit(
  pair: readonly Float64Array[],
  band: number,
  lag: number,
  maxLag: number,
  confidence: number,
): number {
  const [first, second] = pair.map((each) => acf(each, { maxLag, missing }));
  const inflation = first.reduce((sum, value, k) => sum + 2 * (value * second[k] || 0), -1);
  const chance = (1 - confidence) / (lag === 0 ? 2 : 4 * maxLag);
  const widening = normalQuantile(chance / 2) / normalQuantile((1 - confidence) / 2);
  return Math.min(1, band * widening * Math.sqrt(Math.max(1, inflation)));
}

/** Which of two columns moves first. */
export interface Leads {
  readonly other: NamedSeries;
  readonly cross: CrossCorrelation;
  /** The index of the strongest cross-correlation, and how large chance makes it. */
  readonly peak: number;
  readonly limit: number;
  readonly lags: number;
  /** Granger tests from the series to the other, and back. */
  readonly granger: readonly (TestResult | undefined)[];
}

/** Undefined if the column has too few values that vary. */
export function checkLeads(
  sample: Sample,
  dataset: Dataset,
  column: NamedSeries,
  options: SerialOptions,
  code: Recorder,
): Leads | undefined {
  const { series, isFinancial: robust, maxLag, grid } = sample;
  const { confidence } = options;
  return optional(() => {
    const [whole, expression] = comparable(column, dataset, options.differences, code);
    const other = latestRows(whole, options.latest, code, 'other', expression);
    const pair = pairOnGrid(series, other, missing, grid.sampling);
    const cross = ccf(...pair, { maxLag, confidence, missing });
    const sizes = cross.values.map((value) => Math.abs(value) || 0);
    const peak = sizes.indexOf(Math.max(...sizes));
    const lag = cross.lags[peak];
    const limit = chanceLimit(pair, cross.band[peak], lag, maxLag, confidence);
    code.print(
      `Cross-correlation at lag ${lag}`,
      `${code.call('ccf', ['data', 'other'], { maxLag, missing })}.values[${peak}]`,
    );
    const lags = options.lags ?? Math.min(sample.lags, 5);
    const testing = { lags, ...(robust && { robust }), missing } as const;
    const granger = ['cause: data, effect: other', 'cause: other, effect: data'].map((roles, i) => {
      const result = optional(() => grangerTest({ cause: pair[i], effect: pair[1 - i], ...testing }));
      if (result) code.print('Granger', code.call('grangerTest', [], testing, [roles]));
      return result;
    });
    return { other, cross, peak, limit, lags, granger };
  });
}
