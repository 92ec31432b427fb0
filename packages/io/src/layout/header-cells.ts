import { encode } from '../bytes/utf8.ts';
import { isUnit } from '../cells/units.ts';
import { isFamiliar, isTimeName } from '../columns/vocabulary.ts';
import { nearestSpan } from './alignment.ts';
import { isSpaced, type Dialect, type Span } from './records.ts';
import { readRows, type Row } from './rows.ts';
import type { Shape } from './shape.ts';

export const filled = (cells: readonly string[]): string[] => cells.filter((cell) => cell !== '');

const isPlainUnit = (word: string): boolean =>
  isUnit(word.replace(/^[([](.*)[)\]]$/, '$1')) && !/^(?:year|yr|day|hour)$/i.test(word);

function namesByPosition(text: string, spans: readonly Span[]): string[] {
  const names = spans.map(() => '');
  let column = 0;
  for (const word of text.matchAll(/\S+/g)) {
    column = nearestSpan(spans, word.index, word.index + word[0].length, column);
    names[column] = `${names[column]} ${word[0]}`.trim();
  }
  return names;
}

/** Names with spaces in them, among names that are separated by spaces. */
function splitAtSpaces(
  text: string,
  words: readonly string[],
  { width, kinds }: Shape,
  spans?: readonly Span[],
): readonly string[] {
  if (words.length < width && words.every(isPlainUnit)) {
    // A row of units has none under the date, so its words belong where they stand, or to the last columns.
    const placed = spans ? namesByPosition(text, spans) : [];
    const isPlaced = placed[0] === '' && filled(placed).length === words.length;
    return isPlaced ? placed : [...Array<string>(width - words.length).fill(''), ...words];
  }
  const atWideGaps = text.trim().split(/\s{2,}|\t/);
  const keepingUnits = text.match(/\S+(?:\s(?:\([^()]{1,20}\)|\[[^[\]]{1,20}\]))?/g) ?? [];
  const splits = [words, atWideGaps, keepingUnits];
  const exact = splits.find((split) => split.length === width);
  if (exact) return exact;
  // One name may cover a date and the clock time after it.
  const short = splits.find((split) => split.length === width - 1);
  const clock = kinds.indexOf('clock');
  // With row names before them, as R writes, the names start at the second column.
  const afterRowNames = clock > 1 && isTimeName(words[clock - 2] ?? '') && isTimeName(words[clock - 1] ?? '');
  if (short && clock >= 0 && !afterRowNames) return short.toSpliced(clock, 0, '');
  const clocks = kinds.flatMap((kind, i) => (kind === 'clock' && kinds[i - 1] === 'date' ? i : []));
  if (clock > 1 && words.length + clocks.length === width - 1)
    return clocks.reduce((names, i) => names.toSpliced(i - 1, 0, ''), words);
  if (words.length < width) return words;
  if (width === 2 && words.length <= 5 && isFamiliar(words[0])) return [words[0], words.slice(1).join(' ')];
  const placed = spans && words.length <= 2 * width ? namesByPosition(text, spans) : [];
  return filled(placed).length >= Math.max(1, width - 1) ? placed : words;
}

/** The cells of a row when it is read as a header, without any sign of a comment. */
export function headerCells(row: Row, shape: Shape, { delimiter, spans }: Dialect): readonly string[] {
  if (!row.comment && !isSpaced(delimiter)) {
    // Names that are lined up with extra tabs.
    return row.filled > shape.width && filled(row.cells).length === shape.width
      ? filled(row.cells)
      : row.cells;
  }
  // A first column can be called "#" or "% change".
  if (/^\s*"?(?:#"?\s*[,;\t|]|%\s?(?:ch|ret))/i.test(row.text) && row.cells.length === shape.width)
    return row.cells;
  const text = row.text.replace(
    /^(\s*)("?)(#+|\/\/|%)/,
    (_, space, quote, sign) => space + ' '.repeat(sign.length) + quote,
  );
  const cells =
    readRows(encode(text), isSpaced(delimiter) ? 'spaces' : delimiter, { offset: 0, line: 1 })[0]?.cells ??
    [];
  return isSpaced(delimiter) ? splitAtSpaces(text, cells, shape, spans) : cells;
}
