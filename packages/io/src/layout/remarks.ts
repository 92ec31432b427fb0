import type { Cursor } from '../cells/cursor.ts';
import { isUnit } from '../cells/units.ts';
import { isMissingWord } from '../cells/classify.ts';
import type { RecordReader } from './records.ts';
import { mode, widestAbove, type Row } from './rows.ts';

/** Words after the last value of a row, such as "Provisional". */
export interface Remark {
  /** The row of the grid. */
  readonly row: number;
  readonly text: string;
}

function endsInRemark(words: readonly string[], width: number): boolean {
  const opening = words[width] ?? '';
  if (!/^[\p{L}*#(]/u.test(opening) || (opening.length > 1 && isUnit(opening))) return false;
  return words.slice(0, width).every((word) => /\d/.test(word) || isMissingWord(word));
}

/** Takes a remark off the record that `reader` has just read from text that spaces divide, and gives it. */
export function takeRemark(reader: RecordReader, cursor: Cursor, width: number): string | undefined {
  const { starts, count } = reader;
  if (count <= width || width < 2) return undefined;
  const words = Array.from({ length: count }, (_, i) => cursor.moveTo(starts, i).text());
  if (!endsInRemark(words, width)) return undefined;
  reader.count = width;
  return words.slice(width).join(' ');
}

/** The rows of data that end in no remark, which would look like one more column. One that the header names is. */
export function withoutRemarks(rows: readonly Row[], data: Row[]): Row[] {
  const usual = mode(data.map(({ cells }) => cells.length));
  const plain = data.filter(({ cells }) => !endsInRemark(cells, usual));
  return plain.length < data.length && widestAbove(rows, data[0]) <= usual ? plain : data;
}
