import { isNumber } from './formatted-number.ts';

/** A number with a sign or a letter that says something about it: 12.3*, 360E, <0.1. */
export interface FlaggedNumber {
  readonly digits: string;
  readonly flag: string;
}

const BEFORE = /^([<>]=?|[≤≥~*]|[Ee](?=\s?\d))\s*(.+)$/;
const AFTER = /^(.*\d\.?)\s*(?:([*#†‡^!?@&+]{1,2}|[A-Za-z]|est\.?)|\(([A-Za-z*]|est\.?)\))$/;

export function splitFlag(text: string): FlaggedNumber | undefined {
  if (text.length > 40) return undefined;
  const before = BEFORE.exec(text);
  if (before) return isNumber(before[2]) ? { digits: before[2], flag: before[1] } : undefined;
  const after = AFTER.exec(text);
  return after && isNumber(after[1]) ? { digits: after[1], flag: after[2] ?? after[3] } : undefined;
}

/** Whether text is how weather records write an amount too small to measure. */
export const isTrace = (text: string): boolean => /^(?:T|[Tt]r\.?|TR|[Tt]race|TRACE)$/.test(text);
