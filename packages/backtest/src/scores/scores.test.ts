import { createRng, empiricalTail, normal, unconditionalForecaster } from '@ra/core';
import { expect, it } from 'vitest';
import { expectClose, expectError } from '../../../../tooling/testing/index.ts';
import { dieboldMarianoTest, fisslerZiegelScore, quantileScore, rollingForecast } from '../index.ts';
import { bmwLosses, normalRecord, reference } from '../testing/records.ts';

const simulation = unconditionalForecaster(empiricalTail());
const record = normalRecord();
const historical = rollingForecast(bmwLosses(), simulation, { window: 250, level: 0.975 });

it('agrees with R', () => {
  expectClose(quantileScore(record), reference.quantileScore[0], 1e-12);
  expectClose(quantileScore(historical), reference.quantileScore[1], 1e-12);
  expectClose(fisslerZiegelScore(record), reference.fisslerZiegel, 1e-12);
  const { statistic, pValue } = dieboldMarianoTest(record, historical, { lags: 7 });
  expectClose(statistic, reference.dieboldMariano.statistic, 1e-9);
  expectClose(pValue, reference.dieboldMariano.pValue, 1e-9);
});

it('scores the true VaR and ES best', () => {
  const losses = normal().sample(50_000, createRng(1));
  const made = (risk, shortfall) => ({
    level: 0.95,
    losses,
    valueAtRisk: losses.map(() => risk),
    expectedShortfall: losses.map(() => shortfall),
  });
  const truth = made(1.645, 2.063);
  for (const wrong of [made(1.5, 2.063), made(1.8, 2.063), made(1.645, 1.8), made(1.645, 2.4)])
    expect(
      dieboldMarianoTest(truth, wrong, { score: 'fissler-ziegel', alternative: 'less' }).pValue,
    ).toBeLessThan(0.01);
  expect(dieboldMarianoTest(truth, truth)).toMatchObject({ statistic: 0, pValue: 1 });
});

it('compares dated records on their shared days, and refuses unlike ones', () => {
  const values = bmwLosses().slice(0, 400);
  const roll = (data, window, level = 0.9) => rollingForecast(data, simulation, { window, level });
  const dated = { values, time: values.map((_, day) => day * 864e5) };
  expect(dieboldMarianoTest(roll(dated, 50), roll(dated, 100)).n).toBe(300);
  expectError(
    () => dieboldMarianoTest(roll(values, 50), roll(values, 100)),
    'invalid-argument',
    /350 and 300/,
  );
  expectError(
    () => dieboldMarianoTest(roll(values, 50), roll(values, 50, 0.95)),
    'invalid-argument',
    /levels/,
  );
  expectError(
    () => dieboldMarianoTest(roll(values, 50), roll(values.map(Math.abs), 50)),
    'invalid-argument',
    /loss of/,
  );
});

const steady = (losses, risk) => ({
  level: 0.99,
  losses,
  valueAtRisk: losses.map(() => risk),
  expectedShortfall: losses.map(() => 1.15 * risk),
});

it('takes a lower VaR that is never violated for better only in a long record', () => {
  const test = (n, score) => {
    const losses = new Float64Array(n);
    return dieboldMarianoTest(steady(losses, 2), steady(losses, 2.5), { lags: 0, score });
  };
  // It is then the score test of a proportion: no violations in n, against a rate of 1%.
  for (const score of ['quantile', 'fissler-ziegel']) {
    expectClose(test(250, score).statistic, -Math.sqrt(249 / 99), 1e-9);
    expect(test(250, score).findings).toMatchObject([{ code: 'few-violations' }]);
    expect(test(2500, score).pValue).toBeLessThan(1e-6);
  }
});

it.each([50, 250, 600])('seldom tells equally good forecasts apart in %i periods', (n) => {
  // For uniform losses, VaRs at equal distances from the true 0.99 have the same expected score.
  const rng = createRng(n);
  let rejections = 0;
  for (let trial = 0; trial < 400; trial++) {
    const losses = Float64Array.from({ length: n }, () => rng.uniform());
    rejections += Number(dieboldMarianoTest(steady(losses, 0.988), steady(losses, 0.992)).pValue < 0.05);
  }
  expect(rejections / 400).toBeLessThan(0.07);
});
