import { show } from '@ra/core/internal/checks';
import { monthNumber } from '../cells/calendar.ts';
import { unmarked } from '../cells/cursor.ts';
import type { TableFinding } from '../table.ts';
import { listed } from '../wording.ts';
import type { Draft } from './draft.ts';
import { isFamiliar, isLabelName, isTimeName } from './vocabulary.ts';

/** Whether a column of text looks as if it was meant to be numbers, so that another may be studied in its place. */
function looksNumeric({ kind, name, sample }: Draft): boolean {
  if (kind !== 'text' || isLabelName(name) || isTimeName(name)) return false;
  const pattern = isFamiliar(name) ? /^\W{0,3}\d/ : /^\W{0,3}\d+[.,]\d/;
  return sample.filter((cell) => pattern.test(cell)).length > 0.3 * sample.length;
}

const PERIOD_NAMES: readonly [period: string, pattern: RegExp, fewest: number, most: number][] = [
  ['time of day', /^\d\d?:\d\d(?::00)?$/, 8, Infinity],
  ['hour', /^(?:h|he|hr|hour)?[ _]?(?:[01]?\d|2[0-4])h?$/i, 24, 25],
  [
    'day of the month',
    /^(?:d|day|tag|jour|dia|flow|level|rain|value)?[ _]?(?:0?[1-9]|[12]\d|3[01])$/i,
    31,
    31,
  ],
  ['year', /^[XY]?(?:18|19|20)\d\d(?: \[YR\d+\])?$/, 8, Infinity],
  ['date', /^\d{4}-\d\d(?:-\d\d)?$|^\d\d?[/.]\d\d?[/.]\d{2,4}$/, 8, Infinity],
];

/** The period that each of many columns stands for, in a table whose time runs across. */
function periodAcross(drafts: readonly Draft[]): string | undefined {
  if (drafts.length < 8) return undefined;
  // Names that count from 0 are a data frame's unnamed columns.
  if (drafts.slice(0, 2).some(({ name }) => name === '0') && drafts.every(({ kind }) => kind !== 'date'))
    return undefined;
  const numbered = drafts.filter(({ name }) => /^\D*\d+$/.test(name) && !/^column /.test(name)).length;
  return PERIOD_NAMES.find(([, pattern, fewest, most]) => {
    const { length } = drafts.filter(({ name }) => pattern.test(name));
    return length >= fewest && length <= most && (most > 25 || numbered < 28);
  })?.[0];
}

/** What is doubtful about whole columns. */
export function columnFindings(drafts: readonly Draft[]): TableFinding[] {
  const findings: TableFinding[] = [];
  for (const draft of drafts) {
    const { name, numbers, sample } = draft;
    if (numbers && numbers.units.length > 1) {
      findings.push({
        code: 'mixed-units',
        severity: 'warning',
        message: `${show(name)} mixes the units ${listed(numbers.units)}. Its numbers were read as they stand.`,
        hint: 'Convert them to one unit.',
        column: name,
      });
    } else if (looksNumeric(draft)) {
      findings.push({
        code: 'unreadable-column',
        severity: 'warning',
        message: `Most cells of ${show(name)} are not plain numbers (${listed(sample.slice(0, 3).map(unmarked))}), so it was read as text.`,
        hint: 'Remove the words and flags from its cells, or list them among the missing codes.',
      });
    }
  }
  if (new Set(drafts.map(({ name, numbers }) => numbers && monthNumber(name)).filter(Boolean)).size === 12) {
    findings.push({
      code: 'months-across',
      severity: 'warning',
      message:
        'Each month has a column of its own, so a column holds one month of every year, not the whole record.',
      hint: 'To study every month, save one row for each.',
    });
  }
  const period = periodAcross(drafts);
  if (period) {
    findings.push({
      code: 'times-across',
      severity: 'warning',
      message: `Each ${period} seems to have a column of its own, so a column holds only a part of the record.`,
      hint: `To study all of it, save one row for each ${period}.`,
    });
  }
  return findings;
}
