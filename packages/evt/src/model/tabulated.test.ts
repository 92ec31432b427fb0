import { createRng } from '@ra/core';
import { expect, test } from 'vitest';
import { exp, log } from './tabulated.ts';

function worstError(ours, exact, points) {
  return points.reduce((worst, x) => Math.max(worst, Math.abs(ours(x) / exact(x) - 1)), 0);
}

test('the tabulated functions match the built-in ones, inside their tables and beyond', () => {
  const rng = createRng(1);
  const powers = Array.from({ length: 100_000 }, () => 20 * rng.uniform() - 14);
  const positive = powers.flatMap((x) => [(x + 14) / 4, 1 + (x + 4) * 1e-3, 1 + x * 1e-9]);
  expect(worstError(exp, Math.exp, powers)).toBeLessThanOrEqual(2 * Number.EPSILON);
  expect(worstError(log, Math.log, positive)).toBeLessThanOrEqual(2 * Number.EPSILON);
});

test.each([NaN, -Infinity, -12, -1, 0, 0.25, 1, 4, Infinity])('they are exact at %d', (x) => {
  expect([log(x), exp(x)]).toEqual([Math.log(x), Math.exp(x)]);
});
