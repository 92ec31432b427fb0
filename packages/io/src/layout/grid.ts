import { isDigit } from '../bytes/utf8.ts';
import { Cursor } from '../cells/cursor.ts';

import type { Grid, RaggedRows } from '../source.ts';
import type { TableFinding } from '../table.ts';
import { realign } from './alignment.ts';
import { GridBuilder, mayOpenComment } from './grid-builder.ts';
import { Interruptions, type PassedLines, type YearTitle } from './interruptions.ts';
import type { Layout } from './layout.ts';
import { DELIMITERS, RecordReader, isSpaced } from './records.ts';
import { takeRemark, type Remark } from './remarks.ts';
import { describeRow, type Row } from './rows.ts';

const isLetter = (byte: number): boolean => (byte | 32) >= 97 && (byte | 32) <= 122;

/** A quick sign that a cell is a number or a date, which spares nearly every row a closer look. */
function looksLikeValue({ bytes, start, end }: Cursor, mayOpenWithLetter: boolean): boolean {
  if (start === end || (isLetter(bytes[start]) && !mayOpenWithLetter)) return false;
  for (let at = start; at < end; at++) if (isDigit(bytes[at])) return true;
  return end - start === 1 && !isLetter(bytes[start]);
}

/** Whether the values of an uneven row may have moved into other columns. */
function isShifted(row: Row, { shape, delimiter }: Layout): boolean {
  const { kinds, width } = shape;
  if (row.cells.length < width && isSpaced(delimiter) && width > 2) return true;
  const displaced = kinds.some(
    (kind, i) =>
      (kind === 'text' && row.kinds[i] === 'number') || (kind === 'date' && row.kinds[i] !== 'date'),
  );
  return (
    displaced ||
    (row.kinds[width] === 'number' && (kinds[width - 1] !== 'text' || row.kinds[width - 1] !== 'text'))
  );
}

/** Finds every row of the table, passing over what is not data. */
export function scanGrid(
  bytes: Uint8Array,
  layout: Layout,
  notes: TableFinding[],
): { grid: Grid; ragged: RaggedRows; remarks: Remark[]; passed: PassedLines; years: YearTitle[] } {
  const { delimiter, spans, shape } = layout;
  const { width, key } = shape;
  const reader = new RecordReader(bytes, delimiter, layout.start);
  const { starts } = reader;
  const cursor = new Cursor(bytes);
  const builder = new GridBuilder(bytes, width);
  const interruptions = new Interruptions(layout, notes);
  const ragged: RaggedRows = { rows: [], cells: [], shifted: [] };
  const remarks: Remark[] = [];
  const spaced = isSpaced(delimiter);
  const blind = shape.kinds[key] !== 'number' && shape.kinds[key] !== 'date';
  let firstKey = '';
  let wordy = false;
  let nextSprint = 0;

  while (reader.next()) {
    if (width > 1 && reader.count === 1 && starts[1] - starts[0] === 1) {
      interruptions.noteBlank();
      continue;
    }
    const suspect = mayOpenComment(bytes[starts[0]]);
    const remark = spaced && !suspect ? takeRemark(reader, cursor, width) : undefined;
    if (
      spans &&
      reader.count !== width &&
      !suspect &&
      (key > 0 || looksLikeValue(cursor.moveTo(starts, 0), wordy))
    ) {
      realign(reader, bytes, spans);
    }
    let cells = reader.count;
    while (cells > width && cursor.moveTo(starts, cells - 1).start === cursor.end) cells--;
    const even = cells === width || (cells < width && cells >= shape.usual && !spaced);
    let shifted = false;
    if (!(even && !suspect && (blind || looksLikeValue(cursor.moveTo(starts, key), wordy)))) {
      const row = describeRow(reader, cursor);
      if (!interruptions.admits(row)) continue;
      wordy ||= row.kinds[key] === shape.kinds[key] && /^\p{L}/u.test(row.cells[key]);
      shifted = !even && isShifted(row, layout);
    }
    if (interruptions.pending || builder.rowCount === 0) {
      const text = key < reader.count ? cursor.moveTo(starts, key).text() : '';
      if (builder.rowCount === 0) firstKey = text;
      else if (interruptions.endsTable(text, firstKey, cells)) break;
    }
    if (!even) {
      ragged.rows.push(builder.rowCount);
      ragged.cells.push(cells);
      ragged.shifted.push(shifted);
    }
    if (remark) remarks.push({ row: builder.rowCount, text: remark });
    builder.add(reader);
    if (builder.rowCount >= nextSprint && !spaced) {
      const before = builder.rowCount;
      reader.moveTo(builder.addPlainRows(reader.position(), DELIMITERS[delimiter], key));
      // Where no row is plain, as when all are quoted, trying each would double the work.
      nextSprint = builder.rowCount + (builder.rowCount === before ? 64 : 0);
    }
  }
  interruptions.flush();
  return {
    grid: builder.finish(),
    ragged,
    remarks,
    passed: interruptions.passed,
    years: interruptions.years,
  };
}
