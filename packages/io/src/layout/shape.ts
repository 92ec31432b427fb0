import { commonKind, isValue, type CellKind } from '../cells/classify.ts';
import { hasValues, isRuler, mode, type Row } from './rows.ts';

/** What the rows of a table look like. */
export interface Shape {
  readonly width: number;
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
  const longest = runs.reduce((most, run) => Math.max(most, run.length), 0);
  const isTable = (run: Row[]): boolean => {
    // A list of settings has a word at the start of each line; a table with dates there is what is wanted.
    const enough = run[0]?.kinds[0] === 'text' ? longest : Math.min(10, longest / 2);
    return run.length > 0 && run.length >= enough;
  };
  return runs.find(isTable) ?? [];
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
  return { width, kinds, key };
}

/** How many cells in the columns of values are values of the right kind, and how many are words. */
function tally(row: Row, shape: Shape): { values: number; words: number } {
  let values = 0;
  let words = 0;
  shape.kinds.forEach((kind, i) => {
    const found = row.kinds[i];
    if (!isValue(kind)) return;
    if (found === kind || (found === 'number' && kind === 'date')) values++;
    else if (found === 'text' && !/^[^\p{L}]*\d[^\p{L}]*\p{L}?[^\p{L}]*\d[^\p{L}]*$/u.test(row.cells[i]))
      words++;
  });
  return { values, words };
}

/** Whether a row is one of the table's, however faulty its cells. */
export function fitsShape(row: Row, shape: Shape): boolean {
  if (row.comment || row.filled === 0 || isRuler(row)) return false;
  const { values, words } = tally(row, shape);
  const key = row.kinds[shape.key];
  const even = row.cells.length >= shape.width && row.filled <= shape.width;
  if (shape.kinds[shape.key] === 'date') {
    if (key === 'date') return true;
    const cell = row.cells[shape.key] ?? '';
    const misplaced = !even && row.kinds.includes('date') && row.kinds.includes('number') && shape.key > 0;
    return (
      misplaced ||
      (even &&
        values > 0 &&
        words <= 1 &&
        (key !== 'text' || (/\d/.test(cell) && !/\p{L}{4}/u.test(cell))) &&
        !isSummaryLabel(cell))
    );
  }
  if (key === 'text' && isSummaryLabel(row.cells[shape.key])) return false;
  if (!even) return key === 'number' && values > words;
  return (
    values > words ||
    (words === 0 && (values > 0 || row.kinds[shape.key] !== 'empty' || row.filled > 1)) ||
    (key === 'number' && values === words)
  );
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
  const names = row.cells.slice(row.kinds.findLastIndex((kind) => kind !== 'number') + 1);
  if (!next || !counts(names) || (names.length > 1 && counts(next.cells.slice(-names.length)))) return false;
  if (names[0] === '0') return row.cells[0] === '' || (names.length === row.cells.length && names.length > 2);
  return names.length >= (/^(?:19|20)\d\d$/.test(names[0]) ? 2 : 4) && names.length < row.cells.length;
}
