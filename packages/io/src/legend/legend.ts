import { isUnit } from '../cells/units.ts';
import type { Naming } from '../columns/names.ts';
import { leadingUnit, statedUnit } from './stated-unit.ts';

/** What the text above and below a table says about it. */
export interface Legend {
  /** The words for each column that has a line of its own, by column. */
  readonly descriptions: readonly (string | undefined)[];
  /** The words for each flag: "E" to "Estimated". */
  readonly flags: ReadonlyMap<string, string>;
  /** The lines that are about no one column. */
  readonly statements: readonly string[];
}

const MOST_LINES = 2000;
const LONGEST_LINE = 600;

/** A name and its description, perhaps after the positions of its field: "24-28 RR : rain". */
const ENTRIES = [
  /^(?:\d+-\s?\d+\s+)?(.{1,60}?)(?:\s*[:=]|\s[-–]\s|\s{2,})[\s:=]*(\S.*)$/,
  /^(\S+?),?\s+(\S.*)$/,
];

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

export function readLegend(text: string, columns: readonly Naming[]): Legend {
  const descriptions: (string | undefined)[] = [];
  const flags = new Map<string, string>();
  const statements: string[] = [];
  if (text === '') return { descriptions, flags, statements };
  const named = new Map(columns.map(({ name }, i) => [name.toLowerCase(), i]));
  for (const line of text.split(/[\r\n]+/, MOST_LINES).map(plainLine)) {
    const entry = ENTRIES.map((form) => form.exec(line)).find(
      (match, i) =>
        match && named.has(match[1].toLowerCase()) && (i === 0 || !/^\p{Lu}?\p{Ll}+$/u.test(match[1])),
    );
    const column = named.get(entry?.[1].toLowerCase() ?? '');
    if (entry && column !== undefined && /[\p{L}%]/u.test(entry[2])) descriptions[column] ??= entry[2];
    else if (line !== '') {
      statements.push(line);
      noteFlags(line, flags);
    }
  }
  return { descriptions, flags, statements };
}

/** Lines about the station, whose units are not those of its readings. */
const ABOUT_PLACE =
  /\b(?:elevation|altitude|alt|lat|latitude|lon|longitude|location|coordinates|area|distance|accuracy|resolution|precision|error|uncertainty|threshold)\b/i;
const ABOUT_ALL =
  /\b(?:all (?:\w+ )?(?:values|data|numbers)|amounts|figures)\b|^\W*in (?:thousands|millions|billions)\b/i;
const UNIT_SETTING = /^(?:units?|einheit|unité|eenheid)(?: of measure\w*)?\s*[:=,;\s]\s*(?:in )?(.+)$/i;

const wordsOf = (text: string): string => ` ${text.toLowerCase().replace(/[^\p{L}\d]+/gu, ' ')} `;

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
  const name = wordsOf(column.name);
  const [naming, general] = [new Set<string>(), new Set<string>()];
  for (const clause of legend.statements.flatMap((line) =>
    line.split(/[;.]\s|(?:,| and) (?=\w[\w ]* in )/),
  )) {
    const names = name.length > 4 && wordsOf(clause).includes(name);
    if (!names && (ABOUT_PLACE.test(clause) || !(alone || ABOUT_ALL.test(clause)))) continue;
    const setting = UNIT_SETTING.exec(clause);
    const unit = setting ? leadingUnit(setting[1]) : statedUnit(clause);
    if (unit) (names ? naming : general).add(unit);
  }
  const units = naming.size > 0 ? naming : general;
  return units.size === 1 ? [...units][0] : undefined;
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
