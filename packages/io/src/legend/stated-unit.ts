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
  /^(?:0?[.,](0{0,2})1(?![\d.,])|1\/1(0{1,3})(?:ths?)?(?!\d)|(tenths?|hundredths?|thousandths))\s*(?:of )?(?:an? )?(.*)$/i;

/** What a unit such as "0.1 mm" or "tenths of a degree" is a fraction of. */
export function scaleOf(unit: string): DeclaredColumn['scale'] {
  const match = FRACTION.exec(unit);
  if (!match) return undefined;
  const [, decimals, zeros, word, whole] = match;
  const power = word
    ? ['te', 'hu', 'th'].indexOf(word.slice(0, 2).toLowerCase()) + 1
    : (zeros?.length ?? decimals.length + 1);
  return { divisor: 10 ** power, ...(whole && { unit: symbolOf(whole) }) };
}

/** Words that are units, but after "in" are far more often part of a sentence. */
const PROSE = /^(?:in|of|per|an?|years?|yr|days?|points|[a-ln-z]|square|cubic|fr\.?)$/i;
/** "In 0.1 mm steps" gives a gauge's resolution, not its unit. */
const RESOLUTION = /^(?:steps?|increments?|intervals?|resolution|precision|bins?|tips?)\b/i;

/** The unit that some text starts with. */
export function leadingUnit(text: string): string | undefined {
  const clause = text.split(/[()[\];:]|[.,](?!\d)| \/ /, 1)[0].trim();
  const words = clause.replace(/^1 /, '').split(/\s+/).slice(0, 8);
  for (let count = words.length; count > 0; count--) {
    const unit = words.slice(0, count).join(' ');
    if (!isUnit(unit) || /(?:^| )(?:of|per|an?)$|[a-z] in$/i.test(unit)) continue;
    const bare = count < words.length && /^[\d.,/]+$/.test(unit);
    if (bare || RESOLUTION.test(words[count] ?? '') || (PROSE.test(unit) && count < words.length)) break;
    return /^(?:years?|of|per)$/i.test(unit) ? undefined : symbolOf(unit);
  }
  return undefined;
}

/** The unit in a description, after "in" or in brackets. Of two languages the last is read, which is English. */
export function statedUnit(description: string): string | undefined {
  for (const part of description.split(' / ').reverse()) {
    for (const { 0: opening, index } of part.matchAll(/\b(?:in|en|units?\s*[:=]|units? of)\s+|[([]|,\s/gi)) {
      const rest = part.slice(index + opening.length);
      const unit = leadingUnit(rest);
      // After a bracket or a comma the unit has to be all there is: "(m/s)", not "(m is for missing)".
      if (unit && (/\w/.test(opening) || isUnit(rest.split(/[)\];]|[.,](?!\d)/, 1)[0].trim()))) return unit;
    }
  }
  return undefined;
}
