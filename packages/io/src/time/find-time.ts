import { RaError } from '@ra/core';
import { show } from '@ra/core/internal/checks';
import { Cursor, unmarked } from '../cells/cursor.ts';
import type { Draft } from '../columns/draft.ts';
import { findColumns } from '../columns/names.ts';
import {
  DATE_PARTS,
  isClericalDate,
  isDateName,
  isEventDate,
  isFamiliar,
  isGroupName,
  isIdName,
  isTimeName,
} from '../columns/vocabulary.ts';
import type { ReadOptions } from '../options.ts';
import type { Grid } from '../source.ts';
import type { TableFinding } from '../table.ts';
import { listed } from '../wording.ts';
import {
  ANY_YEARS,
  SERIALS,
  YEARS,
  findForm,
  isOrdered,
  isWithin,
  probe,
  readNumericDates,
  type NumericForm,
} from './numeric.ts';
import { readDateParts, readPartsInOrder, readUnnamedParts, withClock } from './parts.ts';
import { findRewrite } from './run-together.ts';
import { neighbourFindings } from './side-by-side.ts';
import { unusedDateFindings, saysDate } from './unused-dates.ts';
import { readWrittenDates, type Times } from './written.ts';

/** What every step of the search needs. */
interface Search {
  readonly grid: Grid;
  readonly drafts: readonly Draft[];
  readonly options: ReadOptions;
  readonly notes: TableFinding[];
}

const varies = ({ sample }: Draft): boolean => sample.length < 2 || sample.some((cell) => cell !== sample[0]);

/** Of several columns of dates, the first that is filled in and says when things happened. */
function bestWritten(drafts: readonly Draft[]): Draft | undefined {
  const dated = drafts.filter(({ kind }) => kind === 'date');
  const fullest = dated.reduce((most, { sample }) => Math.max(most, sample.length), 0);
  const usable = dated.filter((draft) => draft.sample.length >= 0.8 * fullest && varies(draft));
  const isProper = ({ name }: Draft): boolean => !isClericalDate(name);
  return (
    usable.find((draft) => isEventDate(draft.name) && isProper(draft)) ??
    usable.find(isProper) ??
    usable[0] ??
    dated.find((draft) => isTimeName(draft.name) && isProper(draft))
  );
}

function readWritten({ grid, drafts, options, notes }: Search, draft: Draft): Times {
  const others = drafts
    .filter((other) => other.kind === 'date' && other !== draft && varies(other))
    .map(({ name }) => name);
  if (others.length > 0) {
    notes.push({
      code: 'assumed-dates',
      severity: 'info',
      message: `The rows are dated by ${show(draft.name)}, not by ${listed(others)}.`,
      actions: others
        .slice(0, 3)
        .map((name) => ({ label: `Date by ${name}`, dataOptions: { dateColumn: name } })),
    });
  }
  return withClock(readWrittenDates(grid, draft, options.dateOrder, notes), grid, drafts);
}

function readForm({ notes }: Search, draft: Draft, values: Float64Array, form: NumericForm): Times {
  return { time: readNumericDates(draft, values, form, notes), columns: [draft.index], period: form.period };
}

/** Numbers in a column that its name, or the user, says are times. */
function readNamed(search: Search, draft: Draft, values: Float64Array, certain: boolean): Times | undefined {
  const form = findForm(values);
  if (form?.distinctive) return readForm(search, draft, values, form);
  const rewrite = form === SERIALS ? undefined : findRewrite(draft.sample);
  if (rewrite && (certain || form || DATE_PARTS.month(draft.name))) {
    return readWrittenDates(search.grid, draft, search.options.dateOrder, search.notes, rewrite);
  }
  // Seconds from the start of a run are ordered too, but begin near 0.
  const plausible = certain || (isOrdered(values) && Math.min(...probe(values)) > 1000);
  return form && plausible ? readForm(search, draft, values, form) : undefined;
}

/** Numbers in a column with no name like "date", if they leave no doubt. */
function readUnnamed(search: Search, draft: Draft, values: Float64Array): Times | undefined {
  const { name, header, index } = draft;
  if (!DATE_PARTS.year(name) && (isFamiliar(name) || isIdName(name) || isGroupName(name))) return undefined;
  const form = findForm(values);
  const parts =
    form === YEARS && header === '' ? readUnnamedParts(search.grid, search.drafts, draft) : undefined;
  if (parts || !form || !isOrdered(values)) return parts;
  const leads = DATE_PARTS.year(name) || (index === 0 && header === '');
  if (form === SERIALS && !isWithin(values, 10_000, 60_000)) return undefined;
  const accepted = form === YEARS ? index <= 1 : form.distinctive || leads;
  return accepted ? readForm(search, draft, values, form) : undefined;
}

