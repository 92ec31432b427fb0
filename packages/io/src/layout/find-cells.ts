import { decode } from '../bytes/utf8.ts';
import type { Content } from '../formats/content.ts';
import type { ReadOptions } from '../options.ts';
import type { Grid, Origins, RaggedRows } from '../source.ts';
import type { TableFinding } from '../table.ts';
import { scanGrid } from './grid.ts';
import { NO_HEADER, type Header } from './header.ts';
import type { PassedLines, YearTitle } from './interruptions.ts';
import { findLayout, type Layout } from './layout.ts';
import { unquoteLines } from './quoted-lines.ts';
import { isSpaced, type Delimiter } from './records.ts';
import type { Remark } from './remarks.ts';
import { partTouchingCodes } from './touching-codes.ts';

/** More text than this below a table is another table, not its notes. */
const LONGEST_FOOTER = 4096;

/** The cells of a table and what surrounds them. */
export interface FoundCells {
  readonly grid: Grid;
  readonly header: Header;
  readonly delimiter: Delimiter;
  readonly ragged: RaggedRows;
  readonly remarks: readonly Remark[];
  readonly passed?: PassedLines;
  /** Where tables of days are stacked year by year, the title of each. */
  readonly years?: readonly YearTitle[];
  /** The text above the header. */
  readonly preamble: string;
  /** All the text above and below the table that may explain it. */
  readonly legend: string;
  readonly origins?: Origins;
  /** Whether a person may have typed in it, so that some of its rows may be totals. */
  readonly typed: boolean;
}

/** The layout of a text, and the text with its touching codes parted if spaces divide it. */
function layOut(
  bytes: Uint8Array,
  options: ReadOptions,
  fixed: Delimiter | undefined,
  notes: TableFinding[],
): [Uint8Array, Layout] {
  const said: TableFinding[] = [];
  const layout = findLayout(bytes, options, fixed, said);
  const mayTouch =
    (isSpaced(layout.delimiter) || layout.shape.width === 1) && options.missingCodes !== 'none';
  const parted = mayTouch && !fixed ? partTouchingCodes(bytes, notes) : undefined;
  if (parted) return [parted, findLayout(parted, options, fixed, notes)];
  notes.push(...said);
  return [bytes, layout];
}

export function findCells(
  { body, format, delimiter: fixed }: Content,
  options: ReadOptions,
  notes: TableFinding[],
): FoundCells {
  if (!(body instanceof Uint8Array)) {
    const { grid, names, origins } = body;
    return {
      grid,
      origins,
      header: { ...NO_HEADER, names },
      delimiter: 'cells',
      ragged: { rows: [], cells: [], shifted: [] },
      remarks: [],
      preamble: '',
      legend: '',
      typed: false,
    };
  }
  const text = format === 'delimited' && options.delimiter !== 'none' ? unquoteLines(body) : body;
  const [bytes, layout] = layOut(text, options, fixed, notes);
  const { header, delimiter, above } = layout;
  const preamble = above.flatMap((row) => (header.rows.includes(row) ? [] : row.text)).join('\n');
  const scanned = scanGrid(bytes, layout, notes);
  const end = scanned.grid.bounds.at(-1) ?? bytes.length;
  const footer = bytes.length - end <= LONGEST_FOOTER ? decode(bytes, Math.min(end, bytes.length)) : '';
  // A sentence just above the names may have been taken for another row of the header.
  const explaining = above.filter((row) => row.line < (header.row?.line ?? 0) || !header.rows.includes(row));
  const legend = [...explaining.map(({ text }) => text), '', footer].join('\n');
  return { ...scanned, header, delimiter, preamble, legend, typed: true };
}
