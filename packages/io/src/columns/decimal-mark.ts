import { RaError } from '@ra/core';
import { show } from '@ra/core/internal/checks';
import { STORED_NUMBER } from '../cells/cursor.ts';
import { fitsMark, splitNumber } from '../cells/formatted-number.ts';
import type { Delimiter } from '../layout/records.ts';
import type { DecimalMark } from '../source.ts';

/** What the cells of a column show about its decimal mark. */
export interface MarkEvidence {
  /** How many can only be read with a point, and how many only with a comma. */
  readonly point: number;
  readonly comma: number;
  /** A cell such as 1,234 that can be read both ways. */
  readonly open?: string;
  /** Whether there are whole numbers from 1 to 999, which fixed decimals would not leave bare. */
  readonly bare: boolean;
}

export function weighMarks(cells: readonly string[]): MarkEvidence {
  let [point, comma, bare] = [0, 0, 0];
  let open: string | undefined;
  for (const cell of cells) {
    const digits =
      cell[0] === STORED_NUMBER ? undefined : /^[\d.]+$/.test(cell) ? cell : splitNumber(cell)?.digits;
    if (!digits) continue;
    if (!/[.,]/.test(digits)) {
      if (/^[1-9]\d{0,2}$/.test(digits)) bare++;
      continue;
    }
    const [withPoint, withComma] = [fitsMark(digits, '.'), fitsMark(digits, ',')];
    if (withPoint && withComma) open ??= cell;
    else if (withPoint) point++;
    else if (withComma) comma++;
  }
  return { point, comma, open, bare: bare > 0 };
}

/** What else is known when a column's own cells leave its mark open. */
export interface MarkContext {
  readonly columns: readonly MarkEvidence[];
  readonly delimiter: Delimiter;
  /** Whether dates are written 25.02.2021, as they are where the comma is the decimal mark. */
  readonly dottedDates: boolean;
}

/** The decimal mark of a column; `assumed` where only custom speaks for it, undefined where nothing does. */
export function chooseMark(
  own: MarkEvidence,
  context: MarkContext,
): { mark: DecimalMark; assumed?: boolean } | undefined {
  if (own.point + own.comma > 0) return { mark: own.comma > own.point ? ',' : '.' };
  const points = context.columns.some(({ point, comma }) => point > comma);
  const commas = context.columns.some(({ point, comma }) => comma > point);
  if (points !== commas) return { mark: commas ? ',' : '.' };
  const { delimiter, dottedDates } = context;
  const european = delimiter === 'semicolon';
  if (!own.open) return { mark: '.' };
  if (own.open.includes('.')) {
    if (dottedDates && delimiter !== 'comma') return own.bare ? { mark: ',', assumed: true } : undefined;
    return european && own.bare ? undefined : { mark: '.', assumed: european };
  }
  if (european) return own.bare ? undefined : { mark: ',', assumed: true };
  if (own.bare || /[$£]/.test(own.open)) return { mark: '.', assumed: true };
  if (dottedDates) return { mark: ',', assumed: true };
  return delimiter === 'comma' ? { mark: '.', assumed: true } : undefined;
}

export function ambiguousDecimal(cell: string, name: string): RaError {
  const digits = splitNumber(cell)?.digits ?? cell;
  const [small, large] = [digits.replace(',', '.'), digits.replace(/[.,]/, '')];
  const [asPoint, asComma] = digits.includes('.') ? [small, large] : [large, small];
  return new RaError(
    'ambiguous-decimal',
    `${show(cell)} in ${show(name)} could be ${asPoint} or ${asComma}, and no other number shows which. ` +
      'Set the decimal mark to point or to comma.',
    {
      option: 'decimal',
      actions: [
        { label: `Decimal point (${asPoint})`, dataOptions: { decimal: 'point' } },
        { label: `Decimal comma (${asComma})`, dataOptions: { decimal: 'comma' } },
      ],
    },
  );
}
