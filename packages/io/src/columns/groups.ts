import { Cursor } from '../cells/cursor.ts';
import type { ReadOptions } from '../options.ts';
import type { Grid } from '../source.ts';
import type { Draft } from './draft.ts';
import { findColumns } from './names.ts';
import { hasWord, isFlagName, isGroupName, isIdName } from './vocabulary.ts';

/** The series of a long table. */
export interface Grouping {
  readonly columns: readonly number[];
  readonly names: readonly string[];
  /** The index in `names` for each row of the grid. */
  readonly codes: Int32Array;
}

const PROBED_ROWS = 200_000;

const isPlaceName = hasWord(
  'name|country|city|town|region|location|river|company|stock|asset|fund|currency|portfolio|desk|group|entity|indicator|parameter',
);

function groupBy(grid: Grid, columns: readonly number[], rowCount: number = grid.rowCount): Grouping {
  const { bytes } = grid;
  const cursor = new Cursor(bytes);
  const known = new Map<string, number>();
  const codes = new Int32Array(rowCount);
  const last = columns.map(() => ({ start: 0, length: -1, text: '' }));
  for (let row = 0; row < rowCount; row++) {
    let changed = false;
    for (let k = 0; k < columns.length; k++) {
      const { start, end } = cursor.at(grid, row, columns[k]);
      const seen = last[k];
      let same = end - start === seen.length;
      for (let i = 0; same && i < seen.length; i++) same = bytes[start + i] === bytes[seen.start + i];
      if (same) continue;
      last[k] = { start, length: end - start, text: cursor.text().replace(/\p{Cc}/gu, ' ') };
      changed = true;
    }
    const name = changed ? last.map(({ text }) => text || '(blank)').join(' / ') : '';
    if (changed && !known.has(name)) known.set(name, known.size);
    codes[row] = changed ? (known.get(name) ?? 0) : codes[row - 1];
  }
  return { columns, names: [...known.keys()], codes };
}

/** How many rows have the time of another row of their group. */
function countRepeats(time: Float64Array, grouping?: Grouping): number {
  const ranks = new Map<number, number>();
  const seen = new Set<number>();
  let repeats = 0;
  time.forEach((value, row) => {
    if (Number.isNaN(value)) return;
    if (!ranks.has(value)) ranks.set(value, ranks.size);
    const key = (grouping?.codes[row] ?? 0) * time.length + (ranks.get(value) ?? 0);
    if (seen.has(key)) repeats++;
    else seen.add(key);
  });
  return repeats;
}

function isStrictlyOrdered(time: Float64Array): boolean {
  const direction = Math.sign(time[time.length - 1] - time[0]);
  for (let i = 1; i < time.length; i++) if ((time[i] - time[i - 1]) * direction <= 0) return false;
  return true;
}

/** Whether a column's values recur, as the names of stations do and those of claims do not. */
function recurs({ sample }: Draft): boolean {
  const distinct = new Set(sample).size;
  return distinct > 1 && distinct <= (sample.length < 500 ? 0.5 : 0.95) * sample.length;
}

/**
 * The columns that tell the series of a long table apart. It is one named like a station or a ticker, or any
 * that leaves one row for each time where the table has several.
 */
export function findGroups(
  grid: Grid,
  drafts: readonly Draft[],
  time: Float64Array | undefined,
  options: ReadOptions,
): Grouping | undefined {
  if (options.groupColumn !== undefined) {
    const given = findColumns(drafts, options.groupColumn, 'groupColumn');
    return given.length > 0 ? groupBy(grid, given) : undefined;
  }
  const numeric = drafts.filter(({ numbers }) => numbers).length;
  const whole = ({ sample }: Draft): boolean => sample.every((cell) => !/[.,]/.test(cell));
  const labels = drafts.filter(
    (draft) =>
      !isFlagName(draft.name) &&
      (draft.kind === 'text' ||
        (draft.numbers &&
          numeric > 1 &&
          whole(draft) &&
          (isGroupName(draft.name) || isIdName(draft.name) || draft.index < 2))) &&
      recurs(draft),
  );
  const named = labels.filter(({ name }) => isGroupName(name));
  const head =
    labels.length > 0 && time && !isStrictlyOrdered(time) ? time.subarray(0, PROBED_ROWS) : undefined;
  const repeats = head ? countRepeats(head) : 0;
  if (head && repeats >= 0.2 * head.length) {
    const ranked = [...new Set([...named, ...labels.filter(({ name }) => isPlaceName(name)), ...labels])]
      .slice(0, 5)
      .map(({ index }) => index);
    const pairs = ranked.flatMap((a, i) => ranked.slice(i + 1).map((b) => [a, b]));
    const times = head.length - repeats;
    for (const columns of [...ranked.map((index) => [index]), ...pairs]) {
      const grouping = groupBy(grid, columns, head.length);
      // In a panel each group has a fair share of the times. Claims with many labels part by chance.
      const dense =
        head.length >= 0.3 * times * grouping.names.length ||
        columns.some((index) => isGroupName(drafts[index].name));
      if (dense && countRepeats(head, grouping) <= 0.02 * repeats) return groupBy(grid, columns);
    }
  }
  return named.length > 0 ? groupBy(grid, [named[0].index]) : undefined;
}
