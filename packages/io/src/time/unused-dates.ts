import { show } from '@ra/core/internal/checks';
import { unmarked } from '../cells/cursor.ts';
import type { Draft } from '../columns/draft.ts';
import { DATE_PARTS, isClericalDate, isDateName, isIdName, isTimeName } from '../columns/vocabulary.ts';
import type { TableFinding } from '../table.ts';
import type { Times } from './written.ts';

/** "time" may be a duration and "data" anything, but a date is a date. */
export const saysDate = (name: string): boolean => isDateName(name) && /dat[eu]|fecha/i.test(name);

/** A year beside two more parts, or a month's name beside a number. */
const DATE_LIKE =
  /(?<!\d)(?:1[6-9]|20)\d\d\D{1,2}[01]?\d\D{1,2}[0-3]?\d(?!\d)|(?<!\d)[0-3]?\d\D[0-3]?\d\D(?:1[6-9]|20)\d\d(?!\d)|\d\W?(?:jan|feb|mar|apr|may|jun|jul|aug|sep|oct|nov|dec)\W?\d/i;

function looksDated({ name, kind, sample }: Draft): boolean {
  if (!/\d/.test(sample[0] ?? '')) return false;
  if (saysDate(name)) return true;
  if (new Set(sample).size < 2 || isIdName(name)) return false;
  const most = (pattern: RegExp): boolean =>
    sample.filter((cell) => pattern.test(cell)).length > 0.8 * sample.length;
  if (kind !== 'text') return kind === 'date';
  return DATE_PARTS.month(name) || most(DATE_LIKE) || (isTimeName(name) && most(/\d{4}|\d\D\d/));
}

/** Warns of a column that looks like dates, where the rows have none or only their year or month. */
export function unusedDateFindings(drafts: readonly Draft[], times: Times | undefined): TableFinding[] {
  if (times && !times.period) return [];
  const unused = drafts.find(
    (draft) =>
      !draft.role &&
      looksDated(draft) &&
      (!times || (draft.kind === 'text' && !isClericalDate(draft.name) && DATE_LIKE.test(draft.sample[0]))),
  );
  if (!unused) return [];
  const { name, kind, sample } = unused;
  const outcome = times ? `dated by their ${times.period} only` : 'taken in the order of the file';
  return [
    kind === 'date'
      ? {
          code: 'unreadable-date',
          severity: 'warning',
          message: `The dates in ${show(name)} were not used, so the rows are ${outcome}.`,
          hint: 'To use them, set the date column.',
          actions: [{ label: `Date by ${name}`, dataOptions: { dateColumn: name } }],
        }
      : {
          code: 'unreadable-date',
          severity: 'warning',
          message: `${show(name)} holds no dates that can be read (it starts with ${show(unmarked(sample[0]))}), so the rows are ${outcome}.`,
          hint: 'Write dates as 2021-02-25.',
        },
  ];
}
