import { isUnit } from '../cells/units.ts';
import { isFamiliar } from '../columns/vocabulary.ts';
import { filled, headerCells } from './header-cells.ts';
import { isSpaced, type Dialect } from './records.ts';
import { isRuler, type Row } from './rows.ts';
import type { Shape } from './shape.ts';

/** The names of a table's columns, and the rows that they came from. */
export interface Header {
  readonly names: readonly string[];
  /** From a row of units, by column. */
  readonly units: readonly string[];
  /** Whether the first column holds the names of the rows, for which the header has no cell. */
  readonly rowNames?: boolean;
  /** The row that most of the names are in. */
  readonly row?: Row;
  /** Every row of the header. */
  readonly rows: readonly Row[];
}

/** One row of a header. */
interface Level {
  readonly row: Row;
  readonly cells: readonly string[];
}

export const NO_HEADER: Header = { names: [], units: [], rows: [] };

const MOST_LEVELS = 4;
const BRACKETED = /^[([](.*)[)\]]$/;
const UNITLESS = /^(?:-|units?|[ymd]+[-/.][-/.ymd]+.*|UTC|TS|RN)$/i;

/** The widths and types of the columns, as under the header of an RDB file. */
const isFormatRow = (cells: readonly string[]): boolean =>
  filled(cells).every((cell) => /^\d+[sdn]$/i.test(cell));

/** "year" and "day" are units, but far more often names, so they count neither way. */
function isUnitRow(cells: readonly string[]): boolean {
  if (cells[0] === '' && filled(cells).length > 0 && filled(cells).every(isUnit)) return true;
  const given = filled(cells).filter((cell) => !isUnit(cell) || !isFamiliar(cell));
  const units = given.filter((cell) => BRACKETED.test(cell) || isUnit(cell) || UNITLESS.test(cell));
  return units.length > 0 && 2 * units.length >= given.length && !/^date$/i.test(cells[0]);
}

/** A row's worth as the names of the columns. */
const worth = ({ cells }: Level): number =>
  new Set(filled(cells)).size + 0.6 * new Set(cells.filter(isFamiliar)).size;

/** "Format: ; 2 decimals". A header that ends one name with a colon ends them all so. */
const isSetting = (cells: readonly string[]): boolean =>
  cells[0].endsWith(':') &&
  !isFamiliar(cells[0]) &&
  (filled(cells).length === 1 || !filled(cells).every((cell) => cell.endsWith(':')));

/** Whether a row is wide enough to name the columns, and is not a sentence or a line of settings. */
function couldBeLevel(
  { row, cells }: Level,
  below: readonly Level[],
  width: number,
  dialect: Dialect,
): boolean {
  const extent = cells.findLastIndex(Boolean) + 1;
  if (cells.length < width - 1) return false;
  if (filled(cells).length === 1 && cells.length < width)
    return below.length === 0 && !row.comment && !cells[0].includes(' ');
  if (below.length > 0 && (extent > width || row.kinds.includes('number') || row.kinds.includes('date')))
    return false;
  if (below.length > 0 && / = /.test(row.text)) return false;
  if (row.comment && cells[0] !== '#')
    return extent <= width && below.every((level) => level.row.comment) && !/[:=]/.test(row.text);
  return extent <= (isSpaced(dialect.delimiter) ? width + 1 : 2 * width);
}

/** The rows that could be the header, going up from the data, and the rulers and blank lines among them. */
function collectLevels(
  above: readonly Row[],
  shape: Shape,
  dialect: Dialect,
): { levels: Level[]; fillers: Row[] } {
  const levels: Level[] = [];
  const fillers: Row[] = [];
  for (const row of above.slice(-12).reverse()) {
    const level = { row, cells: headerCells(row, shape, dialect) };
    const blank = filled(level.cells).length === 0;
    if (blank ? levels.length > 0 : isSetting(level.cells)) break;
    if (blank || isRuler(row) || isFormatRow(level.cells)) fillers.push(row);
    else if (couldBeLevel(level, levels, shape.width, dialect)) {
      levels.unshift(level);
      if (levels.length === MOST_LEVELS || (shape.width === 1 && !isUnitRow(level.cells))) break;
    } else if (levels.length > 0) break;
  }
  return { levels, fillers };
}

/** Joins the rows of a header where one alone does not tell the columns apart. */
function combine(levels: readonly Level[], base: Level): string[] {
  const names = base.cells;
  const uses = new Map<string, number>();
  for (const name of filled(names)) uses.set(name, (uses.get(name) ?? 0) + 1);
  const repeated = (name: string): boolean => (uses.get(name) ?? 0) > 1;
  const layers = levels.filter((level) => level === base || new Set(filled(level.cells.slice(1))).size > 1);
  // A merged cell is saved in its first column only.
  const spread = layers.map(({ cells }) => {
    let last = '';
    return names.map((_, i) => (last = cells[i] || last));
  });
  const joins = names.some(repeated);
  return names.map((name, i) => {
    if (name === '') return levels.findLast(({ cells }) => cells[i])?.cells[i] ?? '';
    return joins && (i > 0 || repeated(name)) ? filled(spread.map((cells) => cells[i])).join(' ') : name;
  });
}

/** The header that one given row is. */
export function headerAt(row: Row, shape: Shape, dialect: Dialect): Header {
  return { names: headerCells(row, shape, dialect), units: [], row, rows: [row] };
}

/** The header among the rows above the data. */
export function findHeader(above: readonly Row[], shape: Shape, dialect: Dialect): Header {
  const { levels, fillers } = collectLevels(above, shape, dialect);
  if (levels.length === 0) return NO_HEADER;
  // A lone first cell is a title above the names, and the name of the first column below them.
  const isLone = ({ cells }: Level): boolean =>
    cells.length > 1 && cells[0] !== '' && filled(cells).length === 1;
  const unitRow =
    levels.findLast(
      (level, i) =>
        i > 0 && isUnitRow(level.cells) && !isLone(levels[i - 1]) && worth(level) <= worth(levels[i - 1]) + 1,
    ) ??
    // Above the names, only a row of nothing but units is one.
    levels.slice(0, -1).find(({ cells }) => cells[0] === '' && filled(cells).every(isUnit));
  const named = levels.filter((level) => level !== unitRow);
  const base = named.reduce((a, b) => (worth(b) >= worth(a) ? b : a));
  if (isLone(base) && !isFamiliar(base.cells[0])) return NO_HEADER;

  const names = combine(
    named.filter((level) => level === base || !isLone(level)),
    base,
  );
  names[0] = named.find((level) => level.row.line > base.row.line && isLone(level))?.cells[0] ?? names[0];
  const units = (unitRow?.cells ?? []).map((cell) =>
    UNITLESS.test(cell) && !isUnit(cell) ? '' : (BRACKETED.exec(cell)?.[1] ?? cell),
  );
  const rows = levels
    .filter((level) => !isLone(level) || level.row.line >= base.row.line)
    .map(({ row }) => row);
  return { names, units, row: base.row, rows: [...rows, ...fillers] };
}
