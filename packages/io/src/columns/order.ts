import type { ReadOptions } from '../options.ts';
import type { TableFinding } from '../table.ts';
import { counted } from '../wording.ts';
import type { Grouping } from './groups.ts';

/** Which rows of the grid make the table, and in what order. */
export interface Arrangement {
  /** Undefined if it is all of them as they stand. */
  readonly rows?: Int32Array;
  readonly groups: readonly string[];
  readonly groupStarts: readonly number[];
}

/** The indices that put whole numbers in order, with equal ones as they were. */
export function orderOf(keys: Float64Array | Int32Array): Int32Array {
  const { length } = keys;
  let [low, high, unit] = [Infinity, -Infinity, 1000];
  for (let i = 0; i < length; i++) {
    low = Math.min(low, keys[i]);
    high = Math.max(high, keys[i]);
    if (!Number.isInteger(keys[i] / unit)) unit = 1;
  }
  const indices = new Int32Array(length).map((_, i) => i);
  if (((high - low) / unit + 1) * length > Number.MAX_SAFE_INTEGER)
    return indices.sort((a, b) => keys[a] - keys[b] || a - b);
  // With its index packed into each key, the engine sorts several times faster than through a comparison.
  const packed = new Float64Array(length).map((_, i) => ((keys[i] - low) / unit) * length + i).sort();
  for (let i = 0; i < length; i++) indices[i] = packed[i] % length;
  return indices;
}

/** Puts rows oldest first. Says whether they were so already, were newest first, or neither. */
function sortByTime(rows: Int32Array, time: Float64Array): 'sorted' | 'reversed' | 'unsorted' {
  let [rises, falls] = [0, 0];
  for (let i = 1; i < rows.length; i++) {
    if (time[rows[i]] > time[rows[i - 1]]) rises++;
    else if (time[rows[i]] < time[rows[i - 1]]) falls++;
  }
  if (falls === 0) return 'sorted';
  const direction = falls > rises ? -1 : 1;
  if (direction < 0) rows.reverse();
  if (rises === 0) return 'reversed';
  rows.set(gather(rows, orderOf(gather(time, rows))));
  return 'unsorted';
}

function isAscending(time: Float64Array): boolean {
  for (let i = 1; i < time.length; i++) if (!(time[i] >= time[i - 1])) return false;
  return !Number.isNaN(time[0]);
}

/** The rows that are kept, one array for each group. */
function partition(rowCount: number, isKept: (row: number) => boolean, grouping?: Grouping): Int32Array[] {
  const sizes = new Int32Array(grouping?.names.length ?? 1);
  for (let row = 0; row < rowCount; row++) if (isKept(row)) sizes[grouping?.codes[row] ?? 0]++;
  const parts = Array.from(sizes, (size) => new Int32Array(size));
  for (let row = rowCount - 1; row >= 0; row--) {
    const code = grouping?.codes[row] ?? 0;
    if (isKept(row)) parts[code][--sizes[code]] = row;
  }
  return parts;
}

export function arrangeRows(
  rowCount: number,
  totals: ReadonlySet<number>,
  time: Float64Array | undefined,
  grouping: Grouping | undefined,
  { duplicates = 'all' }: ReadOptions,
  notes: TableFinding[],
): Arrangement {
  if (!grouping && totals.size === 0 && (!time || (duplicates === 'all' && isAscending(time)))) {
    return { groups: [], groupStarts: [0, rowCount] };
  }
  const isKept = (row: number): boolean =>
    !(time && Number.isNaN(time[row])) && !(totals.size > 0 && totals.has(row));
  let parts = partition(rowCount, isKept, grouping);
  const groups = grouping?.names.filter((_, i) => parts[i].length > 0) ?? [];
  if (grouping) parts = parts.filter((part) => part.length > 0);
  if (time) {
    const states = new Set(parts.map((part) => sortByTime(part, time)));
    if (states.has('unsorted') || states.has('reversed')) {
      const was = states.has('unsorted') ? 'are not in the order of their dates' : 'run newest first';
      notes.push({
        code: 'sorted-rows',
        severity: 'info',
        message: `The rows ${was}, and were put oldest first.`,
      });
    }
  }
  const size = (): number => parts.reduce((sum, part) => sum + part.length, 0);
  if (time && duplicates !== 'all') {
    const before = size();
    const side = duplicates === 'first' ? -1 : 1;
    parts = parts.map((part) => part.filter((row, i) => time[row] !== time[part[i + side]]));
    if (size() < before) {
      const message = `Of rows with the same time only the ${duplicates} was kept, which left out ${counted(before - size(), 'row')}.`;
      notes.push({ code: 'skipped-rows', severity: 'info', message });
    }
  }
  const rows = new Int32Array(size());
  const groupStarts = [0];
  for (const part of parts) {
    rows.set(part, groupStarts[groupStarts.length - 1]);
    groupStarts.push(groupStarts[groupStarts.length - 1] + part.length);
  }
  return { rows, groups, groupStarts };
}

/** The items of `source` at `rows`. */
export function gather<T extends Float64Array | Int32Array>(source: T, rows: Int32Array | undefined): T {
  if (!rows) return source;
  const target = source instanceof Int32Array ? new Int32Array(rows.length) : new Float64Array(rows.length);
  for (let i = 0; i < rows.length; i++) target[i] = source[rows[i]];
  return target as T;
}
