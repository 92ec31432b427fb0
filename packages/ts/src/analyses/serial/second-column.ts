import { differences, logReturns, type NamedSeries } from '@ra/core';
import { invalidArgument } from '@ra/core/internal';
import { formatNumber, literal, type Dataset } from '@ra/core/plugin';
import { ccf } from '../../correlation/correlogram.ts';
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

/** Which of two columns moves first. */
export function secondColumnPart(
  { series, step, maxLag, lags: most, options }: Study,
  dataset: Dataset,
  column: NamedSeries,
): Part {
  const { other: whole, code, imports } = prepare(column, dataset, options.differences);
  const other = latestRows(whole, options.window);
  const lags = options.lags ?? Math.min(most, 5);
  const cross = ccf(series, other, { maxLag, confidence: options.confidence, missing });
  const sizes = cross.values.map((value) => Math.abs(value) || 0);
  const peak = sizes.indexOf(Math.max(...sizes));
  const lag = cross.lags[peak];
  const when =
    lag === 0
      ? `in the same ${step}`
      : `when ${(lag > 0 ? series : other).name} leads by ${Math.abs(lag)} ${step}${Math.abs(lag) > 1 ? 's' : ''}`;
  const directions = [
    { id: 'granger-to-second', cause: series, effect: other, names: 'cause: data, effect: other' },
    { id: 'granger-from-second', cause: other, effect: series, names: 'cause: other, effect: data' },
  ].map((each) => ({
    ...each,
    result: ifPossible(() => grangerTest({ cause: each.cause, effect: each.effect, lags, missing })),
  }));
  const strongest = {
    id: 'cross-correlation',
    label: 'Strongest cross-correlation',
    estimate: cross.values[peak],
    text: `The correlation of ${series.name} with ${other.name} is strongest ${when}, at ${formatNumber(cross.values[peak])}; at any one lag, chance gives up to about ${formatNumber(cross.band[peak], 2)}.`,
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
                text: `${result.pValue < SIGNIFICANT ? 'The' : 'There is no evidence that the'} past of ${cause.name} helps to predict ${effect.name} (Granger test at ${lags} ${lags > 1 ? 'lags' : 'lag'}, ${describeP(result.pValue)}).`,
              },
            ],
      ),
    ],
    tests: directions.map(({ cause, effect, result }) => ({
      test: 'Granger',
      hypothesis: `The past of ${cause.name} does not predict ${effect.name}`,
      result,
    })),
    figures: [stemsFigure(heading, 'Correlation', cross, options.confidence)],
    imports: { '@ra/core': imports, '@ra/ts': ['ccf', 'grangerTest'] },
    code: [
      ...latestRowsCode('other', code, whole.values.length, options.window),
      `console.log('Cross-correlation at lag ${lag}', ccf(data, other, ${literal({ maxLag, missing })}).values[${peak}]);`,
      ...directions.flatMap(({ names, result }) =>
        result ? [`console.log('Granger', grangerTest({ ${names}, lags: ${lags}, missing: 'drop' }));`] : [],
      ),
    ],
  };
}
