import { concatenate, encode } from '../bytes/utf8.ts';
import { serialTime } from '../cells/calendar.ts';
import { DELIMITERS } from '../layout/records.ts';
import { checkLimit } from '../limits.ts';
import { cellOf, dateCell, numberCell } from './cell-writer.ts';
import { walkXml } from './xml.ts';

/** What the sheets of a workbook share. */
export interface Shared {
  readonly strings: readonly string[];
  /** By style, whether it shows a number as a date or a time. */
  readonly dateStyles: readonly boolean[];
  /** Whether days count from 1904, as on old Macs. */
  readonly from1904: boolean;
}

/** A sheet as delimited text, one line for each row. */
export interface SheetText {
  readonly bytes: Uint8Array;
  /** How many rows hold a number, by which a table of data is told from a page of notes. */
  readonly numericRows: number;
  /** How many formulas were saved without their result. */
  readonly uncalculated: number;
}

const SEPARATOR = String.fromCharCode(DELIMITERS.cells);
const LAST_ROW = 1_048_576;
const DAYS_1900_TO_1904 = 1462;

/** Undoes the _x000D_ escapes of ECMA-376. */
export const unescapeString = (text: string): string =>
  cellOf(text.replace(/_x([\dA-F]{4})_/g, (_, code) => String.fromCharCode(parseInt(code, 16))));

function columnIndex(reference: string): number {
  let column = 0;
  for (let i = 0; reference.charCodeAt(i) >= 65; i++) column = 26 * column + (reference.charCodeAt(i) & 31);
  return column - 1;
}

function cellText(value: string, type: string | undefined, style: number, shared: Shared): string {
  if (type === 's') return shared.strings[Number(value)] ?? '';
  if (type === 'b') return value === '1' ? 'TRUE' : 'FALSE';
  if (type !== undefined && type !== 'n') return unescapeString(value);
  const serial = Number(value);
  if (!shared.dateStyles[style] || !(serial >= 0)) return numberCell(cellOf(value.trim()));
  if (serial < 1) return new Date(Math.round(serial * 86_400) * 1000).toISOString().slice(11, 19);
  return dateCell(serialTime(serial + (shared.from1904 ? DAYS_1900_TO_1904 : 0)));
}

/** Pads the rows to one width, without the empty columns on the left. */
function toText(rows: readonly (string | undefined)[], widths: readonly number[], left: number): Uint8Array {
  const width = widths.reduce((most, count) => Math.max(most, count), 0);
  checkLimit('cells', rows.filter(Boolean).length * (width - left));
  const chunks: Uint8Array[] = [];
  for (let start = 0; start < rows.length; start += 10_000) {
    const lines = Array.from(rows.slice(start, start + 10_000), (row, i) =>
      row ? row.slice(left) + SEPARATOR.repeat(width - widths[start + i]) : '',
    );
    chunks.push(encode(`${lines.join('\n')}\n`));
  }
  return concatenate(chunks);
}

export function readWorksheet(xml: Uint8Array, shared: Shared): SheetText {
  const rows: (string | undefined)[] = [];
  const widths: number[] = [];
  let cells: string[] = [];
  let [row, column, style, left, size, numericRows, uncalculated] = [-1, -1, 0, Infinity, 0, 0, 0];
  let type: string | undefined;
  let value = '';
  let [reading, phonetic, formula] = [false, false, false];
  walkXml(xml, {
    open(name, attribute) {
      if (name === 'c') {
        const reference = attribute('r');
        column = reference ? columnIndex(reference) : column + 1;
        type = attribute('t');
        style = Number(attribute('s') ?? 0);
        value = '';
        formula = false;
      } else if (name === 'v' || name === 't') reading = !phonetic;
      else if (name === 'row') [row, column, cells] = [Number(attribute('r') ?? row + 2) - 1, -1, []];
      else if (name === 'f') formula = true;
      else if (name === 'rPh') phonetic = true;
    },
    text(text) {
      if (reading) value += text;
    },
    close(name) {
      reading = false;
      if (name === 'rPh') phonetic = false;
      else if (name === 'c' && value === '') uncalculated += formula && type !== 'str' ? 1 : 0;
      else if (name === 'c') {
        checkLimit('columns', column + 1);
        cells[column] = cellText(value, type, style, shared);
        left = Math.min(left, column);
      } else if (name === 'row' && cells.length > 0) {
        if (!(row >= 0 && row < 16 * LAST_ROW)) throw new RangeError('No sheet has such a row.');
        const text = (rows[row] = cells.join(SEPARATOR));
        checkLimit('unpackedBytes', (size += text.length));
        widths[row] = cells.length;
        if (/\d/.test(text))
          numericRows += cells.some((cell) => /^\W{0,3}\d[^\p{L}]*$|^\W\d/u.test(cell)) ? 1 : 0;
      }
    },
  });
  return { bytes: toText(rows, widths, left), numericRows, uncalculated };
}
