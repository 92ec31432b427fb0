import { createRng, empirical, empiricalTail, normal, normalTail } from '@ra/core';
import { describe, expect, it } from 'vitest';
import { expectClose, expectError } from '../../../../tooling/testing/index.ts';
import { contributions } from './contributions.ts';
import {
  conditionalDistribution,
  conditionalRisk,
  ewma,
  ewmaForecaster,
  filterGarch,
  fitGarch,
  forecastGarch,
  garchForecaster,
  garchModel,
  simulateGarch,
} from './index.ts';

import { indexReturns, typicalModel } from './testing/models.ts';

const returns = indexReturns('DAX');
const losses = returns.map((value) => -value);
const afterCrash = (model) => filterGarch(model, [...returns.slice(0, 200), -4]);

describe('forecasts', () => {
  it.each(['gjr', 'tgarch', 'egarch', 'aparch'])(
    'of %s agree with paths simulated one at a time',
    (volatility) => {
      const model = afterCrash(typicalModel(volatility, volatility === 'egarch' ? 'normal' : 'skew-t'));
      const rng = createRng(3);
      const paths = Array.from({ length: 6000 }, () => simulateGarch(model, 6, { start: 'end', rng }));
      const average = (f) => paths.reduce((sum, path) => sum + f(path), 0) / paths.length;
      const forecast = forecastGarch(model, { horizon: 6 });
      for (const k of [0, 1, 5]) {
        expectClose(forecast.volatility[k], Math.sqrt(average((path) => path.volatility[k] ** 2)), 0.015);
        expectClose(
          forecast.mean[k],
          average((path) => path.values[k]),
          0,
          0.08,
        );
      }
      for (const horizon of [1, 6]) {
        const sums = empirical(
          paths.map(({ values }) => -values.slice(0, horizon).reduce((sum, value) => sum + value)),
        );
        const risk = conditionalRisk(model, 0.95, { horizon, tail: 'lower', paths: 10_000 });
        expectClose(-risk.valueAtRisk.estimate, sums.quantile(0.95), 0.05);
        expectClose(-risk.expectedShortfall.estimate, sums.expectedShortfall(0.95), 0.05);
      }
    },
  );

  it('follow the closed forms of an AR(1) with constant variance', () => {
    const params = { mean: 1, ar1: 0.5, omega: 4, alpha1: 0, beta1: 0 };
    const model = filterGarch(garchModel({ mean: { ar: 1 }, params }), [0, 3]);
    expect([...forecastGarch(model, { horizon: 3 }).mean]).toEqual([2, 1.5, 1.25]);
    const sum = normal({ mean: 4.75, sd: 2 * Math.hypot(1.75, 1.5, 1) });
    const risk = conditionalRisk(model, 0.99, { horizon: 3, paths: 40_000 });
    expectClose(risk.valueAtRisk.estimate, sum.quantile(0.99), 0.015);
    expectClose(risk.expectedShortfall.estimate, sum.expectedShortfall(0.99), 0.015);
    expectClose(risk.volatility.estimate, Math.sqrt(sum.variance()), 0.01);
    expect(conditionalDistribution(model, { horizon: 3, paths: 40_000 }).quantile(0.99)).toBe(
      risk.valueAtRisk.estimate,
    );
    expectClose(conditionalDistribution(model).survival(4), normal().survival(1), 1e-14);
  });

  it('do not pass off a simulated mean for one that is infinite', () => {
    const model = afterCrash(typicalModel('egarch', 't'));
    expect(forecastGarch(model, { horizon: 5 }).findings).toMatchObject([{ code: 'median-volatility' }]);
    const { valueAtRisk, expectedShortfall, findings } = conditionalRisk(model, 0.99, {
      horizon: 5,
      paths: 5000,
    });
    expect([Number.isFinite(valueAtRisk.estimate), expectedShortfall.estimate]).toEqual([true, Infinity]);
    expect(findings).toMatchObject([{ code: 'infinite-shortfall' }]);
    expect(conditionalRisk(model, 0.99).findings).toEqual([]);
  });

  it('refuse questions that the paths cannot answer', () => {
    const model = ewma(losses);
    expectError(() => conditionalRisk(model, 0.99999, { horizon: 2 }), 'invalid-argument', /5,000,000/);
    expectError(() => conditionalRisk(model, 0.99, { horizon: 50_000 }), 'too-large');
    expectError(() => conditionalRisk(model, 99), 'invalid-argument', /0.99/);
    expectError(() => forecastGarch(model, { horizon: 0 }), 'invalid-argument');
  });

  it.each([1, 4])(
    'have the interval of a normal quantile when variance is constant, over %i steps',
    (horizon) => {
      const values = normal().sample(5000, createRng(2));
      const fit = fitGarch(values, { fixed: { alpha1: 0, beta1: 0 } });
      const { estimate, upper } = conditionalRisk(fit, 0.99, { horizon, paths: 20_000 }).valueAtRisk;
      // VaR is h mean + z sd √h, and the variances of the mean and of the sd are 1 / n and 1 / 2n.
      const fromFit = Math.sqrt((horizon ** 2 + (horizon * 2.3263 ** 2) / 2) / 5000);
      const fromPaths =
        horizon === 1 ? 0 : Math.sqrt((horizon * 0.99 * 0.01) / 20_000) / normal().pdf(2.3263);
      const error = Math.hypot(fromFit, fromPaths);
      expectClose(upper - estimate, 1.96 * error, 0.08);
    },
  );
});

