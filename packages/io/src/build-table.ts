import { isRaError } from '@ra/core';
import { accountFor, type Account } from './account.ts';
import { assemble, type Assembly } from './assemble.ts';
import { readingFindings } from './checks/reading.ts';
import type { Content } from './formats/content.ts';
import { findCells, type FoundCells } from './layout/find-cells.ts';
import type { ReadOptions } from './options.ts';
import type { Declared } from './source.ts';
import type { Table, TableFinding } from './table.ts';
import { findAcross } from './time/across.ts';
import { asOneSeries, joinedNote } from './time/one-series.ts';

/** One way to read a file. */
interface Attempt extends Assembly {
  readonly found: FoundCells;
  readonly given: Declared;
  readonly account: Account;
  /** What finding the cells had to say. */
  readonly layoutNotes: readonly TableFinding[];
}

function attempt(content: Content, options: ReadOptions, delimiter = options.delimiter): Attempt {
  const layoutNotes = [...content.notes];
  const found = findCells(content, { ...options, delimiter }, layoutNotes);
  const given = content.declare?.(found) ?? content.declared ?? [];
  const assembly = assemble(content, found, given, options, [...layoutNotes]);
  return { ...assembly, found, given, layoutNotes, account: accountFor(assembly.table, found) };
}

const SIGNS = ['tab', 'semicolon', 'pipe', 'comma'] as const;

const hasMeasurements = ({ table }: Attempt): boolean =>
  table.columns.some(({ role }) => role === 'measurement');

/**
 * The first lines choose the delimiter. Where that loses most of the file or finds nothing to study, another that
 * accounts for the whole file wins.
 */
function bestAttempt(content: Content, options: ReadOptions): Attempt {
  const first = attempt(content, options);
  const { used, lost, finding } = first.account;
  const losesMost = finding !== undefined && lost >= used;
  if (options.delimiter || first.found.delimiter === 'cells' || (!losesMost && hasMeasurements(first)))
    return first;
  // Words that are split at spaces give numbers by chance.
  for (const delimiter of losesMost ? [...SIGNS, 'spaces' as const] : SIGNS) {
    if (delimiter === first.found.delimiter) continue;
    try {
      const other = attempt(content, options, delimiter);
      const isWhole = !other.account.finding && other.account.used >= 0.9 * (used + lost);
      const named = other.found.header.names.length === other.drafts.length && other.drafts.length > 1;
      if (isWhole && hasMeasurements(other) && (named || (losesMost && other.times))) return other;
    } catch (error) {
      if (!isRaError(error)) throw error;
    }
  }
  return first;
}

function withNotes(table: Table, notes: readonly TableFinding[]): Table {
  if (notes.length === 0) return table;
  const noted = { ...table, source: { ...table.source, notes: [...notes, ...table.source.notes] } };
  return { ...noted, findings: readingFindings(noted) };
}

/** A title's unit is that of the joined series, and so of each column that went into it. */
function inUnitOf(joined: Table, wide: Table, parts: readonly number[]): Table {
  const { unit, scale } = joined.source.declared.find((column) => column?.role === 'measurement') ?? {};
  if (!unit) return wide;
  const { source } = wide;
  const columns = wide.columns.map((column, i) => (parts.includes(i) ? { ...column, unit } : column));
  const declared = source.declared.map((column, i) =>
    parts.includes(i) ? { ...column, unit, scale } : column,
  );
  const notes = source.notes.filter(({ code }) => code !== 'stated-unit');
  return { ...wide, columns, source: { ...source, declared, notes } };
}

/** What was said of a table's rows and dates holds for the series that they are joined into. */
const ABOUT_ROWS = /* @__PURE__ */ new Set([
  'ragged-row',
  'unreadable-date',
  'assumed-dates',
  'assumed-date-order',
  'assumed-century',
  'merged-cells',
]);

/** The one series of a table whose months, days or hours run across; undefined for any other table. */
function joinColumns(content: Content, options: ReadOptions, reading: Attempt): Table | undefined {
  const { table: wide, found, drafts, times, given } = reading;
  const across = options.dateColumn === 'none' ? undefined : findAcross({ ...found, drafts, times });
  if (!across) return undefined;
  const withRole = (wanted: string): number[] =>
    wide.columns.flatMap(({ role }, i) => (role === wanted && !across.columns.includes(i) ? i : []));
  const groups = withRole('group').filter((i) => i !== across.days);
  const cells = asOneSeries(found, drafts, across, groups, content.editable);
  if (cells.grid.rowCount === 0) return undefined;

  const { unit, fraction, missing, kind } = given[across.columns[0]] ?? {};
  const declared: Declared = [
    { role: 'time' },
    ...groups.map(() => ({ role: 'group' as const })),
    { role: 'measurement', ...(unit !== undefined && { unit }), fraction, missing, kind },
  ];
  const summaries = withRole('measurement').filter((i) => i > across.columns[0]);
  const aboutRows = wide.findings.filter(
    ({ code }) => ABOUT_ROWS.has(code) && (times || code !== 'unreadable-date'),
  );
  const notes = [
    ...reading.layoutNotes,
    ...aboutRows,
    joinedNote(
      drafts,
      across,
      summaries.map((i) => drafts[i].name),
    ),
  ];
  const { missingCodes, decimal, duplicates, fileName } = options;
  // The copied cells have lost their delimiter, which may have settled the decimal mark.
  const mark = decimal ?? (wide.chosen.decimal === 'comma' ? 'comma' : 'point');
  notes.push(
    ...wide.source.notes
      .filter(({ code }) => code === 'assumed-decimal')
      .slice(0, 1)
      .map((note) => ({ ...note, column: undefined })),
  );
  const { table } = assemble(
    content,
    cells,
    declared,
    { missingCodes, decimal: mark, duplicates, fileName },
    notes,
  );
  return {
    ...table,
    chosen: wide.chosen,
    source: { ...table.source, options },
    wide: inUnitOf(table, wide, across.columns),
  };
}

/** From a file's cells to a table. */
export function buildTable(content: Content, options: ReadOptions): Table {
  const reading = bestAttempt(content, options);
  const { finding } = reading.account;
  const notes = finding ? [finding] : [];
  const table = withNotes(reading.table, notes);
  const joined = joinColumns(content, options, { ...reading, table });
  return joined ? withNotes(joined, notes) : table;
}
