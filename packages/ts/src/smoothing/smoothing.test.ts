import { createRng } from '@ra/core';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import {
  exampleColumn,
  exampleSeries,
  expectClose,
  expectError,
  readReference,
} from '../../../../tooling/testing/index.ts';
import {
  aggregateReturns,
  boxCox,
  boxCoxLambda,
  decompose,
  fitSmoothing,
  forecastSmoothing,
  inverseBoxCox,
  movingAverage,
} from '../index.ts';
import { expectAllClose, withoutRows } from '../testing/index.ts';
import { smooth } from './holt-winters.ts';

const reference = readReference(new URL('./smoothing.reference.json', import.meta.url));
const air = exampleSeries('air-passengers', 'passengers');
const sea = exampleColumn('port-pirie', 'sea level (m)');

test('moving averages match R, and forget a huge value', () => {
  for (const [window, places] of [
    [5, [1, 2, 141, 142]],
    [12, [5, 6, 137, 138]],
  ]) {
    const { values } = movingAverage(air, { window });
    expectAllClose(
      places.map((t) => values[t]),
      reference.average[window].map(Number),
      1e-12,
    );
  }
  expect([...movingAverage([1e30, 1, 2, 3], { window: 2, align: 'trailing' })]).toEqual([
    NaN,
    5e29,
    1.5,
    2.5,
  ]);
});

test('returns over several steps are those of the prices', () => {
  const prices = fc.array(fc.integer({ min: 1, max: 999 }), { minLength: 8, maxLength: 30 });
  fc.assert(
    fc.property(prices, fc.integer({ min: 1, max: 7 }), fc.boolean(), (price, horizon, overlapping) => {
      const over = (steps) => price.slice(steps).map((now, t) => now / price[t]);
      const want = over(horizon).filter((_, t) => overlapping || t % horizon === 0);
      const percent = (ratio) => 100 * (ratio - 1);
      expectAllClose(
        aggregateReturns(over(1).map(Math.log), { horizon, overlapping }),
        want.map(Math.log),
        0,
        1e-12,
      );
      const simple = aggregateReturns(over(1).map(percent), {
        horizon,
        overlapping,
        type: 'simple',
        percent: true,
      });
      expectAllClose(simple, want.map(percent), 1e-10, 1e-9);
    }),
  );
  const quarters = aggregateReturns(withoutRows(air, [4]).dropped, { horizon: 3 });
  expect([...quarters.values.slice(0, 3)]).toEqual([112 + 118 + 132, NaN, 148 + 148 + 136]);
  expect(quarters.time[2]).toBe(Date.UTC(1949, 8));
  expectError(() => aggregateReturns([2, -3], { horizon: 2, type: 'simple' }), 'invalid-argument', /percent/);
});

test('Box-Cox matches R and inverts', () => {
  expectClose(boxCoxLambda(air, { period: 12 }), reference.guerrero, 0, 1e-4);
  expectClose(boxCoxLambda(air, { method: 'maximum-likelihood' }), reference.likelihood, 0, 1e-4);
  expectAllClose(boxCox([1, 4, 9], 0.5), [0, 2, 4], 1e-15);
  for (const lambda of [-1, 0, 1e-14, 0.3])
    expectAllClose(inverseBoxCox(boxCox(sea, lambda), lambda), sea, 1e-14);
  expect([inverseBoxCox([-5], 0.5)[0], inverseBoxCox([5], -0.5)[0]]).toEqual([0, Infinity]);
  expectError(() => boxCox([3, 0], 0), 'invalid-argument', /index 1/);
});

test.each(['additive', 'multiplicative'])('the %s decomposition matches R', (type) => {
  expectAllClose(decompose(air, { period: 12, type }).pattern, reference.pattern[type], 1e-10);
});

test('a decomposition recovers a season across missing rows', () => {
  const pattern = [5, -1, 0, 2, -6, 9, -9, 3, -3, 1, -2, 1];
  const values = air.values.map((_, t) => 0.5 * t + pattern[t % 12]);
  const parts = decompose(withoutRows({ ...air, values }, [17, 40, 41, 42, 90]).dropped, { period: 12 });
  expectAllClose(parts.pattern, pattern, 0, 1e-4);
  expectClose(parts.trend[41], 20.5, 1e-5);
});

test.each([
  ['simple', sea, {}],
  ['holt', sea, { trend: true }],
  ['additive', air, { trend: true, seasonal: { period: 12 } }],
  ['multiplicative', air, { trend: true, seasonal: { period: 12, type: 'multiplicative' } }],
])('%s smoothing matches R', (name, data, options) => {
  const want = reference[name];
  const fit = fitSmoothing(data, options);
  expectAllClose(Object.values(fit.params), want.params, 0, 1e-3);
  expectClose(fit.innovationVariance * fit.n, want.squares, 1e-6);
  const { mean, standardError } = forecastSmoothing(fit, { horizon: 14 });
  expectAllClose([mean[0], mean[13]], want.mean, 1e-4);
  if (name !== 'multiplicative') expectClose(standardError[13] / standardError[0], want.widening, 1e-3);
});

test('the multiplicative standard error is that of simulated paths', () => {
  const fit = fitSmoothing(air, { trend: true, seasonal: { period: 12, type: 'multiplicative' } });
  const { mean, standardError } = forecastSmoothing(fit, { horizon: 19 });
  const [rng, weights, next] = [createRng(1), Object.values(fit.params), new Float64Array(1)];
  let squares = 0;
  for (let path = 0; path < 1500; path++) {
    let [state, value] = [fit.state, 0];
    for (let step = 0; step < 19; step++) {
      value =
        (state.level + state.slope) * state.season[0] + Math.sqrt(fit.innovationVariance) * rng.normal();
      state = smooth(Float64Array.of(value), state, 'multiplicative', weights, next);
    }
    squares += (value - mean[18]) ** 2;
  }
  expectClose(Math.sqrt(squares / 1500), standardError[18], 0.05);
});

test('gaps at the end count as steps ahead', () => {
  const options = { trend: true, seasonal: { period: 12 }, missing: 'drop' };
  const whole = forecastSmoothing(fitSmoothing(air.values, options), { horizon: 3 });
  const padded = forecastSmoothing(fitSmoothing([NaN, ...air.values, NaN, NaN], options));
  expectAllClose([padded.mean[0], padded.upper[0]], [whole.mean[2], whole.upper[2]], 1e-12);
});
