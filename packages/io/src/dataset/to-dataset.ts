import { RaError, type Finding, type NamedSeries, type Tail } from '@ra/core';
import { checkOptions, show } from '@ra/core/internal/checks';
import { stepName, type Sampling } from '@ra/core/internal/series';
import {
  formatDate,
  formatInteger,
  literal,
  type DataKind,
  type Dataset,
  type Snippet,
} from '@ra/core/plugin';
import { reportCalendar } from '../checks/calendar.ts';
import { Collector } from '../checks/collector.ts';
import { FEW, measuredColumns, reportReading } from '../checks/reading.ts';
import { AS_MEASUREMENTS, reportValues } from '../checks/values.ts';
import {
  dataOptions,
  datasetSpecs,
  resolve,
  splitDataOptions,
  type DatasetOptions,
  type ReaderOptions,
  type ReadOptions,
} from '../options.ts';
import { readTable } from '../read-table.ts';
import type { Input, Table, TableFinding } from '../table.ts';
import { checkIsTable, singleGroup, singlePeriod } from '../select-rows.ts';
import { pickColumn, seriesOf } from '../to-series.ts';
import { columnsAround } from './columns.ts';
import { inferKind, inferTail, leadingValues, medianSize } from './kind.ts';
import { isConverted, toLosses, type Conversion } from './to-losses.ts';

const NOUNS: Record<DataKind, string> = {
  prices: 'prices',
  returns: 'returns',
  'profit-and-loss': 'profits and losses',
  losses: 'losses',
  maxima: 'maxima',
  measurements: 'values',
  rates: 'rates',
};

const PACES: Readonly<Record<string, string>> = {
  hour: 'hourly',
  day: 'daily',
  'trading day': 'daily',
  week: 'weekly',
  month: 'monthly',
  quarter: 'quarterly',
  year: 'annual',
};

const SEVERITIES = ['error', 'warning', 'info'];

function countValues(values: Float64Array): number {
  let count = 0;
  for (let i = 0; i < values.length; i++) if (!Number.isNaN(values[i])) count++;
  return count;
}

function describe(
  table: Table,
  original: NamedSeries,
  count: number,
  kind: DataKind,
  tail: Tail,
  sampling: Sampling | undefined,
): string {
  const { values, time, name, unit } = original;

  const ends = [values.findIndex(Number.isFinite), values.findLastIndex(Number.isFinite)];
  const pace = PACES[stepName(sampling)];
  const dates =
    time && ends.map((row) => formatDate(time[row]).replace(pace === 'annual' ? /-01-01$/ : /$^/, ''));
  const period = table.source.selections.findLast(({ from, to }) => from ?? to);
  const named =
    !/^(?:values?|loss(?:es)?|returns?|prices?)$/i.test(name) || measuredColumns(table).length > 1;
  const noun = kind === 'maxima' && tail === 'lower' ? 'minima' : NOUNS[kind];
  const studied = isConverted(kind)
    ? `, with risk measured as losses${kind === 'profit-and-loss' ? '' : ' in percent'}${tail === 'upper' ? ' of a short position' : ''}`
    : tail === 'lower'
      ? ', where low is bad'
      : '';
  return [
    `${formatInteger(count)} ${pace ? `${pace} ` : ''}${noun}${named ? ` in ${name}` : ''}`,
    unit ? ` (${unit})` : '',
    table.groups.length > 0 ? ` for ${table.groups[0]}` : '',
    dates
      ? `, ${dates.join(' to ')}`
      : period
        ? `, rows ${period.from ?? 1} to ${period.to ?? 'the last'}`
        : '',
    count < values.length ? `, with ${formatInteger(values.length - count)} missing` : '',
    `${studied}.`,
  ].join('');
}

function snippet(
  table: Table,
  column: string,
  { unit, record }: DatasetOptions,
  conversion: Conversion,
): Snippet {
  const { options, selections } = table.source;
  const read = `await readTable(await readFile(${literal(table.fileName)}), ${literal(options)})`;
  return {
    imports: {
      'node:fs/promises': ['readFile'],
      '@ra/io': ['readTable', 'toSeries', ...(selections.length > 0 ? ['selectRows'] : [])],
      ...(conversion.imports.length > 0 && { '@ra/core': conversion.imports }),
    },
    lines: [
      `const table = ${selections.reduce((from, selection) => `selectRows(${from}, ${literal(selection)})`, read)};`,
      ...conversion.code(`toSeries(table, ${literal({ column, unit, record })})`),
    ],
  };
}