/** Whether dates like Jan-12 end in a day, because the years in another column are others. */
function lacksYear(grid: Grid, { index, sample }: Draft, years: Float64Array): boolean {
  if (!sample.every((cell) => /^\p{L}{3,}\W*\d\d?$/u.test(cell))) return false;
  const cursor = new Cursor(grid.bytes);
  const leading = [...years.subarray(0, 50)];
  const agreeing = leading.filter((time, row) => {
    const written = Number(cursor.at(grid, row, index).text().slice(-2));
    return Math.abs(written - (new Date(time).getUTCFullYear() % 100)) <= 1;
  });
  return agreeing.length < leading.length / 2;
}

function detect(search: Search): Times | undefined {
  const { grid, drafts } = search;
  const written = bestWritten(drafts);
  const parts = readDateParts(grid, drafts);
  // The date of a year's extreme is finer than the year beside it, unless it is often blank.
  const sparse = written && parts && written.sample.length < 0.8 * drafts[parts.columns[0]].sample.length;
  const clerical = written && parts && isClericalDate(written.name);
  if (written && !sparse && !clerical && !(parts && lacksYear(grid, written, parts.time)))
    return readWritten(search, written);
  if (parts && parts.columns.length > 1) return parts;
  const numeric = drafts.flatMap((draft) => (draft.numbers ? { draft, values: draft.numbers.values } : []));
  if (numeric.length < 2) return undefined;
  for (const { draft, values } of numeric) {
    const stamps = /^t$/i.test(draft.name) && values[0] > 1e8;
    const named =
      stamps || isDateName(draft.name) || DATE_PARTS.day(draft.name) || DATE_PARTS.month(draft.name);
    const times = named && readNamed(search, draft, values, saysDate(draft.name));
    if (times) return withClock(times, grid, drafts);
  }
  if (parts) return parts;
  for (const { draft, values } of numeric.slice(0, 4)) {
    if (draft.role && draft.role !== 'time') continue;
    const times = readUnnamed(search, draft, values);
    if (times) return withClock(times, grid, drafts);
  }
  return undefined;
}

function readGiven(search: Search, given: readonly Draft[]): Times {
  const { grid, options, notes } = search;
  const [first] = given;
  const values = first.numbers?.values;
  const asClock = given.map((draft, i) => (i === 1 ? { ...draft, name: 'hour' } : draft));
  const attempts = [
    () =>
      first.kind === 'date' &&
      withClock(readWrittenDates(grid, first, options.dateOrder, notes), grid, asClock),
    () => given.length > 1 && readDateParts(grid, given),
    () => given.length > 1 && readPartsInOrder(grid, given),
    () =>
      values &&
      withClock(
        readNamed(search, first, values, true) ?? readForm(search, first, values, ANY_YEARS),
        grid,
        asClock,
      ),
  ];
  for (const attempt of attempts) {
    const times = attempt();
    if (
      times &&
      times.columns.length === given.length &&
      2 * probe(times.time).length >= probe(grid.lines).length
    )
      return times;
  }
  throw new RaError(
    'invalid-argument',
    `There are no dates in ${listed(given.map(({ name }) => name))}, which starts with ${show(unmarked(first.sample[0] ?? ''))}. ` +
      'Name one column of dates, or several in the order year, month, day.',
    { option: 'dateColumn' },
  );
}

function withNotes({ grid, drafts, notes }: Search, times: Times): Times {
  notes.push(...(times.notes ?? []), ...neighbourFindings(grid, drafts, drafts[times.columns[0]]));
  return times;
}

/** The time of each row of the grid, from wherever the table keeps it; undefined if it has none. */
export function findTime(
  grid: Grid,
  drafts: readonly Draft[],
  options: ReadOptions,
  notes: TableFinding[],
): Times | undefined {
  const search = { grid, drafts, options, notes };
  if (options.dateColumn !== undefined) {
    const given = findColumns(drafts, options.dateColumn, 'dateColumn').map((index) => drafts[index]);
    return given.length > 0 ? withNotes(search, readGiven(search, given)) : undefined;
  }
  const stated = drafts.filter(({ role }) => role === 'time');
  const open = drafts.map((draft): Draft =>
    draft.role && draft.role !== 'time'
      ? { ...draft, name: '', header: '-', kind: 'text', sample: [] }
      : draft,
  );
  const isWritten = stated.length === 1 && stated[0].kind === 'date';
  const detected = isWritten
    ? withClock(readWrittenDates(grid, stated[0], options.dateOrder, notes), grid, open)
    : detect({ ...search, drafts: open });
  const times = detected && withNotes(search, detected);
  notes.push(...unusedDateFindings(drafts, times));
  return times;
}
