import { createRng } from '@ra/core';
import { normalQuantile } from '@ra/core/internal/numerics';
import { expect, test } from 'vitest';
import { exampleColumn, expectClose, expectError, readReference } from '../../../../tooling/testing/index.ts';
import { adfTest, kpssTest, seasonalityTest, simulateArima } from '../index.ts';
import { expectAllClose } from '../testing/index.ts';
import { dickeyFullerLaw } from './adf.ts';
import { kpssSurvival } from './kpss.ts';

const reference = readReference(new URL('./stationarity.reference.json', import.meta.url));
const level = exampleColumn('eu-indices', 'CAC').slice(0, 400).map(Math.log);

test.each(['none', 'constant', 'linear'])(
  'Dickey-Fuller with trend %s matches urca, and MacKinnon’s quantiles',
  (trend) => {
    expectClose(adfTest(level, { lags: 3, trend }).statistic, reference.adf[trend], 1e-8);
    for (const [n, quantiles] of Object.entries(reference.quantiles[trend])) {
      const scores = quantiles.map((quantile) =>
        normalQuantile(dickeyFullerLaw(quantile, trend, Number(n)).pValue),
      );
      // Both tables are simulated, and their noise is greatest in the far tail.
      reference.probabilities.forEach((p, i) =>
        expectClose(scores[i], normalQuantile(p), 0, p < 0.01 ? 0.04 : 0.015),
      );
      expectClose(dickeyFullerLaw(0, trend, Number(n)).criticalValues[0.05], quantiles[2], 0, 0.01);
    }
  },
);

test('KPSS matches urca, and its limit has the known quantiles and means', () => {
  for (const trend of ['constant', 'linear'])
    expectClose(kpssTest(level, { trend }).statistic, reference.kpss[trend], 1e-10);
  // The limit around a constant is that of the Cramér-von Mises statistic.
  const { criticalValues } = kpssTest(level);
  expectAllClose(
    [0.1, 0.05, 0.01].map((p) => criticalValues[p]),
    [0.3473, 0.46136, 0.74346],
    0,
    1e-5,
  );
  for (const [trend, mean] of [
    ['constant', 1 / 6],
    ['linear', 1 / 15],
  ]) {
    let area = 0;
    for (let x = 0.001; x < 3; x += 0.002) area += 0.002 * kpssSurvival(x, trend);
    expectClose(area, mean, 1e-5);
  }
});

test.each([
  ['ADF', { ar: [0.4], differences: 1 }, (values) => adfTest(values, { missing: 'drop' })],
  ['KPSS', {}, (values) => kpssTest(values, { trend: 'linear', missing: 'drop' })],
  [
    'the seasonality test on a walk',
    { differences: 1 },
    (values) => seasonalityTest(values, { period: 12, missing: 'drop' }),
  ],
  ['the seasonality test on noise', {}, (values) => seasonalityTest(values, { period: 12, missing: 'drop' })],
])('%s rejects a true hypothesis about 5 times in 100, gaps and all', (_, process, run) => {
  const rng = createRng(5);
  let rejected = 0;
  for (let i = 0; i < 400; i++) {
    const values = simulateArima(process, 250, { rng }).map((value) => (rng.uniform() < 0.02 ? NaN : value));
    if (run(values).pValue < 0.05) rejected++;
  }
  expectClose(rejected, 20, 0, 13);
});

test('the tests find what is there', () => {
  expect(adfTest(simulateArima({ ar: [0.5] }, 300)).pValue).toBeLessThan(1e-4);
  expect(kpssTest(simulateArima({ differences: 1 }, 300)).pValue).toBeLessThan(0.01);
  const { pValue, strength } = seasonalityTest(exampleColumn('air-passengers', 'passengers'), { period: 12 });
  expect(pValue).toBeLessThan(1e-10);
  expect(strength).toBeGreaterThan(0.9);
});

test('data without noise is refused', () => {
  const line = level.map((_, t) => 3 + 0.1 * t);
  expectError(() => adfTest(line), 'constant-data');
  expectError(() => kpssTest(line, { trend: 'linear' }), 'constant-data');
  expectError(() => adfTest([1, 3, 2, 5]), 'too-few-observations');
});
