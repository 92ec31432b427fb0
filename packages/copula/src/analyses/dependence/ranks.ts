import { RaError, type NamedSeries } from '@ra/core';
import { checkChoice, invalidArgument, show } from '@ra/core/internal/checks';
import { samplingOf } from '@ra/core/internal/series';
import {
  literal,
  throwIfCancelled,
  type Dataset,
  type Recorder,
  type RunContext,
  type Sampling,
  type VolatilityFilter,
} from '@ra/core/plugin';
import {
  datasetLosses,
  forColumn,
  leaveOut,
  usualColumns,
  withoutColumns,
  type CheckedColumns,
  type ColumnChecks,
} from '@ra/multivariate/internal';
import { dependentColumns } from '../../measures/columns.ts';
import { kendallMatrix } from '../../measures/correlations.ts';
import { pseudoObservations } from '../../measures/ranks.ts';
import { FEWEST_ROWS, USUAL_SERIES, type Options } from './options.ts';

/** The chosen series as pseudo-observations, higher being worse. */
export interface Ranked {
  readonly names: readonly string[];
  /** The first series as it is studied, for its times and lines. */
  readonly first: NamedSeries;
  /** How many earlier rows are not used. */
  readonly skipped: number;
  /** The values that were ranked. */
  readonly values: readonly Float64Array[];
  readonly data: CheckedColumns;
  readonly tau: number[][];
  /** The two series that are plotted. */
  readonly pair: readonly [number, number];
  readonly sampling?: Sampling;
  readonly filter?: VolatilityFilter;
  readonly checks: ColumnChecks;
  /** It has defined `u`. */
  readonly code: Recorder;
}

function defaultNames(dataset: Dataset): string[] {
  const names = usualColumns(dataset).slice(0, USUAL_SERIES);
  return names.includes(dataset.original.name) ? names : names.with(-1, dataset.original.name);
}

function findFilter(id: string | undefined, { registry }: RunContext): VolatilityFilter | undefined {
  if (id === undefined) return undefined;
  checkChoice('filter', id, ['none', ...registry.volatilityFilters.map((filter) => filter.id)]);
  return registry.volatilityFilters.find((filter) => filter.id === id);
}

function choosePair(
  names: readonly string[],
  tau: readonly number[][],
  given: Options['pair'],
): [number, number] {
  const named = (given ?? []).map((name) => names.indexOf(checkChoice('pair', name, names)));
  if (named.length === 2 && named[0] !== named[1]) return [named[0], named[1]];
  const pairs = names.flatMap((_, i) => names.slice(i + 1).map((_, k): [number, number] => [i, i + 1 + k]));
  if (named.length > 1) {
    const actions = pairs
      .filter((pair) => pair.every((i) => named.includes(i)))
      .slice(0, 6)
      .map((pair) => pair.map((i) => names[i]))
      .map((pair) => ({ label: pair.join(' and '), options: { pair } }));
    const { message } = invalidArgument('pair', given?.join(', '), 'two different series');
    throw new RaError('invalid-argument', message, { option: 'pair', actions });
  }
  const strength = ([i, j]: [number, number]): number => Math.abs(tau[i][j]);
  return pairs
    .filter((pair) => named.every((i) => pair.includes(i)))
    .reduce((best, pair) => (strength(pair) > strength(best) ? pair : best));
}

/** The registry does not say which plug-in a filter came from, so the code names the one that ra ships. */
function recordFilter(code: Recorder, { id }: VolatilityFilter): void {
  code.write(
    '// For a filter from another plug-in, import `plugin` from that one.',
    `const filter = ${code.use('plugin', '@ra/ts/plugin')}.volatilityFilters?.find(({ id }) => id === ${literal(id)});`,
    "if (!filter) throw new Error('The plug-in has no such volatility filter.');",
  );
}

export function rankColumns(dataset: Dataset, options: Options, context: RunContext): Ranked {
  const names = options.columns ?? defaultNames(dataset);
  const filter = findFilter(options.filter, context);
  const fewest = Math.max(FEWEST_ROWS, 2 * names.length);
  const all = datasetLosses(dataset, names, fewest);
  const total = all.columns[0].values.length;
  const rows = Math.min(total, options.latest);
  const recent = all.columns.map(({ values, time, lines, ...rest }) => ({
    ...rest,
    values: values.subarray(total - rows),
    time: time?.subarray(total - rows),
    lines: lines?.subarray(total - rows),
  }));
  const constant = recent.find(({ values }) => rows > 1 && values.every((value) => value === values[0]));
  if (constant) {
    const message = `${show(constant.name)} never changes, so it cannot depend on the others.`;
    throw new RaError('constant-data', message, {
      option: 'columns',
      ...leaveOut([constant.name], withoutColumns(names)),
    });
  }
  const checked = dependentColumns(recent, undefined, 'A study of dependence', fewest);
  const filtered = recent.map(({ name, values }) => {
    throwIfCancelled(context.signal);
    return filter ? forColumn(show(name), () => filter.residuals(values)) : values;
  });
  const data = { ...checked, columns: pseudoObservations(filtered) };
  const tau = kendallMatrix(data.columns);
  const [i, j] = choosePair(names, tau, undefined);
  if (Math.abs(tau[i][j]) === 1) {
    const message = `The ranks of ${show(names[i])} fix those of ${show(names[j])}: one is a copy or a function of the other. Leave one out.`;
    throw new RaError('singular-matrix', message, {
      option: 'columns',
      ...leaveOut([names[j]], withoutColumns(names)),
    });
  }

  const { checks, code } = all;
  if (filter) recordFilter(code, filter);
  const values = rows < total ? `values.slice(-${rows})` : 'values';
  code.define(
    'u',
    `${code.use('pseudoObservations', '@ra/copula')}(columns.map(({ values }) => ${filter ? `filter.residuals(${values})` : values}))`,
  );
  return {
    names,
    first: recent[0],
    skipped: total - rows,
    values: filtered,
    data,
    tau,
    pair: choosePair(names, tau, options.pair),
    sampling: samplingOf(recent[0]),
    filter,
    checks,
    code,
  };
}

/** The point at which only the plotted pair counts: `level` for those two, and `rest` for the others. */
export function pairPoint({ names, pair }: Ranked, level: number, rest: number): number[] {
  return names.map((_, j) => (pair.includes(j) ? level : rest));
}
