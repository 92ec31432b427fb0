import { RaError } from '@ra/core';
import { show } from '@ra/core/internal';
import { unmarked } from '../cells/cursor.ts';
import type { Draft } from '../columns/draft.ts';
import { findColumns } from '../columns/names.ts';
import {
  DATE_PARTS,
  isClericalDate,
  isDateName,
  isFamiliar,
  isGroupName,
  isIdName,
  isTimeName,
} from '../columns/vocabulary.ts';
import type { ReadOptions } from '../options.ts';
import type { Grid } from '../source.ts';
import type { TableFinding } from '../table.ts';
import { listed } from '../wording.ts';
import { ANY_YEARS, SERIALS, YEARS, findForm, probe, readNumericDates, type NumericForm } from './numeric.ts';
import { isWithin, readDateParts, withClock } from './parts.ts';
import { readWrittenDates, type Times } from './written.ts';

const POSITIONAL = ['year', 'month', 'day', 'hour', 'minute', 'second'];

/** Whether values rise or fall nearly throughout, as times do and measurements do not. */
function isOrdered(values: Float64Array): boolean {
  const probed = probe(values);
  const signs = probed
    .slice(1)
    .map((value, i) => Math.sign(value - probed[i]))
    .filter(Boolean);
  return signs.length >= 2 && Math.abs(signs.reduce((sum, sign) => sum + sign, 0)) >= 0.8 * signs.length;
}

const varies = ({ sample }: Draft): boolean => sample.length < 2 || sample.some((cell) => cell !== sample[0]);

/** Of several columns of dates, the first that is filled in and says when things happened. */
function bestWritten(drafts: readonly Draft[]): Draft | undefined {
  const dated = drafts.filter(({ kind }) => kind === 'date');
  const fullest = dated.reduce((most, { sample }) => Math.max(most, sample.length), 0);
  const usable = dated.filter((draft) => draft.sample.length >= 0.8 * fullest && varies(draft));
  return (
    usable.find(({ name }) => !isClericalDate(name)) ??
    usable[0] ??
    (dated.length > 0 && isTimeName(dated[0].name) && !isClericalDate(dated[0].name) ? dated[0] : undefined)
  );
}

/** The form of a column that has no name like "date", if its numbers leave no doubt. */
function unnamedForm(draft: Draft, values: Float64Array): NumericForm | undefined {
  if (isFamiliar(draft.name) || isIdName(draft.name) || isGroupName(draft.name) || !isOrdered(values))
    return undefined;
  const form = findForm(values);
  const leading = draft.index === 0 && draft.header === '';
  if (form === SERIALS) return leading && isWithin(values, 10_000, 60_000) ? form : undefined;
  if (form === YEARS && draft.index > 1) return undefined;
  return form?.distinctive || leading ? form : undefined;
}

/** Columns without names that run year, month, day. */
function readUnnamedParts(grid: Grid, drafts: readonly Draft[], year: Draft): Times | undefined {
  const parts = [year];
  const numeric = drafts.filter(({ numbers }) => numbers).length;
  for (const high of [12, 31]) {
    const next = drafts[year.index + parts.length];
    if (
      !next?.numbers ||
      next.header !== '' ||
      parts.length + 1 >= numeric ||
      !isWithin(next.numbers.values, 1, high)
    )
      break;
    parts.push(next);
  }
  const years = year.numbers?.values ?? [];
  return years.some((value, row) => value === years[row - 1]) ? readInOrder(grid, parts) : undefined;
}

function readInOrder(grid: Grid, parts: readonly Draft[]): Times | undefined {
  return readDateParts(
    grid,
    parts.map((draft, i) => ({ ...draft, name: POSITIONAL[i] ?? '' })),
  );
}

