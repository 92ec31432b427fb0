import { show } from '@ra/core/internal/checks';
import type { SchemaElement } from 'hyparquet';
import type { DeclaredColumn } from '../../source.ts';
import type { TableFinding } from '../../table.ts';
import { cellOf, dateCell, numberCell } from '../cell-writer.ts';
import type { Leaf } from './leaves.ts';
import type { Meaning } from './meanings.ts';
import { clockOf, periodsOf } from './times.ts';

/** How one column's values become cells. */
export interface Conversion {
  readonly toCell: (value: unknown) => string;
  readonly declared?: DeclaredColumn;
}

/** The shortest decimal that is stored as this 32-bit float: 12.96, not 12.960000038. */
function shortestFloat(value: number): number {
  for (let digits = 6; digits < 9; digits++) {
    const rounded = Number(value.toPrecision(digits));
    if (Math.fround(rounded) === value) return rounded;
  }
  return value;
}

function plainCell(
  value: unknown,
  { type, scale, logical_type: logical, converted_type: converted }: SchemaElement,
): string {
  if (typeof value === 'string') return cellOf(value);
  if (value instanceof Date) return dateCell(value.getTime());
  if (typeof value === 'boolean') return value ? 'TRUE' : 'FALSE';
  if (typeof value !== 'number' && typeof value !== 'bigint') return '';
  if (logical?.type === 'TIME') {
    const perMillisecond = { MILLIS: 1, MICROS: 1e3, NANOS: 1e6 }[logical.unit];
    return new Date(Number(value) / perMillisecond).toISOString().slice(11, 23);
  }
  if (typeof value === 'bigint') return numberCell(String(value));
  if (converted === 'DECIMAL' && scale) return numberCell(value.toFixed(scale));
  return numberCell(type === 'FLOAT' ? shortestFloat(value) : value);
}

/** `notes` gains a warning if the column has a zone or a kind of period that is not known. */
export function conversionOf({ name, element }: Leaf, meaning: Meaning, notes: TableFinding[]): Conversion {
  const { zone, frequency, perHour } = meaning;
  const plain = (value: unknown): string => plainCell(value, element);
  const counting = (convert: (count: number) => string) => (value: unknown) =>
    typeof value === 'bigint' ? convert(Number(value)) : plain(value);
  const unknown = (message: string): Conversion => {
    notes.push({
      code: 'unreadable-date',
      severity: 'warning',
      message,
      hint: 'Save the column as plain dates.',
    });
    return { toCell: plain };
  };
  if (zone) {
    const clock = clockOf(zone);
    if (!clock) return unknown(`The time zone ${show(zone)} is not known, so ${show(name)} is read in UTC.`);
    return { toCell: (value) => (value instanceof Date ? dateCell(clock(value.getTime())) : plain(value)) };
  }
  if (frequency) {
    const period = periodsOf(frequency);
    if (period) return { toCell: counting(period), declared: { role: 'time' } };
    const message = `${show(name)} holds periods of ${show(frequency)}, which cannot be read as dates.`;
    return { ...unknown(message), declared: { role: 'label' } };
  }
  if (!perHour || element.logical_type?.type === 'TIME' || element.converted_type) return { toCell: plain };
  return { toCell: counting((count) => numberCell(count / perHour)), declared: { unit: 'h' } };
}