describe('forecasters', () => {
  const forecast = (forecaster, window, model = forecaster.fit(window), horizon = 1) =>
    forecaster.forecast(window, { model, horizon, rng: createRng(1) });

  it.each(['garch', 'gjr'])('reach the full fit of %s from a warm start', (volatility) => {
    const options = { mean: { ar: 1 }, volatility, innovations: 't' } as const;
    const forecaster = garchForecaster(options);
    const window = losses.slice(805, 1805);
    const model = forecaster.fit(window, forecaster.fit(losses.slice(800, 1800)));
    const fit = fitGarch(window, options);
    expectClose(
      forecast(forecaster, window, model).quantile(0.99),
      conditionalRisk(fit, 0.99).valueAtRisk.estimate,
      1e-5,
    );
    expectClose(
      forecast(forecaster, window, model, 5).quantile(0.95),
      conditionalDistribution(fit, { horizon: 5, paths: 10_000 }).quantile(0.95),
      1e-4,
    );
  });

  it('scale the tail of the residuals by the coming volatility', () => {
    const fit = fitGarch(losses);
    const { mean, volatility } = forecastGarch(fit);
    const expected = mean[0] + volatility[0] * empirical(fit.standardizedResiduals).expectedShortfall(0.99);
    expectClose(
      forecast(garchForecaster({ tail: empiricalTail() }), losses).expectedShortfall(0.99),
      expected,
      1e-9,
    );
    expectClose(
      forecast(ewmaForecaster(), losses).quantile(0.99),
      conditionalRisk(ewma(losses), 0.99).valueAtRisk.estimate,
      1e-14,
    );
  });

  it.each(contributions.forecasters)(
    '$id answers a new loss between refits, and leaves its window alone',
    (family) => {
      const forecaster = family.create(normalTail());
      expect(forecaster.id).toBe(`${family.id}-normal`);
      const window = losses.slice(0, 1000);
      const model = forecaster.fit(window);
      const calm = forecast(forecaster, window, model).quantile(0.99);
      expect(window).toEqual(losses.slice(0, 1000));
      expect(forecast(forecaster, window.with(999, 15), model).quantile(0.99)).toBeGreaterThan(2 * calm);
      expectError(() => forecaster.fit(new Float64Array(500)), 'constant-data');
    },
  );

  it('refuse a tail that is not an estimator', () => {
    expectError(() => garchForecaster({ tail: 'gpd' }), 'invalid-argument', /gpdTail\(\)/);
    expectError(() => ewmaForecaster({ tail: empiricalTail }), 'invalid-argument', /a function/);
  });

  it.each(contributions.volatilityFilters)('the $id filter evens out volatility', (filter) => {
    const { values, volatility } = simulateGarch(
      garchModel({ params: { mean: 0, omega: 0.01, alpha1: 0.07, beta1: 0.92 } }),
      3000,
    );
    const errors = filter.residuals(values).map((z, t) => Math.abs(z - values[t] / volatility[t]));
    expect(errors.reduce((sum, error) => sum + error) / 3000).toBeLessThan(0.08);
  });
});

it('gives a nearly integrated EGARCH the same interval in any units', () => {
  const params = { mean: 0, omega: 0, alpha1: 0.05, gamma1: -0.02, beta1: 0.998 };
  const { values } = simulateGarch(garchModel({ volatility: 'egarch', params }), 1500, { seed: 2 });
  const width = (unit) => {
    const fit = fitGarch(
      values.map((value) => unit * value),
      { volatility: 'egarch' },
    );
    const { lower, upper } = conditionalRisk(fit, 0.99).valueAtRisk;
    return (upper - lower) / unit;
  };
  for (const unit of [1e-6, 1e6]) expectClose(width(unit), width(1), 1e-4);
});
