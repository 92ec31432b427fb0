import { RaError } from '@ra/core';
import { show } from '@ra/core/internal/checks';
import type { TableFinding } from '../table.ts';
import { listed } from '../wording.ts';

/** The index of a sheet, by its name in any case or by its number from 1; else -1. */
export function lookUpSheet(sheets: readonly string[], given: string): number {
  const exact = sheets.indexOf(given);
  const loose = sheets.findIndex((name) => name.trim().toLowerCase() === given.trim().toLowerCase());
  const index = exact >= 0 ? exact : loose >= 0 ? loose : Number(given) - 1;
  return index in sheets ? index : -1;
}

/** The same, or the error that lists the sheets. */
export function findSheet(sheets: readonly string[], given: string): number {
  const index = lookUpSheet(sheets, given);
  if (index >= 0) return index;
  const fix = sheets.length > 0 ? `The sheets are ${listed(sheets, 20)}.` : 'The file has no sheets.';
  throw new RaError('invalid-argument', `There is no sheet ${show(given)}. ${fix}`, { option: 'sheet' });
}

/** Says which of several sheets was read, where the user did not. It warns if another is as likely to be meant. */
export function assumedSheet(
  sheets: readonly string[],
  index: number,
  open: boolean = false,
): TableFinding[] {
  const others = sheets.filter((_, i) => i !== index);
  if (others.length === 0) return [];
  return [
    {
      code: 'assumed-sheet',
      severity: open ? 'warning' : 'info',
      message: `The table in ${show(sheets[index])} was read. The file also has ${listed(others)}.`,
      hint: 'Set the sheet to read another.',
      actions: others.slice(0, 6).map((sheet) => ({ label: `Read ${sheet}`, dataOptions: { sheet } })),
    },
  ];
}
