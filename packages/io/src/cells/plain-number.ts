import { ZERO, decode } from '../bytes/utf8.ts';

const PLUS = 43;
const MINUS = 45;
const POINT = 46;
const STORED = 30;

/** The powers of ten that a double holds exactly. */
const POWERS = /* @__PURE__ */ Float64Array.from({ length: 23 }, (_, power) => Number(`1e${power}`));

/** The rounding error of `product = a * b`, by Dekker's splitting. */
function productError(a: number, b: number, product: number): number {
  const aHigh = 134217729 * a - (134217729 * a - a);
  const bHigh = 134217729 * b - (134217729 * b - b);
  return aHigh * bHigh - product + aHigh * (b - bHigh) + (a - aHigh) * bHigh + (a - aHigh) * (b - bHigh);
}

/**
 * (head * 10^tailDigits + tail) / 10^decimals in twice the precision, for the 16 or 17 digits that programs
 * print. NaN where that is too near a tie to round with certainty.
 */
function longQuotient(head: number, tail: number, tailDigits: number, decimals: number): number {
  const high = head * POWERS[tailDigits];
  const low = productError(head, POWERS[tailDigits], high) + tail;
  const divisor = POWERS[decimals];
  const quotient = high / divisor;
  const product = quotient * divisor;
  const correction = (high - product - productError(quotient, divisor, product) + low) / divisor;
  const rounded = quotient + correction * (1 + 1e-9);
  return rounded === quotient + correction * (1 - 1e-9) ? rounded : NaN;
}

/**
 * Reads a number such as -12.5 or 1e-3, exactly as `Number` rounds it, and says whether it was one. It writes
 * to `target[row]`, because a fraction that is returned would be allocated.
 */
export function readPlainNumber(
  bytes: Uint8Array,
  start: number,
  end: number,
  decimalMark: number,
  target: Float64Array,
  row: number,
): boolean {
  let at = start;
  let mark = decimalMark;
  if (bytes[at] === STORED) {
    mark = POINT;
    at++;
  }
  const negative = bytes[at] === MINUS;
  if (negative || bytes[at] === PLUS) at++;
  const first = at;
  let head = 0;
  let tail = 0;
  let tailDigits = 0;
  let markAt = -1;
  for (; at < end; at++) {
    const digit = bytes[at] - ZERO;
    if (digit >= 0 && digit <= 9) {
      if (head < 1e14) head = head * 10 + digit;
      else {
        tail = tail * 10 + digit;
        tailDigits++;
      }
    } else if (bytes[at] === mark && markAt < 0) markAt = at;
    else break;
  }
  if (at - first <= (markAt < 0 ? 0 : 1)) return false;
  let decimals = markAt < 0 ? 0 : at - markAt - 1;
  if (at < end) decimals -= parseExponent(bytes, at, end);
  if (Number.isNaN(decimals)) return false;

  let value = NaN;
  if (decimals >= 0 && decimals <= 22) {
    if (tailDigits === 0) value = head / POWERS[decimals];
    else if (tailDigits <= 5) value = longQuotient(head, tail, tailDigits, decimals);
  } else if (decimals < 0 && decimals >= -22 && tailDigits === 0) value = head * POWERS[-decimals];
  if (Number.isNaN(value)) value = Number(decode(bytes, first, end).replace(',', '.'));
  target[row] = negative ? 0 - value : value;
  return value < Infinity;
}

function parseExponent(bytes: Uint8Array, start: number, end: number): number {
  if (bytes[start] !== 101 && bytes[start] !== 69) return NaN;
  let at = start + 1;
  const negative = bytes[at] === MINUS;
  if (negative || bytes[at] === PLUS) at++;
  if (at >= end || end - at > 4) return NaN;
  let exponent = 0;
  for (; at < end; at++) {
    const digit = bytes[at] - ZERO;
    if (digit < 0 || digit > 9) return NaN;
    exponent = exponent * 10 + digit;
  }
  return negative ? -exponent : exponent;
}
