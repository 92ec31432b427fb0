import { show } from '@ra/core/internal/checks';
import { Cursor, unmarked } from '../cells/cursor.ts';
import { isUnit } from '../cells/units.ts';
import type { ReadOptions } from '../options.ts';
import type { Grid } from '../source.ts';
import type { TableFinding } from '../table.ts';
import { listed } from '../wording.ts';
import { mergedNote } from '../time/year-labels.ts';
import type { Draft } from './draft.ts';
import { findColumns } from './names.ts';
import { hasWord, isFlagName, isGroupName, isIdName, isLossName, isWord } from './vocabulary.ts';

/** The series of a long table. */
export interface Grouping {
  readonly columns: readonly number[];
  readonly names: readonly string[];
  /** The index in `names` for each row. */
  readonly codes: Int32Array;
}

const PROBED_ROWS = 20_000;

const isPlaceName = hasWord(
  'name|country|city|town|region|location|river|company|stock|asset|fund|currency|portfolio|desk|group|entity|indicator|parameter',
);

const isAxisName = isWord(
  '(?:(?:grid|utm|coord|pos) ?)?(?:[xyz]|r?lat|latitude|r?lon|long|lng|longitude|easting|northing)' +
    '(?: ?(?:coord|coordinate|pos|m|cm|km|deg|degrees|dd|north|east|n|e))*',
);

const isCoordinate = ({ name }: Draft): boolean => isAxisName(name);

/** Numbers the different texts of some columns, in all rows of the grid or in some. */
function groupBy(grid: Grid, columns: readonly number[], rows?: readonly number[]): Grouping {
  const { bytes } = grid;
  const cursor = new Cursor(bytes);
  const known = new Map<string, number>();
  const codes = new Int32Array(rows?.length ?? grid.rowCount);
  const last = columns.map(() => ({ start: 0, length: -1, text: '' }));
  for (let row = 0; row < codes.length; row++) {
    let name: string | undefined;
    let changed = false;
    for (let k = 0; k < columns.length; k++) {
      const { start, end } = cursor.at(grid, rows ? rows[row] : row, columns[k]);
      const seen = last[k];
      let same = end - start === seen.length;
      for (let i = 0; same && i < seen.length; i++) same = bytes[start + i] === bytes[seen.start + i];
      if (!same)
        [seen.start, seen.length, seen.text, changed] = [
          start,
          end - start,
          cursor.text() || '(blank)',
          true,
        ];
      name = name === undefined ? seen.text : `${name} / ${seen.text}`;
    }
    const code = changed ? known.get(name ?? '') : codes[row - 1];
    // A map holds some 16 million keys, and far fewer already mean that this is no column of groups.
    if (code === undefined && known.size < 5_000_000) known.set(name ?? '', known.size);
    codes[row] = code ?? known.size - 1;
  }
  return { columns, names: Array.from(known.keys(), (name) => name.replace(/\p{Cc}/gu, ' ')), codes };
}

/** Every row of some of the times, picked by a hash, so that repeats show however the file is sorted. */
function probeTimes(time: Float64Array): number[] {
  const share = PROBED_ROWS / time.length;
  const rows: number[] = [];
  for (let row = 0; row < time.length; row++) {
    const turns = (time[row] / 1000) * 0.7548776662466927;
    if (turns - Math.floor(turns) < share || time[row] === time[0]) rows.push(row);
  }
  return rows.slice(0, 50 * PROBED_ROWS);
}

/** How many of `rows` have the time of another one in their group. */
function countRepeats(time: Float64Array, rows: readonly number[], grouping?: Grouping): number {
  return rows.length - new Set(rows.map((row, i) => `${time[row]} ${grouping?.codes[i]}`)).size;
}

function isStrictlyOrdered(time: Float64Array): boolean {
  const direction = Math.sign(time[time.length - 1] - time[0]);
  for (let i = 1; i < time.length; i++) if (!((time[i] - time[i - 1]) * direction > 0)) return false;
  return true;
}

const hasDecimals = ({ numbers, sample }: Draft): boolean =>
  numbers !== undefined && sample.some((cell) => /[.,]/.test(cell));

/** The sets of columns that may tell series apart, likeliest first: one label, two, a position, or both. */
function keysOf(labels: readonly Draft[], position: readonly Draft[]): (readonly Draft[])[] {
  const rank = ({ name }: Draft): number => (isGroupName(name) ? 0 : isPlaceName(name) ? 1 : 2);
  const ranked = labels.toSorted((a, b) => rank(a) - rank(b)).slice(0, 5);
  const singles = ranked.map((draft) => [draft]);
  const pairs = ranked.flatMap((a, i) => ranked.slice(i + 1).map((b) => [a, b]));
  const placed =
    position.length > 0 ? [[], ...singles].map((key) => [...new Set([...key, ...position])]) : [];
  return [...singles, ...pairs, ...placed];
}

/** The first set of columns that leaves one row for each time, in a table that has several. */
function findPanel(
  grid: Grid,
  candidates: readonly (readonly Draft[])[],
  time: Float64Array,
): Grouping | undefined {
  if (candidates.length === 0 || isStrictlyOrdered(time)) return undefined;
  const rows = probeTimes(time);
  const repeats = countRepeats(time, rows);
  if (repeats < 0.2 * rows.length) return undefined;
  for (const keys of candidates) {
    const grouping = groupBy(
      grid,
      keys.map(({ index }) => index),
      rows,
    );
    const rowsEach = rows.length / grouping.names.length;
    // In a panel each group has a fair share of the times. Claims with many labels part by chance.
    const isNamed = keys.some((key) => isGroupName(key.name) && !hasDecimals(key));
    const dense = isNamed || rowsEach >= 0.3 * (rows.length - repeats);
    const recurs = rowsEach >= 2 || rows.length < time.length;
    if (!dense || !recurs || countRepeats(time, rows, grouping) > 0.02 * repeats) continue;
    const whole = groupBy(grid, grouping.columns);
    // A sensor stays in its place, while each claim or earthquake has a place of its own.
    if (!keys.some(isCoordinate) || whole.names.length <= grid.rowCount / 2) return whole;
  }
  return undefined;
}

