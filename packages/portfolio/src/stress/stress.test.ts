import { expect, test } from 'vitest';
import { expectClose, expectError } from '../../../../tooling/testing/index.ts';
import { stockPortfolio, stressTest, worstDays } from '../index.ts';

const book = stockPortfolio({ A: 100, B: -50 });

test('the worst case is the largest weighted loss', () => {
  const { worst, scenarios } = stressTest(book, [
    { name: 'Crash', changes: { A: Math.log(0.5) }, weight: 0.35 },
    { changes: [Math.log(0.9), Math.log(1.2)] },
  ]);
  expectClose(scenarios[0].weightedLoss, 17.5, 1e-14);
  expect(worst.name).toBe('Scenario 2');
  for (const loss of worst.positionLosses) expectClose(loss, 10, 1e-14);
  expectError(() => stressTest(book, [{ name: 'Typo', changes: { C: 1 } }]), 'unknown-name', /"Typo".*"C"/);
  expectError(() => stressTest(book, [{ changes: {}, weight: 35 }]), 'invalid-argument', /weight/);
});

test('the worst periods are dated, and do not overlap', () => {
  const time = [1, 2, 3, 4, 5, 6, 7];
  const changes = {
    A: { time, values: [0, -0.1, -0.3, -0.05, 0.1, -0.02, -0.04] },
    B: { time, values: time.map(() => 0) },
  };
  const listed = (options) =>
    worstDays(book, changes, { revaluation: 'linear', ...options }).map((day) => [
      day.time,
      Math.round(day.loss),
    ]);
  expect(listed({ count: 2 })).toEqual([
    [3, 30],
    [2, 10],
  ]);
  expect(listed({ horizon: 2 })).toEqual([
    [3, 40],
    [7, 6],
    [5, -5],
  ]);
});
