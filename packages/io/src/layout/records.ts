import { LINE_FEED, QUOTE, RETURN, SPACE, TAB, isDigit } from '../bytes/utf8.ts';
import { checkLimit, inputLimits } from '../limits.ts';

/** The byte of each delimiter. `cells` separates the cells that other formats are copied into, unquoted. */
export const DELIMITERS = {
  tab: 9,
  semicolon: 59,
  pipe: 124,
  comma: 44,
  spaces: 32,
  'double-spaces': 32,
  none: -1,
  cells: 31,
} as const;

export type Delimiter = keyof typeof DELIMITERS;

export const isSpaced = (delimiter: Delimiter): boolean => DELIMITERS[delimiter] === SPACE;

/** The characters of a line, from `start` up to `end`, that a column of aligned text occupies. */
export interface Span {
  readonly start: number;
  readonly end: number;
}

/** How the cells of a line are told apart. */
export interface Dialect {
  readonly delimiter: Delimiter;
  /** Where the columns are, if they are lined up with spaces. */
  readonly spans?: readonly Span[];
}

/** The start of a line. */
export interface Mark {
  readonly offset: number;
  readonly line: number;
}

/** Splits text into records and cells without making strings, which is what keeps large files quick. */
export class RecordReader {
  /** Where the cells of the current record start, and one byte past the end of the last. */
  readonly starts: Int32Array = new Int32Array(inputLimits.columns + 2);
  count = 0;
  /** The line on which the current record starts. */
  line = 0;
  private offset: number;
  private nextLine: number;
  private readonly bytes: Uint8Array;
  private readonly delimiter: number;
  private readonly quote: number;
  /** Whether one space between two words leaves them in one cell. */
  private readonly joinsWords: boolean;

  constructor(bytes: Uint8Array, delimiter: Delimiter, from: Mark) {
    this.bytes = bytes;
    this.delimiter = DELIMITERS[delimiter];
    this.quote = delimiter === 'cells' ? -1 : QUOTE;
    this.joinsWords = delimiter === 'double-spaces';
    this.offset = from.offset;
    this.nextLine = from.line;
  }

  /** Where the next record starts. */
  position(): Mark {
    return { offset: this.offset, line: this.nextLine };
  }

  moveTo({ offset, line }: Mark): void {
    this.offset = offset;
    this.nextLine = line;
  }

  /** Moves to the next record, if there is one. */
  next(): boolean {
    const { bytes } = this;
    if (this.offset >= bytes.length) return false;
    this.line = this.nextLine;
    const end = this.delimiter === SPACE ? this.splitWords() : this.splitCells();
    this.starts[this.count] = end + 1;
    if (end - this.offset > inputLimits.cellBytes) this.checkCells();
    this.offset =
      end + 1 < bytes.length && bytes[end] === RETURN && bytes[end + 1] === LINE_FEED ? end + 2 : end + 1;
    this.nextLine++;
    return true;
  }

  private splitCells(): number {
    const { bytes, starts, delimiter, quote } = this;
    const { length } = bytes;
    let at = this.offset;
    let count = 0;
    for (;;) {
      if (count === inputLimits.columns) checkLimit('columns', count + 1, { line: this.line });
      starts[count++] = at;
      while (at < length && bytes[at] === SPACE) at++;
      if (at < length && bytes[at] === quote) at = this.passQuoted(at);
      let byte = 0;
      for (; at < length; at++) {
        byte = bytes[at];
        if (byte === delimiter || (byte <= RETURN && (byte === LINE_FEED || byte === RETURN))) break;
      }
      if (at >= length || byte !== delimiter) break;
      at++;
    }
    this.count = count;
    return at;
  }

  private splitWords(): number {
    const { bytes, starts, joinsWords } = this;
    const { length } = bytes;
    let at = this.offset;
    let count = 0;
    for (;;) {
      while (at < length && bytes[at] <= SPACE && bytes[at] !== LINE_FEED && bytes[at] !== RETURN) at++;
      if (at >= length || bytes[at] <= SPACE) break;
      if (count === inputLimits.columns) checkLimit('columns', count + 1, { line: this.line });
      starts[count++] = at;
      if (bytes[at] === QUOTE) at = this.passQuoted(at);
      while (
        at < length &&
        (bytes[at] > SPACE || (joinsWords && bytes[at] === SPACE && bytes[at + 1] > SPACE))
      )
        at++;
    }
    starts[0] = this.offset;
    this.count = Math.max(count, 1);
    return at;
  }

  /** The end of the quoted cell at `open`. A stray quote is plain text, so that it cannot swallow rows. */
  private passQuoted(open: number): number {
    const { bytes, delimiter } = this;
    let breaks = 0;
    let rowLike = 0;
    let at = open + 1;
    for (; at < bytes.length; at++) {
      const byte = bytes[at];
      if (byte === QUOTE) {
        if (bytes[at + 1] !== QUOTE) break;
        at++;
      } else if (byte === LINE_FEED || (byte === RETURN && bytes[at + 1] !== LINE_FEED)) {
        breaks++;
        if (this.startsLikeRow(at + 1)) rowLike++;
      }
    }
    if (at >= bytes.length) return open + 1;
    if (breaks === 0) return at + 1;
    let after = at + 1;
    while (delimiter !== SPACE && bytes[after] === SPACE) after++;
    const closed = after >= bytes.length || [delimiter, LINE_FEED, RETURN, TAB].includes(bytes[after]);
    if (!closed || rowLike === breaks) return open + 1;
    this.nextLine += breaks;
    return at + 1;
  }

  /** Whether a line opens with a number or a date that fills its cell. */
  private startsLikeRow(start: number): boolean {
    const { bytes, delimiter } = this;
    let at = start;
    // From the hyphen to the colon are the digits and what separates the parts of a date.
    while ((bytes[at] >= 45 && bytes[at] <= 58) || (bytes[at] === SPACE && delimiter !== SPACE)) at++;
    return isDigit(bytes[start]) && bytes[at] === delimiter;
  }

  private checkCells(): void {
    for (let i = 0; i < this.count; i++) {
      checkLimit('cellBytes', this.starts[i + 1] - 1 - this.starts[i], { line: this.line });
    }
  }
}

/** The start of the line that follows `count` more line breaks. */
export function skipLines(bytes: Uint8Array, from: Mark, count: number): Mark {
  let { offset, line } = from;
  while (line < from.line + count && offset < bytes.length) {
    const byte = bytes[offset++];
    if (byte === LINE_FEED || (byte === RETURN && bytes[offset] !== LINE_FEED)) line++;
  }
  return { offset, line };
}
