import type { RecordType, Tail } from '@ra/core';
import {
  resolveOptions,
  type DataKind,
  type OptionSpecs,
  type OptionSpecsFor,
  type Reader,
} from '@ra/core/plugin';

/** File formats to read beside ra's own. */
export interface ReaderOptions {
  /** They are asked first. A host passes those of its plug-ins. */
  readonly readers?: readonly Reader[];
}

/** The order of day, month and year in a date such as 03/04/20. */
export type DateOrder = 'day-first' | 'month-first' | 'year-first';

/** How to read a file. Whatever is unset is worked out from the content. */
export interface ReadOptions {
  /** For messages and generated code. It plays no part in telling the format. */
  readonly fileName?: string;
  /** The column of dates; several, as in `'Year,Month,Day'`; or `'none'`. */
  readonly dateColumn?: string;
  readonly dateOrder?: DateOrder;
  /** The column that names the station or ticker of a long table; several; or `'none'` to pool all rows. */
  readonly groupColumn?: string;
  /** A workbook's sheet, by name or by number from 1. */
  readonly sheet?: string;
  readonly delimiter?: 'comma' | 'semicolon' | 'tab' | 'pipe' | 'spaces' | 'double-spaces' | 'none';
  readonly decimal?: 'point' | 'comma';
  /** `'utf-8'`, `'utf-16le'`, `'windows-1252'`, or any other label that `TextDecoder` knows. */
  readonly encoding?: string;
  /** The line that holds the names of the columns, or 0 if none does. */
  readonly headerLine?: number;
  /** How many lines to pass over before looking for the table. */
  readonly skip?: number;
  /** Numbers and words that mean "missing", as in `'-999,trace'`, in place of the guessed codes; or `'none'`. */
  readonly missingCodes?: string;
  /** Which of several rows with the same time to keep; `'all'` by default. */
  readonly duplicates?: 'all' | 'first' | 'last';
}

/** Which rows of a table to take. */
export interface RowOptions {
  /** One of `table.groups`. */
  readonly group?: string;
  /** The first date, as `'1985'`, `'1985-03'`, `'1985-03-01'` or with a time. Without dates, a row from 1. */
  readonly from?: string;
  /** The last date or row, which is included: `'1990'` runs to the end of that year. */
  readonly to?: string;
}

/** Which series of a table to take. */
export interface SeriesOptions extends RowOptions {
  /** By name, or by number from 1. By default the likeliest, by its name and its values. */
  readonly column?: string;
  readonly unit?: string;
  readonly record?: RecordType;
}

/** Which series of a table to take, and what it is. */
export interface DatasetOptions extends SeriesOptions {
  readonly kind?: DataKind;
  /** The bad end of the column's own values. `'upper'` on prices studies a short position. */
  readonly tail?: Tail;
  /** Whether a return of 1% is written 0.01 or 1. */
  readonly returnScale?: 'fraction' | 'percent';
  /** What a column of returns holds, or what prices become. Simple returns compound, and log-returns add. */
  readonly returns?: 'simple' | 'log';
  /** Whether a rate of 1% is written 1, 0.01 or 100. */
  readonly rateScale?: 'percent' | 'fraction' | 'bp';
  /** Whether values that the file marks as historic or rejected are left out, as they are by default, or kept. */
  readonly marked?: 'omit' | 'keep';
}

const text = (label: string, help: string, advanced = true): OptionSpecs[string] => ({
  type: 'text',
  label,
  help,
  advanced,
});

const choice = (label: string, choices: string[], help: string, advanced = true): OptionSpecs[string] => ({
  type: 'choice',
  label,
  choices,
  help,
  advanced,
});

export const rowSpecs: OptionSpecsFor<RowOptions> = {
  group: text('Group', 'The station or ticker to study, in a long table that holds several.', false),
  from: text('From', 'The first date to study, as 1985 or 1985-03-01, or without dates the first row.'),
  to: text('To', 'The last date to study, or without dates the last row.'),
};

export const seriesSpecs: OptionSpecsFor<SeriesOptions> = {
  column: {
    type: 'column',
    label: 'Column',
    help: 'The column to study; by default the one whose name and values most suggest a price, a loss or a hazard.',
  },
  ...rowSpecs,
  unit: text('Unit', "The unit of the column's values; by default the one in its header or its cells."),
  record: choice(
    'Record',
    ['regular', 'events'],
    'Whether rows are observations at even steps or a list of events; by default the dates decide.',
  ),
};

