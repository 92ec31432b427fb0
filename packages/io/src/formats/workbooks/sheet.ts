import { concatenate, encode } from '../../bytes/utf8.ts';
import { STORED_NUMBER } from '../../cells/cursor.ts';
import { DELIMITERS } from '../../layout/records.ts';
import { BYTES_PER_CELL, checkDensity, checkLimit, type Allowance } from '../../limits.ts';
import type { Declared, Grid } from '../../source.ts';
import { numberCell } from '../cell-writer.ts';
import { storedCell, type Shown } from './number-formats.ts';

const SEPARATOR = String.fromCharCode(DELIMITERS.cells);
const LAST_ROW = 16 * 1_048_576;
const BYTES_PER_ROW = 16;
/** A cell's text is held as a row, as a piece of the sheet's text and twice as bytes. */
const COPIES = 4;
/** A stray note far to the right makes a sheet wide and empty, and must not cost it its table. */
const FREE_CELLS = 20_000_000;

/** Gathers a sheet of any kind of workbook, row by row, as delimited text with one line for each row. */
export class Sheet {
  /** How many rows hold a number, by which a table of data is told from a page of notes. */
  numericRows = 0;
  /** How many cells hold anything. */
  filled = 0;
  /** How many cells hold a number that is no date. */
  numbers = 0;
  /** How many formulas were saved without a result, and count as missing. */
  uncalculated = 0;
  /** How many formulas have a result of 0 that may never have been calculated, and were kept. */
  doubtful = 0;
  private readonly rows: (string | undefined)[] = [];
  private readonly widths: number[] = [];
  /** By column, the rows that are shown as percentages and as durations. */
  private readonly shown = { percent: new Map<number, number[]>(), duration: new Map<number, number[]>() };
  private cells: string[] = [];
  private styled: [column: number, shown: 'percent' | 'duration'][] = [];
  private rowCount = 0;
  private left = Infinity;
  private width = 0;
  private readonly spend: Allowance;

  constructor(spend: Allowance) {
    this.spend = spend;
  }

  setText(column: number, text: string): void {
    checkLimit('columns', column + 1);
    checkLimit('cellBytes', text.length);
    if (!(column >= 0)) throw new RangeError('No sheet has such a column.');
    this.cells[column] = text;
    this.left = Math.min(this.left, column);
  }

  /** `value` may be the text that stores the number, which spares writing it again. */
  setNumber(column: number, value: number | string, shown: Shown, from1904: boolean): void {
    const plain = shown === 'number' || shown === 'percent' || !Number.isFinite(Number(value));
    this.setText(column, plain ? numberCell(value) : storedCell(Number(value), shown, from1904));
    if (shown !== 'date' && shown !== 'clock') this.numbers++;
    if (shown === 'percent' || shown === 'duration') this.styled.push([column, shown]);
  }

  /** Ends a row, which is counted from 0 and may stand `repeats` times. */
  endRow(row: number, repeats: number = 1): void {
    const { cells, styled } = this;
    if (cells.length === 0) return;
    [this.cells, this.styled] = [[], []];
    let [filled, size] = [0, cells.length];
    for (const cell of cells)
      if (cell) [filled, size] = [filled + 1, size + Math.max(COPIES * cell.length, BYTES_PER_CELL)];
    this.width = Math.max(this.width, cells.length);
    this.spend(repeats * size + BYTES_PER_ROW * Math.max(0, row - this.rows.length));
    checkDensity(
      (this.rowCount += repeats),
      this.width - this.left,
      (this.filled += repeats * filled),
      FREE_CELLS,
    );
    if (!(row >= 0 && row + repeats <= LAST_ROW)) throw new RangeError('No sheet has such a row.');
    const text = cells.join(SEPARATOR);
    if (/\d/.test(text) && cells.some((cell) => /^\W{0,3}\d[^\p{L}]*$|^\W\d/u.test(cell)))
      this.numericRows += repeats;
    for (let at = row; at < row + repeats; at++) {
      [this.rows[at], this.widths[at]] = [text, cells.length];
      for (const [column, shown] of styled)
        if (!this.shown[shown].get(column)?.push(at)) this.shown[shown].set(column, [at]);
    }
  }

  /** The rows padded to one width, without the empty columns on the left. */
  toText(): Uint8Array {
    const { rows, widths, left, width } = this;
    const chunks: Uint8Array[] = [];
    for (let start = 0; start < rows.length; start += 10_000) {
      const lines = Array.from(rows.slice(start, start + 10_000), (row, i) =>
        row ? row.slice(left) + SEPARATOR.repeat(width - widths[start + i]) : '',
      );
      chunks.push(encode(`${lines.join('\n')}\n`));
    }
    return concatenate(chunks);
  }

  /** The columns of the table found in `toText` whose numbers are mostly percentages or durations. */
  declare(grid: Grid): Declared {
    const { bounds, lines, rowCount, width } = grid;
    const isMostly = (shown: 'percent' | 'duration', column: number): boolean => {
      const rows = this.shown[shown].get(column + this.left);
      const count = rows?.filter((row) => row + 1 >= lines[0] && row < lines[rowCount - 1]).length ?? 0;
      let numbers = 0;
      for (let row = 0; count > 0 && row < rowCount; row++)
        if (grid.bytes[bounds[row * (width + 1) + column]] === STORED_NUMBER.charCodeAt(0)) numbers++;
      return 2 * count > numbers;
    };
    return Array.from({ length: width }, (_, column) => {
      if (isMostly('duration', column)) return { unit: 'h' };
      // A header's "(%)" describes what is shown, and not the fraction that is stored.
      return isMostly('percent', column) ? { unit: '', fraction: true } : undefined;
    });
  }
}
