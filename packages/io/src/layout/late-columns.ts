import { hasValues, headOf, mode, readRows, widestAbove, type Row } from './rows.ts';
import { skipLines, type Delimiter } from './records.ts';

const PROBES = 32;
const LINES_EACH = 3;
const TAIL_BYTES = 600;

/** A few rows from each of many places in a text, from `from` to its end. Their lines are not known. */
function probeRows(bytes: Uint8Array, delimiter: Delimiter, from: number): Row[] {
  const step = (bytes.length - from) / PROBES;
  const offsets = Array.from({ length: PROBES }, (_, i) => from + Math.floor(i * step));
  return [...offsets, Math.max(from, bytes.length - TAIL_BYTES)].flatMap((offset, i) => {
    const start = skipLines(bytes, { offset, line: 0 }, 1);
    return readRows(headOf(bytes, start, i < PROBES ? LINES_EACH : TAIL_BYTES), delimiter, start);
  });
}

/**
 * Rows from further down a text that fill columns which the header names and the first rows leave off, as when a
 * second gauge or a volume starts years after the first.
 */
export function lateRows(
  bytes: Uint8Array,
  delimiter: Delimiter,
  rows: readonly Row[],
  run: readonly Row[],
): Row[] {
  if (run.length === 0) return [];
  const usual = mode(run.map(({ cells }) => cells.length));
  const first = run.find(({ cells }) => cells.length === usual) ?? run[0];
  const named = widestAbove(rows, first);
  if (named <= usual || run.some(({ cells }) => cells.length === named)) return [];
  const isWider = (row: Row): boolean =>
    hasValues(row) &&
    row.filled > usual &&
    row.cells.length <= named &&
    row.kinds[0] === first.kinds[0] &&
    row.kinds[row.filled - 1] !== (delimiter === 'spaces' ? 'text' : undefined);
  const wider = probeRows(bytes, delimiter, rows[rows.length - 1].offset).filter(isWider);
  return wider.sort((a, b) => b.cells.length - a.cells.length).slice(0, Math.min(8, run.length - 1));
}
