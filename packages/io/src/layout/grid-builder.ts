import { LINE_FEED, QUOTE, RETURN, isDigit } from '../bytes/utf8.ts';
import { checkLimit, inputLimits } from '../limits.ts';
import type { Grid } from '../source.ts';
import type { Mark, RecordReader } from './records.ts';

const MINUS = 45;

/** Whether a line that starts with this byte may be a comment: #, % or /. */
export const mayOpenComment = (byte: number): boolean => byte === 35 || byte === 37 || byte === 47;

/** Rows as they are found, in arrays that are sized from the share of the file that they have covered. */
export class GridBuilder {
  rowCount = 0;
  private bounds: Int32Array = new Int32Array();
  private lines: Int32Array = new Int32Array();
  private readonly bytes: Uint8Array;
  private readonly width: number;

  constructor(bytes: Uint8Array, width: number) {
    this.bytes = bytes;
    this.width = width;
  }

  add({ starts, count, line }: RecordReader): void {
    const { width, rowCount } = this;
    if (rowCount === this.lines.length) this.grow(starts[0]);
    const { bounds } = this;
    for (let i = 0, at = rowCount * (width + 1); i <= width; i++)
      bounds[at++] = starts[i < count ? i : count];
    this.lines[this.rowCount++] = line;
  }

  /**
   * Adds rows for as long as they are plain: of the right width, without quotes, and with a digit at the start
   * of the `key` column. That is nearly every row of a large file. Gives the start of the first that is not.
   */
  addPlainRows(from: Mark, delimiter: number, key: number): Mark {
    const { bytes, bounds, lines, width } = this;
    const { length } = bytes;
    let { offset, line } = from;
    let { rowCount } = this;
    while (rowCount < lines.length) {
      const first = rowCount * (width + 1);
      const last = first + width - 1;
      let index = first;
      let at = offset;
      bounds[first] = offset;
      for (; at < length; at++) {
        const byte = bytes[at];
        if (byte === delimiter) {
          if (index === last) break;
          bounds[++index] = at + 1;
        } else if (byte <= QUOTE && (byte === LINE_FEED || byte === RETURN || byte === QUOTE)) break;
      }
      if (at + 1 >= length || index !== last || at - offset > inputLimits.cellBytes) break;
      if ((bytes[at] !== LINE_FEED && bytes[at] !== RETURN) || mayOpenComment(bytes[offset])) break;
      const opening = bounds[first + key];
      if (!isDigit(bytes[bytes[opening] === MINUS ? opening + 1 : opening])) break;
      bounds[last + 1] = at + 1;
      lines[rowCount++] = line++;
      offset = bytes[at] === RETURN && bytes[at + 1] === LINE_FEED ? at + 2 : at + 1;
    }
    this.rowCount = rowCount;
    return { offset, line };
  }

  finish(): Grid {
    const { bytes, width, rowCount } = this;
    checkLimit('cells', rowCount * width);
    return {
      bytes,
      width,
      rowCount,
      bounds: this.bounds.subarray(0, rowCount * (width + 1)),
      lines: this.lines.subarray(0, rowCount),
    };
  }

  private grow(offset: number): void {
    const { rowCount, width, bounds, lines } = this;
    checkLimit('cells', (rowCount + 1) * width);
    const expected = rowCount === 0 ? 0 : (rowCount * (this.bytes.length - bounds[0])) / (offset - bounds[0]);
    const wanted = Math.max(256, 1.25 * rowCount, Math.min(1.05 * expected, 128 * rowCount));
    const capacity = Math.ceil(Math.min(wanted, inputLimits.cells / width + 1));
    this.bounds = new Int32Array(capacity * (width + 1));
    this.lines = new Int32Array(capacity);
    this.bounds.set(bounds);
    this.lines.set(lines);
  }
}
