import { isUnit } from '../cells/units.ts';
import type { Naming } from '../columns/names.ts';
import { fractionOf, leadingUnit, scaleOf, speaksOfScale, statedUnit } from './stated-unit.ts';

/** A clause that gives a unit. */
interface Statement {
  readonly clause: string;
  readonly unit: string;
  /** Whether it does nothing else: "Unit: m3/s". */
  readonly isSetting: boolean;
}

/** What the text above and below a table says about it. */
export interface Legend {
  /** The words for each column that has a line of its own, by column. */
  readonly descriptions: readonly (string | undefined)[];
  /** The words for each flag: "E" to "Estimated". */
  readonly flags: ReadonlyMap<string, string>;
  /** The units in the lines that describe no one column. */
  readonly statements: readonly Statement[];
  /** The lines that speak of scaling the numbers, and describe no one column. */
  readonly scalings: readonly string[];
}

const MOST_LINES = 2000;
const LONGEST_LINE = 600;

/** A name and its description, perhaps after the positions of its field: "24-28 RR : rain". */
const ENTRIES = [
  /^(?:\d+-\s?\d+\s+)?(.{1,60}?)(?:\s*[:=]|\s[-–]\s|\s{2,})[\s:=]*(\S.*)$/,
  /^(\S+?),?\s+(\S.*)$/,
];