/** The groups of a column that names each on its first row only, as merged cells are saved. */
function findMerged(grid: Grid, draft: Draft, notes: TableFinding[]): Grouping | undefined {
  const cursor = new Cursor(grid.bytes);
  if (draft.index > 1 || cursor.at(grid, 0, draft.index).text() === '') return undefined;
  if (grid.rowCount < 4 || cursor.at(grid, 1, draft.index).text() !== '') return undefined;
  const { columns, names, codes } = groupBy(grid, [draft.index]);
  // The first row has the code 0 and the second, which is blank, has 1.
  const labelled = codes.filter((code) => code !== 1).length;
  if (labelled < 2 || labelled !== names.length - 1 || labelled > grid.rowCount / 2) return undefined;
  for (let row = 1; row < codes.length; row++)
    codes[row] = codes[row] === 1 ? codes[row - 1] : codes[row] - 1;
  notes.push(mergedNote(draft));
  return { columns, names: names.toSpliced(1, 1), codes };
}

const isUnitName = isWord('units?|uom|unit of measure|currency|ccy|einheit|wahrung|devise');

/** Warns of rows that are pooled although a column gives them different units. */
function noteUnits(grid: Grid, labels: readonly Draft[], notes: TableFinding[]): boolean {
  const draft = labels.find(
    ({ name, sample }) => isUnitName(name) && sample.every((cell) => isUnit(cell) || /^[A-Z]{3}$/.test(cell)),
  );
  const units = draft ? groupBy(grid, [draft.index]).names.filter((name) => name !== '(blank)') : [];
  if (!draft || units.length < 2) return false;
  notes.push({
    code: 'mixed-units',
    severity: 'warning',
    message: `The rows are in different units (${listed(units, 4)} in ${show(draft.name)}). Their numbers were read as they stand.`,
    hint: 'Convert them to one unit, or set the group column.',
    actions: [{ label: `Split by ${draft.name}`, dataOptions: { groupColumn: draft.name } }],
  });
  return true;
}

const isSiteName = isWord('(?:location|city|town|river)(?: name)?');

/** Says that categories are studied together. That is usual for claims, but not for `readings` from several places. */
function notePooling(labels: readonly Draft[], readings: boolean, notes: TableFinding[]): void {
  for (const { name, kind, sample } of labels) {
    const categories = [...new Set(sample.map(unmarked))];
    if (kind !== 'text' || categories.length < 2 || categories.length > sample.length / 4) continue;
    notes.push({
      code: 'pooled-rows',
      severity: readings && isSiteName(name) ? 'warning' : 'info',
      message: `Rows that differ in ${show(name)} (${listed(categories, 4)}) are taken as one series.`,
      hint: 'To keep them apart, set the group column.',
      actions: [{ label: `Split by ${name}`, dataOptions: { groupColumn: name } }],
    });
    return;
  }
}

/**
 * The columns that tell the series of a long table apart: any that leave one row for each time where the
 * table has several, or else one that is named like a station or a ticker.
 */
export function findGroups(
  grid: Grid,
  drafts: readonly Draft[],
  time: Float64Array | undefined,
  options: ReadOptions,
  notes: TableFinding[],
): Grouping | undefined {
  if (options.groupColumn !== undefined) {
    const given = findColumns(drafts, options.groupColumn, 'groupColumn');
    const merged = given.length === 1 ? findMerged(grid, drafts[given[0]], notes) : undefined;
    return merged ?? (given.length > 0 ? groupBy(grid, given) : undefined);
  }
  const stated = drafts.filter(({ role }) => role === 'group').map(({ index }) => index);
  if (stated.length > 0) return groupBy(grid, stated);
  const numeric = drafts.filter(({ numbers }) => numbers);
  const isCode = (draft: Draft): boolean =>
    numeric.length > 1 &&
    numeric.includes(draft) &&
    (isGroupName(draft.name) || isIdName(draft.name) || draft === numeric[0]) &&
    !hasDecimals(draft);
  const labels = drafts.filter(
    (draft) => !draft.role && (draft.kind === 'text' || isCode(draft)) && !isFlagName(draft.name),
  );
  const [first] = labels;
  const merged =
    first && (isGroupName(first.name) || isPlaceName(first.name)) && findMerged(grid, first, notes);
  if (merged) return merged;
  // Stations may be numbered like 12.10. So may a gauge's readings, which only a panel's shape tells apart.
  const dotted = numeric.filter(
    (draft) =>
      !draft.role &&
      numeric.length > 1 &&
      (isGroupName(draft.name) || isIdName(draft.name)) &&
      hasDecimals(draft),
  );
  const position = numeric.filter((draft) => !draft.role && isCoordinate(draft));
  const keys = keysOf([...labels, ...dotted], position.length < numeric.length ? position : []);
  const panel = time && findPanel(grid, keys, time);
  if (panel) return panel;
  for (const { index } of labels.filter(({ name }) => isGroupName(name)).slice(0, 3)) {
    const grouping = groupBy(grid, [index]);
    const { length } = grouping.names.filter((name) => name !== '(blank)');
    if (length > 1 && length <= grid.rowCount / 2) return grouping;
  }
  const readings = time !== undefined && !drafts.some(({ name }) => isLossName(name));
  if (!noteUnits(grid, labels, notes)) notePooling(labels, readings, notes);
  return undefined;
}
