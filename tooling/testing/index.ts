import { readFileSync } from 'node:fs';
import { expect } from 'vitest';

/** Asserts `|actual - expected| <= relative * |expected| + absolute`. Infinities and NaN must match. */
export function expectClose(actual: number, expected: number, relative: number, absolute = 0): void {
  if (!Number.isFinite(expected)) return expect(actual).toBe(expected);
  expect(Math.abs(actual - expected), `got ${actual}, wanted ${expected}`).toBeLessThanOrEqual(
    relative * Math.abs(expected) + absolute,
  );
}

/** Asserts that `action` throws an `RaError` with this code, and a message that matches. */
export function expectError(action: () => unknown, code: string, message: RegExp = /./): void {
  expect(action).toThrow(
    expect.objectContaining({ name: 'RaError', code, message: expect.stringMatching(message) }),
  );
}

/** A `*.reference.json` file: `readReference(new URL('./gev.reference.json', import.meta.url))`. */
export function readReference(url: URL) {
  const special = new Set(['Infinity', '-Infinity', 'NaN']);
  return JSON.parse(readFileSync(url, 'utf8'), (_, value) => (special.has(value) ? Number(value) : value));
}

export { exampleColumn, exampleSeries } from './examples.ts';
