import { createRng } from '@ra/core';
import { expect, test } from 'vitest';
import { fitMaxima, gev } from '../index.ts';

function conflicts(shape, n, runs) {
  return Array.from({ length: runs }, (_, seed) => {
    const x = gev({ location: 0, scale: 1, shape }).sample(n, createRng(seed));
    return fitMaxima(x, { method: 'penalized' }).findings.find(({ code }) => code === 'prior-conflict');
  }).filter(Boolean);
}

test('a shape that is usual for floods seldom conflicts with the prior', () => {
  expect(conflicts(0.1, 30, 200).length).toBeLessThan(12);
});

test.each([
  [0.7, /too mild/],
  [-0.45, /too extreme/],
])('a shape of %s does, and moves the level', (shape, words) => {
  const found = conflicts(shape, 60, 40);
  expect(found.length).toBeGreaterThan(30);
  for (const { message } of found) expect(message).toMatch(words);
  expect(found.filter(({ pValue, impact }) => pValue <= 0.01 && impact >= 0.5).length).toBeGreaterThan(20);
});
