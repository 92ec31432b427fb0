import { ZERO, isDigit } from '../bytes/utf8.ts';

const [MINUS, POINT, COMMA] = [45, 46, 44];

/**
 * Reads a number such as -1,234.50 without making a string, as `valueOf` would. Writes it to `target[row]`, and
 * says whether it was one.
 */
export function readGroupedNumber(
  bytes: Uint8Array,
  start: number,
  end: number,
  mark: number,
  target: Float64Array,
  row: number,
): boolean {
  const separator = mark === POINT ? COMMA : POINT;
  const negative = bytes[start] === MINUS;
  let at = negative ? start + 1 : start;
  // Beyond 15 digits the arithmetic below would round.
  if (end - at > 16 || bytes[at] === ZERO) return false;
  let whole = 0;
  let scale = 1;
  for (let groups = 0; ; groups++) {
    const from = at;
    while (at < end && isDigit(bytes[at])) whole = 10 * whole + (bytes[at++] - ZERO);
    if (at === from || at - from > 3 || (groups > 0 && at - from < 3)) return false;
    if (at === end || bytes[at] !== separator) break;
    at++;
  }
  if (at + 1 < end && bytes[at] === mark) {
    for (at++; at < end && isDigit(bytes[at]); scale *= 10) whole = 10 * whole + (bytes[at++] - ZERO);
  }
  target[row] = (negative ? -whole : whole) / scale;
  return at === end;
}
