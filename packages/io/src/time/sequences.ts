import { monthNumber } from '../cells/calendar.ts';
import type { Draft } from '../columns/draft.ts';
import { DATE_PARTS, isFlagName } from '../columns/vocabulary.ts';

/** Columns whose names count through the months, the days or the hours. */
export interface Sequence {
  readonly columns: readonly number[];
  /** The month, day or hour of each. */
  readonly numbers: readonly number[];
  /** What their names share: "rain" for rain_01 to rain_31. */
  readonly stem: string;
  /** Whether only numbers tell them apart. */
  readonly numbered?: boolean;
}

interface Member {
  readonly index: number;
  readonly number: number;
}

/** The columns that could hold values, by what is left of their names once `split` has taken a number out. */
function byStem(
  drafts: readonly Draft[],
  split: (name: string) => [stem: string, number: number] | undefined,
): [string, Member[]][] {
  const stems = new Map<string, Member[]>();
  for (const { name, header, index, kind } of drafts) {
    const parts = header !== '' && (kind === 'number' || kind === 'empty') ? split(name) : undefined;
    if (!parts || isFlagName(parts[0])) continue;
    const stem = parts[0].replace(/^[\s_.-]+|[\s_.-]+$/g, '');
    const members = stems.get(stem) ?? [];
    members.push({ index, number: parts[1] });
    stems.set(stem, members);
  }
  return [...stems].filter(([, members]) => members.some(({ index }) => drafts[index].numbers));
}

const toSequence = ([stem, members]: [string, Member[]]): Sequence => ({
  stem,
  columns: members.map(({ index }) => index),
  numbers: members.map(({ number }) => number),
});

/** The columns that are numbered from one of `starts`, `length` of them and no more. Two such sets are two series. */
export function findSequence(
  drafts: readonly Draft[],
  starts: readonly number[],
  length: number,
): Sequence | undefined {
  const found = byStem(drafts, (name) => {
    const match = /^(\D*)(\d\d?)(?:st|nd|rd|th)?(\D*)$/.exec(name);
    return match ? [match[1] + match[3], Number(match[2])] : undefined;
  }).filter(
    ([, members]) =>
      members.length === length &&
      starts.includes(members[0].number) &&
      members.every(({ number }, k) => number === members[0].number + k),
  );
  return found.length === 1 ? { ...toSequence(found[0]), numbered: true } : undefined;
}

function splitMonth(name: string): [string, number] | undefined {
  for (const { 0: word, index } of name.matchAll(/\p{L}{3,}/gu)) {
    const month = /^jly$/i.test(word) ? 7 : monthNumber(word);
    if (month > 0) return [name.slice(0, index) + name.slice(index + word.length), month];
  }
  return undefined;
}

const TWELVE = /* @__PURE__ */ Array.from({ length: 12 }, (_, k) => k + 1);

/** Twelve columns without names after a year, or a year and a day, and perhaps before the year's own figure. */
function unnamedMonths(drafts: readonly Draft[]): Sequence | undefined {
  if (drafts.length < 13 || drafts.length > 14) return undefined;
  if (!drafts.every(({ header, numbers }) => header === '' && numbers)) return undefined;
  const cell = (column: number, row: number): number => drafts[column].numbers?.values[row] ?? NaN;
  const byDay = drafts.length === 14 && TWELVE.every((day, row) => cell(1, row) === day);
  // A year that repeats has a month or a station beside it.
  if (!byDay && cell(0, 2) !== cell(0, 1) + 1) return undefined;
  return { columns: TWELVE.map((month) => month + Number(byDay)), numbers: TWELVE, stem: '', numbered: true };
}

/** The last 31 columns of a table without names, if they follow the column of the months. */
export function unnamedDays(drafts: readonly Draft[], month: number): Sequence | undefined {
  const days = drafts.slice(month + 1);
  if (days.length !== 31 || days.some(({ header, kind }) => header !== '' || kind === 'text'))
    return undefined;
  return {
    columns: days.map(({ index }) => index),
    numbers: days.map((_, k) => k + 1),
    stem: '',
    numbered: true,
  };
}

/** The twelve columns of the months. Those with names may be in any order, as a pivot table sorts them by letter. */
export function monthColumns(drafts: readonly Draft[]): Sequence | undefined {
  const named = byStem(drafts, splitMonth).filter(
    ([, members]) => members.length === 12 && new Set(members.map(({ number }) => number)).size === 12,
  );
  if (named.length > 0) return named.length === 1 ? toSequence(named[0]) : undefined;
  const initials = drafts.map(({ header }) => (header.length === 1 ? header.toUpperCase() : ' ')).join('');
  const first = initials.indexOf('JFMAMJJASOND');
  if (first >= 0) return { columns: TWELVE.map((month) => first + month - 1), numbers: TWELVE, stem: '' };
  const numbered = findSequence(drafts, [1], 12);
  if (!numbered) return unnamedMonths(drafts);
  return /^[mx月]?$/i.test(numbered.stem) || DATE_PARTS.month(numbered.stem)
    ? { ...numbered, stem: '' }
    : undefined;
}
