import { createRng } from '@ra/core';
import { describe, expect, it } from 'vitest';
import {
  exampleColumn,
  expectClose,
  expectError,
  readReference,
} from '../../../../../tooling/testing/index.ts';
import {
  conditionalRisk,
  filterGarch,
  fitGarch,
  forecastGarch,
  garchForecaster,
  garchModel,
  selectGarch,
} from '../index.ts';
import { indexReturns } from '../testing/models.ts';

const reference = readReference(new URL('./aparch.reference.json', import.meta.url));
const returnsOf = (name) =>
  name === 'BMW' ? exampleColumn('bmw-returns', 'return').map((value) => 100 * value) : indexReturns(name);
const volatility = 'aparch';
const dax = indexReturns('DAX');

describe('APARCH', () => {
  it.each(reference)('agrees with fGarch on $series, with $innovations innovations', (known) => {
    const [returns, { innovations, params }] = [returnsOf(known.series), known];
    const fit = fitGarch(returns, { volatility, innovations });
    for (const name of Object.keys(params))
      expectClose(fit.params[name], params[name], 0, 0.5 * fit.standardErrors[name]);
    expectClose(forecastGarch(fit).volatility[0], known.nextVolatility, 0.01);

    // By the end the start is forgotten, so the same parameters give the same volatility.
    const filtered = filterGarch(garchModel({ volatility, innovations, params }), returns);
    filtered.volatility.slice(-5).forEach((value, t) => expectClose(value, known.volatility[t], 1e-9));
  });

  it.each([
    ['gjr', 2],
    ['tgarch', 1],
  ] as const)('is %s when the power is held at %i', (nested, power) => {
    const held = fitGarch(dax, { volatility, innovations: 'skew-t', fixed: { power } });
    const other = fitGarch(dax, { volatility: nested, innovations: 'skew-t' });
    expectClose(held.logLik, other.logLik, 0, 1e-5);
    expectClose(held.persistence, other.persistence, 1e-5);
    expectClose(held.longRunVolatility, other.longRunVolatility, 1e-3);
    const [ours, theirs] = [held, other].map(
      (fit) => conditionalRisk(fit, 0.99, { horizon: 3, paths: 5000 }).valueAtRisk,
    );
    for (const end of ['estimate', 'lower', 'upper']) expectClose(ours[end], theirs[end], 1e-3);
  });

  it('gives the same interval in any units', () => {
    const [percent, fraction] = [1, 0.01].map(
      (unit) =>
        conditionalRisk(
          fitGarch(
            dax.map((value) => unit * value),
            { volatility },
          ),
          0.99,
        ).valueAtRisk,
    );
    expectClose(100 * fraction.upper, percent.upper, 1e-3);
  });

  it('rolls from a warm start to the forecast of a fresh fit', () => {
    const forecaster = garchForecaster({ volatility });
    const window = dax.slice(-1000);
    const model = forecaster.fit(window, forecaster.fit(dax.slice(-1020, -20)));
    const rolled = forecaster.forecast(window, { model, horizon: 1, rng: createRng(1) }).quantile(0.99);
    expectClose(rolled, conditionalRisk(fitGarch(window, { volatility }), 0.99).valueAtRisk.estimate, 1e-3);
  });

  it('is compared only if asked for', () => {
    const kinds = (options) =>
      selectGarch(dax.slice(-400), options).candidates.map(({ specification }) => specification.volatility);
    expect(kinds({})).not.toContain(volatility);
    expect(kinds({ candidates: [{}, { volatility }] })).toContain(volatility);
  });

  it('has no long-run level if the innovations lack that moment, and refuses what is no model', () => {
    const params = { mean: 0, omega: 0.1, alpha1: 0.01, gamma1: 1, beta1: 0.5, power: 3.5, df: 3 };
    const model = (changes) =>
      garchModel({ volatility, innovations: 't', params: { ...params, ...changes } });
    expect(model({}).longRunVolatility).toBe(Infinity);
    expectError(() => model({ gamma1: 1.2 }), 'invalid-argument', /at most 1/);
    expectError(() => model({ power: 0 }), 'invalid-argument', /above 0/);
    expectError(() => fitGarch(dax, { volatility, fixed: { omega: 0.1 } }), 'invalid-argument', /garchModel/);
  });
});
