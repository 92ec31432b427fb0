import { LINE_FEED, RETURN, decode, isDigit } from '../bytes/utf8.ts';
import { classify, isValue, type CellKind } from '../cells/classify.ts';
import { Cursor, unmarked } from '../cells/cursor.ts';
import { RecordReader, type Delimiter, type Mark } from './records.ts';

/** A record as text, for the few rows whose part in the file has to be judged. */
export interface Row extends Mark {
  readonly text: string;
  readonly cells: readonly string[];
  readonly kinds: readonly CellKind[];
  /** The number of cells, less the empty ones at the end. */
  readonly filled: number;
  readonly comment: boolean;
}

const COMMENT =
  /^\s*"?(?:#(?!(?:N\/A|NV|DIV\/0|VALUE|REF|NUM|NAME|NULL)\b|\d|#*[,;\t|]\s*\d)|\/\/|%(?![\d,;\t]))/;
const HEAD_LINES = 200;
const HEAD_BYTES = 1 << 16;
const LONGEST_HEAD = 1 << 23;

/** The record that `reader` has just read. */
export function describeRow(reader: RecordReader, cursor: Cursor): Row {
  const { starts, count, line } = reader;
  const marked = Array.from({ length: count }, (_, i) => cursor.moveTo(starts, i).markedText());
  const text = decode(cursor.bytes, starts[0], starts[count] - 1);
  return {
    offset: starts[0],
    line,
    text,
    cells: marked.map(unmarked),
    kinds: marked.map(classify),
    filled: marked.findLastIndex((cell) => cell !== '') + 1,
    comment: COMMENT.test(text),
  };
}

export const hasValues = (row: Row): boolean => !row.comment && row.kinds.some(isValue);

/** A line of dashes or the like, as under a header. */
export const isRuler = (row: Row): boolean =>
  /^[-=_+|:~*,;\s]+$/.test(row.text) && /[-=_~]{3}/.test(row.text) && row.kinds.length > 0;

/** The start of the text, with enough lines of data in it to show how the file is laid out. */
export function headOf(bytes: Uint8Array, from: Mark, enough: number = HEAD_LINES): Uint8Array {
  const limit = Math.min(bytes.length, from.offset + LONGEST_HEAD);
  let lines = 0;
  let size = 0;
  let digits = 0;
  for (let at = from.offset, start = at, total = 0; at < limit; at++) {
    if (isDigit(bytes[at])) digits++;
    if (bytes[at] !== LINE_FEED && bytes[at] !== RETURN) continue;
    if (digits > 0 && bytes[start] !== 35) {
      lines++;
      size += at - start;
    }
    if (lines >= enough || (size > HEAD_BYTES && lines >= 6) || ++total > 20_000)
      return bytes.subarray(0, at);
    start = at + 1;
    digits = 0;
  }
  return bytes.subarray(0, limit);
}

export function readRows(
  head: Uint8Array,
  delimiter: Delimiter,
  from: Mark,
  adjust?: (reader: RecordReader) => void,
): Row[] {
  const reader = new RecordReader(head, delimiter, from);
  const cursor = new Cursor(head);
  const rows: Row[] = [];
  for (let cells = 0; (cells < 200_000 || rows.length < 8) && reader.next(); cells += reader.count) {
    adjust?.(reader);
    rows.push(describeRow(reader, cursor));
  }
  return rows;
}

/** The commonest of some counts; the largest on a tie. */
export function mode(counts: readonly number[]): number {
  const tally = new Map<number, number>();
  for (const count of counts) tally.set(count, (tally.get(count) ?? 0) + 1);
  return [...tally].sort((a, b) => b[1] - a[1] || b[0] - a[0])[0]?.[0] ?? 0;
}

/** How many cells the header may name: the most in the last two rows of words above the `first` of the data. */
export function widestAbove(rows: readonly Row[], first: Row): number {
  const above = rows.filter(
    (row) => row.line < first.line && row.filled > 0 && !isRuler(row) && !hasValues(row),
  );
  return Math.max(0, ...above.slice(-2).map(({ filled }) => filled));
}
