import type { Allowance } from '../../limits.ts';
import { cellOf } from '../cell-writer.ts';
import type { Shown } from './number-formats.ts';
import { Sheet } from './sheet.ts';
import { walkXml } from './xml.ts';

/** What the sheets of a workbook share. */
export interface Shared {
  readonly strings: readonly string[];
  readonly styles: readonly Shown[];
  /** Whether days count from 1904, as on old Macs. */
  readonly from1904: boolean;
  /** False if the workbook asks to be calculated when it is opened, as those that libraries write do. */
  readonly calculated: boolean;
  readonly spend: Allowance;
}

/** So many formulas that all give 0 are doubted, even in a workbook that claims to be calculated. */
const MANY_ZEROS = 5;

/** Undoes the _x000D_ escapes of ECMA-376. */
export const unescapeString = (text: string): string =>
  cellOf(text.replace(/_x([\dA-F]{4})_/g, (_, code) => String.fromCharCode(parseInt(code, 16))));

function columnIndex(reference: string): number {
  let column = 0;
  for (let i = 0; reference.charCodeAt(i) >= 65; i++) column = 26 * column + (reference.charCodeAt(i) & 31);
  return column - 1;
}

function cellText(value: string, type: string, shared: Shared): string {
  if (type === 's') return shared.strings[Number(value)] ?? '';
  if (type === 'b') return value === '1' ? 'TRUE' : 'FALSE';
  return unescapeString(value);
}

/** Reads a sheet, and counts the results of its formulas. Those that are 0 are kept only if `keepZeros`. */
function walkSheet(
  xml: Uint8Array,
  shared: Shared,
  keepZeros: boolean,
): { sheet: Sheet; results: number; zeros: number } {
  const sheet = new Sheet(shared.spend);
  let [row, column, style, results, zeros] = [-1, -1, 0, 0, 0];
  let [type, value] = ['n', ''];
  let [reading, phonetic, formula] = [false, false, false];

  function endCell(): void {
    const zero = formula && type === 'n' && value === '0';
    if (value === '' || (zero && !keepZeros)) {
      if (formula && type !== 'str') sheet.uncalculated++;
      return;
    }
    if (formula) results++;
    if (zero) zeros++;
    if (type !== 'n') sheet.setText(column, cellText(value, type, shared));
    else sheet.setNumber(column, cellOf(value.trim()), shared.styles[style] ?? 'number', shared.from1904);
  }

  walkXml(xml, {
    open(name, attribute) {
      if (name === 'c') {
        const reference = attribute('r');
        column = reference ? columnIndex(reference) : column + 1;
        type = attribute('t') ?? 'n';
        style = Number(attribute('s') ?? 0);
        value = '';
        formula = false;
      } else if (name === 'v' || name === 't') reading = !phonetic;
      else if (name === 'row') [row, column] = [Number(attribute('r') ?? row + 2) - 1, -1];
      else if (name === 'f') formula = true;
      else if (name === 'rPh') phonetic = true;
    },
    text(text) {
      if (reading) value += text;
    },
    close(name) {
      reading = false;
      if (name === 'rPh') phonetic = false;
      else if (name === 'c') endCell();
      else if (name === 'row') sheet.endRow(row);
    },
  });
  return { sheet, results, zeros };
}

/** Libraries such as XlsxWriter cannot calculate, and save 0 as the result of every formula. */
export function readWorksheet(xml: Uint8Array, shared: Shared): Sheet {
  const { sheet, results, zeros } = walkSheet(xml, shared, true);
  if (zeros === 0 || zeros < results) return sheet;
  if (!shared.calculated) return walkSheet(xml, shared, false).sheet;
  if (zeros >= MANY_ZEROS) sheet.doubtful = zeros;
  return sheet;
}
