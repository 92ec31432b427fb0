import { logReturns } from '@ra/core';
import { exampleColumn, expectClose, readReference } from '../../../../tooling/testing/index.ts';

const NAMES = ['DAX', 'SMI', 'CAC', 'FTSE'];
export const returns = NAMES.map((name) => logReturns(exampleColumn('eu-indices', name), { percent: true }));
export const reference = readReference(new URL('./indices.reference.json', import.meta.url));

/** `expectClose` on every entry of two vectors or matrices. */
export function expectAllClose(actual, expected, relative, absolute = 0) {
  const [found, wanted] = [actual, expected].map((values) => Array.from(values).flat());
  expectClose(found.length, wanted.length, 0);
  wanted.forEach((value, i) => expectClose(found[i], value, relative, absolute));
}
