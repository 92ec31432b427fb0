import type { Content } from '../formats/content.ts';
import type { ReadOptions } from '../options.ts';
import type { Grid, Origins, RaggedRows } from '../source.ts';
import type { TableFinding } from '../table.ts';
import { scanGrid } from './grid.ts';
import { NO_HEADER, type Header } from './header.ts';
import { findLayout } from './layout.ts';
import { unquoteLines } from './quoted-lines.ts';
import type { Delimiter } from './records.ts';

/** The cells of a table and what surrounds them. */
export interface FoundCells {
  readonly grid: Grid;
  readonly header: Header;
  readonly delimiter: Delimiter;
  readonly ragged: RaggedRows;
  readonly preamble: string;
  readonly origins?: Origins;
  /** Whether a person may have typed in it, so that some of its rows may be totals. */
  readonly typed: boolean;
}

export function findCells(
  { body, format }: Content,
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
      preamble: '',
      typed: false,
    };
  }
  const bytes = format === 'delimited' && options.delimiter !== 'none' ? unquoteLines(body) : body;
  const layout = findLayout(bytes, options, format === 'xlsx' ? 'cells' : undefined, notes);
  const { header, delimiter, above } = layout;
  const preamble = above.flatMap((row) => (header.rows.includes(row) ? [] : row.text)).join('\n');
  return { ...scanGrid(bytes, layout, notes), header, delimiter, preamble, typed: true };
}
