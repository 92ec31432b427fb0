import { RaError } from '@ra/core';
import { show } from '@ra/core/internal/checks';
import type { ReadColumn } from '@ra/core/plugin';
import { LINE_FEED, RETURN, decode, lineStartsOf } from '../../bytes/utf8.ts';
import { checkLimit } from '../../limits.ts';

/** A line that is not blank, without its ending. */
export interface Line {
  readonly text: string;
  /** From 1. */
  readonly number: number;
  readonly offset: number;
}

/** A part of a line, without its padding. */
export interface Field {
  readonly text: string;
  readonly line: number;
  readonly offset: number;
}

export function* linesOf(bytes: Uint8Array): Generator<Line> {
  const starts = lineStartsOf(bytes);
  for (let i = 0; i < starts.length; i++) {
    let end = starts[i + 1] ?? bytes.length;
    while (end > starts[i] && (bytes[end - 1] === LINE_FEED || bytes[end - 1] === RETURN)) end--;
    checkLimit('cellBytes', end - starts[i], { line: i + 1 });
    const text = decode(bytes, starts[i], end);
    if (text.trim() !== '') yield { text, number: i + 1, offset: starts[i] };
  }
}

/** The columns from `first` to `last` of a line, counted from 1 as formats' descriptions count them. */
export function fieldAt({ text, number, offset }: Line, first: number, last: number): Field {
  const padded = text.slice(first - 1, last);
  const start = first - 1 + padded.length - padded.trimStart().length;
  return { text: padded.trim(), line: number, offset: offset + start };
}

export function splitFields(line: Line, delimiter: string): Field[] {
  let last = -1;
  return line.text.split(delimiter).map(({ length }) => fieldAt(line, last + 2, (last += length + 1)));
}

/** The error for a line that breaks its format. */
export function damagedLine(line: number, text: string, expected: string): RaError {
  return new RaError(
    'damaged-file',
    `Line ${line} has ${show(text)} where it should have ${expected}. Mend it, or fetch the file again.`,
    { place: { line } },
  );
}

/** The number in a field, or NaN if it is blank. */
export function numberIn(field: Field | undefined): number {
  if (!field?.text) return NaN;
  if (/^[-+]?(?:\d+\.?\d*|\.\d+)(?:e[-+]?\d+)?$/i.test(field.text)) return Number(field.text);
  throw damagedLine(field.line, field.text, 'a number');
}

/** A column of measurements with the place of each. */
export function measurements(
  fields: readonly (Field | undefined)[],
  read: (field: Field | undefined) => number,
): Pick<ReadColumn, 'role' | 'spans'> & { values: number[] } {
  return {
    role: 'measurement',
    values: fields.map(read),
    spans: fields.flatMap((field) =>
      field?.text ? [field.offset, field.offset + field.text.length] : [0, 0],
    ),
  };
}

/** A column of stations, which are the table's groups if there are several. */
export function stationColumn(name: string, values: readonly string[]): ReadColumn {
  return { name, values, role: values.some((value) => value !== values[0]) ? 'group' : 'label' };
}
