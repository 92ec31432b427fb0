import { show } from '@ra/core/internal/checks';
import { classify, commonKind, type CellKind } from '../cells/classify.ts';
import { sampleColumn } from '../cells/cursor.ts';
import { isTrace, splitFlag } from '../cells/flagged-number.ts';
import type { Header } from '../layout/header.ts';
import type { Delimiter } from '../layout/records.ts';
import type { ReadOptions } from '../options.ts';
import type { ColumnRole, DecimalMark, Declared, Grid } from '../source.ts';
import type { TableFinding } from '../table.ts';

import { ambiguousDecimal, chooseMark, weighMarks } from './decimal-mark.ts';
import { parseMissingCodes } from './missing-codes.ts';
import { nameColumns, type Naming } from './names.ts';
import { readNumbers, type Numbers } from './numbers.ts';
import { isLabelName } from './vocabulary.ts';

/** A column of the grid before its part in the table is known. */
export interface Draft extends Naming {
  readonly index: number;
  readonly kind: CellKind;
  /** Cells from all over the column, none of them empty. */
  readonly sample: readonly string[];
  readonly numbers?: Numbers;
  /** What its format declares it to be. */
  readonly role?: ColumnRole;
}

const SAMPLED_CELLS = 20_000;

function kindOf(sample: readonly string[], missingWords: ReadonlySet<string>): CellKind {
  const stride = Math.ceil(sample.length / 40);
  const cells = sample.filter((cell, i) => i % stride === 0 && !missingWords.has(cell.toLowerCase()));
  const kinds = cells.map(classify);
  // Without plain numbers among them, cells such as 12.5E or <25 are places or classes.
  const mixed = kinds.includes('number');
  const isFlagged = (cell: string): boolean =>
    mixed
      ? isTrace(cell) || /^[^\p{L}]|^e/iu.test(splitFlag(cell)?.flag ?? '')
      : /^[*#]/.test(splitFlag(cell)?.flag ?? '');
  const kind = commonKind(
    kinds.map((found, i) => (found === 'text' && isFlagged(cells[i]) ? 'number' : found)),
  );
  // A column that is mostly "NA" may show nothing else in a small sample.
  return kind === 'empty' && sample.length > 0 ? 'number' : kind;
}

/** Names the columns, tells what each holds, and reads those that hold numbers. */
export function draftColumns(
  grid: Grid,
  { header, delimiter }: { header: Header; delimiter: Delimiter },
  declared: Declared,
  options: ReadOptions,
  notes: TableFinding[],
): Draft[] {
  const givenWords = parseMissingCodes(options.missingCodes ?? 'none').words;
  const missingWordsOf = (index: number): ReadonlySet<string> =>
    options.missingCodes === undefined && declared[index]?.missing
      ? new Set(declared[index].missing.map((code) => String(code).toLowerCase()))
      : givenWords;
  const size = Math.max(50, Math.min(400, SAMPLED_CELLS / grid.width));
  const drafts = nameColumns(header, grid.width, declared).map((naming, index): Draft => {
    const sample = sampleColumn(grid, index, size);
    const role = declared[index]?.role;
    const kind = role === 'measurement' ? 'number' : kindOf(sample, missingWordsOf(index));
    return { ...naming, index, sample, kind, role };
  });
  const evidence = drafts.map(({ kind, name, sample }) =>
    weighMarks(
      kind === 'number' && !isLabelName(name) ? sample.map((cell) => splitFlag(cell)?.digits ?? cell) : [],
    ),
  );
  const context = {
    columns: evidence.filter(({ point, comma }) => point + comma > 0).slice(0, 100),
    delimiter,
    dottedDates: drafts.some(({ kind, sample }) => kind === 'date' && /^\d\d?\.\d\d?\./.test(sample[0])),
  };

  function markOf({ index, name }: Draft): DecimalMark {
    if (options.decimal) return options.decimal === 'comma' ? ',' : '.';
    const { open = '' } = evidence[index];
    const choice = chooseMark(evidence[index], context);
    if (!choice) throw ambiguousDecimal(open, name);
    if (choice.assumed) {
      const other = choice.mark === '.' ? 'comma' : 'point';
      notes.push({
        code: 'assumed-decimal',
        severity: 'warning',
        message: `The mark in ${show(open)} was taken to ${open.includes(choice.mark) ? 'be the decimal mark' : 'separate thousands'}, but no number in ${show(name)} proves it.`,
        hint: `If that is wrong, set the decimal mark to ${other}.`,
        column: name,
        actions: [{ label: `Use a decimal ${other}`, dataOptions: { decimal: other } }],
      });
    }
    return choice.mark;
  }

  return drafts.map((draft) => {
    if (draft.kind !== 'number') return draft;
    const { index, sample } = draft;
    const missingWords = missingWordsOf(index);
    let numbers = readNumbers(grid, index, markOf(draft), sample, missingWords);
    if (
      numbers.unreadable.length > 0 &&
      !options.decimal &&
      evidence[index].point + evidence[index].comma === 0
    ) {
      // The sample showed no decimals, so the rest of the column may know better.
      const other = readNumbers(grid, index, numbers.mark === '.' ? ',' : '.', sample, missingWords);
      if (other.unreadable.length < numbers.unreadable.length && !evidence[index].open) numbers = other;
    }
    const unit =
      declared[index]?.unit ?? draft.unit ?? (numbers.units.length === 1 ? numbers.units[0] : undefined);
    return { ...draft, numbers, ...(unit && { unit }) };
  });
}
