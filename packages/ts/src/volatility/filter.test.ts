import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { exampleSeries, expectClose, expectError } from '../../../../tooling/testing/index.ts';
import {
  conditionalRisk,
  ewma,
  filterGarch,
  forecastGarch,
  garchModel,
  newsImpact,
  simulateGarch,
} from './index.ts';
import { volatilityNames } from './models/list.ts';
import { indexReturns, typicalModel } from './testing/models.ts';

const returns = indexReturns('DAX').slice(0, 300);
const meanSquare = (values) => values.reduce((sum, value) => sum + value * value, 0) / values.length;

describe('filterGarch', () => {
  const [omega, alpha, gamma, beta] = [0.05, [0.04, 0.03], [0.08, -0.02], [0.5, 0.3]];
  const down = (e) => (e < 0 ? 1 : 0);
  // Each model as its paper writes it: the state of a volatility, and what a lag's shock adds.
  const textbook = {
    garch: [(s) => s * s, Math.sqrt, (i, e) => alpha[i] * e * e],
    gjr: [(s) => s * s, Math.sqrt, (i, e) => (alpha[i] + gamma[i] * down(e)) * e * e],
    tgarch: [(s) => s, (s) => s, (i, e) => (alpha[i] + gamma[i] * down(e)) * Math.abs(e)],
    egarch: [
      (s) => Math.log(s * s),
      (state) => Math.exp(state / 2),
      (i, e, s) => alpha[i] * (Math.abs(e / s) - Math.sqrt(2 / Math.PI)) + (gamma[i] * e) / s,
    ],
  };

  it.each(Object.keys(textbook))('runs ARMA(2,1)-%s(2,2) as the formulas say', (volatility) => {
    const [toState, fromState, news] = textbook[volatility];
    const shocks = [];
    const deviation = (t) => (t < 0 ? 0 : returns[t] - 0.1);
    returns.forEach((_, t) =>
      shocks.push(
        deviation(t) - 0.3 * deviation(t - 1) + 0.1 * deviation(t - 2) - 0.2 * (shocks[t - 1] ?? 0),
      ),
    );
    const typical = Math.sqrt(meanSquare(shocks));
    const expected = [];
    const term = (i, t) =>
      beta[i] * toState(expected[t] ?? typical) +
      (t < 0
        ? (news(i, typical, typical) + news(i, -typical, typical)) / 2
        : news(i, shocks[t], expected[t]));
    for (let t = 0; t <= returns.length; t++)
      expected.push(fromState(omega + term(0, t - 1) + term(1, t - 2)));

    const params = {
      ...{
        mean: 0.1,
        ar1: 0.3,
        ar2: -0.1,
        ma1: 0.2,
        omega,
        alpha1: alpha[0],
        alpha2: alpha[1],
        beta1: beta[0],
        beta2: beta[1],
      },
      ...(volatility !== 'garch' && { gamma1: gamma[0], gamma2: gamma[1] }),
    };
    const filtered = filterGarch(
      garchModel({ mean: { ar: 2, ma: 1 }, volatility, order: [2, 2], params }),
      returns,
    );
    shocks.forEach((shock, t) => expectClose(filtered.residuals[t], shock, 1e-12, 1e-14));
    [...filtered.volatility, forecastGarch(filtered).volatility[0]].forEach((value, t) =>
      expectClose(value, expected[t], 1e-12),
    );
  });

  it.each(volatilityNames())(
    'carries %s on in any pieces, and finds the volatility of a simulation again',
    (volatility) => {
      const start = filterGarch(typicalModel(volatility, 'skew-t'), returns);
      const path = simulateGarch(start, 50, { start: 'end' });
      const property = fc.property(fc.integer({ min: 1, max: 49 }), (cut) => {
        const first = filterGarch(start, path.values.slice(0, cut));
        const second = filterGarch(structuredClone(first), path.values.slice(cut));
        [...first.volatility, ...second.volatility].forEach((value, t) =>
          expectClose(value, path.volatility[t], 1e-12),
        );
      });
      fc.assert(property, { numRuns: 5 });
    },
  );

  it('refuses dates that it has already seen, unless it restarts', () => {
    const series = exampleSeries('bmw-returns', 'return');
    const filtered = ewma(series);
    expectError(() => filterGarch(filtered, series), 'invalid-argument', /up to 1996-07-23.*restart/);
    expect(filterGarch(filtered, series, { restart: true }).volatility[0]).toBe(filtered.volatility[0]);
  });
});

