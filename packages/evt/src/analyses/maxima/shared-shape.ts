// Whether a second column has the same tail shape.
import { isRaError, logReturns, RaError, type Finding, type NamedSeries } from '@ra/core';
import { show } from '@ra/core/internal/checks';
import { numberCell } from '@ra/core/internal/kit';
import { checkConverged } from '@ra/core/internal/likelihood';
import { normalCdf } from '@ra/core/internal/numerics';
import { formatNumber, formatPercent, type ReportTable } from '@ra/core/plugin';
import { blockMaxima } from '../../blocks/maxima.ts';
import { sharedShapeTest } from '../../diagnostics/shared-shape.ts';
import { fitGev, observedRows } from '../../fits/gev.ts';
import type { GevFit } from '../../fits/types.ts';
import { shapeInterval } from '../../risk/fitted.ts';
import { centeredRanks, showP } from '../checks.ts';
import type { Asking } from './asking.ts';

/** Extremes, each with a key that is the same for the same block of another column. */
interface Keyed {
  readonly values: Float64Array;
  readonly keys: ArrayLike<number>;
}

/** The other column's extremes. A shape does not depend on units, so its bad tail serves for its losses. */
function otherExtremes({ dataset, extremes, program }: Asking, column: NamedSeries): Keyed {
  const { kind, tail } = dataset.summary;
  let code = program.call(
    'toSeries',
    ['table'],
    { column: column.name, record: column.record },
    [],
    '@ra/io',
  );
  const gaps = { missing: 'drop' } as const;
  const series = kind === 'prices' ? logReturns(column, gaps) : column;
  if (kind === 'prices') code = program.call('logReturns', [code], gaps, [], '@ra/core');
  const blocks = extremes.blocks && { ...extremes.blocks, tail, ...gaps };
  program.define('other', blocks ? program.call('blockMaxima', [code], blocks) : code);
  if (!blocks) {
    const keys = observedRows(series.values);
    return { values: Float64Array.from(keys, (row) => series.values[row]), keys };
  }
  const { values, starts } = blockMaxima(series, blocks);
  return { values, keys: starts };
}

/** The test takes the columns as independent. This is Spearman's test of that, on the blocks that both have. */
function dependenceDoubts(first: Keyed, second: Keyed, sign: number, column: string): Finding[] {
  const others = new Map(Array.from(second.keys, (key, i) => [key, second.values[i]]));
  const shared = Array.from(first.values.keys()).filter((i) => others.has(first.keys[i]));
  const x = centeredRanks(Float64Array.from(shared, (i) => first.values[i]));
  const y = centeredRanks(Float64Array.from(shared, (i) => others.get(first.keys[i]) ?? NaN));
  const dot = (a: Float64Array, b: Float64Array): number =>
    a.reduce((sum, value, i) => sum + value * b[i], 0);
  const correlation = (sign * dot(x, y)) / Math.sqrt(dot(x, x) * dot(y, y));
  if (!(2 * normalCdf(-Math.abs(correlation) * Math.sqrt(shared.length - 1)) < 0.05)) return [];
  return [
    {
      code: 'dependent-series',
      severity: 'warning',
      message: `The extremes are related to those of ${column} (rank correlation ${formatNumber(correlation, 2)}), but the test of a shared shape takes them as independent.`,
      hint: 'Where they rise and fall together, it misses differences more often than it should.',
    },
  ];
}

/** Answers, and gives a function that makes the table of shapes. */
export function askSharedShape(asking: Asking, name: string): () => ReportTable {
  const { dataset, extremes, fit, program, intervals, voice } = asking;
  const { tail, column: own } = dataset.summary;
  const [column] = dataset.columns.filter((each) => each.name === name);
  const settings = { ...(tail === 'lower' && { tail }), missing: 'drop' } as const;
  let other: Keyed;
  let second: GevFit;
  try {
    other = otherExtremes(asking, column);
    second = fitGev(other.values, settings);
    checkConverged(second);
  } catch (error) {
    if (!isRaError(error)) throw error;
    throw new RaError(error.code, `In ${show(name)}: ${error.message}`, { option: 'compareWith' });
  }
  const { pValue, shape } = sharedShapeTest(fit, second);
  const label = 'Shared shape';
  program.print(label, program.call('sharedShapeTest', ['fit', program.call('fitGev', ['other'], settings)]));
  const [mine, theirs, both] = [fit.params.shape, second.params.shape, shape].map((value) =>
    value.toFixed(2),
  );
  const shapes = `The shapes of ${own} (${mine}) and ${name} (${theirs})`;
  const text =
    pValue < 0.05
      ? `${shapes} differ (${showP(pValue)}), so a shared one of ${both} does not fit both.`
      : `${shapes} show no clear difference (${showP(pValue)}); the best one for both is ${both}.`;
  asking.answers.push({ id: 'shared-shape', label, text, estimate: shape, display: both });

  const keys = extremes.blocks ? blockMaxima(dataset.series, extremes.blocks).starts : extremes.indices;
  asking.findings.push(
    ...dependenceDoubts(
      { values: extremes.series.values, keys },
      other,
      tail === dataset.tail ? 1 : -1,
      name,
    ),
    ...second.findings
      .filter(({ code }) => code !== 'low-coverage')
      .map((finding) => ({ ...finding, message: `In ${name}: ${finding.message}` })),
  );
  return () => ({
    id: 'shapes',
    title: 'Shapes',
    columns: [
      { id: 'column', label: 'Column' },
      { id: 'blocks', label: 'Blocks', format: 'integer' },
      { id: 'estimate', label: 'Shape', digits: 3 },
      { id: 'lower', label: `Lower ${formatPercent(voice.confidence)}`, digits: 3 },
      { id: 'upper', label: `Upper ${formatPercent(voice.confidence)}`, digits: 3 },
      { id: 'pValue', label: 'p-value of a shared shape', format: 'p-value' },
    ],
    rows: [fit, second].map((each, i) => {
      const { estimate, lower, upper } = shapeInterval(each, intervals);
      const ends = { lower: numberCell(lower), upper: numberCell(upper) };
      return { column: [own, name][i], blocks: each.n, estimate, ...ends, pValue: i > 0 ? pValue : null };
    }),
  });
}
