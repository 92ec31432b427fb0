import type { DecimalMark } from '../source.ts';
import { STORED_NUMBER } from './cursor.ts';
import { CURRENCY, MEASURE } from './units.ts';

/** A cell taken apart: "($1,200.50)" is negative, with the digits "1,200.50" and the unit "$". */
export interface NumberParts {
  readonly negative: boolean;
  readonly digits: string;
  /** The power of ten that is written after the digits. */
  readonly exponent: number;
  /** The power of ten of a suffix such as the M in 1.2M, or 0. */
  readonly magnitude: number;
  readonly unit?: string;
}

const MAGNITUDES: Readonly<Record<string, number>> = { k: 3, K: 3, M: 6, mn: 6, B: 9, bn: 9 };
const SIGN = '[-+−–—‐‑‒－]';
const FORMATTED = /* @__PURE__ */ new RegExp(
  `^'?(\\()?\\s*(${SIGN})?\\s*(${CURRENCY})?\\s*(\\()?(${SIGN})?\\s*` +
    `([.,]?\\d(?:[\\d.,'’\\s]*\\d)?\\.?)(?:[eEdD](${SIGN}?\\d{1,3}))?(k|K|M|mn|B|bn)?(-)?` +
    `\\s*(\\))?\\s*(${CURRENCY}|${MEASURE})?\\s*(\\))?$`,
);

/** Groups of three, or India's groups of two before the last. */
const GROUPED = {
  '.': /^(?:\d*|[1-9]\d{0,2}([,'’\s])(?:\d{3}\1)*\d{3}|[1-9]\d?(?:,\d\d)+,\d{3})(?:\.\d*)?$/,
  ',': /^(?:\d*|[1-9]\d{0,2}([.'’\s])(?:\d{3}\1)*\d{3})(?:,\d+)?$/,
};

export function splitNumber(text: string): NumberParts | undefined {
  const match = text.length <= 64 ? FORMATTED.exec(text) : null;
  if (!match) return undefined;
  const [, open, sign, before, lateOpen, lateSign, digits, exponent, suffix, minus, close, after, lateClose] =
    match;
  const bracket = open ?? lateOpen;
  if (!bracket !== !(close ?? lateClose)) return undefined;
  const signs = [bracket, sign, lateSign, minus].filter((part) => part !== undefined);
  if (signs.length > 1) return undefined;
  const millions = before !== undefined && after === 'm';
  return {
    negative: signs.length === 1 && signs[0] !== '+',
    digits,
    exponent: exponent ? Number(exponent.replace(/^[^\d+]/, '-')) : 0,
    magnitude: suffix ? MAGNITUDES[suffix] : millions ? 6 : 0,
    unit: before ?? after,
  };
}

/** Whether the digits are a number if `mark` is the decimal mark. */
export const fitsMark = (digits: string, mark: DecimalMark): boolean => GROUPED[mark].test(digits);

/** The value of a cell's parts; NaN if they are no number with this decimal mark. */
export function valueOf(parts: NumberParts, mark: DecimalMark): number {
  if (!fitsMark(parts.digits, mark)) return NaN;
  const plain =
    mark === '.'
      ? parts.digits.replace(/[^\d.]/g, '')
      : parts.digits.replace(/[^\d,]/g, '').replace(',', '.');
  const value = Number(`${plain}e${parts.exponent + parts.magnitude}`);
  return value === Infinity ? NaN : parts.negative ? 0 - value : value;
}

/** Whether text is a number with either decimal mark. */
export function isNumber(text: string): boolean {
  if (text[0] === STORED_NUMBER || /^-?\d+(?:\.\d+)?$/.test(text)) return true;
  const parts = splitNumber(text);
  return parts !== undefined && (fitsMark(parts.digits, '.') || fitsMark(parts.digits, ','));
}
