import { SPACE, ZERO, isDigit } from '../bytes/utf8.ts';
import type { DateOrder } from '../options.ts';
import { clockTime, midnight } from './calendar.ts';

const COLON = 58;

function twoDigits(bytes: Uint8Array, at: number): number {
  const tens = bytes[at] - ZERO;
  const ones = bytes[at + 1] - ZERO;
  return tens >= 0 && tens <= 9 && ones >= 0 && ones <= 9 ? tens * 10 + ones : -10_000;
}

/** The hyphen, the point or the slash. */
const isSeparator = (byte: number): boolean => byte >= 45 && byte <= 47;

/** HH:MM, with any seconds and any zone, which is ignored. */
function parseClock(bytes: Uint8Array, start: number, end: number): number {
  if (end - start < 5 || bytes[start + 2] !== COLON) return NaN;
  let at = start + 5;
  let second = 0;
  if (at + 3 <= end && bytes[at] === COLON) {
    second = twoDigits(bytes, at + 1);
    at += 3;
    if (at < end && bytes[at] === 46) {
      for (let scale = 0.1; ++at < end && isDigit(bytes[at]); scale /= 10)
        second += scale * (bytes[at] - ZERO);
    }
  }
  const zulu = end - at === 1 && bytes[at] === 90;
  const offset = end - at === 6 && (bytes[at] === 43 || bytes[at] === 45) && bytes[at + 3] === COLON;
  if (second < 0 || !(at === end || zulu || offset)) return NaN;
  return clockTime(twoDigits(bytes, start), twoDigits(bytes, start + 3), second);
}

/** The commonest dates, 2021-02-25 and 25/02/2021 with any time, read without making a string; else NaN. */
export function parsePlainDate(bytes: Uint8Array, start: number, end: number, order: DateOrder): number {
  if (end - start < 10) return NaN;
  const first = twoDigits(bytes, start);
  let date = NaN;
  if (isSeparator(bytes[start + 4]) && bytes[start + 7] === bytes[start + 4]) {
    const year = first * 100 + twoDigits(bytes, start + 2);
    date = midnight(year, twoDigits(bytes, start + 5), twoDigits(bytes, start + 8));
  } else if (isSeparator(bytes[start + 2]) && bytes[start + 5] === bytes[start + 2]) {
    const second = twoDigits(bytes, start + 3);
    const year = twoDigits(bytes, start + 6) * 100 + twoDigits(bytes, start + 8);
    if (order === 'day-first') date = midnight(year, second, first);
    if (order === 'month-first') date = midnight(year, first, second);
  }
  if (end - start === 10) return date;
  const separator = bytes[start + 10];
  return separator === SPACE || separator === 84 ? date + parseClock(bytes, start + 11, end) : NaN;
}
