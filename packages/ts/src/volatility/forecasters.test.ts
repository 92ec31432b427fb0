import { createRng, empirical, normal, pareto, studentT } from '@ra/core';
import { expect, it } from 'vitest';
import { expectClose, expectError } from '../../../../tooling/testing/index.ts';
import { ewmaModel } from './ewma.ts';
import { filterGarch, finalState, runFilter } from './filter.ts';
import { fitGarch } from './fit.ts';
import { ewmaForecaster, garchForecaster } from './forecasters.ts';
import { garchModel, processOf } from './process.ts';
import { conditionalDistribution } from './risk.ts';
import { indexReturns } from './testing/models.ts';

const window = normal().sample(300, createRng(1));
const garch = { mean: 0.1, omega: 0.05, alpha1: 0.1, beta1: 0.85 };
const egarch = { mean: 0, omega: 0, alpha1: 0.02, gamma1: 0, beta1: 0.9 };

it.each([
  ewmaModel(),
  garchModel({ params: garch }),
  garchModel({ mean: { ar: 1 }, params: { ...garch, ar1: -0.3 } }),
  garchModel({ mean: { ma: 1 }, params: { ...garch, ma1: 0.3 } }),
  garchModel({ volatility: 'gjr', params: { ...garch, gamma1: 0.05 } }),
])('ends a window where the filter does: $params', (model) => {
  const process = processOf(model);
  for (const data of [window, window.slice(0, 3)]) {
    const [found, expected] = [finalState(process, data), runFilter(process, data).state].map(
      ({ mean, volatility }) => [...mean, ...volatility],
    );
    expect(found).toHaveLength(expected.length);
    found.forEach((value, k) => expectClose(value, expected[k], 1e-12));
  }
});

it.each([
  ['SMI', 1],
  ['FTSE', 1],
  ['SMI', 25],
])('refits %s every %i days to the maximum that a fresh fit finds, where there are two', (name, step) => {
  const returns = indexReturns(name);
  const forecaster = garchForecaster();
  let model;
  for (let start = 0; start <= 200; start += step) {
    const latest = returns.slice(start, start + 250);
    model = forecaster.fit(latest, model);
    const shortfall = fitGarch(latest).logLik - fitGarch(latest, { fixed: model.params }).logLik;
    expect(shortfall, `from ${start}`).toBeLessThan(0.3);
  }
});

it('refuses a window without volatility', () => {
  expectError(() => finalState(processOf(ewmaModel()), new Float64Array(9)), 'unsuitable-data');
});

it('gives a sum an infinite shortfall just where it has no mean', () => {
  const isInfinite = (forecaster, params, innovations) =>
    forecaster
      .forecast(window, { model: { params, innovations }, horizon: 2, rng: createRng(1) })
      .expectedShortfall(0.99) === Infinity;
  const laws = [normal(), empirical(window), studentT({ df: 5 }), pareto({ shape: 8, scale: 1 })];
  const exponential = garchForecaster({ volatility: 'egarch', paths: 200 });
  expect(laws.map((law) => isInfinite(exponential, egarch, law))).toEqual([false, false, true, true]);
  expect(laws.some((law) => isInfinite(garchForecaster({ paths: 200 }), garch, law))).toBe(false);
  expect(isInfinite(ewmaForecaster({ paths: 200 }), ewmaModel().params, studentT({ df: 0.9 }))).toBe(true);
});

it.each([
  ['t', { df: 2.05 }],
  ['t', { df: 500 }],
  ['skew-t', { df: 500, skew: 1.3 }],
] as const)('gives EGARCH with %s innovations, %j, no moments beyond a step', (innovations, shape) => {
  const model = garchModel({ volatility: 'egarch', innovations, params: { ...egarch, ...shape } });
  const sum = conditionalDistribution(filterGarch(model, window), { horizon: 2, paths: 200 });
  expect([sum.expectedShortfall(0.99), sum.variance()]).toEqual([Infinity, Infinity]);
});
