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

const OTHER_DELIMITERS = ['tab', 'semicolon', 'pipe', 'comma', 'spaces'] as const;

/** The first lines choose the delimiter. Where that loses most of the file, one that accounts for all of it wins. */
function bestAttempt(content: Content, options: ReadOptions): Attempt {
  const first = attempt(content, options);
  const { used, lost, finding } = first.account;
  if (!finding || lost < used || options.delimiter || first.found.delimiter === 'cells') return first;
  for (const delimiter of OTHER_DELIMITERS.filter((other) => other !== first.found.delimiter)) {
    try {
      const other = attempt(content, options, delimiter);
      const measures = other.table.columns.some(({ role }) => role === 'measurement');
      const keepsDates = other.times !== undefined || first.times === undefined;
      if (measures && keepsDates && !other.account.finding && other.account.used >= 0.9 * (used + lost))
        return other;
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

/** The one series of a table whose months, days or hours run across; undefined for any other table. */
function joinColumns(content: Content, options: ReadOptions, reading: Attempt): Table | undefined {
  const { table: wide, found, drafts, times, given } = reading;
  const across = options.dateColumn === 'none' ? undefined : findAcross({ ...found, drafts, times });
  if (!across) return undefined;
  const withRole = (wanted: string): number[] =>
    wide.columns.flatMap(({ role }, i) => (role === wanted && !across.columns.includes(i) ? i : []));
  const groups = withRole('group');
  const cells = asOneSeries(found, drafts, across, groups, content.editable);
  if (cells.grid.rowCount === 0) return undefined;

  const { unit, fraction, missing, kind } = given[across.columns[0]] ?? {};
  const declared: Declared = [
    { role: 'time' },
    ...groups.map(() => ({ role: 'group' as const })),
    { role: 'measurement', ...(unit !== undefined && { unit }), fraction, missing, kind },
  ];
  const summaries = withRole('measurement').filter((i) => i > across.columns[0]);
  const aboutRows = wide.findings.filter(({ code }) => code === 'unreadable-date' || code === 'ragged-row');
  const notes = [
    ...reading.layoutNotes,
    ...(times ? aboutRows : []),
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
  return { ...table, chosen: wide.chosen, source: { ...table.source, options }, wide };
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