function readGiven(grid: Grid, given: readonly Draft[], options: ReadOptions, notes: TableFinding[]): Times {
  const [first] = given;
  const values = first.numbers?.values;
  let times: Times | undefined;
  if (first.kind === 'date')
    times = withClock(
      readWrittenDates(grid, first, options.dateOrder, notes),
      grid,
      given.map((draft) => ({ ...draft, name: 'hour' })),
    );
  else if (given.length > 1) {
    times = readDateParts(grid, given);
    if (times?.columns.length !== given.length) times = readInOrder(grid, given);
  } else if (values) {
    times = {
      time: readNumericDates(first, values, findForm(values) ?? ANY_YEARS, notes),
      columns: [first.index],
    };
  }
  if (times && times.columns.length === given.length && probe(times.time).length > 0) return times;
  throw new RaError(
    'invalid-argument',
    `There are no dates in ${listed(given.map(({ name }) => name))}, which starts with ${show(unmarked(first.sample[0] ?? ''))}. ` +
      'Name one column of dates, or several in the order year, month, day.',
    { option: 'dateColumn' },
  );
}

function detect(
  grid: Grid,
  drafts: readonly Draft[],
  options: ReadOptions,
  notes: TableFinding[],
): Times | undefined {
  const written = bestWritten(drafts);
  const parts = readDateParts(grid, drafts);
  // A date of the year's extreme beside a column of years is the finer of the two, unless it is often blank.
  const sparse = written && parts && written.sample.length < 0.8 * drafts[parts.columns[0]].sample.length;
  if (written && !sparse) {
    const others = drafts.filter((draft) => draft.kind === 'date' && draft !== written && varies(draft));
    if (others.length > 0) {
      notes.push({
        code: 'assumed-dates',
        severity: 'info',
        message: `The rows are dated by ${show(written.name)}, not by ${listed(others.map(({ name }) => name))}.`,
        actions: others
          .slice(0, 3)
          .map(({ name }) => ({ label: `Date by ${name}`, dataOptions: { dateColumn: name } })),
      });
    }
    return withClock(readWrittenDates(grid, written, options.dateOrder, notes), grid, drafts);
  }
  if (parts && parts.columns.length > 1) return parts;
  const numeric = drafts.filter(({ numbers }) => numbers);
  if (numeric.length < 2) return undefined;
  for (const named of [true, false]) {
    for (const draft of numeric.slice(0, named ? undefined : 4)) {
      const { name, numbers } = draft;
      if (!numbers || named !== (isDateName(name) || DATE_PARTS.day(name) || DATE_PARTS.month(name)))
        continue;
      const form = named
        ? findForm(numbers.values)
        : DATE_PARTS.year(name) && !parts
          ? findForm(numbers.values)
          : unnamedForm(draft, numbers.values);
      // "time" may be a duration or a count of seconds, and "data" anything.
      const vague =
        named &&
        !form?.distinctive &&
        !/dat[eu]|fecha/i.test(name) &&
        !(isOrdered(numbers.values) && Math.min(...probe(numbers.values)) > 1000);
      if (!form || vague) continue;
      const times = { time: readNumericDates(draft, numbers.values, form, notes), columns: [draft.index] };
      return form === YEARS
        ? (readUnnamedParts(grid, drafts, draft) ?? times)
        : withClock(times, grid, drafts);
    }
    if (parts) return parts;
  }
  return undefined;
}

/** The time of each row of the grid, from wherever the table keeps it; undefined if it has none. */
export function findTime(
  grid: Grid,
  drafts: readonly Draft[],
  options: ReadOptions,
  notes: TableFinding[],
): Times | undefined {
  if (options.dateColumn !== undefined) {
    const given = findColumns(drafts, options.dateColumn, 'dateColumn').map((index) => drafts[index]);
    return given.length > 0 ? readGiven(grid, given, options, notes) : undefined;
  }
  const times = detect(grid, drafts, options, notes);
  const unread = times
    ? undefined
    : drafts.find(
        ({ name, kind, sample }) =>
          kind !== 'empty' && /dat(?:e|um)/i.test(name) && isDateName(name) && /\d/.test(sample[0]),
      );
  if (unread) {
    notes.push({
      code: 'unreadable-date',
      severity: 'warning',
      message: `${show(unread.name)} holds no dates that can be read (it starts with ${show(unmarked(unread.sample[0]))}), so the rows are taken in the order of the file.`,
      hint: 'Write dates as 2021-02-25.',
    });
  }
  return times;
}
