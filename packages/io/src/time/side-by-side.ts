import { show } from '@ra/core/internal/checks';
import { Cursor } from '../cells/cursor.ts';
import type { Draft } from '../columns/draft.ts';
import type { Grid } from '../source.ts';
import type { TableFinding } from '../table.ts';

const MOST_NEIGHBOURS = 20;

/** A header without the number that a data frame gives to a repeated one: "Year.1". */
const stemOf = (header: string): string => header.replace(/\.\d+$/, '');

/** Warns of tables side by side, each with dates of its own, whose rows are not for the dates in `chosen`. */
export function neighbourFindings(grid: Grid, drafts: readonly Draft[], chosen: Draft): TableFinding[] {
  const isTwin = ({ header }: Draft): boolean => stemOf(header) === stemOf(chosen.header);
  const standsApart = ({ index }: Draft): boolean =>
    index === 0 || (drafts[index - 1].kind === 'empty' && !drafts[index - 1].header);
  // Years and serial dates look like any other numbers, so only their header tells.
  const opensTable = (draft: Draft): boolean =>
    draft.kind === chosen.kind &&
    drafts[draft.index + 1]?.kind === 'number' &&
    (draft.kind === 'date' ? isTwin(draft) || standsApart(draft) : isTwin(draft) && draft.header !== '');
  if (!opensTable(chosen)) return [];
  const cursor = new Cursor(grid.bytes);
  const textAt = (row: number, { index }: Draft): string => cursor.at(grid, row, index).text();
  const others = drafts.filter((draft) => draft !== chosen && opensTable(draft));
  for (const other of others.slice(0, MOST_NEIGHBOURS)) {
    const row = grid.lines.findIndex(
      (_, i) => /\d/.test(textAt(i, other)) && textAt(i, other) !== textAt(i, chosen),
    );
    if (row < 0) continue;
    const { name } = drafts[other.index + 1];
    return [
      {
        code: 'side-by-side',
        severity: 'warning',
        message: `${show(name)} has dates of its own, which differ from line ${grid.lines[row]} on, but all columns were dated by ${show(chosen.name)}.`,
        hint: 'To study it, set the date column too. To study several together, save them with one column of dates.',
        actions: [
          { label: `Study ${name} by its dates`, dataOptions: { dateColumn: other.name, column: name } },
        ],
      },
    ];
  }
  return [];
}
