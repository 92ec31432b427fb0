import { show } from '@ra/core/internal/checks';
import { classify, commonKind, type CellKind } from '../cells/classify.ts';
import { sampleColumn } from '../cells/cursor.ts';
import type { Header } from '../layout/header.ts';
import type { Delimiter } from '../layout/records.ts';
import type { ReadOptions } from '../options.ts';
import type { DecimalMark, Grid } from '../source.ts';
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
}

const SAMPLED_CELLS = 20_000;

function kindOf(sample: readonly string[], missingWords: ReadonlySet<string>): CellKind {
  const stride = Math.ceil(sample.length / 40);
  const kinds = sample
    .filter((cell, i) => i % stride === 0 && !missingWords.has(cell.toLowerCase()))
    .map(classify);
  const kind = commonKind(kinds);
  // A column that is mostly "NA" may show nothing else in a small sample.
  return kind === 'empty' && sample.length > 0 ? 'number' : kind;
}

/** Names the columns, tells what each holds, and reads those that hold numbers. */
export function draftColumns(
  grid: Grid,
  { header, delimiter }: { header: Header; delimiter: Delimiter },
  options: ReadOptions,
  notes: TableFinding[],
): Draft[] {
  const missingWords = parseMissingCodes(options.missingCodes ?? 'none').words;
  const size = Math.max(50, Math.min(400, SAMPLED_CELLS / grid.width));
  const drafts = nameColumns(header, grid.width).map((naming, index) => {
    const sample = sampleColumn(grid, index, size);
    return { ...naming, index, sample, kind: kindOf(sample, missingWords) };
  });
  const evidence = drafts.map(({ kind, name, sample }) =>
    weighMarks(kind === 'number' && !isLabelName(name) ? sample : []),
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
    const unit = draft.unit ?? (numbers.units.length === 1 ? numbers.units[0] : undefined);
    return { ...draft, numbers, ...(unit && { unit }) };
  });
}
