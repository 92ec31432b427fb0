import { createRng, pareto } from '@ra/core';
import { expect, test } from 'vitest';
import * as evt from '../index.ts';
import { danish, expectClose, expectError, reference } from '../testing/fixtures.ts';

test("Hill's intervals are exact for a Pareto tail", () => {
  const truth = pareto({ shape: 2, scale: 1 });
  let covered = 0;
  for (let seed = 0; seed < 1000; seed++) {
    const { shape } = evt.hill(
      truth.sample(40, createRng(seed)).map((x) => x + 1 - truth.quantile(0)),
      { k: 10 },
    );
    if (shape.lower < 0.5 && shape.upper > 0.5) covered++;
  }
  expectClose(covered, 950, 0, 21);
});

test("Hill's figures follow the power law, and its tail estimator agrees", () => {
  const hill = evt.hill([1, 2, 4, 8, 16, 0.5, 0.1, -3], { k: 4 });
  expectClose(hill.shape.estimate, 1.5 * Math.LN2, 1e-12);
  expectError(() => evt.hill([1, 2, -1, -2, -3], { k: 3 }), 'invalid-argument', /at most 2/);

  const claims = evt.hill(danish, { k: 108 });
  const { valueAtRisk, expectedShortfall } = evt.tailRisk(claims, 0.999);
  const tail = evt.hillTail().fit(danish.values);
  expectClose(valueAtRisk.estimate, tail.quantile(0.999), 1e-10);
  expectClose(expectedShortfall.estimate, tail.expectedShortfall(0.999), 1e-10);
  expectClose(evt.tailProbability(claims, valueAtRisk.estimate).estimate, 0.001, 1e-10);
});

test('the GPD tail is the fit above the next largest value, and leaves its input alone', () => {
  const copy = danish.values.slice();
  const tail = evt.gpdTail({ fraction: 109.5 / 2167 }).fit(copy);
  const threshold = danish.values.toSorted().at(-110);
  const { valueAtRisk, expectedShortfall } = evt.tailRisk(evt.fitGpd(danish, { threshold }), 0.995);
  expectClose(tail.quantile(0.995), valueAtRisk.estimate, 1e-6);
  expectClose(tail.expectedShortfall(0.995), expectedShortfall.estimate, 1e-6);
  expectClose(tail.quantile(0.995), reference.gpd.valueAtRisk.estimate, 0.01);
  expect(copy).toEqual(danish.values);
  expectError(() => evt.gpdTail().fit([1, 2, 3]), 'too-few-observations');
});
