import {
  andersonDarling,
  createRng,
  cramerVonMises,
  exponential,
  kolmogorovSmirnov,
  likelihoodRatioTest,
} from '@ra/core';
import { expect, test } from 'vitest';
import * as evt from '../index.ts';
import { expectClose, rain, sea } from '../testing/fixtures.ts';

const sample = (n, shape, seed) => evt.gev({ location: 0, scale: 1, shape }).sample(n, createRng(seed));

test('the distances are those of the fitted distribution', () => {
  const fit = evt.fitGev(sea);
  const found = evt.goodnessOfFit(fit, { resamples: 19 });
  for (const [name, run] of Object.entries({ andersonDarling, cramerVonMises, kolmogorovSmirnov })) {
    expectClose(found[name].statistic, run(sea, evt.gev(fit.params)).statistic, 1e-9);
  }
});

test('the p-value holds its size, and finds a wrong model', () => {
  const pValues = Array.from(
    { length: 200 },
    (_, seed) =>
      evt.goodnessOfFit(evt.fitGev(sample(40, 0.1, seed)), { resamples: 39, seed }).andersonDarling.pValue,
  );
  expectClose(pValues.filter((p) => p <= 0.1).length, 20, 0, 11);
  expect(
    evt.goodnessOfFit(evt.fitGev(sample(100, 0.5, 1), { fixed: { shape: 0 } }), { resamples: 199 })
      .andersonDarling.pValue,
  ).toBe(0.005);
});

test('residuals of peaks and of the r largest are standard exponential', () => {
  const rng = createRng(2);
  const series = { time: rain.time, values: rain.values.map((_, i) => i / 5000 + rng.exponential()) };
  const year = evt.decimalYears(series.time);
  const largest = evt.blockLargest(series, { r: 5 });
  const fits = [
    evt.fitPointProcess(series, {
      threshold: evt.movingThreshold(series, { level: 0.98 }),
      location: { year },
    }),
    evt.fitRLargest(largest, { location: { year: evt.decimalYears(largest.starts) } }),
  ];
  for (const fit of fits) {
    expect(andersonDarling(evt.standardizedResiduals(fit), exponential()).pValue).toBeGreaterThan(0.1);
    expectClose(fit.params['location:year'], 365.25 / 5000, 0, 3 * fit.standardErrors['location:year']);
  }
});

test('the test of a shared shape is that of one fit with a step in every parameter', () => {
  const [first, second] = [sample(80, -0.1, 1), sample(60, 0.3, 2).map((x) => 5 + 2 * x)];
  const site = { values: Array.from({ length: 140 }, (_, i) => i), stepAt: 80 };
  const pooled = (more) =>
    evt.fitGev([...first, ...second], { location: { site }, scale: { site }, ...more });
  const shared = evt.sharedShapeTest(evt.fitGev(first), evt.fitGev(second));
  expectClose(shared.statistic, likelihoodRatioTest(pooled({}), pooled({ shape: { site } })).statistic, 1e-6);
  expectClose(shared.shape, pooled({}).params.shape, 0, 1e-5);
});
