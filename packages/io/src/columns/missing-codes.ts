import type { ReadOptions } from '../options.ts';
import type { ColumnFaults, ColumnRole, Declared } from '../source.ts';
import type { Numbers } from './numbers.ts';
import { hasWord } from './vocabulary.ts';

/** Nines in any of their usual forms, and the ends of the number types that archives fill gaps with. */
const CODE =
  /^(?:-?99+(?:\.9+)?|-9\.99+|-99+8|-999\.25|-[67]999|-8888|-7777|-32768|-?32767|65535|-2147483648)$/;

const isAmount = hasWord(
  'loss|losses|claims?|amount|paid|cost|price|close|p&l|pn ?l|profit|payment|damages?',
);

/** The numbers and the words that the option `missingCodes` lists. */
export function parseMissingCodes(given: string): { numbers: number[]; words: Set<string> } {
  const items = given === 'none' ? [] : given.split(/[,;]/).map((item) => item.trim().toLowerCase());
  const isNumeric = (item: string): boolean => item !== '' && Number.isFinite(Number(item));
  return {
    numbers: items.filter(isNumeric).map(Number),
    words: new Set(items.filter((item) => !isNumeric(item))),
  };
}

/** The codes that the text above a table declares: "missing values are -9999". */
export function declaredCodes(preamble: string): number[] {
  return preamble
    .split('\n')
    .filter((line) => /missing|no ?data|fill ?value|fehl|manquant/i.test(line))
    .flatMap((line) => line.match(/-?\d+(?:\.\d+)?/g) ?? [])
    .map(Number)
    .filter((value) => value < -9 && isCode(value));
}

function isCode(value: number): boolean {
  const size = Math.abs(value);
  if (size >= 1e20) return /^(?:1e\+(?:20|3\d)|9\.969\d*e\+36|3\.40\d*e\+38)$/.test(size.toExponential());
  const whole = Math.floor(size);
  // The remainder rules out nearly every number before it is made into text.
  return (whole === 9 || [99, 98, 88, 77, 68, 67, 48, 35].includes(whole % 100)) && CODE.test(String(value));
}

/** The extremes of the values that are not codes, and how often each code lies beyond them. */
function survey(values: Float64Array): {
  low: number;
  high: number;
  count: number;
  codes: Map<number, number>;
} {
  let [low, high, count] = [Infinity, -Infinity, 0];
  const codes = new Map<number, number>();
  for (let i = 0; i < values.length; i++) {
    const value = values[i];
    if (value >= low && value <= high) count++;
    else if (Number.isNaN(value)) continue;
    else if (codes.has(value) || isCode(value)) codes.set(value, (codes.get(value) ?? 0) + 1);
    else [low, high, count] = [Math.min(low, value), Math.max(high, value), count + 1];
  }
  return { low, high, count, codes };
}

/** Whether `low` recurs as the only negative value among measurements with decimals. */
function standsAlone(values: Float64Array, low: number, codes: ReadonlyMap<number, number>): boolean {
  return (
    values.indexOf(low) < values.lastIndexOf(low) &&
    values.every((value) => !(value < 0) || value === low || codes.has(value)) &&
    values.some((value) => value % 1 > 0)
  );
}

/** The codes in a column that cannot be data, and those that are far enough out to be doubted. */
function findCodes(
  values: Float64Array,
  header: string,
  declared: readonly number[],
): { certain: number[]; suspect: number[] } {
  const { low, high, count, codes } = survey(values);
  const certain = [...declared];
  const suspect: number[] = [];
  for (const [code, times] of codes) {
    if (declared.includes(code) || (code >= low && code <= high)) continue;
    if (count === 0) {
      if (code <= -999) certain.push(code);
      continue;
    }
    // How many times as far out as the rest of the column reaches.
    const reach = Math.max(Math.abs(low), Math.abs(high));
    const distance = code < 0 && low >= 0 && count >= 8 ? Infinity : Math.abs(code) / reach;
    // Money is heavy-tailed and is often written in nines, so it takes more to rule it out.
    const needed =
      (isAmount(header) ? 4 : 1) *
      (code < 0 ? 1.5 : 3) *
      (times > 1 || !Number.isInteger(code) ? 1 : code <= -999 ? 1.5 : 2.5);
    const short = Math.abs(code) < 999 && Number.isInteger(code) && code > 0 && times < 3;
    if (distance > needed && count >= 4 && !short) certain.push(code);
    else if (distance > (times > 1 ? 1.1 : 1.5)) suspect.push(code);
  }
  if ((low === -1 || low === -9) && !isAmount(header) && standsAlone(values, low, codes)) suspect.push(low);
  return { certain, suspect };
}

