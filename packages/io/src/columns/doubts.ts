import { show } from '@ra/core/internal';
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

/** What is doubtful about whole columns. */
export function doubtColumns(drafts: readonly Draft[]): TableFinding[] {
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
  return findings;
}
