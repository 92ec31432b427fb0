import { unmarked } from '../cells/cursor.ts';
import { isDate } from '../cells/written-date.ts';

/** Dates that look like numbers, each with how to write it so that it reads as a date. */
const FORMS: readonly [RegExp, (text: string) => string][] = [
  // A spreadsheet drops the last zero of October, 1871.10.
  [/^\d{4}\.(?:0[1-9]|1[0-2]?)$/, (text) => text.padEnd(7, '0').replace('.', '-')],
  [/^(?:0?[1-9]|1[0-2])\.(?:1[89]|20)\d\d$/, (text) => text.replace('.', '/')],
  [/^\d{3,4}(?:1[89]|20)\d\d$/, (text) => text.padStart(8, '0').replace(/(..)(..)/, '$1/$2/')],
  [/^\d{5,6}$/, (text) => text.padStart(6, '0').replace(/(..)(..)/, '$1-$2-')],
];

/** How to rewrite the cells of a column such as 1871.01, 25022021 or 210225; undefined if it is not one. */
export function findRewrite(sample: readonly string[]): ((text: string) => string) | undefined {
  const cells = sample.filter((_, i) => i % Math.ceil(sample.length / 100) === 0).map(unmarked);
  const form = FORMS.find(
    ([pattern, rewrite]) =>
      cells.filter((cell) => pattern.test(cell) && isDate(rewrite(cell))).length > 0.95 * cells.length,
  );
  return form && ((text) => (form[0].test(text) ? form[1](text) : text));
}
