import type { FoundCells } from './layout/find-cells.ts';
import type { Table, TableFinding } from './table.ts';
import { counted } from './wording.ts';

/** How much of a file's data a reading has used. */
export interface Account {
  readonly used: number;
  /** The lines that look like data and gave none. */
  readonly lost: number;
  /** Says so, if they are many or if the record stops short of the file's end. */
  readonly finding?: TableFinding;
}

/** A few lines may be totals or notes. */
const FEWEST_LOST = 5;
const TOLERATED_SHARE = 0.1;

export function accountFor({ source }: Table, { grid, ragged, passed }: FoundCells): Account {
  const undated = source.dates?.unreadable ?? [];
  const shifted = ragged.rows.filter((_, i) => ragged.shifted[i]);
  const faulty = new Set([...undated, ...shifted]);
  const used = grid.rowCount - faulty.size;
  const lost = faulty.size + (passed?.count ?? 0);
  if (lost < FEWEST_LOST) return { used, lost };

  let last = grid.rowCount - 1;
  while (faulty.has(last)) last--;
  const end = Math.max(grid.lines[grid.rowCount - 1] ?? 0, passed?.last ?? 0);
  const stopsShort = last >= 0 && end - grid.lines[last] >= 2 * FEWEST_LOST;
  if (!stopsShort && lost <= TOLERATED_SHARE * (used + lost)) return { used, lost };

  const [cause] = [
    {
      count: undated.length,
      line: grid.lines[undated[0]],
      words: 'have no date that can be read',
      hint: 'Write all dates in one form, or set the date column.',
    },
    {
      count: shifted.length,
      line: grid.lines[shifted[0]],
      words: 'have another number of cells than the table',
      hint: 'Give every row a cell for each column, or set the delimiter.',
    },
    {
      count: passed?.count ?? 0,
      line: passed?.first ?? 0,
      words: 'are not laid out like the first rows',
      hint: 'Lay out all rows alike, or skip the lines above those that you want.',
    },
  ].sort((a, b) => b.count - a.count);
  const ending = stopsShort
    ? ` The record stops at line ${grid.lines[last]}, and the file goes on to line ${end}.`
    : '';
  const finding: TableFinding = {
    code: 'unused-lines',
    severity: 'warning',
    message: `Of ${counted(used + lost, 'line')} of data, ${counted(lost, 'gave', 'gave')} no values: ${lost > cause.count ? 'most' : 'they'} ${cause.words}.${ending}`,
    hint: cause.hint,
    place: { line: cause.line },
  };
  return { used, lost, finding };
}
