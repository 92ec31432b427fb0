import { expect, test } from 'vitest';
import { exampleColumn, expectClose, expectError } from '../../../../tooling/testing/index.ts';
import { autoArima, fitArima, simulateArima } from '../index.ts';

const air = exampleColumn('air-passengers', 'passengers').map(Math.log);

test('it finds the airline model, with and without gaps', () => {
  const fit = autoArima(air, { period: 12 });
  expect(fit.title).toBe('ARIMA(0,1,1)(0,1,1)[12]');
  expectClose(fit.aicc, fitArima(air, { order: fit.order, seasonal: fit.seasonal }).aicc, 1e-8);
  expect(fit.candidates.find(({ rejected }) => !rejected).title).toBe(fit.title);
  const gappy = autoArima(air.with(50, NaN), {
    period: 12,
    maxAr: 1,
    maxMa: 1,
    maxSeasonalAr: 0,
    maxSeasonalMa: 1,
  });
  expect(gappy.title).toBe(fit.title);
});

test.each([
  [{ ar: [0.5, -0.4], mean: 3 }, 'ARIMA(2,0,0) with a mean'],
  [{ ma: [0.6], differences: 1, drift: 0.5 }, 'ARIMA(0,1,1) with drift'],
  [{ ar: [-0.5], differences: 2 }, 'ARIMA(1,2,0)'],
])('it mostly recovers %j', (process, title) => {
  const labels = [1, 2, 3, 4, 5, 6, 7, 8].map(
    (seed) => autoArima(simulateArima(process, 300, { seed }), { maxAr: 2, maxMa: 1 }).title,
  );
  expect(labels.filter((each) => each === title).length).toBeGreaterThanOrEqual(4);
});

test('an exhaustive search tries every model', () => {
  const path = simulateArima({ ar: [0.5] }, 100);
  expect(
    autoArima(path, { differences: 0, maxAr: 2, maxMa: 3, search: 'exhaustive' }).candidates.length,
  ).toBe(3 * 4 * 2);
});

test('a near-unit root is rejected, and the loss is reported', () => {
  const walk = simulateArima({ differences: 1, drift: 0.3 }, 600, { seed: 3 });
  const fit = autoArima(walk, { differences: 0, maxAr: 1, maxMa: 1 });
  expect(fit.order).toEqual([0, 0, 1]);
  expect(fit.findings.map(({ code }) => code)).toContain('better-model-rejected');
});

test('the differences suit the errors of the regression', () => {
  const walk = simulateArima({ differences: 1 }, 300, { seed: 4 });
  const values = simulateArima({ ar: [0.3] }, 300, { seed: 5 }).map((error, t) => error + 2 * walk[t]);
  const fit = autoArima(values, { covariates: { walk } });
  expect(fit.order[1]).toBe(0);
  expectClose(fit.params['mean:walk'], 2, 0.02);
});

test('bad input is named', () => {
  expectError(() => autoArima([1, 2, 4]), 'too-few-observations');
  expectError(() => autoArima(Array(40).fill(1), { period: 4 }), 'constant-data');
  expectError(
    () => autoArima(air, { seasonalDifferences: 1 }),
    'invalid-argument',
    /seasonalDifferences.*period/,
  );
  expectError(() => autoArima(air, { signal: { aborted: true } }), 'cancelled');
});