/** The rows that hold any of `codes`. */
function rowsHolding(values: Float64Array, codes: readonly number[]): number[] {
  const rows: number[] = [];
  if (codes.length > 0) for (let i = 0; i < values.length; i++) if (codes.includes(values[i])) rows.push(i);
  return rows;
}

/** A column's values with the codes that were found in it. */
interface CodedColumn {
  readonly name: string;
  readonly values: Float64Array;
  readonly certain: readonly number[];
  readonly suspect: readonly number[];
}

/** Settles doubted codes that mostly share their rows with another column's codes, as when an instrument is down. */
function corroborate(columns: readonly (CodedColumn | undefined)[]): (CodedColumn | undefined)[] {
  const doubted = columns.find((column) => column && column.suspect.length > 0);
  if (!doubted) return [...columns];
  const witnesses = new Uint16Array(doubted.values.length);
  const testifies = columns.map((column) => {
    if (!column || isAmount(column.name)) return false;
    const rows = rowsHolding(column.values, [...column.certain, ...column.suspect]);
    // A column that is coded on many rows would agree with anything.
    if (rows.length > 0.2 * witnesses.length) return false;
    for (const row of rows) witnesses[row]++;
    return true;
  });
  return columns.map((column, i) => {
    if (!column || !testifies[i]) return column;
    const settled = column.suspect.filter((code) => {
      const rows = rowsHolding(column.values, [code]);
      // Two gauges could both read 99 in one storm, so a short code needs a third.
      return rows.filter((row) => witnesses[row] > (Math.abs(code) < 999 ? 2 : 1)).length > rows.length / 2;
    });
    const suspect = column.suspect.filter((code) => !settled.includes(code));
    return { ...column, certain: [...column.certain, ...settled], suspect };
  });
}

/**
 * Blanks the codes for missing values in the columns of measurements, and says where they were. `stated` are those
 * that the text above the table gives. A format's own codes are blanked without a word.
 */
export function clearCodes(
  columns: readonly { readonly name: string; readonly numbers?: Numbers }[],
  roles: readonly ColumnRole[],
  declared: Declared,
  { missingCodes }: ReadOptions,
  stated: readonly number[],
): (ColumnFaults | undefined)[] {
  const found = columns.map(({ numbers, name }, i): CodedColumn | undefined => {
    if (!numbers) return undefined;
    const { values } = numbers;
    if (missingCodes !== undefined)
      return { name, values, certain: parseMissingCodes(missingCodes).numbers, suspect: [] };
    const own = declared[i]?.missing?.filter((code) => typeof code === 'number');
    for (const row of rowsHolding(values, own ?? [])) values[row] = NaN;
    const guessed = !own && roles[i] === 'measurement';
    return { name, values, ...(guessed ? findCodes(values, name, stated) : { certain: [], suspect: [] }) };
  });
  return corroborate(found).map((codes, i) => {
    const { numbers } = columns[i];
    if (!codes || !numbers) return undefined;
    const { values, mark, unreadable } = numbers;
    const coded = rowsHolding(values, codes.certain);
    const isStated = coded.every((row) => stated.includes(values[row]));
    for (const row of coded) values[row] = NaN;
    return { mark, unreadable, coded, declared: isStated, suspect: rowsHolding(values, codes.suspect) };
  });
}
