import { RaError, isRaError } from '@ra/core';
import { show } from '@ra/core/internal/checks';
import { isValue } from '../cells/classify.ts';
import { DELIMITERS, isSpaced, type Delimiter, type Mark } from './records.ts';
import { hasValues, headOf, mode, readRows, type Row } from './rows.ts';

/** On a tie the earlier wins: a comma or a space is the likeliest to be part of a cell. */
const CANDIDATES: readonly Delimiter[] = [
  'tab',
  'semicolon',
  'pipe',
  'comma',
  'none',
  'spaces',
  'double-spaces',
];

const PLAIN_LINES = 16;

interface Trial {
  readonly delimiter: Delimiter;
  readonly rows: Row[];
  readonly score: number;
  readonly headed: boolean;
}

const digitsIn = (text: string): number => text.replace(/\D/g, '').length;

/** The right delimiter puts the most digits in cells that are numbers or dates, in rows of one width. */
function attempt(head: Uint8Array, delimiter: Delimiter, from: Mark): Trial {
  const rows = readRows(head, delimiter, from);
  const data = rows.filter(hasValues);
  const width = mode(data.map((row) => row.cells.length));
  if (width < 2 && delimiter !== 'none') return { delimiter, rows, score: 0, headed: false };
  let score = 0;
  for (const { cells, kinds } of data) {
    const digits = cells.reduce((sum, cell, i) => sum + (isValue(kinds[i]) ? digitsIn(cell) : 0), 0);
    // Words split at spaces give numbers by chance, so there only even rows count in full.
    score += cells.length === width ? digits : digits * (isSpaced(delimiter) ? 0.5 : 0.9);
  }
  const first = data.find((row) => row.cells.length === width);
  const above = rows.findLast((row) => first && row.line < first.line && row.filled > 0);
  const headed = above?.cells.length === width && !hasValues(above) && !above.comment;
  // Wide gaps alone are for dates such as 22 Feb 2021, which single spaces would tear apart.
  const wordyDates = first?.cells.some((cell, i) => first.kinds[i] === 'date' && /\p{L}.* /u.test(cell));
  const custom = delimiter === 'double-spaces' ? (wordyDates ? 0.95 : 0) : delimiter === 'spaces' ? 0.85 : 1;
  const weight = (headed ? 1.1 : 1) * custom;
  return { delimiter, rows, score: score * weight, headed };
}

/**
 * Lines such as 12,96 are one number or two. The header, a leading zero, a line without a comma, or a first
 * part that counts up will tell; otherwise nothing does.
 */
function settleCommas(comma: Trial, single: Trial, decimal: string | undefined): Trial {
  const lines = single.rows.filter(hasValues).map((row) => row.cells[0]);
  const pairs = lines.map((line) => /^(-?\d+),(\d+)$/.exec(line));
  if (comma.headed) return comma;
  if (single.headed || decimal === 'comma' || pairs.some((pair) => !pair || /^0\d/.test(pair[2])))
    return single;
  const firsts = pairs.map((pair) => Number(pair?.[1]));
  const step = Math.sign(firsts[1] - firsts[0]);
  if (firsts.length > 2 && firsts.every((value, i) => i === 0 || (value - firsts[i - 1]) * step > 0))
    return comma;
  throw new RaError(
    'ambiguous-delimiter',
    `Lines such as ${show(lines[0])} could be one number with a comma in it, or two columns. ` +
      'Set the delimiter to none or to comma.',
    {
      option: 'delimiter',
      place: { line: single.rows.filter(hasValues)[0].line },
      actions: [
        { label: 'One number', dataOptions: { delimiter: 'none' } },
        { label: 'Two columns', dataOptions: { delimiter: 'comma' } },
      ],
    },
  );
}

/** Lines such as "1 360" are a count and a value, not thousands, if their first parts go up by one. */
function areTwoFields({ rows }: Trial): boolean {
  const data = rows.filter(hasValues);
  const first = Number(data[0].cells[0]);
  return data.length > 3 && data.every(({ cells }, i) => cells.length > 1 && Number(cells[0]) === first + i);
}

/** Most files are a header and even rows of values, which the first few lines show at a tenth of the cost. */
function plainStart(bytes: Uint8Array, from: Mark): { delimiter: Delimiter; rows: Row[] } | undefined {
  const head = headOf(bytes, from, PLAIN_LINES);
  const present = CANDIDATES.slice(0, 4).filter((name) => head.includes(DELIMITERS[name], from.offset));
  if (present.length !== 1) return undefined;
  const rows = readRows(head, present[0], from);
  const [header, ...data] = rows;
  const isPlain = (row: Row): boolean =>
    !row.comment && row.cells.length === header.cells.length && row.kinds.every(isValue);
  return data.length >= PLAIN_LINES - 1 && !hasValues(header) && data.every(isPlain)
    ? { delimiter: present[0], rows }
    : undefined;
}

/** The delimiter of the text, and its first rows as split by it. */
export function detectDelimiter(
  bytes: Uint8Array,
  from: Mark,
  decimal: string | undefined,
): { delimiter: Delimiter; rows: Row[] } {
  const plain = plainStart(bytes, from);
  if (plain) return plain;
  const head = headOf(bytes, from);
  const trials: Trial[] = [];
  let refusal: unknown;
  for (const delimiter of CANDIDATES) {
    const present = (name: Delimiter): boolean => head.includes(DELIMITERS[name], from.offset);
    if (delimiter !== 'none' && !present(delimiter)) continue;
    try {
      trials.push(attempt(head, delimiter, from));
    } catch (error) {
      // A line of a wide table is too long for one cell, which only rules out that delimiter.
      if (!isRaError(error)) throw error;
      refusal ??= error;
    }
  }
  const best = trials.reduce<Trial | undefined>((a, b) => (a && a.score >= b.score ? a : b), undefined);
  if (!best || (refusal && best.score === 0)) throw refusal;
  if (best.score === 0) {
    return trials.find(({ rows }) => mode(rows.map((row) => row.cells.length)) > 1) ?? best;
  }
  const comma = trials.find((trial) => trial.delimiter === 'comma');
  const single = trials.find((trial) => trial.delimiter === 'none');
  const spaces = trials.find((trial) => trial.delimiter === 'spaces');
  if (best === single && spaces && spaces.score > 0 && areTwoFields(spaces)) return spaces;
  if (comma && single && (best === comma || best === single) && comma.score > 0) {
    const whole = single.rows.filter(hasValues);
    const bothFit = whole.length >= 0.9 * comma.rows.filter(hasValues).length;
    if (bothFit && whole.every((row) => row.kinds[0] === 'number'))
      return settleCommas(comma, single, decimal);
  }
  return best;
}
