import { expect, it } from 'vitest';
import { expectClose, expectError } from '../../../../tooling/testing/index.ts';
import {
  createRng,
  empiricalTail,
  normal,
  normalTail,
  studentT,
  studentTTail,
  unconditionalForecaster,
} from '../index.ts';

const context = (horizon: number) => ({ model: undefined, horizon, rng: createRng(1) });

it.each([empiricalTail(), normalTail(), studentTTail()])(
  '$id neither changes nor keeps the window',
  (tail) => {
    const window = studentT({ df: 5 }).sample(300, createRng(2));
    const copy = window.slice();
    const forecast = unconditionalForecaster(tail).forecast(window, context(1));
    expect(window).toEqual(copy);
    window.fill(0);
    expect(forecast.expectedShortfall(0.95)).toBe(tail.fit(copy).expectedShortfall(0.95));
  },
);

it('fits each kind of tail', () => {
  expect(empiricalTail().fit([4, 1, 3, 2]).quantile(0.75)).toBe(3);
  expectClose(normalTail().fit([1, 2, 3]).quantile(0.99), 4.326347874, 1e-9);
  const truth = studentT({ df: 4, scale: 2 });
  expectClose(
    studentTTail()
      .fit(truth.sample(20_000, createRng(3)))
      .quantile(0.99),
    truth.quantile(0.99),
    0.05,
  );
});

it('sums independent periods', () => {
  const { forecast } = unconditionalForecaster(normalTail());
  expectClose(
    forecast(Float64Array.of(1, 2, 3), context(9)).quantile(0.99),
    normal({ mean: 18, sd: 3 }).quantile(0.99),
    0,
    0.4,
  );
});

it('explains what it cannot use', () => {
  expectError(() => normalTail().fit([2, 2, 2]), 'constant-data');
  expectError(() => unconditionalForecaster(empiricalTail as never), 'invalid-argument', /empiricalTail\(\)/);
});

it('gives a sum no moment that its terms lack', () => {
  const sumOf = (df) =>
    unconditionalForecaster({ id: 't', title: 't', fit: () => studentT({ df }) }).forecast(
      Float64Array.of(1),
      context(4),
    );
  expect(sumOf(1).expectedShortfall(0.99)).toBe(Infinity);
  expect(sumOf(1).mean()).toBeNaN();
  // A sum of four Cauchy values is four times one, whose upper quartile is 1.
  expectClose(sumOf(1).quantile(0.75), 4, 0.1);
  expect(sumOf(1.5).expectedShortfall(0.99)).toBeLessThan(Infinity);
  expect(sumOf(1.5).variance()).toBe(Infinity);
  expectClose(sumOf(6).variance(), 6, 0.1);
});
