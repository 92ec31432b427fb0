import type { Mark } from '@ra/core/plugin';

/** What a flag says about a value. One without a mark leaves an ordinary value, which may be `doubtful`. */
export interface Meaning {
  readonly words: string;
  readonly mark?: Mark;
  readonly doubtful?: boolean;
}

export const TRACE: Meaning = { words: 'a trace', mark: 'censored' };
const BELOW: Meaning = { words: 'less than', mark: 'censored' };
const ABOVE: Meaning = { words: 'greater than', mark: 'censored' };

const MARKS: readonly [RegExp, Mark][] = [
  [/\breject|\binvalid\b|\berroneous|\bdiscarded|\bdo not use/i, 'rejected'],
  [/\bhistoric(?:al)?(?:$| (?:peak|flood|event|value))/i, 'historic'],
  [/\bestimat|\binterpolat|\binfill|\bgap.?fill|geschätzt|\bestimé|\bgeschat/i, 'estimated'],
  [/\bregulat/i, 'regulated'],
  [
    /\btrace\b|\bcensored|\b(?:less|greater) than (?:the )?(?:indicated|reported|value)|^(?:less|greater) than$|detection limit/i,
    'censored',
  ],
];
const DOUBTFUL =
  /suspect|doubt|question|uncertain|unreliable|incomplete|accumulated|missing|\bpoor\b|\bbad\b/i;
const NEGATED =
  /\b(?:not|non|no)[- ](?:\w+ ){0,2}(?:reject|estimat|regulat|historic|censor|suspect|missing)/i;

/** The meaning of a legend's words for a flag. */
export function meaningOfWords(words: string): Meaning {
  if (NEGATED.test(words)) return { words };
  const mark = MARKS.find(([pattern]) => pattern.test(words))?.[1];
  return mark ? { words, mark } : { words, doubtful: DOUBTFUL.test(words) };
}

/** The meaning of a flag that needs no legend. */
export function standardMeaning(flag: string): Meaning | undefined {
  if (/^(?:<=?|≤)$/.test(flag)) return BELOW;
  if (/^(?:>=?|≥)$/.test(flag)) return ABOVE;
  if (/^(?:e|est\.?|~)$/i.test(flag)) return { words: 'estimated', mark: 'estimated' };
  if (flag === 'T') return TRACE;
  if (/^provisional$/i.test(flag)) return { words: 'provisional' };
  const isWord =
    /^(?:estimated?|interpolated|infilled|rejected|invalid|historic(?:al)?(?: peak| flood)?|regulated|censored|trace|suspect|doubtful)$/i;
  return isWord.test(flag) ? meaningOfWords(flag.toLowerCase()) : undefined;
}

/** The meaning of a flag, by the legend or else by custom. */
export function meaningOf(flag: string, legend: ReadonlyMap<string, string>): Meaning | undefined {
  const words = legend.get(flag);
  return words === undefined ? standardMeaning(flag) : meaningOfWords(words);
}
