import { isMissingWord } from '../cells/classify.ts';
import { Cursor } from '../cells/cursor.ts';
import { isTrace, splitFlag } from '../cells/flagged-number.ts';
import { splitNumber, valueOf } from '../cells/formatted-number.ts';
import type { Draft } from '../columns/draft.ts';
import type { Numbers } from '../columns/numbers.ts';
import { hasWord, isFlagName } from '../columns/vocabulary.ts';
import type { Grid } from '../source.ts';
import { TRACE, meaningOf, meaningOfWords, standardMeaning, type Meaning } from './flag-meaning.ts';
import { codesIn, traceCode, type Legend } from './legend.ts';
import { scaleOf, statedUnit } from './stated-unit.ts';

/** A flag on one value. */
export interface Flag {
  /** The row of the grid. */
  readonly row: number;
  readonly text: string;
  /** Undefined if the file does not say, and no custom does. */
  readonly meaning?: Meaning;
  /** The bound of a censored value that the column does not hold. */
  readonly bound?: number;
}

/** Puts 0 for the number that a legend gives for a trace, and flags those cells. */
function readTraces(description: string, values: Float64Array): Flag[] {
  const trace = traceCode(description);
  if (!trace) return [];
  // The legend gives the bound in the whole unit, and the column may count tenths.
  const bound = trace.bound * (scaleOf(statedUnit(description) ?? '')?.divisor ?? 1);
  const flags: Flag[] = [];
  values.forEach((value, row) => {
    if (value !== trace.code) return;
    values[row] = 0;
    flags.push({ row, text: String(value), meaning: TRACE, bound });
  });
  return flags;
}

/** Reads the cells of a column that are numbers but for a flag. Gives the flags, and the rows that stay unreadable. */
export function readFlaggedCells(
  grid: Grid,
  { index: column }: Draft,
  { values, mark, unreadable }: Numbers,
  legend: Legend,
): { flags: Flag[]; unreadable: number[] } {
  const cursor = new Cursor(grid.bytes);
  const flags = readTraces(legend.descriptions[column] ?? '', values);
  const meanings = new Map<string, Meaning | undefined>();
  const left = unreadable.filter((row) => {
    const text = cursor.at(grid, row, column).text();
    if (isTrace(text)) {
      values[row] = 0;
      flags.push({ row, text, meaning: TRACE });
      return false;
    }
    const { digits = '', flag = '' } = splitFlag(text) ?? {};
    const parts = splitNumber(digits);
    const value = parts ? valueOf(parts, mark) : NaN;
    if (Number.isNaN(value)) return true;
    if (!meanings.has(flag)) meanings.set(flag, meaningOf(flag, legend.flags));
    const meaning = meanings.get(flag);
    // A letter that nothing explains may be a slip of the hand, or stand for thousands or for tonnes.
    if (!legend.flags.has(flag) && (meaning === TRACE ? value !== 0 : !meaning && !/[*#†‡)]$/.test(text)))
      return true;
    const isBound = /^[<>≤≥]/.test(flag);
    if (!isBound) values[row] = value;
    flags.push({ row, text: flag, meaning, ...(isBound && { bound: value }) });
    return false;
  });
  return { flags, unreadable: left };
}

/** Names under which a single letter is a flag. Under "status" or "code" an E may be anything. */
const namesLetters = hasWord(
  'flags?|[mq]flag|quality|qual|qualifiers?|qc|cd|symbols?|symboles?|sym|remarks?|rmk',
);
const namesNotes = hasWord('notes?|comments?|codes?|type|source');

const wordsOf = (name: string): string[] =>
  name
    .toLowerCase()
    .split(/[^\p{L}\d]+/u)
    .filter(Boolean);

/** The measurements that a column of flags is about: the one that it is named after, or else its neighbour. */
function flaggedBy(flags: Draft, measured: readonly Draft[]): Draft | undefined {
  const words = wordsOf(flags.name);
  const named = measured.filter(
    ({ name }) => wordsOf(name).length > 0 && wordsOf(name).every((word) => words.includes(word)),
  );
  return (
    named.sort((a, b) => b.name.length - a.name.length)[0] ??
    measured.findLast(({ index }) => index < flags.index) ??
    measured[0]
  );
}

/** How to read the cells of a column as flags; undefined if it is not one of flags. */
function flagReader(draft: Draft, legend: Legend): ((text: string) => Meaning | undefined) | undefined {
  const { name, header, kind, sample, index } = draft;
  const own = codesIn(legend.descriptions[index] ?? '');
  if (sample.length === 0 || (kind !== 'text' && own.size === 0 && sample.some((cell) => /\d/.test(cell))))
    return undefined;
  const lettered = namesLetters(name);
  const isKnown = (cell: string): boolean =>
    isMissingWord(cell) ||
    legend.flags.has(cell) ||
    (standardMeaning(cell) !== undefined && (header === '' || !/^[a-z]$/i.test(cell)));
  if (!lettered && !isFlagName(name) && !namesNotes(name) && !sample.every(isKnown)) return undefined;
  // Where the letters are grades from A to E, or the tickers of a column named "symbol", E is no estimate.
  const graded = !lettered ? header !== '' : sample.includes('B') && sample.includes('C');
  const read = (text: string): Meaning | undefined => {
    const words = own.get(text) ?? legend.flags.get(text);
    if (words !== undefined) return meaningOfWords(words);
    return graded && /^[a-z]$/i.test(text) ? undefined : standardMeaning(text);
  };
  const matters = (meaning: Meaning | undefined): boolean => Boolean(meaning?.mark ?? meaning?.doubtful);
  // Several codes may share a cell: "A:e".
  return (text) =>
    [text, ...(/^\S([:, ]\S)+$/.test(text) ? text.split(/[:, ]/) : [])].map(read).find(matters);
}

/** The flags that columns of their own put on the measurements, by the column of the measurements. */
export function readFlagColumns(
  grid: Grid,
  labels: readonly Draft[],
  measured: readonly Draft[],
  legend: Legend,
): Map<number, Flag[]> {
  const found = new Map<number, Flag[]>();
  const { bytes } = grid;
  const cursor = new Cursor(bytes);
  for (const draft of labels) {
    const read = flagReader(draft, legend);
    const target = read && flaggedBy(draft, measured);
    if (!read || !target) continue;
    const flags: Flag[] = [];
    const known = new Map<string, Meaning | undefined>();
    let [lastStart, lastLength, text] = [0, 0, ''];
    let meaning: Meaning | undefined;
    for (let row = 0; row < grid.rowCount; row++) {
      const { start, end } = cursor.at(grid, row, draft.index);
      if (start === end || end - start > 24) continue;
      // A flag is mostly that of the row above, which spares making a string of it.
      let same = end - start === lastLength;
      for (let i = 0; same && i < lastLength; i++) same = bytes[start + i] === bytes[lastStart + i];
      if (!same) {
        [lastStart, lastLength, text] = [start, end - start, cursor.text()];
        if (!known.has(text) && known.size < 1000) known.set(text, read(text));
        meaning = known.get(text);
      }
      if (meaning && (meaning !== TRACE || target.numbers?.values[row] === 0))
        flags.push({ row, text, meaning });
    }
    // One letter on every row is a name, as the ticker E is.
    const isName = flags.length === grid.rowCount && known.size === 1 && text.length === 1;
    if (!isName) found.set(target.index, [...(found.get(target.index) ?? []), ...flags]);
  }
  return found;
}
