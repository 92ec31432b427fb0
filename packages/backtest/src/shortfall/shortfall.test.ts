import { createRng, exponential } from '@ra/core';
import { expect, it } from 'vitest';
import { expectClose, expectError } from '../../../../tooling/testing/index.ts';
import { acerbiSzekelyTest, mcNeilFreyTest } from '../index.ts';
import { firstRows, normalRecord, recordWith, reference } from '../testing/records.ts';

const record = normalRecord();

it('has the statistics that R computes', () => {
  expectClose(mcNeilFreyTest(record).statistic, reference.mcNeilFrey, 1e-10);
  const { statistic, conditionalStatistic } = acerbiSzekelyTest(record);
  expectClose(conditionalStatistic, reference.acerbiSzekely[0], 1e-10);
  expectClose(statistic, reference.acerbiSzekely[1], 1e-10);
});

it.each([mcNeilFreyTest, acerbiSzekelyTest])('%o seldom rejects a right ES, and mostly a low one', (test) => {
  const rng = createRng(2);
  function rejections(stretch) {
    return firstRows(200).filter(() => {
      const losses = exponential({ rate: 1 })
        .sample(500, rng)
        .map((x) => x + stretch * Math.max(0, x - Math.LN10));
      const valueAtRisk = losses.map(() => Math.LN10);
      const made = { level: 0.9, losses, valueAtRisk, expectedShortfall: valueAtRisk.map((x) => x + 1) };
      return test(made, { rng, resamples: 99 }).pValue <= 0.05;
    }).length;
  }
  expect(rejections(0)).toSatisfy((count) => count >= 3 && count <= 19);
  expect(rejections(1.5)).toBeGreaterThan(130);
});

it("puts Acerbi and Szekely's published 5% point, -0.7, near 5%", () => {
  // Normal VaR and ES at 97.5%, with ten violations whose size makes the statistic -0.7.
  const losses = firstRows(250).map((row) => (row < 10 ? 1.7 * 0.625 * 2.338 : 0));
  const made = {
    level: 0.975,
    losses,
    valueAtRisk: losses.map(() => 1.96),
    expectedShortfall: losses.map(() => 2.338),
  };
  const { statistic, pValue } = acerbiSzekelyTest(made, { resamples: 20_000 });
  expectClose(statistic, -0.7, 1e-9);
  expectClose(pValue, 0.05, 0, 0.006);
});

it('says when it has nothing to go on, and what it needs', () => {
  const none = recordWith(1000, []);
  expect(mcNeilFreyTest(none)).toMatchObject({ pValue: 1, findings: [{ code: 'too-few-violations' }] });
  expect(acerbiSzekelyTest(none)).toMatchObject({ statistic: 1, pValue: 1 });
  expectError(
    () => mcNeilFreyTest({ ...none, expectedShortfall: undefined }),
    'invalid-argument',
    /expectedShortfall/,
  );
  expectError(
    () => acerbiSzekelyTest({ level: 0.9, losses: [0], valueAtRisk: [-2], expectedShortfall: [-1] }),
    'unsuitable-data',
  );
});

it('passes over an infinite ES, and scales by what the record has', () => {
  const expectedShortfall = record.expectedShortfall.map((value, row) => (row < 500 ? Infinity : value));
  const rest = Object.fromEntries(
    Object.entries(record).map(([key, value]) => [
      key,
      value instanceof Float64Array ? value.slice(500) : value,
    ]),
  );
  for (const test of [mcNeilFreyTest, acerbiSzekelyTest]) {
    const { statistic, pValue } = test(rest as never);
    expect(test({ ...record, expectedShortfall })).toMatchObject({
      statistic,
      pValue,
      findings: [{ code: 'infinite-shortfall' }],
    });
  }
  const bare = mcNeilFreyTest({ ...record, volatility: undefined });
  expect(bare.scale).toBe('expected-excess');
  expectClose(bare.statistic, reference.mcNeilFrey, 1e-9);
});
