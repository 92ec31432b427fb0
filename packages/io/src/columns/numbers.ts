import { isMissingWord } from '../cells/classify.ts';
import { Cursor } from '../cells/cursor.ts';
import { splitNumber, valueOf } from '../cells/formatted-number.ts';
import { readGroupedNumber } from '../cells/grouped-number.ts';
import { readPlainNumber } from '../cells/plain-number.ts';
import { CURRENCY, isMoney } from '../cells/units.ts';
import type { DecimalMark, Grid } from '../source.ts';

const DOLLAR = 36;

/** How a spreadsheet's accounting format shows an amount of 0. */
const ACCOUNTING_ZERO = /* @__PURE__ */ new RegExp(`^(?:(?:${CURRENCY})\\s*[-–]|[-–]\\s*(?:${CURRENCY}))$`);

/** A column of the grid as numbers. */
export interface Numbers {
  readonly values: Float64Array;
  readonly mark: DecimalMark;
  readonly unreadable: number[];
  /** The units and currency signs in its cells, in the order that they were met. */
  readonly units: string[];
}

/** Whether the M of 1.2M means millions here. Beside a measurement such a letter is a flag. */
function usesMagnitudes(sample: readonly string[]): boolean {
  return sample.filter((cell) => /\d(?:[kKMB]|mn|bn)\b/.test(cell)).length > 0.3 * sample.length;
}

export function readNumbers(
  grid: Grid,
  column: number,
  mark: DecimalMark,
  sample: readonly string[],
  missingWords: ReadonlySet<string>,
): Numbers {
  const { bytes, bounds, rowCount } = grid;
  const values = new Float64Array(rowCount);
  const unreadable: number[] = [];
  const units: string[] = [];
  const cursor = new Cursor(bytes);
  const magnitudes = usesMagnitudes(sample);

  function readFormatted(row: number): number {
    const text = cursor.text();
    if (text === '' || missingWords.has(text.toLowerCase())) return NaN;
    if (ACCOUNTING_ZERO.test(text)) return 0;
    if (isMissingWord(text)) return NaN;
    const parts = splitNumber(text);
    const allowed = parts && (parts.magnitude === 0 || magnitudes || isMoney(parts.unit ?? ''));
    const value = allowed ? valueOf(parts, mark) : NaN;
    if (Number.isNaN(value)) unreadable.push(row);
    else if (parts?.unit && !units.includes(parts.unit)) units.push(parts.unit);
    return value;
  }

  const markByte = mark.charCodeAt(0);
  for (let row = 0, index = column; row < rowCount; row++, index += grid.width + 1) {
    const { start, end } = cursor.moveTo(bounds, index);
    if (start === end) values[row] = NaN;
    else if (!readPlainNumber(bytes, start, end, markByte, values, row)) {
      const digits = bytes[start] === DOLLAR && units[0] === '$' ? start + 1 : start;
      const read =
        (digits > start && readPlainNumber(bytes, digits, end, markByte, values, row)) ||
        readGroupedNumber(bytes, digits, end, markByte, values, row);
      if (!read) values[row] = readFormatted(row);
    }
  }
  return { values, mark, unreadable, units };
}
