import { isUnit } from '../cells/units.ts';
import type { DeclaredColumn } from '../source.ts';

const SPELLINGS: readonly [RegExp, string][] = [
  [/^(?:deg(?:rees?|\.)?|°|graden|grad) ?c(?:elsius|entigrade)?$|^c(?:elsius)?$/i, '°C'],
  [/^(?:deg(?:rees?|\.)?|°) ?f(?:ahrenheit)?$|^fahrenheit$/i, '°F'],
  [/^millimet(?:re|er)[sn]?$/i, 'mm'],
  [/^centimet(?:re|er)s?$/i, 'cm'],
  [/^met(?:re|er)s?$/i, 'm'],
  [/^inch(?:es)?$/i, 'in'],
  [/^f(?:ee|oo)t$/i, 'ft'],
  [/^hours?$/i, 'h'],
  [/^(?:percents?|per cent|pct)$/i, '%'],
  [/^cubic feet per second$/i, 'cfs'],
  [/^cubic met(?:re|er)s per second$/i, 'm³/s'],
  [/^met(?:re|er)s per second$/i, 'm/s'],
];

const symbolOf = (unit: string): string => SPELLINGS.find(([pattern]) => pattern.test(unit))?.[1] ?? unit;

const FRACTION =
  /^(?:0?[.,](0{0,2})1(?![\d.,])|1\/1(0{1,3})(?:ths?)?(?!\d)|(tenths?|tienden?|zehntel|hundredths?|thousandths))\s*(?:of )?(?:an? )?(.*)$/i;

/** What a unit such as "0.1 mm" or "tenths of a degree" is a fraction of. */
export function scaleOf(unit: string): DeclaredColumn['scale'] {
  const match = FRACTION.exec(unit);
  if (!match) return undefined;
  const [, decimals, zeros, word, whole] = match;
  const power = word
    ? 1 + Number(/^hu/i.test(word)) + 2 * Number(/^th/i.test(word))
    : (zeros?.length ?? decimals.length + 1);
  return { divisor: 10 ** power, ...(whole && { unit: symbolOf(whole) }) };
}

/** A fraction that names no unit, such as "tenths", as that of a `whole` one that is given elsewhere. */
export function fractionOf(fraction: string, whole: string | undefined): string {
  const scale = scaleOf(fraction);
  return scale && !scale.unit && whole && !scaleOf(whole) ? `${1 / scale.divisor} ${whole}` : fraction;
}

/** Words that are units, but after "in" are far more often part of a sentence. */
const PROSE = /^(?:in|of|per|an?|years?|yr|days?|points|[a-ln-z]|square|cubic|fr\.?)$/i;
/** "In 0.1 mm steps" gives a gauge's resolution, not its unit. */
const RESOLUTION = /^(?:steps?|increments?|intervals?|resolution|precision|bins?|tips?)\b/i;

/** The unit that some text starts with. */
export function leadingUnit(text: string): string | undefined {
  const clause = text.split(/[()[\];:]|[.,](?!\d)| \/ /, 1)[0].trim();
  const words = clause.replace(/^in /i, '').replace(/^1 /, '').split(/\s+/).slice(0, 8);
  const starts = words.map((_, i) => words.slice(0, words.length - i).join(' '));
  const found = starts.find((start) => isUnit(start) && !/(?:^| )(?:of|per|an?)$|[a-z] in$/i.test(start));
  if (found === undefined) return undefined;
  const [next, after = ''] = words
    .slice(found.split(' ').length)
    .filter((word) => !/^(?:of|an?)$/.test(word));
  if (next === undefined) return /^years?$/i.test(found) ? undefined : symbolOf(found);
  if (RESOLUTION.test(next) || PROSE.test(found) || found === 'M') return undefined;
  // A fraction of a unit that is not known is still a fraction.
  const isBareFraction = scaleOf(found) !== undefined && scaleOf(found)?.unit === undefined;
  return !isBareFraction ? symbolOf(found) : RESOLUTION.test(after) ? undefined : `${found} ${next}`;
}

const DIVISOR = '(1(?:0|00|,?000))(?![\\d,]|\\.\\d*[1-9])';
const FACTOR = '(0?\\.0{0,2}1)0*(?!\\d)';
/** Ways to say that the numbers are 10, 100 or 1,000 times too large. "Were divided by 10" says the opposite. */
const SCALINGS = /* @__PURE__ */ [
  `\\b(?:divide(?: \\w+){0,3}?|(?:must|should|to) be divided) by ${DIVISOR}`,
  `\\b(?:multiply(?: \\w+){0,3}?|(?:must|should|to) be multiplied) by ${FACTOR}`,
  `\\b(?:are|is|were|been|stored) multiplied by ${DIVISOR}`,
  `\\bscal(?:e|ing)[ _]factor\\s*(?:of|is|[:=])?\\s*${FACTOR}`,
].map((form) => new RegExp(form, 'i'));

/** Whether words speak of scaling the numbers, in a way that is understood or not. */
export const speaksOfScale = (text: string): boolean =>
  /\b(?:(?:divided?|multiply|multiplied|scaled)(?: \w+){0,3}? by|scal(?:e|ing)[ _]factor\W*(?:of|is)?) ?(?:10+|1,000|0?\.0*1)\b/i.test(
    text,
  );

/** "Divide by 10 to get mm" as the unit that it implies: "0.1 mm", or "tenths" if it names none. */
function impliedFraction(text: string): string | undefined {
  const match = SCALINGS.map((form) => form.exec(text)).find(Boolean);
  if (!match) return undefined;
  const power = Math.round(Math.abs(Math.log10(Number(match[1].replace(',', '')))));
  const after = text.slice(match.index + match[0].length);
  const target = /^\s*(?:to (?:get|obtain|give|convert to)|for|gives?) (.+)/i.exec(after)?.[1];
  const unit = (target && leadingUnit(target)) ?? plainUnit(after) ?? plainUnit(text.slice(0, match.index));
  if (unit && scaleOf(unit)) return unit;
  return unit ? `${1 / 10 ** power} ${unit}` : ['tenths', 'hundredths', 'thousandths'][power - 1];
}

/** The unit of the numbers that a description is about. */
export const statedUnit = (description: string): string | undefined =>
  impliedFraction(description) ?? plainUnit(description);

/** The unit in a description, after "in" or in brackets. Of two languages the last is read, which is English. */
function plainUnit(description: string): string | undefined {
  for (const part of description.split(' / ').reverse()) {
    for (const { 0: opening, index } of part.matchAll(
      /\b(?:in|en|units?\s*[:=]|units? of)\s+|(?!(?<=\p{Ll})\(s\))[([]|,\s/giu,
    )) {
      const rest = part.slice(index + opening.length);
      const unit = leadingUnit(rest);
      // After a bracket or a comma the unit has to be all there is: "(m/s)", not "(m is for missing)".
      if (unit && (/\w/.test(opening) || isUnit(rest.split(/[)\];]|[.,](?!\d)/, 1)[0].trim()))) return unit;
    }
  }
  return undefined;
}
