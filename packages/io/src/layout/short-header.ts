import { RaError } from '@ra/core';
import { show } from '@ra/core/internal/checks';
import { isTimeName } from '../columns/vocabulary.ts';
import type { TableFinding } from '../table.ts';
import type { Header } from './header.ts';
import type { Delimiter } from './records.ts';
import type { Row } from './rows.ts';
import type { Shape } from './shape.ts';

/** Whether the first cells count up from a small number, as the row names that R writes do. */
function countsUp(firsts: readonly string[]): boolean {
  const numbers = firsts.map((cell) => (/^\d{1,7}$/.test(cell) ? Number(cell) : NaN));
  return numbers[0] < 1000 && numbers.every((value, i) => i === 0 || value > numbers[i - 1]);
}

/** Two neighbouring cells that are one number cut at its comma, if every row that is too long has such a pair. */
function cutNumber(long: readonly Row[]): string | undefined {
  const pairs = long.map(({ cells }) =>
    cells
      .map((cell, i) => `${cell},${cells[i + 1]}`)
      .find((pair) => /^[-($]*(?:[\d.]+,\d+|\d{1,3},\d{3}\.\d+\)?)$/.test(pair)),
  );
  return pairs.every(Boolean) ? pairs[0] : undefined;
}

/** A header with a name too few stands over row names, or else something is amiss. */
export function fitNames(
  header: Header,
  shape: Shape,
  data: readonly Row[],
  delimiter: Delimiter,
  notes: TableFinding[],
): Header {
  const { names, row } = header;
  const used = data.reduce((most, { filled }) => Math.max(most, Math.min(filled, shape.width)), 0);
  if (!row || names.length >= used) return header;
  const firsts = data.map(({ cells }) => cells[0]);
  const long = data.filter(({ filled }) => filled > names.length);
  const unique = new Set(firsts).size === firsts.length;
  const misnamed = isTimeName(names[0] ?? '') && shape.kinds[0] !== 'date' && shape.kinds[1] === 'date';
  const years = firsts.every((cell, i) => /^\d{4}$/.test(cell) && Number(cell) === Number(firsts[0]) + i);
  const labelled =
    unique && (misnamed || ((shape.kinds[0] !== 'number' || years) && !isTimeName(names[0] ?? '')));
  // R puts quotes around row names, whatever they are, and none around the numbers of a column.
  const quoted =
    unique && shape.kinds[0] === 'number' && data.every(({ text }) => /^"[^"]*".*[^"]$/.test(text));
  const cut = delimiter === 'comma' ? cutNumber(long) : undefined;
  if (names.length === used - 1 && (countsUp(firsts) || quoted || (labelled && !cut))) {
    return { ...header, names: ['', ...names], units: ['', ...header.units], rowNames: true };
  }
  const message = `The header on line ${row.line} names ${names.length} of the ${used} columns`;
  if (cut) {
    throw new RaError(
      'ambiguous-delimiter',
      `${message}, so the comma in ${show(cut)} may belong to a number. ` +
        'Save the file with semicolons or with quotes around its numbers, or name every column.',
      { place: { line: long[0].line } },
    );
  }
  notes.push({
    code: 'short-header',
    severity: 'warning',
    message: `${message}. Its names were given to the first ones.`,
    hint: 'Give every column a name.',
    place: { line: row.line },
  });
  return header;
}
