import { encode } from '../bytes/utf8.ts';
import { isUnit } from '../cells/units.ts';
import { isFamiliar } from '../columns/vocabulary.ts';
import { nearestSpan, type Span } from './alignment.ts';
import type { Delimiter } from './records.ts';
import { isRuler, readRows, type Row } from './rows.ts';
import type { Shape } from './shape.ts';

/** The names of a table's columns, and the rows that they came from. */
export interface Header {
  readonly names: readonly string[];
  /** From a row of units, by column. */
  readonly units: readonly string[];
  /** The row that most of the names are in. */
  readonly row?: Row;
  /** Every row of the header. */
  readonly rows: readonly Row[];
}

/** How the cells of a line are told apart. */
export interface Dialect {
  readonly delimiter: Delimiter;
  readonly spans?: readonly Span[];
}

export const NO_HEADER: Header = { names: [], units: [], rows: [] };

const BRACKETED = /^[([](.*)[)\]]$/;

/** Names with spaces in them, among names that are separated by spaces. */
function splitAtSpaces(
  text: string,
  words: readonly string[],
  shape: Shape,
  spans?: readonly Span[],
): readonly string[] {
  const { width, kinds } = shape;
  const clock = kinds.indexOf('clock');
  const splits = [words, text.trim().split(/\s{2,}|\t/), text.trim().split(/\s+(?![([]|[^([]*[)\]])/)];
  const exact = splits.find((split) => split.length === width);
  if (exact) return exact;
  const short = splits.find((split) => split.length === width - 1);
  if (short) return clock > 0 ? short.toSpliced(clock, 0, '') : short;
  if (width === 2 && words.length <= 5 && isFamiliar(words[0])) return [words[0], words.slice(1).join(' ')];
  if (!spans || words.length > 2 * width) return words;
  const names = spans.map(() => '');
  let column = 0;
  for (const word of text.matchAll(/\S+/g)) {
    column = nearestSpan(spans, word.index, word.index + word[0].length, column);
    names[column] = `${names[column]} ${word[0]}`.trim();
  }
  return names.filter(Boolean).length >= width - 1 ? names : words;
}

function cellsOf(row: Row, shape: Shape, { delimiter, spans }: Dialect): readonly string[] {
  if (!row.comment && delimiter !== 'spaces') return row.cells;
  // A header can start with a column called "#" or "% change".
  const named = /^\s*"?(?:#"?\s*[,;\t|]|%\s?\p{L})/u.test(row.text) && row.cells.length === shape.width;
  if (named) return row.cells;
  const text = row.text.replace(
    /^(\s*)("?)(#+|\/\/|%)/,
    (_, space, quote, sign) => space + ' '.repeat(sign.length) + quote,
  );
  const cells = readRows(encode(text), delimiter, { offset: 0, line: 1 })[0]?.cells ?? [];
  return delimiter === 'spaces' ? splitAtSpaces(text, cells, shape, spans) : cells;
}

const filled = (cells: readonly string[]): string[] => cells.filter((cell) => cell !== '');

/** The column widths and types under the header of an RDB file. */
const isFormatRow = (cells: readonly string[]): boolean =>
  filled(cells).every((cell) => /^\d+[sdn]$/i.test(cell));

function isUnitRow(cells: readonly string[]): boolean {
  const given = filled(cells);
  const units = given.filter(
    (cell) =>
      BRACKETED.test(cell) || isUnit(cell) || /^(?:-|units?|[ymd]+[-/.][-/.ymd]+.*|UTC|TS)$/i.test(cell),
  );
  return units.length >= given.length / 2;
}

/** A row's worth as the names of the columns. */
const worth = (cells: readonly string[]): number =>
  new Set(filled(cells)).size + 0.6 * new Set(cells.filter(isFamiliar)).size;

/** Joins the rows of a header where one alone does not tell the columns apart. */
function combine(
  base: readonly string[],
  others: readonly (readonly string[])[],
  baseIndex: number,
): string[] {
  const spread = (cells: readonly string[]): string[] => {
    let last = '';
    return base.map((_, i) => (last = cells[i] || last));
  };
  const repeated = (name: string): boolean => base.indexOf(name) !== base.lastIndexOf(name);
  const varied = others.filter((cells) => new Set(filled(cells.slice(1))).size > 1);
  const joins =
    base.some((name) => name !== '' && repeated(name)) ||
    varied.some((cells) => new Set(filled(cells)).size < filled(cells).length);
  const layers = others.map((cells) => (varied.includes(cells) ? spread(cells) : []));
  layers.splice(baseIndex, 0, [...base]);
  return base.map((name, i) => {
    if (name === '') return others.findLast((cells) => cells[i])?.[i] ?? '';
    return joins && (i > 0 || repeated(name))
      ? filled(layers.map((cells) => cells[i] ?? '')).join(' ')
      : name;
  });
}

/** The header that one given row is. */
export function headerAt(row: Row, shape: Shape, dialect: Dialect): Header {
  return { names: cellsOf(row, shape, dialect), units: [], row, rows: [row] };
}

/** The header among the rows above the data. */
export function findHeader(above: readonly Row[], shape: Shape, dialect: Dialect): Header {
  const { width } = shape;
  const rows: Row[] = [];
  let levels: { row: Row; cells: readonly string[] }[] = [];
  for (const row of above.slice(-12).reverse()) {
    const cells = cellsOf(row, shape, dialect);
    const given = filled(cells).length;
    if (given === 0 && levels.some((level) => !isUnitRow(level.cells))) break;
    if (given === 0 || isRuler(row) || isFormatRow(cells)) {
      rows.push(row);
      continue;
    }
    const extent = cells.findLastIndex(Boolean) + 1;
    const wide =
      cells.length >= width - 1 &&
      extent <= (levels.length > 0 ? width : 2 * width) &&
      (given > 1 || cells.length >= width);
    const prose = (row.comment || dialect.delimiter === 'spaces') && extent > width + (row.comment ? 0 : 1);
    const notes =
      row.comment && (levels.some((level) => !level.row.comment) || cells.some((cell) => /[:=]/.test(cell)));
    if (
      !wide ||
      prose ||
      notes ||
      (levels.length > 0 && row.kinds.some((kind) => kind === 'number' || kind === 'date'))
    ) {
      if (levels.length > 0 || !row.comment) {
        const short = levels.length === 0 && !prose && width === 2 && given === 1 && /^\S+$/.test(cells[0]);
        if (short) levels.push({ row, cells });
        if (levels.length > 0) break;
      }
      continue;
    }
    levels.unshift({ row, cells });
    if (levels.length === 4 || (width === 1 && !isUnitRow(cells))) break;
  }
  if (levels.length === 0) return NO_HEADER;

  const unitRow = levels.findLast(
    (level, i) =>
      i > 0 &&
      isUnitRow(level.cells) &&
      worth(level.cells) <= worth(levels[i - 1].cells) + 1 &&
      filled(levels[i - 1].cells).length >= Math.min(2, width),
  );
  const alone = (cells: readonly string[]): boolean =>
    width > 1 && filled(cells).length === 1 && cells[0] !== '';
  const candidates = levels.filter((level) => level !== unitRow);
  const base = candidates.reduce((a, b) => (worth(b.cells) >= worth(a.cells) ? b : a));
  // A lone first cell is a title above the names, and the name of the first column below them.
  const firstName = candidates.find((level) => level.row.line > base.row.line && alone(level.cells))
    ?.cells[0];
  if (alone(base.cells) && base.cells.length > 1 && !isFamiliar(base.cells[0])) return NO_HEADER;
  levels = levels.filter((level) => !alone(level.cells) || level.row.line >= base.row.line);
  const layers = levels.filter((level) => level !== unitRow && (level === base || !alone(level.cells)));
  const others = layers.filter((level) => level !== base).map((level) => level.cells);
  const names = others.length > 0 ? combine(base.cells, others, layers.indexOf(base)) : [...base.cells];
  if (firstName) names[0] = firstName;
  const units = (unitRow?.cells ?? [])
    .map((cell) => BRACKETED.exec(cell)?.[1] ?? cell)
    .map((cell) => (cell === '-' ? '' : cell));
  return { names, units, row: base.row, rows: [...levels.map((level) => level.row), ...rows] };
}
