import { QUOTE, SPACE, decode } from '../bytes/utf8.ts';
import type { Grid } from '../source.ts';

const APOSTROPHE = 39;
const EQUALS = 61;

/** Precedes a number that its format stores as a number, to which no decimal mark applies. */
export const STORED_NUMBER = '\u001e';

/** The content of one cell at a time, without its padding and quotes. */
export class Cursor {
  start = 0;
  end = 0;
  private quoted = false;
  readonly bytes: Uint8Array;

  constructor(bytes: Uint8Array) {
    this.bytes = bytes;
  }

  /** Moves to the cell that starts at `bounds[index]`. */
  moveTo(bounds: Int32Array, index: number): this {
    const { bytes } = this;
    this.start = bounds[index];
    this.end = Math.max(this.start, bounds[index + 1] - 1);
    this.quoted = false;
    if (this.start === this.end || (bytes[this.start] > APOSTROPHE && bytes[this.end - 1] > APOSTROPHE)) {
      return this;
    }
    this.trim();
    // Spreadsheets write ="007" to keep a cell as text.
    const open = bytes[this.start] === EQUALS ? this.start + 1 : this.start;
    if (this.end - open >= 2 && bytes[open] === bytes[this.end - 1]) {
      this.quoted = bytes[open] === QUOTE || bytes[open] === APOSTROPHE;
    }
    if (this.quoted) {
      this.start = open + 1;
      this.end--;
      this.trim();
    }
    return this;
  }

  /** Moves to a cell of a grid. */
  at(grid: Grid, row: number, column: number): this {
    return this.moveTo(grid.bounds, row * (grid.width + 1) + column);
  }

  /** The cell's text, with the mark of a stored number if it has one. */
  markedText(): string {
    const text = decode(this.bytes, this.start, this.end);
    const plain = text.length === this.end - this.start ? text : tidy(text);
    return this.quoted && plain.includes('""') ? plain.replaceAll('""', '"') : plain;
  }

  text(): string {
    return unmarked(this.markedText());
  }

  private trim(): void {
    while (this.start < this.end && isPadding(this.bytes[this.start])) this.start++;
    while (this.start < this.end && isPadding(this.bytes[this.end - 1])) this.end--;
  }
}

/** Without invisible marks, and with the full-width characters of East Asian keyboards as plain ones. */
function tidy(text: string): string {
  const visible = text.replace(/[\u200b\u200e\u200f\ufeff]/g, '').trim();
  return visible.replace(/[！-～]/g, (character) => character.normalize('NFKC'));
}

const isPadding = (byte: number): boolean => byte === SPACE || byte <= 13;

export const unmarked = (text: string): string => (text[0] === STORED_NUMBER ? text.slice(1) : text);

/** Up to `most` cells of a column that are not empty, from all over the grid, with their marks. */
export function sampleColumn(grid: Grid, column: number, most: number): string[] {
  const cursor = new Cursor(grid.bytes);
  const cells: string[] = [];
  const stride = Math.max(1, grid.rowCount / most);
  for (let row = 0; row < grid.rowCount; row++) {
    const { start, end } = cursor.at(grid, row, column);
    if (start === end) continue;
    // Golden-ratio offsets cannot fall in step with the stations of a long table.
    const offset = (cells.push(cursor.markedText()) * 0.6180339887498949) % 1;
    row = Math.max(row, Math.floor((Math.floor(row / stride) + 1 + offset) * stride) - 1);
  }
  return cells;
}
