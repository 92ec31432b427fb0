import { losses, RaError, type LossOptions, type NamedSeries } from '@ra/core';
import { checkChoice, show } from '@ra/core/internal/checks';
import { isFinancialKind, literal, Recorder, type Dataset } from '@ra/core/plugin';
import { alignSeries, forColumn } from '../data/align.ts';
import { changesAcrossGaps, incompleteRows, priceJumps, sharedGaps, type ColumnChecks } from './checks.ts';
import { checkCommonRows, refuseStrangers, withoutColumns } from './findings.ts';
import { notPrices, notRates, statedScale } from './kinds.ts';

/** Several columns of a dataset on their common dates, turned so that higher is worse. */
export interface DatasetLosses {
  /** Named, equally long and without gaps; with times and lines if the file has them. */
  readonly columns: NamedSeries[];
  readonly checks: ColumnChecks;
  /** Given `table`, it has defined `names` and `columns`, which equals the `columns` above. A study goes on with it. */
  readonly code: Recorder;
}

/** How every column becomes losses; undefined where higher is worse already. Returns keep their own scale. */
function conversionFor({ summary: { kind, tail }, lossOptions }: Dataset): LossOptions | undefined {
  const { returns, rateScale } = lossOptions ?? {};
  if (kind === 'prices') return { from: kind, percent: true, returns, short: tail === 'upper' || undefined };
  if (kind === 'rates') return { from: kind, rateScale, short: tail === 'lower' || undefined };
  return tail === 'upper' ? undefined : { from: isFinancialKind(kind) ? kind : 'returns' };
}

/**
 * The columns to study when none are chosen: all, but for what a price download has beside its prices, and a
 * table of months beside its months.
 */
export function usualColumns({ columns, summary, findings }: Dataset): string[] {
  const { kind, column } = summary;
  const isExtra = (name: string): boolean =>
    /\b(volume|vol\.|turnover|dividends?|splits?)(\b|$)/i.test(name.replaceAll('_', ' ')) ||
    (kind === 'prices' ? name.includes('%') : /\bchange\b/i.test(name));
  const names = columns.map(({ name }) => name);
  const isByMonth = findings.some(({ code }) => code === 'months-across');
  if (isByMonth && names[0] === column && /^jan/i.test(column)) return names.slice(0, 12);
  return kind === 'prices' || kind === 'rates'
    ? names.filter((name) => name === column || !isExtra(name))
    : names;
}

/** The named columns of a dataset. Throws on a name that is unknown or repeated. */
export function pickColumns(dataset: Dataset, names: readonly string[]): NamedSeries[] {
  const known = dataset.columns.map((column) => column.name);
  return names.map((name, i) => {
    if (names.indexOf(name) < i) {
      throw new RaError(
        'invalid-argument',
        `The column ${show(name)} is chosen twice. Name each column once.`,
        { option: 'columns' },
      );
    }
    return dataset.columns[known.indexOf(checkChoice('columns', name, known))];
  });
}

/** `options` are each column's own. With `blank`, incomplete rows stay in as gaps, so that their length is known. */
function record(names: readonly string[], options: readonly LossOptions[], blank: boolean): Recorder {
  const code = new Recorder('@ra/core');
  code.define('names', literal(names));
  const read = `names.map((column) => ${code.use('toSeries', '@ra/io')}(table, { column }))`;
  const align = code.use('alignSeries', '@ra/multivariate');
  if (blank) {
    code.define('given', read);
    code.define('isComplete', '(row: number) => given.every(({ values }) => !Number.isNaN(values[row]))');
    code.define(
      'aligned',
      'given.map((each) => ({ ...each, values: each.values.map((x, row) => (isComplete(row) ? x : NaN)) }))',
    );
  } else code.define(options.length > 0 ? 'aligned' : 'columns', `${align}(${read})`);
  if (options.length === 0) return code;

  const scales = options.map(({ rateScale }) => rateScale ?? 'percent');
  const alike = new Set(scales).size === 1;
  if (!alike) code.define('scales', `${literal(scales)} as const`);
  const first = { ...options[0], ...(blank && { longGaps: 'omit', missing: 'drop' }) };
  const convert = alike
    ? `(each) => ${code.call('losses', ['each'], first)}`
    : `(each, j) => ${code.call('losses', ['each'], { ...first, rateScale: undefined }, ['rateScale: scales[j]'])}`;
  code.define('columns', blank ? `${align}(aligned.map(${convert}))` : `aligned.map(${convert})`);
  return code;
}

/**
 * The chosen columns, each taken as the dataset takes its own. Prices and rates are aligned before they become
 * losses, so a move over one market's holiday is kept, and covers the same days in every column. A move across a
 * long gap is left out. A column that leaves fewer than `minimum` rows is named in an error.
 */
export function datasetLosses(
  dataset: Dataset,
  names: readonly string[] = usualColumns(dataset),
  minimum: number = 2,
): DatasetLosses {
  const { kind, column: own } = dataset.summary;
  const unit = kind === 'prices' ? '%' : kind === 'rates' ? 'bp' : undefined;
  const given = pickColumns(dataset, names);
  const aligned = alignSeries(given);
  const incomplete = incompleteRows(given);
  checkCommonRows(incomplete, unit ? minimum + 1 : minimum, withoutColumns(names));
  const others = given.filter(({ name }) => name !== own);
  const strangers =
    kind === 'prices' ? notPrices(others) : kind === 'rates' ? notRates(others, dataset.original) : [];
  refuseStrangers(
    strangers.filter(({ unusable }) => unusable),
    withoutColumns(names),
  );

  const gaps = unit ? sharedGaps(given) : [];
  const shared = conversionFor(dataset);
  const options = given.flatMap((column): LossOptions[] => {
    const stated = kind === 'rates' && column.name !== own ? statedScale(column) : undefined;
    return shared ? [{ ...shared, ...(stated && { rateScale: stated }) }] : [];
  });
  const omitted = gaps.length > 0 ? changesAcrossGaps(given, aligned[0]) : [];
  function convert(changes: Partial<LossOptions>): NamedSeries[] {
    const converted = aligned.map((series, j) => {
      const found = forColumn(show(series.name), () => losses(series, { ...options[j], ...changes }));
      for (const row of omitted) found.values[row] = NaN;
      return { ...series, ...found, ...(unit && { unit }) };
    });
    return omitted.length > 0 ? alignSeries(converted) : converted;
  }
  const columns = shared ? convert({}) : aligned;
  const jumps =
    kind === 'prices'
      ? priceJumps(shared?.returns === 'simple' ? convert({ returns: 'log' }) : columns, 100)
      : [];
  return {
    columns,
    checks: { names, incomplete, gaps, jumps, strangers },
    code: record(names, options, gaps.length > 0),
  };
}