/** Whether returns are fractions. A usual daily move is 0.005 or 0.5, and few pass 100%. */
function areFractions(table: Table, { name, unit, values }: NamedSeries, findings: Finding[]): boolean {
  if (unit === '%' || /in percent|in %/i.test(table.source.preamble)) return false;
  const leading = leadingValues(values);
  const fractions = medianSize(leading) < 0.15 && !leading.some((value) => value < -1);
  const other = fractions ? 'percent' : 'fraction';
  findings.push({
    code: 'assumed-return-scale',
    severity: 'info',
    message: `By their size, the returns in ${show(name)} were taken to be ${fractions ? 'fractions: 0.01' : 'in percent: 1'} is 1%.`,
    actions: [
      {
        label: fractions ? 'They are in percent' : 'They are fractions',
        dataOptions: { returnScale: other },
      },
    ],
  });
  return fractions;
}

function assumedKind(name: string, kind: DataKind, reason: string): Finding {
  return {
    code: 'assumed-kind',
    severity: 'info',
    message: `The values in ${show(name)} were taken for ${kind === 'maxima' ? "each year's extreme" : NOUNS[kind]}, because ${reason}.`,
    actions: [AS_MEASUREMENTS],
  };
}

/**
 * One column of a table, ready for an analysis. It works out what the values are and which end is bad, turns
 * prices, returns and profit and loss into losses, and gathers the findings that bear on the column.
 *
 * @example toDataset(table, { column: 'DAX' }).summary.description // "1,860 prices in DAX, with risk measured as losses…"
 */
export function toDataset(table: Table, options: DatasetOptions = {}): Dataset {
  checkIsTable(table);
  const given = resolve<DatasetOptions>(datasetSpecs, options);
  // What the data is must not change with the period that is looked at.
  const whole = singleGroup(table, given.group);
  const wholeColumn = pickColumn(whole, given.column);
  const part = singlePeriod(whole, given);
  const column = pickColumn(part, wholeColumn.name);
  const known = { ...wholeColumn, unit: given.unit ?? column.unit };
  const original = seriesOf(part, column, given);
  const { kind, reason } = given.kind ? { kind: given.kind, reason: undefined } : inferKind(whole, known);
  const tail = given.tail ?? inferTail(kind, column.name);

  const collector = new Collector(FEW);
  const index = part.columns.indexOf(column);
  reportReading(part, [index], collector);
  const sampling = reportCalendar(part, given.record, collector);
  reportValues(part, index, kind, sampling?.record !== 'events', collector);
  const findings: TableFinding[] = collector.finish();
  const fatal = findings.find(({ severity }) => severity === 'error');
  if (fatal) {
    const { code, message, hint, place, actions } = fatal;
    throw new RaError(code, `${message} ${hint}`, { option: 'kind', place, actions });
  }
  if (reason) findings.push(assumedKind(column.name, kind, reason));
  const fractions =
    kind === 'returns' &&
    (given.returnScale ? given.returnScale === 'fraction' : areFractions(whole, known, findings));
  const conversion = toLosses(original, kind, tail, fractions);

  const count = countValues(original.values);
  return {
    summary: {
      fileName: table.fileName,
      column: column.name,
      kind,
      tail,
      count: conversion.series === original ? count : countValues(conversion.series.values),
      description: describe(part, original, count, kind, tail, sampling),
    },
    series: conversion.series,
    tail: isConverted(kind) ? 'upper' : tail,
    original,
    columns: columnsAround(part, column, original, given.record),
    findings: findings.sort((a, b) => SEVERITIES.indexOf(a.severity) - SEVERITIES.indexOf(b.severity)),
    code: snippet(part, column.name, given, conversion),
  };
}

/**
 * From a file to a dataset in one call. It takes `fileName` and any of `dataOptions`, also as text that a
 * person has typed.
 *
 * @example await readDataset(bytes, { fileName: 'prices.csv', column: 'Close', dateOrder: 'day-first' })
 */
export async function readDataset(
  input: Input,
  options: ReadOptions & ReaderOptions & DatasetOptions = {},
): Promise<Dataset> {
  checkOptions(options, ['fileName', 'readers', ...Object.keys(dataOptions)]);
  const { fileName, readers, ...values } = options;
  const { read, select } = splitDataOptions(values);
  return toDataset(await readTable(input, { fileName, readers, ...read }), select);
}
