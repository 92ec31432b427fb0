import { expect, test } from 'vitest';
import { expectClose, expectError } from '../../../../tooling/testing/index.ts';
import { readPositions, stressTest } from '../index.ts';

const time = [2, 3, 4, 5].map((day) => Date.UTC(2024, 0, day));
const market = [
  { name: 'A', time, values: [100, NaN, 110, 120] },
  { name: 'Yield', time, values: [3, 3.1, 3.25, 3.2] },
  { name: 'Stale', time, values: [5, 6, 7, NaN] },
];
const read = (positions, rest = {}) => readPositions({ version: 1, positions, ...rest }, market);
const call = {
  name: 'Upside',
  type: 'call',
  factor: 'A',
  quantity: 1,
  strike: 100,
  volatility: 0.2,
  rate: 0.01,
};
const bond = { type: 'zero-coupon-bond', face: 100, expiry: '2025-01-04', rateFactor: 'Yield' };

test('positions are valued on the last row, and columns become changes on common dates', () => {
  const { portfolio, changes, scenarios } = read([{ type: 'stock', factor: 'A', quantity: -2 }, bond], {
    units: { Yield: 'percent' },
    scenarios: [{ moves: { A: 0.5, Yield: 0.01 } }],
  });
  expect(portfolio.values[0]).toBe(-240);
  expectClose(portfolio.values[1], 100 * Math.exp(-0.032), 1e-14);
  expectClose(changes[0].values[0], Math.log(1.1), 1e-14);
  expectClose(changes[1].values[0], 0.0025, 1e-13);
  expectClose(
    stressTest(portfolio, scenarios, { horizon: 0 }).worst.loss,
    120 + 100 * (Math.exp(-0.032) - Math.exp(-0.042)),
    1e-13,
  );
});

test('errors name the position', () => {
  expectError(() => read([{ ...call, maturity: 1, factor: 'B' }]), 'unknown-name', /"Upside".*"B".*"A"/);
  expectError(() => read([{ ...call, expiry: '2024-01-05' }]), 'expired-position', /"Upside".*2024-01-05/);
  expectError(() => read([{ ...call, expiry: '2024-02-30' }]), 'invalid-argument', /"Upside": expiry/);
  expectError(
    () =>
      read([
        { ...call, maturity: 1 },
        { name: 'Old', type: 'stock', factor: 'Stale', value: 1 },
      ]),
    'missing-price',
    /"Old".*after 2024-01-04/,
  );
  expectError(() => read([call]), 'invalid-positions', /"Upside".*"maturity" or "expiry"/);
  expectError(() => read([{ ...call, maturity: 1, spot: 1 }]), 'invalid-argument', /"Upside".*"spot"/);
  expectError(() => read([bond]), 'invalid-positions', /"zero-coupon-bond 1".*unit of "Yield"/);
  expectError(() => read([bond], { units: { Yield: 'fraction' } }), 'invalid-argument', /write 0.032/);
  expectError(
    () => read([{ ...call, maturity: 1 }], { scenarios: [{ name: 'Fall', moves: { A: -20 } }] }),
    'invalid-argument',
    /"Fall".*write -0.2/,
  );
});

test('the format has a version, and may start with a byte-order mark', () => {
  const text = '{"version": 1,\n"positions": [{"type": "stock", "factor": "A", "value": 7}]}';
  expect(readPositions(`\uFEFF${text}`, market).portfolio.value).toBe(7);
  expectError(() => readPositions(text.replace('1', '2'), market), 'invalid-positions', /Upgrade/);
  expectError(() => readPositions('[]', market), 'invalid-positions', /"version": 1/);
  expectError(() => readPositions(text.replace('7', '7,'), market), 'invalid-positions', /line 2/);
});
