import { RaError } from '@ra/core';
import { show } from '@ra/core/internal/checks';
import type { TableFinding } from '../../table.ts';
import { counted } from '../../wording.ts';
import { declareByHeader } from '../agencies/declare.ts';
import type { Content } from '../content.ts';
import { assumedSheet, findSheet } from '../sheets.ts';
import type { Sheet } from './sheet.ts';

/** One sheet of a workbook, which is read only if it is needed. */
export interface Tab {
  readonly name: string;
  readonly hidden: boolean;
  /** Whether it is too long to read only to see if it is empty. */
  readonly long?: boolean;
  readonly read: () => Sheet;
}

const ENOUGH_ROWS = 15;
const MOST_PROBED = 20;
const RECALCULATE = 'Open the workbook in a spreadsheet program, let it calculate, and save it again.';

function formulaNotes({ uncalculated, doubtful }: Sheet): TableFinding[] {
  const messages = [
    uncalculated > 0 &&
      `The sheet has ${counted(uncalculated, 'formula')} that no program has calculated, which count as missing.`,
    doubtful > 0 &&
      `The sheet has ${counted(doubtful, 'formula')} with the result 0, which may never have been calculated. The zeros were kept.`,
  ];
  return messages
    .filter((message) => message !== false)
    .map((message) => ({ code: 'uncalculated-formulas', severity: 'warning', message, hint: RECALCULATE }));
}

const isFuller = (a: Sheet, b: Sheet): boolean =>
  a.numericRows > b.numericRows || (b.filled === 0 && a.filled > 0);

/** The note on the other sheets that hold something. It is a warning if one that is visible holds a table too. */
function otherSheets(tabs: readonly Tab[], index: number): TableFinding[] {
  let open = false;
  const filled = tabs.filter((tab, i) => {
    if (i === index) return true;
    const sheet = tab.long || i > MOST_PROBED ? undefined : tab.read();
    open ||= !tab.hidden && (!sheet || sheet.numericRows >= ENOUGH_ROWS);
    return !sheet || sheet.filled > 0;
  });
  return assumedSheet(
    filled.map(({ name }) => name),
    filled.indexOf(tabs[index]),
    open,
  );
}

/** The sheet that is asked for, or else the first visible one with a fair number of rows of numbers. */
export function workbookContent(format: string, tabs: readonly Tab[], asked: string | undefined): Content {
  const names = tabs.map(({ name }) => name);
  const order =
    asked === undefined
      ? [...tabs.keys()].sort((a, b) => Number(tabs[a].hidden) - Number(tabs[b].hidden))
      : [findSheet(names, asked)];
  let best: { sheet: Sheet; index: number } | undefined;
  for (const index of order) {
    const sheet = tabs[index].read();
    if (!best || isFuller(sheet, best.sheet)) best = { sheet, index };
    if (best.sheet.numericRows >= ENOUGH_ROWS) break;
  }
  if (!best) throw new RaError('empty-file', 'The workbook has no sheet of cells.');
  const { sheet, index } = best;
  if (sheet.uncalculated > 0 && sheet.numbers === 0) {
    throw new RaError(
      'no-numeric-column',
      `The numbers of the sheet ${show(names[index])} are all formulas that no program has calculated. ${RECALCULATE}`,
    );
  }
  if (sheet.filled === 0) {
    throw asked === undefined
      ? new RaError('empty-file', 'Every sheet of the workbook is empty.')
      : new RaError('empty-file', `The sheet ${show(names[index])} is empty.`, { option: 'sheet' });
  }
  return {
    format,
    body: sheet.toText(),
    delimiter: 'cells',
    editable: false,
    declare: (cells) => {
      const known = declareByHeader(cells);
      return sheet.declare(cells.grid).map((shown, i) => shown ?? known[i]);
    },
    sheets: names,
    chosen: { sheet: names[index] },
    notes: [...(asked === undefined ? otherSheets(tabs, index) : []), ...formulaNotes(sheet)],
  };
}