describe('ewma', () => {
  it('is RiskMetrics', () => {
    const variance = returns.reduce((last, value) => 0.97 * last + 0.03 * value * value, meanSquare(returns));
    const model = ewma(returns, { decay: 0.97 });
    for (const value of forecastGarch(model, { horizon: 3 }).volatility)
      expectClose(value, Math.sqrt(variance), 1e-12);
    const { estimate, lower } = conditionalRisk(model, 0.99).valueAtRisk;
    expectClose(estimate, 2.3263478740408408 * Math.sqrt(variance), 1e-12);
    expect(lower).toBeNaN();
  });

  it('refuses bad input', () => {
    expectError(() => ewma(returns, { decay: 94 }), 'invalid-argument', /write 0.94/);
    expectError(() => ewma([0, 0, 0]), 'constant-data');
    expectError(
      () => ewma([1, ...new Array(500).fill(0)], { decay: 0.01 }),
      'unsuitable-data',
      /equal values/,
    );
  });
});

describe('garchModel', () => {
  const params = { mean: 0, omega: 0.02, alpha1: 0.08, beta1: 0.9 };

  it('knows its persistence, half-life and long-run volatility', () => {
    const { persistence, halfLife, longRunVolatility } = garchModel({ params });
    expectClose(persistence, 0.98, 1e-15);
    expectClose(0.98 ** halfLife, 0.5, 1e-12);
    expectClose(longRunVolatility, 1, 1e-12);
  });

  it.each([
    ['gjr', (s) => s * s],
    ['tgarch', (s) => s],
    ['egarch', Math.log],
  ])(
    'has the long-run volatility of a long simulation of %s, with skewed innovations',
    (volatility, toState) => {
      const model = typicalModel(volatility, 'skew-t');
      const states = simulateGarch(model, 200_000).volatility.map(toState);
      expectClose(
        states.reduce((sum, state) => sum + state) / states.length,
        toState(model.longRunVolatility),
        0.03,
        0.005,
      );
    },
  );

  it('has a news impact curve that is steeper for falls where gamma says so', () => {
    const { volatility } = newsImpact(typicalModel('gjr', 'normal'), { shocks: [-2, 0, 2], volatility: 1 });
    [0.16, 0, 0.04].forEach((weight, i) => expectClose(volatility[i] ** 2, 0.05 + 0.84 + 4 * weight, 1e-14));
    // A shock of the usual size leaves the long-run level as it is, whatever the order.
    const longer = garchModel({ order: [2, 1], params: { ...params, alpha1: 0.05, alpha2: 0.03 } });
    expectClose(newsImpact(longer).volatility[60], 1, 1e-12);
  });

  it('refuses parameters that are missing, foreign or out of range', () => {
    expectError(() => garchModel({ params, innovations: 't' }), 'invalid-argument', /params.df/);
    expectError(
      () => garchModel({ params: { ...params, df: 2 }, innovations: 't' }),
      'invalid-argument',
      /above 2/,
    );
    expectError(
      () => garchModel({ params: { ...params, gamma1: 0.1 } }),
      'invalid-argument',
      /no parameter "gamma1"/,
    );
    expectError(() => garchModel({ params: { ...params, alpha1: -0.1 } }), 'invalid-argument', /at least 0/);
    expectError(() => garchModel({ params, volatility: 'igarch' }), 'invalid-argument', /sum of 1/);
    expectError(() => forecastGarch(garchModel({ params })), 'invalid-argument', /filterGarch/);
    expectError(() => forecastGarch(returns), 'invalid-argument', /what fitGarch/);
    expectError(
      () => simulateGarch(typicalModel('igarch', 'normal'), 10),
      'invalid-argument',
      /no long-run level/,
    );
    expectError(
      () => simulateGarch(garchModel({ params: { ...params, beta1: 3 } }), 5000, { start: 1 }),
      'too-large',
    );
  });
});