export const datasetSpecs: OptionSpecsFor<DatasetOptions> = {
  ...seriesSpecs,
  kind: choice(
    'Kind of data',
    ['prices', 'returns', 'profit-and-loss', 'losses', 'maxima', 'measurements', 'rates'],
    'What the values are; by default the header and the values decide.',
    false,
  ),
  tail: choice(
    'Bad end',
    ['upper', 'lower'],
    'Whether high or low values are bad; by default low for prices, returns, profits and minima.',
    false,
  ),
  returnScale: choice(
    'Returns written as',
    ['fraction', 'percent'],
    'Whether a return of 1% is written 0.01 or 1; by default the unit and the size of the values decide.',
  ),
  returns: choice(
    'Returns',
    ['simple', 'log'],
    'Whether returns are simple or logarithmic; by default log for prices, and simple for returns unless named log.',
  ),
  marked: choice(
    'Historic and rejected values',
    ['omit', 'keep'],
    'Whether to study values that the file marks as historic or rejected; by default they are left out.',
  ),
  rateScale: choice(
    'Rates written as',
    ['percent', 'fraction', 'bp'],
    'Whether a rate of 1% is written 1, 0.01 or 100; by default the unit and the size of the values decide.',
  ),
};

export const readSpecs: OptionSpecsFor<Omit<ReadOptions, 'fileName'>> = {
  dateColumn: text(
    'Date column',
    'The column of dates, several as in Year,Month,Day, or none; found if unset.',
  ),
  dateOrder: choice(
    'Date order',
    ['day-first', 'month-first', 'year-first'],
    'How to read a date such as 03/04/2020; by default the other dates decide.',
  ),
  groupColumn: text(
    'Group column',
    'The column of stations or tickers in a long table, or none to pool all rows; found if unset.',
  ),
  sheet: text(
    'Sheet',
    "A workbook's sheet, by name or number; by default the first with a table of numbers.",
  ),
  delimiter: choice(
    'Delimiter',
    ['comma', 'semicolon', 'tab', 'pipe', 'spaces', 'double-spaces', 'none'],
    'What separates the cells of a line; found if unset.',
  ),
  decimal: choice('Decimal mark', ['point', 'comma'], 'The decimal mark; by default the numbers decide.'),
  encoding: text('Encoding', 'The encoding of the text, such as utf-8 or windows-1250; found if unset.'),
  headerLine: {
    type: 'integer',
    min: 0,
    label: 'Header line',
    help: 'The line that holds the names of the columns, or 0 if none does; found if unset.',
    advanced: true,
  },
  skip: {
    type: 'integer',
    min: 0,
    label: 'Lines to skip',
    help: 'How many lines to pass over before the table; by default titles and notes are recognised.',
    advanced: true,
  },
  missingCodes: text(
    'Missing codes',
    'Numbers and words that mean missing, as in -999,trace, or none; by default codes that cannot be data.',
  ),
  duplicates: choice(
    'Repeated times',
    ['all', 'first', 'last'],
    'Which of several rows with the same time to keep; by default all.',
  ),
};

/** Every guess that can be overridden, declared so that a host can build its flags and controls. */
export const dataOptions: OptionSpecs = { ...datasetSpecs, ...readSpecs };

/** Options checked against the declarations of their type. */
export function resolve<Options extends object>(specs: OptionSpecsFor<Options>, given: object): Options {
  return resolveOptions(specs as OptionSpecs, given as Record<string, unknown>) as Options;
}

/**
 * Checks values of `dataOptions`, which may be text as a person types it, and sorts them into those for
 * `readTable` and those for `toDataset` and `checkTable`. A table stays good while `read` is unchanged.
 *
 * @example splitDataOptions({ column: 'DAX', skip: '2' }) // { read: { skip: 2 }, select: { column: 'DAX' } }
 */
export function splitDataOptions(values: object): { read: ReadOptions; select: DatasetOptions } {
  const entries = Object.entries(resolveOptions(dataOptions, values as Record<string, unknown>));
  return {
    read: Object.fromEntries(entries.filter(([name]) => name in readSpecs)),
    select: Object.fromEntries(entries.filter(([name]) => name in datasetSpecs)),
  };
}
