import { commonKind, isValue, type CellKind } from '../cells/classify.ts';
import { hasValues, isRuler, mode, type Row } from './rows.ts';

/** What the rows of a table look like. */
export interface Shape {
  readonly width: number;
  /** How many cells most rows have, which is fewer if they leave off empty ones at the end. */
  readonly usual: number;
  readonly kinds: readonly CellKind[];
  /** The column that best tells data from other rows: the dates, or else the first numbers. */
  readonly key: number;
}

const SUMMARY =
  /^(?:(?:grand|sub|overall)[-\s]?)?(?:totals?|totale|totaal|totaux|sum|summe|suma|somme|gesamt|insgesamt|i alt|average|avg|mean|median|mittel(?:wert)?|moyenne|min(?:imum)?|max(?:imum)?|count|st(?:andar)?d\.? ?dev\w*)(?:$|[\s:.(])|\stotals?:?$/i;

/** Whether text is the label of a total, an average or the like. */
export const isSummaryLabel = (text: string): boolean => SUMMARY.test(text);

/** The first long run of rows with values in them, or the longest of some short ones. */
export function mainRun(rows: readonly Row[]): Row[] {
  const runs: Row[][] = [[]];
  for (const row of rows) {
    if (hasValues(row)) runs[runs.length - 1].push(row);
    else if (!row.comment && row.kinds.includes('text')) runs.push([]);
  }
  // A list of settings is a word and a value on each line. It has to be far longer than a table to pass for one.
  const weight = (run: Row[]): number =>
    run.length / (run.every((row) => row.filled <= 2 && row.kinds[0] === 'text') ? 10 : 1);
  const heaviest = runs.reduce((most, run) => Math.max(most, weight(run)), 0);
  return runs.find((run) => run.length > 0 && weight(run) >= Math.min(10, heaviest / 2)) ?? [];
}

export function shapeOf(run: readonly Row[], headerWidth: number = 0): Shape {
  const usual = mode(run.map((row) => row.cells.length));
  const even = run.filter((row) => row.cells.length === usual);
  // Some programs leave off a row's last cells when they are empty, so that most rows are short.
  const width = run.some((row) => row.cells.length === headerWidth) ? Math.max(usual, headerWidth) : usual;
  const kinds = Array.from({ length: width }, (_, i) =>
    commonKind((i < usual ? even : run).map((row) => row.kinds[i])),
  );
  const key = kinds.includes('date') ? kinds.indexOf('date') : Math.max(0, kinds.findIndex(isValue));
  return { width, usual, kinds, key };
}

/** A number or a date with a slip in it, such as 1.2o4. */
const isMistyped = (cell: string): boolean => /\d\D*\d/.test(cell) && !/\p{L}\P{L}*\p{L}/u.test(cell);

/** How many cells in the columns of values are values of the right kind, and how many are words. */
function tally(row: Row, shape: Shape): { values: number; words: number } {
  let values = 0;
  let words = 0;
  shape.kinds.forEach((kind, i) => {
    const found = row.kinds[i];
    if (!isValue(kind)) return;
    if (found === kind || (found === 'number' && kind === 'date')) values++;
    else if (found === 'text' && !isMistyped(row.cells[i])) words++;
  });
  return { values, words };
}

/** Whether a row is one of the table's, however faulty its cells. */
export function fitsShape(row: Row, shape: Shape): boolean {
  if (row.comment || row.filled === 0 || isRuler(row)) return false;
  const { values, words } = tally(row, shape);
  const key = row.kinds[shape.key];
  const even = row.cells.length >= shape.width && row.filled <= shape.width;
  const cell = row.cells[shape.key] ?? '';
  if (key === 'text' && isSummaryLabel(cell)) return false;
  if (shape.kinds[shape.key] === 'date') {
    if (key === 'date') return true;
    // A delimiter in an earlier cell has pushed the date along.
    if (!even) return shape.key > 0 && row.kinds.includes('date') && row.kinds.includes('number');
    const faultyDate = key !== 'text' || (/\d/.test(cell) && !/\p{L}{4}/u.test(cell));
    return faultyDate && values > 0 && words <= 1;
  }
  if (!even) return key === 'number' && values > words;
  if (values === 0 && words === 0) return key !== 'empty' || row.filled > 1;
  return values > words || (values === words && key === 'number');
}

/** Whether a row that does not fit could name the columns. */
export function isHeaderLike(row: Row, shape: Shape): boolean {
  const named = row.kinds.filter((kind) => kind !== 'empty').length;
  const wide = row.cells.length >= shape.width - 1 && named >= Math.min(2, shape.width);
  const wholeNumbers = row.cells.every((cell, i) => row.kinds[i] !== 'number' || /^\d+$/.test(cell));
  return wide && wholeNumbers && row.kinds.includes('text') && !isSummaryLabel(row.cells[0]);
}

/** Names that are numbers, as in "Station,2019,2020" or the ",0,1" of an unnamed data frame. */
export function hasNumbersForNames(row: Row, next: Row | undefined): boolean {
  const counts = (cells: readonly string[]): boolean =>
    cells.length > 0 && cells.every((cell, i) => /^\d+$/.test(cell) && Number(cell) === Number(cells[0]) + i);
  // Numbered months or days may have a total after them.
  const [from, to] = [row.kinds.indexOf('number'), row.kinds.lastIndexOf('number') + 1];
  const inner = from > 0 && to - from >= 12 ? row.cells.slice(from, to) : [];
  if (next && counts(inner) && !counts(next.cells.slice(from, to))) return true;
  const names = row.cells.slice(row.kinds.findLastIndex((kind) => kind !== 'number') + 1);
  if (!next || !counts(names) || (names.length > 1 && counts(next.cells.slice(-names.length)))) return false;
  if (names[0] === '0') return row.cells[0] === '' || (names.length === row.cells.length && names.length > 2);
  return names.length >= (/^(?:19|20)\d\d$/.test(names[0]) ? 2 : 4) && names.length < row.cells.length;
}
