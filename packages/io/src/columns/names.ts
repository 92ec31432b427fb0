import { RaError } from '@ra/core';
import { show } from '@ra/core/internal/checks';
import { isUnit } from '../cells/units.ts';
import type { Header } from '../layout/header.ts';
import type { Declared } from '../source.ts';
import { listed } from '../wording.ts';
import { hasWord, isLossName } from './vocabulary.ts';

export interface Naming {
  readonly name: string;
  readonly header: string;
  readonly unit?: string;
}

const UNIT_FORMS = [
  /^(.+?)\s*\((?:in )?([^()]+)\)$/,
  /^(.+?)\s*\[(?:in )?([^[\]]+)\]$/,
  /^(.+?)(?:,| in| \/) (?:in )?(.+)$/,
];
const UNIT_SUFFIX = /[_ ](mm|cm|km|m|ft|cfs|m3s|hpa|kph|mph|usd|eur|gbp|chf|dkk|pct|percent)$/i;

/** Units that follow the name of what they measure without a bracket: "Max TemperatureC", "Wind speed km/h". */
const JOINED_UNITS: readonly (readonly [RegExp, string])[] = [
  [/(?:temp|temperature|dew ?point)(?:[_ ]\d+m)?[_ ]?(?:°|deg ?)?c$/i, '°C'],
  [/(?:temp|temperature|dew ?point)(?:[_ ]\d+m)?[_ ]?(?:°|deg ?)?f$/i, '°F'],
  [/(?:speed|wind|gust|[_ ])k(?:m\/?|m?p)h$/i, 'km/h'],
  [/(?:speed|wind|gust|[_ ])m\/s$/i, 'm/s'],
  [/(?:speed|wind|gust)mph$/i, 'mph'],
  [/(?:precip|precipitation|rain|rainfall)mm$/i, 'mm'],
  [/(?:precipitation|rainfall|pressure)[_ ]?in$/i, 'in'],
  [/pressurehpa$/i, 'hPa'],
  [/visibilitykm$/i, 'km'],
  [/visibility[_ ]?miles$/i, 'miles'],
];

/** The 95% of "VaR 95%" is a level, not a unit. */
const LEVEL = /\d ?%/g;

const tidyUnit = (unit: string): string => (/^(?:percent|pct)$/i.test(unit) ? '%' : unit);

const isAmount = hasWord(
  'amounts?|values?|premiums?|revenues?|sales|profits?|p ?& ?l|pnl|volume|cap|usd|eur|gbp',
);

/** A header in capitals writes its unit so too. After an amount, M and MM are millions. */
function inOwnCase(naming: Naming): Naming {
  const { name, header, unit } = naming;
  if (!unit || !/^(?:[CKM]?M|FT|IN|CFS|M3?\/?S|KPH|MPH)$/.test(unit) || /\p{Ll}/u.test(header)) return naming;
  return isLossName(name) || isAmount(name) ? naming : { ...naming, unit: unit.toLowerCase() };
}

function splitUnit(header: string): Naming {
  if (header.length > 200) return { name: header, header };
  for (const form of UNIT_FORMS) {
    const match = form.exec(header);
    if (match && isUnit(match[2].trim())) return { name: match[1], header, unit: tidyUnit(match[2].trim()) };
  }
  const unit = header.replace(LEVEL, '').includes('%')
    ? '%'
    : (UNIT_SUFFIX.exec(header)?.[1] ?? JOINED_UNITS.find(([form]) => form.test(header))?.[1]);
  return { name: header, header, ...(unit && { unit: tidyUnit(unit) }) };
}

/** The unit in "FLOW,(CFS)", where the spaces of a header were all made delimiters. */
function strayUnit({ header }: Naming, next: string): string {
  return (
    (header !== '' && /^[([][^()[\]]+[)\]]$/.test(next) && inOwnCase(splitUnit(`${header} ${next}`)).unit) ||
    ''
  );
}

const QUOTES = new Map([
  ['o', 'open'],
  ['h', 'high'],
  ['l', 'low'],
  ['c', 'close'],
]);

/** Where o, h, l and c are all there, they are a market's prices. Their headers still name them. */
function spellOutQuotes(columns: Naming[]): Naming[] {
  const names = new Set(columns.map(({ name }) => name.toLowerCase()));
  if (![...QUOTES.keys()].every((letter) => names.has(letter))) return columns;
  return columns.map((column) => ({ ...column, name: QUOTES.get(column.name.toLowerCase()) ?? column.name }));
}

/** A different name for each column, with the unit that its header gives. */
export function nameColumns({ names, units }: Header, width: number, declared: Declared): Naming[] {
  // Line breaks and control characters in a name would reach terminals and messages.
  const tidy = (text: string = ''): string =>
    text
      .replace(/[\s\p{Cc}]+/gu, ' ')
      .trim()
      .normalize();
  const written = Array.from({ length: width }, (_, i) => {
    const naming = inOwnCase(splitUnit(tidy(names[i])));
    return { ...naming, name: declared[i]?.name ?? naming.name };
  });
  const split = spellOutQuotes(written);
  const uses = new Map<string, number>();
  for (const { name } of split) uses.set(name, (uses.get(name) ?? 0) + 1);
  const taken = new Set<string>();
  return split.map((naming, i) => {
    let name =
      (uses.get(naming.name) === 1 ? naming.name : naming.header) ||
      (width === 1 ? 'value' : `column ${i + 1}`);
    while (taken.has(name)) name = `${name} (column ${i + 1})`;
    taken.add(name);
    const unit =
      declared[i]?.unit ?? naming.unit ?? tidyUnit(tidy(units[i]) || strayUnit(naming, tidy(names[i + 1])));
    return { name, header: naming.header, ...(unit && { unit }) };
  });
}

/** The index of a column, by its name, its header, either in any case, or its number from 1; else -1. */
export function lookUpColumn(columns: readonly Naming[], given: string): number {
  const wanted = given.trim().normalize();
  const lower = wanted.toLowerCase();
  const tests: ((column: Naming, i: number) => boolean)[] = [
    ({ name }) => name === wanted,
    ({ header }) => header === wanted && header !== '',
    ({ name, header }) => name.toLowerCase() === lower || (header !== '' && header.toLowerCase() === lower),
    (_, i) => String(i + 1) === wanted || `column ${i + 1}` === lower,
  ];
  for (const test of tests) {
    const index = columns.findIndex(test);
    if (index >= 0) return index;
  }
  return -1;
}

/** The same, or the error that lists the columns. */
export function findColumn(columns: readonly Naming[], given: string, option: string): number {
  const index = lookUpColumn(columns, given);
  if (index >= 0) return index;
  const names = listed(
    columns.map(({ name }) => name),
    20,
  );
  throw new RaError('invalid-argument', `There is no column ${show(given)}. The columns are ${names}.`, {
    option,
  });
}

/** The columns that an option lists; none for "none". */
export function findColumns(columns: readonly Naming[], given: string, option: string): number[] {
  const whole = lookUpColumn(columns, given);
  if (whole >= 0) return [whole];
  return given === 'none' ? [] : given.split(',').map((name) => findColumn(columns, name, option));
}
