import type { NamedSeries, Tail } from '@ra/core';
import { stepName, type Sampling } from '@ra/core/internal/series';
import { formatDate, formatInteger, isFinancialKind, type DataKind } from '@ra/core/plugin';
import { measuredColumns } from '../checks/reading.ts';
import type { Table } from '../table.ts';

const NOUNS: Readonly<Record<DataKind, string>> = {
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

export function countValues(values: Float64Array): number {
  let count = 0;
  for (let i = 0; i < values.length; i++) if (!Number.isNaN(values[i])) count++;
  return count;
}

function treatment(kind: DataKind, tail: Tail): string {
  if (kind === 'rates')
    return `, with risk measured as ${tail === 'upper' ? 'rises' : 'falls'} in basis points`;
  if (!isFinancialKind(kind)) return tail === 'lower' ? ', where low is bad' : '';
  return `, with risk measured as losses${kind === 'profit-and-loss' ? '' : ' in percent'}${tail === 'upper' ? ' of a short position' : ''}`;
}

function extent(table: Table, { values, time }: NamedSeries, sampling: Sampling | undefined): string {
  if (!time) {
    const rows = table.source.selections.findLast(({ from, to }) => from ?? to);
    return rows ? `, rows ${rows.from ?? 1} to ${rows.to ?? 'the last'}` : '';
  }
  const period = sampling?.period ?? stepName(sampling);
  const implied = period === 'year' ? /-01-01$/ : sampling?.period ? /-01$/ : /$^/;
  const ends = [values.findIndex(Number.isFinite), values.findLastIndex(Number.isFinite)];
  return `, ${ends.map((row) => formatDate(time[row]).replace(implied, '')).join(' to ')}`;
}

/** What is studied, in a sentence. `omitted` of the missing values were left out for their marks. */
export function describe(
  table: Table,
  original: NamedSeries,
  { kind, tail, omitted }: { kind: DataKind; tail: Tail; omitted: number },
  sampling: Sampling | undefined,
): string {
  const { values, name, unit } = original;
  const count = countValues(values);
  const missing = values.length - count - omitted;
  const pace = PACES[stepName(sampling)];
  const named =
    !/^(?:values?|loss(?:es)?|returns?|prices?|rates?)$/i.test(name) || measuredColumns(table).length > 1;
  const noun = kind === 'maxima' && tail === 'lower' ? 'minima' : NOUNS[kind];
  const absent = [
    ...(missing > 0 ? [`${formatInteger(missing)} missing`] : []),
    ...(omitted > 0 ? [`${formatInteger(omitted)} left out`] : []),
  ];
  return [
    `${formatInteger(count)} ${pace ? `${pace} ` : ''}${noun}${named ? ` in ${name}` : ''}`,
    unit ? ` (${unit})` : '',
    table.groups.length > 0 ? ` for ${table.groups[0]}` : '',
    extent(table, original, sampling),
    absent.length > 0 ? `, with ${absent.join(' and ')}` : '',
    `${treatment(kind, tail)}.`,
  ].join('');
}
