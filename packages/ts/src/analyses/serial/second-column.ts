import { differences, logReturns, type NamedSeries } from '@ra/core';
import { invalidArgument } from '@ra/core/internal/checks';
import { normalQuantile } from '@ra/core/internal/numerics';
import { formatNumber, literal, type Dataset } from '@ra/core/plugin';
import { acf, ccf } from '../../correlation/correlogram.ts';
import { stemsFigure } from '../../correlation/figure.ts';
import { grangerTest } from '../../correlation/serial-tests.ts';
import { describeP, ifPossible, SIGNIFICANT } from '../subject.ts';
import { latestRows, latestRowsCode } from '../window.ts';
import type { Part, Study } from './part.ts';

const missing = 'drop';

/** The column that was named, or else the first other one that varies. */
export function secondColumn(
  { columns, summary }: Dataset,
  name: string | undefined,
): NamedSeries | undefined {
  if (name === summary.column)
    throw invalidArgument('against', name, 'another column than the one that is studied');
  if (name !== undefined) return columns.find((column) => column.name === name);
  return columns.find(({ name: each, values }) => {
    const first = values.find(Number.isFinite) ?? 0;
    return each !== summary.column && values.some((value) => Math.abs(value - first) > 0);
  });
}

/** The column made comparable with the series: returns beside returns, and changes beside changes. */
function prepare(
  column: NamedSeries,
  { summary }: Dataset,
  order: number,
): { other: NamedSeries; code: string; imports: string[] } {
  const asReturns = summary.kind === 'prices' && !column.values.some((value) => value <= 0);
  let other = column;
  let code = `toSeries(table, ${literal({ column: column.name, record: column.record })})`;
  if (asReturns) {
    other = { ...logReturns(column, { missing }), name: `${column.name} return` };
    code = `logReturns(${code}, ${literal({ missing })})`;
  } else if (summary.kind === 'prices') {
    other = { ...differences(column, { missing }), name: `change in ${column.name}` };
    code = `differences(${code}, ${literal({ missing })})`;
  }
  if (order > 0) {
    other = { ...differences(other, { order, missing }), name: `change in ${other.name}` };
    code = `differences(${code}, ${literal({ order, missing })})`;
  }
  const differenced = order > 0 || (summary.kind === 'prices' && !asReturns);
  return {
    other,
    code,
    imports: [...(asReturns ? ['logReturns'] : []), ...(differenced ? ['differences'] : [])],
  };
}

/**
 * How large the strongest cross-correlation of unrelated series gets. The plain `band` is widened for their own
 * autocorrelations (Bartlett), and for the search: half of the chance goes to lag 0, and the other lags share the rest.
 */
function chanceLimit(
  pair: readonly NamedSeries[],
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
export function secondColumnPart(
  { series, isFinancial, step, maxLag, lags: most, options }: Study,
  dataset: Dataset,
  column: NamedSeries,
): Part {
  const { other: whole, code, imports } = prepare(column, dataset, options.differences);
  const other = latestRows(whole, options.latest);
  const lags = options.lags ?? Math.min(most, 5);
  const cross = ccf(series, other, { maxLag, confidence: options.confidence, missing });
  const sizes = cross.values.map((value) => Math.abs(value) || 0);
  const peak = sizes.indexOf(Math.max(...sizes));
  const lag = cross.lags[peak];
  const when =
    lag === 0
      ? `in the same ${step}`
      : `when ${(lag > 0 ? series : other).name} leads by ${Math.abs(lag)} ${step}${Math.abs(lag) > 1 ? 's' : ''}`;
  const robust = isFinancial;
  const directions = [
    { id: 'granger-to-second', cause: series, effect: other, names: 'cause: data, effect: other' },
    { id: 'granger-from-second', cause: other, effect: series, names: 'cause: other, effect: data' },
  ].map((each) => ({
    ...each,
    result: ifPossible(() => grangerTest({ cause: each.cause, effect: each.effect, lags, robust, missing })),
  }));
  const limit = chanceLimit([series, other], cross.band[peak], lag, maxLag, options.confidence);
  const [size, reach] = [formatNumber(cross.values[peak]), formatNumber(limit, 2)];
  const strongest = {
    id: 'cross-correlation',
    label: 'Strongest cross-correlation',
    estimate: cross.values[peak],
    text:
      sizes[peak] > limit
        ? `The correlation of ${series.name} with ${other.name} is strongest ${when}, at ${size}; chance gives up to about ${reach}.`
        : `No correlation of ${series.name} with ${other.name} stands out. The strongest is ${size}, ${when}, and chance gives up to about ${reach}.`,
  };
  const heading = {
    id: 'ccf',
    title: `Cross-correlation with ${other.name}`,
    caption: `At a positive lag ${series.name} moves first, and at a negative lag ${other.name} does. The band is too narrow if both are autocorrelated.`,
  };
  return {
    answers: [
      ...(Number.isNaN(strongest.estimate) ? [] : [strongest]),
      ...directions.flatMap(({ id, cause, effect, result }) =>
        !result
          ? []
          : [
              {
                id,
                label: `Does ${cause.name} lead?`,
                text: `${result.pValue < SIGNIFICANT ? 'The' : 'There is no evidence that the'} past of ${cause.name} helps to predict ${effect.name} (${robust ? 'robust ' : ''}Granger test at ${lags} ${lags > 1 ? 'lags' : 'lag'}, ${describeP(result.pValue)}).`,
              },
            ],
      ),
    ],
    tests: directions.map(({ cause, effect, result }) => ({
      test: robust ? 'Robust Granger' : 'Granger',
      hypothesis: `The past of ${cause.name} does not predict ${effect.name}`,
      result,
    })),
    figures: [stemsFigure(heading, 'Correlation', cross, options.confidence)],
    imports: { '@ra/core': imports, '@ra/ts': ['ccf', 'grangerTest'] },
    code: [
      ...latestRowsCode('other', code, whole.values.length, options.latest),
      `console.log('Cross-correlation at lag ${lag}', ccf(data, other, ${literal({ maxLag, missing })}).values[${peak}]);`,
      ...directions.flatMap(({ names, result }) =>
        result
          ? [
              `console.log('Granger', grangerTest({ ${names}, lags: ${lags}, ${robust ? 'robust: true, ' : ''}missing: 'drop' }));`,
            ]
          : [],
      ),
    ],
  };
}
