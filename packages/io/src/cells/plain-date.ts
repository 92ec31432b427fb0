import { SPACE, ZERO, isDigit } from '../bytes/utf8.ts';
import type { DateOrder } from '../options.ts';
import { midnight } from './calendar.ts';

const [PLUS, HYPHEN, POINT, SLASH, COLON, LETTER_T, LETTER_Z] = [43, 45, 46, 47, 58, 84, 90];

/**
 * Reads the commonest dates, 2021-02-25 and 2/25/2021 with any 24-hour time, without making a string. It
 * gives what `parseDate` gives, or declines.
 */
export class PlainDateReader {
  private at = 0;
  private end = 0;
  /** The last date as yyyymmdd, and its midnight: the rows of one day are usually together. */
  private key = 0;
  private day = NaN;
  private readonly bytes: Uint8Array;
  private readonly order: DateOrder;

  constructor(bytes: Uint8Array, order: DateOrder) {
    this.bytes = bytes;
    this.order = order;
  }

  /** Writes the time to `target[row]`, and says whether there was one. */
  read(start: number, end: number, target: Float64Array, row: number): boolean {
    const { bytes, order } = this;
    this.at = start;
    this.end = end;
    const first = this.digits(4);
    const firstLength = this.at - start;
    const separator = bytes[this.at++];
    if (first < 0 || firstLength === 3 || separator < HYPHEN || separator > SLASH) return false;
    const second = this.digits(2);
    if (second < 0 || bytes[this.at++] !== separator) return false;
    const thirdStart = this.at;
    const yearFirst = firstLength === 4;
    const third = this.digits(yearFirst ? 2 : 4);
    if (third < 0 || (!yearFirst && (this.at - thirdStart < 4 || order === 'year-first'))) return false;

    const year = yearFirst ? first : third;
    const month = yearFirst || order === 'day-first' ? second : first;
    const day = yearFirst ? third : order === 'day-first' ? first : second;
    const key = year * 10_000 + month * 100 + day;
    if (key !== this.key) {
      this.key = key;
      this.day = midnight(year, month, day);
    }
    const clock = this.at === end ? 0 : this.clock();
    target[row] = this.day + clock;
    return clock >= 0 && !Number.isNaN(this.day);
  }

  /** The number in the next one to `most` digits; -1 if there is no digit. */
  private digits(most: number): number {
    const { bytes, at: start } = this;
    const stop = Math.min(this.end, start + most);
    let value = 0;
    let at = start;
    while (at < stop && isDigit(bytes[at])) value = 10 * value + bytes[at++] - ZERO;
    this.at = at;
    return at > start ? value : -1;
  }

  /** The two digits after a colon; -1 if they are not there. */
  private sixtieths(): number {
    const start = this.at++;
    const value = this.digits(2);
    return this.bytes[start] === COLON && this.at === start + 3 && value < 60 ? value : -1;
  }

  /** Milliseconds after midnight, whatever zone follows; -1 for another form. */
  private clock(): number {
    const { bytes, end } = this;
    const opening = bytes[this.at++];
    const hour = this.digits(2);
    const minute = this.sixtieths();
    if ((opening !== SPACE && opening !== LETTER_T) || hour < 0 || hour > 24 || minute < 0) return -1;
    let time = (60 * hour + minute) * 60_000;
    if (this.at < end && bytes[this.at] === COLON) {
      const second = this.sixtieths();
      if (second < 0) return -1;
      time += 1000 * second;
      if (this.at < end && bytes[this.at] === POINT) {
        const start = ++this.at;
        const fraction = this.digits(9);
        if (fraction < 0) return -1;
        time += Math.round((1000 * fraction) / 10 ** (this.at - start)) | 0;
      }
    }
    const rest = end - this.at;
    const sign = bytes[this.at];
    const offset = rest === 6 && (sign === PLUS || sign === HYPHEN) && bytes[this.at + 3] === COLON;
    return rest === 0 || (rest === 1 && sign === LETTER_Z) || offset ? time : -1;
  }
}