/** An indented line goes on with the description above it. */
const RUNS_ON = /^[#%]?\s{6}/;

const FLAG = '[*#†‡^$!?@&~+]{1,2}|[A-Za-z]';
const FLAG_FIRST = /* @__PURE__ */ new RegExp(
  `(?:^|[,;:(]\\s*|\\.\\s+)['(]?(${FLAG})[')]?(?:\\s*[=:]\\s*|\\s+[-–]\\s+|\\s+(?:means|denotes|indicates|marks)\\s+)(\\p{L}[^,;)]*)`,
  'gu',
);
const FLAG_LINE = /* @__PURE__ */ new RegExp(
  `^([*†‡^]{1,2}(?=\\s?\\p{L})|(?:${FLAG})(?=\\s\\s|,))[\\s,]*(\\p{L}.*)$`,
  'u',
);
const FLAG_LAST = /* @__PURE__ */ new RegExp(
  `^(.+?)\\s+(?:(?:is|are)\\s+)?(?:marked|flagged|indicated|denoted|followed|shown)\\s+(?:with|by)\\s+(?:an?\\s+|the letter\\s+)?['(]?(${FLAG}|asterisk)(?![\\p{L}\\d])`,
  'iu',
);

/** A line without its comment sign, its quotes and the empty cells after it. */
function plainLine(line: string): string {
  return line
    .slice(0, LONGEST_LINE)
    .replaceAll('\u001e', '')
    .replace(/"[,;]"|\p{Cc}/gu, '  ')
    .replaceAll('"', '')
    .replace(/&#176;|&deg;|[º\ufffd](?=[CF]\b)/g, '°')
    .replace(/^\s*(?:#+(?!\s*=)|\/\/|%)/, '')
    .replace(/[\s,;]+$/, '')
    .trim();
}

function noteFlags(line: string, flags: Map<string, string>): void {
  const note = (flag: string, words: string): void => {
    if (!flags.has(flag)) flags.set(flag, words.replace(/[\s.]+$/, '').replace(/\s+/g, ' '));
  };
  const last = FLAG_LAST.exec(line);
  if (last) note(last[2].length > 2 ? '*' : last[2], last[1]);
  for (const [, flag, words] of line.matchAll(FLAG_FIRST)) note(flag, words);
  const whole = FLAG_LINE.exec(line);
  if (whole) note(whole[1], whole[2]);
}

const UNIT_SETTING =
  /^_?(?:units?|uom|einheit|unité|eenheid|enhet|unidad)(?: of measure\w*)?[:=,;\s]+(?:in )?(.+)$/i;
/** The unit of "Area [km²]: 1,040" is that of its own number. */
const OWN_NUMBER = /[)\]]\s*[:=][\s,;]*-?\d/;

function statementsIn(line: string): Statement[] {
  if (OWN_NUMBER.test(line)) return [];
  return line
    .replace(/:\s*;\s*/, ': ')
    .split(/[;.]\s|(?:,| and) (?=\w[\w ]{0,40} in )/)
    .flatMap((clause) => {
      const setting = UNIT_SETTING.exec(clause);
      const unit = setting ? leadingUnit(setting[1]) : statedUnit(clause);
      return unit ? { clause, unit, isSetting: setting !== null } : [];
    });
}

/** The column that a line describes, and its words for it. */
function entryIn(
  line: string,
  named: ReadonlyMap<string, number>,
): { column: number; words: string } | undefined {
  for (const form of ENTRIES) {
    const [, name = '', words = ''] = form.exec(line) ?? [];
    const column = named.get(name.toLowerCase());
    // With only a space after it, an ordinary word opens a sentence.
    const opensSentence = form !== ENTRIES[0] && /^\p{Lu}?\p{Ll}+$/u.test(name);
    if (column !== undefined && !opensSentence && /[\p{L}%]/u.test(words)) return { column, words };
  }
  return undefined;
}

export function readLegend(text: string, columns: readonly Naming[]): Legend {
  const descriptions: (string | undefined)[] = [];
  const flags = new Map<string, string>();
  const statements: Statement[] = [];
  const scalings: string[] = [];
  if (text === '') return { descriptions, flags, statements, scalings };
  const named = new Map(columns.map(({ name }, i) => [name.toLowerCase(), i]));
  let described: number | undefined;
  for (const written of text.split(/\r\n?|\n/, MOST_LINES)) {
    const line = plainLine(written);
    const entry = entryIn(line, named);
    if (entry) {
      described = descriptions[entry.column] === undefined ? entry.column : undefined;
      descriptions[entry.column] ??= entry.words;
    } else if (described !== undefined && line !== '' && RUNS_ON.test(written) && !ENTRIES[0].test(line)) {
      descriptions[described] = `${descriptions[described]} ${line}`.slice(0, LONGEST_LINE);
    } else {
      described = undefined;
      statements.push(...statementsIn(line));
      if (speaksOfScale(line)) scalings.push(line);
      noteFlags(line, flags);
    }
  }
  return { descriptions, flags, statements, scalings };
}

/** Lines about the station, whose units are not those of its readings. */
const ABOUT_PLACE =
  /\b(?:elevation|altitude|alt|lat|latitude|lon|longitude|location|coordinates|area|distance|accuracy|resolution|precision|error|uncertainty|threshold)\b/i;
/** A legend may list columns that the file has not. */
const ABOUT_OTHER = /^(?!UNIT|NOTE)[A-Z][A-Z\d_]{0,7}\s*[=:]/;
const ABOUT_ALL =
  /\b(?:all (?:\w+ )?(?:values|data|numbers)|amounts|figures)\b|^\W*in (?:thousands|millions|billions)\b/i;

/**
 * The unit that a legend gives a column: in the column's own line, in a clause that names the column, or in a line
 * about all the values. A title is about a column that is `alone` among the measurements, if no other line disagrees.
 */
export function unitInLegend(
  legend: Legend,
  column: Naming & { index: number },
  alone: boolean,
): string | undefined {
  const description = legend.descriptions[column.index];
  const own = description && (isUnit(description) ? leadingUnit(description) : statedUnit(description));
  if (own) return own;
  const name = column.name.replace(/[^\p{L}\d]+/gu, '.');
  const naming = new RegExp(`(?<![\\p{L}\\d])${name}(?![\\p{L}\\d])((?:[^,]|,\\s)*)`, 'iu');
  const [named, general, set] = [new Set<string>(), new Set<string>(), new Set<string>()];
  for (const { clause, unit, isSetting } of legend.statements) {
    const rest = name.length > 2 && name !== 'value' ? naming.exec(clause)?.[1] : undefined;
    const its = rest && statedUnit(rest);
    if (its) named.add(its);
    else if (ABOUT_PLACE.test(clause) || (name !== 'value' && ABOUT_OTHER.test(clause))) continue;
    else if (alone || ABOUT_ALL.test(clause)) (isSetting ? set : general).add(unit);
  }
  // A line that only sets the unit outweighs one that mentions another, unless that is a fraction.
  const mentioned = [...general].filter((unit) => set.size === 0 || scaleOf(unit));
  const units = [...(named.size > 0 ? named : new Set([...set, ...mentioned]))];
  // A note on how to convert the numbers names other units than theirs.
  const fractions = units.filter((unit) => scaleOf(unit));
  if (units.length === 1 || fractions.length !== 1) return units.length === 1 ? units[0] : undefined;
  const whole = units.length === 2 ? units.find((unit) => unit !== fractions[0]) : undefined;
  return fractionOf(fractions[0], whole);
}

/** A fraction of a unit that a legend gives some numbers in, without saying which. */
export function looseFraction({ statements }: Legend): string | undefined {
  return statements.find(({ clause, unit }) => scaleOf(unit) && !ABOUT_PLACE.test(clause))?.unit;
}

/** The codes that a column's description lists: "(0='valid'; 1='suspect')", "(0 valid, 9 missing)". */
export function codesIn(description: string): Map<string, string> {
  const pairs = description.matchAll(
    /[(,;:]\s*'?(\d{1,3}|[A-Za-z]|[<>*])'?(?:\s*[=:]\s*|\s+)'?(\p{L}[^,;)']*)/gu,
  );
  return new Map(Array.from(pairs, ([, code, words]) => [code, words.trim()]));
}

/** The number that stands for an amount too small to measure, and that amount: "-1 for <0.05 mm". */
export function traceCode(description: string): { code: number; bound: number } | undefined {
  const match =
    /(-\d+(?:\.\d+)?)\s*(?:for|voor|für|pour|means|=|:)\s*(?:(?:<|less than|below)\s*(\d*[.,]?\d+)|(?:a )?trace)/i.exec(
      description,
    );
  return match ? { code: Number(match[1]), bound: Number(match[2]?.replace(',', '.') ?? 0) } : undefined;
}
