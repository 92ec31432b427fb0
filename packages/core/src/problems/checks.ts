import { RaError } from './error.ts';

/** A value as an error message shows it: short, and with text in quotes. */
export function show(value: unknown): string {
  if (typeof value === 'string') return JSON.stringify(value.length > 60 ? `${value.slice(0, 60)}…` : value);
  if (Array.isArray(value) || ArrayBuffer.isView(value)) return 'an array';
  if (typeof value === 'function') return 'a function';
  return typeof value === 'object' && value !== null ? 'an object' : String(value);
}

/** The error "`name` must be `rule`, but is `value`." */
export function invalidArgument(name: string, value: unknown, rule: string, fix?: string): RaError {
  const message = `${name} must be ${rule}, but is ${show(value)}.${fix ? ` ${fix}` : ''}`;
  return new RaError('invalid-argument', message, { option: name });
}

export function checkFinite(name: string, value: number): number {
  if (!Number.isFinite(value)) throw invalidArgument(name, value, 'a finite number');
  return value;
}

export function checkPositive(name: string, value: number): number {
  if (!(Number.isFinite(value) && value > 0)) throw invalidArgument(name, value, 'a finite number above 0');
  return value;
}

export function checkInteger(name: string, value: number, min: number, max: number = Infinity): number {
  if (Number.isInteger(value) && value >= min && value <= max) return value;
  const range = max === Infinity ? `of at least ${min}` : `from ${min} to ${max}`;
  throw invalidArgument(name, value, `a whole number ${range}`);
}

/** A probability, 0 and 1 included. */
export function checkProbability(name: string, value: number): number {
  if (typeof value === 'number' && value >= 0 && value <= 1) return value;
  throw invalidArgument(name, value, 'a probability from 0 to 1');
}

/** The fix for a level that was given in percent; empty for any other value. */
export function percentFix(value: number): string {
  return value > 1 && value < 100 ? `For ${value}%, write ${Number((value / 100).toPrecision(12))}.` : '';
}

/** A risk level or a confidence: strictly between 0 and 1. */
export function checkLevel(name: string, value: number): number {
  if (typeof value === 'number' && value > 0 && value < 1) return value;
  throw invalidArgument(name, value, 'between 0 and 1', percentFix(value));
}

export function checkChoice<T extends string>(name: string, value: unknown, choices: readonly T[]): T {
  if (choices.includes(value as T)) return value as T;
  throw invalidArgument(name, value, `one of ${choices.map(show).join(', ')}`);
}

/** Refuses a misspelt option, which would otherwise be ignored and give a plausible wrong answer. */
export function checkOptions(options: object, known: readonly string[]): void {
  if (typeof options !== 'object' || options === null || Array.isArray(options)) {
    throw invalidArgument('options', options, `an object with any of ${known.join(', ')}`);
  }
  for (const key in options) {
    if (known.includes(key)) continue;
    const fix = known.length > 0 ? `The options are ${known.join(', ')}.` : 'There are no options.';
    throw new RaError('invalid-argument', `There is no option ${show(key)}. ${fix}`, { option: key });
  }
}
