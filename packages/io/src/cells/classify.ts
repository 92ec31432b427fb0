import { isNumber } from './formatted-number.ts';
import { isDate, parseClock } from './written-date.ts';

export type CellKind = 'empty' | 'missing' | 'number' | 'date' | 'clock' | 'text';

const MISSING =
  /^(?:#?n\.?\/?a\.?(?: n\/a)?|<na>|-?nan|nat|null|\(null\)|none|nil|missing|unknown|no ?data|not available|n\.?\/?d\.?|k\.a\.|lücke|#nv|\\n|m|mm|[$€£]?\s*[-–—]+\s*€?|[.*?:_/…]+)$/i;

/** Whether text is one of the usual words or signs for a missing value. */
export const isMissingWord = (text: string): boolean => text.length <= 16 && MISSING.test(text);

export function classify(text: string): CellKind {
  if (text === '') return 'empty';
  if (/^\d{4}-(?:0[1-9]|1[0-2])-(?:[01]\d|2[0-8])$/.test(text)) return 'date';
  if (!/\d/.test(text)) return isMissingWord(text) ? 'missing' : 'text';
  if (isNumber(text)) return 'number';
  if (isDate(text)) return 'date';
  return Number.isNaN(parseClock(text)) ? 'text' : 'clock';
}

export const isValue = (kind: CellKind | undefined): boolean =>
  kind === 'number' || kind === 'date' || kind === 'clock';

/** What a column holds, going by most of its cells. Numbers and dates win against as much text. */
export function commonKind(kinds: Iterable<CellKind | undefined>): CellKind {
  const counts = { empty: 0, missing: 0, number: 0, date: 0, clock: 0, text: 0 };
  for (const kind of kinds) counts[kind ?? 'empty']++;
  const best = (['date', 'number', 'clock', 'text'] as const).reduce((a, b) =>
    counts[b] > counts[a] ? b : a,
  );
  return counts[best] > 0 ? best : 'empty';
}
