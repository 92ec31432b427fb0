import { createRng, normal } from '@ra/core';
import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import {
  exampleColumn,
  exampleSeries,
  expectClose,
  expectError,
  readReference,
} from '../../../../tooling/testing/index.ts';
import { conditionalRisk, fitGarch, forecastGarch, garchModel, selectGarch, simulateGarch } from './index.ts';
import { innovationsNames } from './innovations/list.ts';
import { garchLikelihood } from './likelihood/model.ts';
import { volatilityNames } from './models/list.ts';
import { layOut } from './layout.ts';
import { indexReturns, typicalModel } from './testing/models.ts';

const reference = readReference(new URL('./garch.reference.json', import.meta.url));
const ftse = indexReturns('FTSE');
const codes = (fit) => fit.findings.map(({ code }) => code);

function expectRecovered(truth, n, seed) {
  const fit = fitGarch(simulateGarch(truth, n, { seed, start: 1 }).values, truth.specification);
  expect(Object.keys(fit.params)).toEqual(Object.keys(truth.params));
  for (const [name, value] of Object.entries<number>(truth.params)) {
    const error = fit.standardErrors[name];
    expectClose(fit.params[name], value, 0, 3.5 * error);
    expect(error, name).toBeLessThan(0.25 * Math.abs(value) + 0.03);
    // The model is right, so the two kinds of standard error agree.
    expectClose(fit.robustStandardErrors[name], error, 0.3);
  }
}

describe('fitGarch', () => {
  it.each(reference.fits)(
    'agrees with fGarch on $options',
    ({ options, params, standardErrors, logLik, volatility }) => {
      const fit = fitGarch(ftse, options);
      for (const name of Object.keys(params)) {
        expectClose(fit.params[name], params[name], 0, 0.01 * standardErrors[name]);
        expectClose(fit.standardErrors[name], standardErrors[name], 0.003);
      }
      expectClose(fit.logLik, logLik, 0, 1e-4);
      forecastGarch(fit, { horizon: 5 }).volatility.forEach((value, k) =>
        expectClose(value, volatility[k], 1e-3),
      );
    },
  );

  describe.each(volatilityNames())('%s', (volatility) => {
    it.each(innovationsNames())(
      'recovers the parameters of a simulation with %s innovations',
      (innovations) => {
        expectRecovered(typicalModel(volatility, innovations), 4000, 11);
      },
    );

    it('reports the likelihood of its own residuals, in any units and from any origin', () => {
      const base = fitGarch(ftse, { volatility });
      const terms = base.standardizedResiduals.map(
        (z, t) => normal().logPdf(z) - Math.log(base.volatility[t]),
      );
      expectClose(
        base.logLik,
        terms.reduce((sum, term) => sum + term),
        1e-9,
      );
      const units = fc.record({
        power: fc.integer({ min: -8, max: 8 }),
        shift: fc.integer({ min: -100, max: 100 }),
      });
      const property = fc.property(units, ({ power, shift }) => {
        const fit = fitGarch(
          ftse.map((value) => (value + shift) * 10 ** power),
          { volatility },
        );
        expectClose(fit.params.beta1, base.params.beta1, 1e-6);
        expectClose(fit.standardErrors.beta1, base.standardErrors.beta1, 1e-3);
        expectClose(fit.volatility[900], base.volatility[900] * 10 ** power, 1e-6);
      });
      fc.assert(property, { numRuns: 2 });
    });

    it('gives the same risk from returns as from losses', () => {
      const returns = indexReturns('SMI');
      const options = { volatility, innovations: 'skew-t' } as const;
      const gains = conditionalRisk(fitGarch(returns, options), 0.99, { tail: 'lower' }).expectedShortfall;
      const losses = conditionalRisk(
        fitGarch(
          returns.map((value) => -value),
          options,
        ),
        0.99,
      ).expectedShortfall;
      expectClose(-gains.estimate, losses.estimate, 1e-5);
      expectClose(-gains.lower, losses.upper, 1e-3);
    });
  });

  it.each([
    [{ order: [3, 0] }, { omega: 0.5, alpha1: 0.2, alpha2: 0.15, alpha3: 0.1 }],
    [{ order: [2, 1] }, { omega: 0.1, alpha1: 0.05, alpha2: 0.12, beta1: 0.75 }],
    [{ order: [1, 2] }, { omega: 0.1, alpha1: 0.2, beta1: 0.3, beta2: 0.42 }],
  ])('recovers %j', (options, params) => {
    expectRecovered(garchModel({ ...options, mean: 'zero', params }), 6000, 5);
  });

  it('keeps the interval of risk when the weight of one sign is on its bound', () => {
    const values = indexReturns('SMI');
    const [returns, losses] = [1, -1].map((sign) =>
      fitGarch(
        values.map((value) => sign * value),
        { volatility: 'gjr' },
      ),
    );
    expect(codes(losses)).toContain('boundary-estimate');
    expectClose(
      conditionalRisk(losses, 0.99).valueAtRisk.upper,
      -conditionalRisk(returns, 0.99, { tail: 'lower' }).valueAtRisk.lower,
      1e-4,
    );
  });

  it('gives a sound error for the mean when the maximum is on a corner of |shock|', () => {
    // Rounding puts many shocks on each corner.
    const rounded = ftse.map((value) => Math.round(20 * value) / 20);
    const { standardErrors } = fitGarch(rounded);
    for (const volatility of ['tgarch', 'egarch'] as const) {
      expectClose(fitGarch(rounded, { volatility }).standardErrors.mean, standardErrors.mean, 0.2);
    }
  });

  it('finds a maximum that no start on a grid beats, in short windows', () => {
    const returns = exampleColumn('bmw-returns', 'return');
    for (let from = 0; from < 6000; from += 500) {
      const window = returns.subarray(from, from + 250);
      const { logLik, specification } = fitGarch(window, { mean: 'zero' });
      const model = garchLikelihood(layOut(specification), window);
      for (const alpha of [0.01, 0.05, 0.15, 0.3]) {
        for (const beta of [0, 0.3, 0.6, 0.8, 0.93, 0.98]) {
          const value = model.evaluate(
            Float64Array.of(Math.max(0.002, 1 - alpha - beta), alpha, beta),
            null,
            null,
          );
          expect(logLik).toBeGreaterThan(model.logJacobian - value);
        }
      }
    }
  });

  it('holds fixed parameters, and counts only the free ones', () => {
    const free = fitGarch(ftse, { innovations: 't' });
    const held = fitGarch(ftse, { innovations: 't', fixed: { df: free.params.df } });
    expect([held.fixed, held.freeParameters, held.standardErrors.df]).toEqual([['df'], 4, 0]);
    expectClose(held.params.beta1, free.params.beta1, 1e-6);
    const integrated = fitGarch(ftse, { volatility: 'igarch' });
    expect([integrated.fixed, integrated.freeParameters, integrated.persistence]).toEqual([[], 3, 1]);
    expectClose(integrated.standardErrors.beta1, integrated.standardErrors.alpha1, 1e-8);
  });

  it('is plain data that keeps its own copy of the series, without the gaps', () => {
    const series = exampleSeries('bmw-returns', 'return');
    series.values[10] = NaN;
    const fit = fitGarch(series);
    expect([fit.n, fit.series.time[10]]).toEqual([6145, series.time[11]]);
    const before = conditionalRisk(fit, 0.99);
    series.values.fill(0);
    expect(conditionalRisk(structuredClone(fit), 0.99)).toEqual(before);
  });

  it('says what is doubtful', () => {
    const noise = normal().sample(1000, createRng(4));
    expect(codes(fitGarch(ftse))).toEqual([]);
    expect(codes(fitGarch(ftse.slice().fill(0, -8)))).toEqual(['stale-values']);
    expect(codes(fitGarch(ftse.slice(0, 120)))).toContain('few-observations');
    expect(codes(fitGarch(exampleColumn('eu-indices', 'DAX')))).toContain('near-unit-root');
    expect(codes(fitGarch(noise))).toContain('no-volatility-clustering');
    expect(codes(fitGarch(noise.map(Math.tanh), { innovations: 't' }))).toContain('normal-tails');
    expect(codes(fitGarch(noise.map((z, t) => z * Math.exp(t / 100))))).toContain('integrated-volatility');
    expect(codes(fitGarch(noise.map((z, t) => z * (t < 500 ? 2 : 1))))).toContain('near-integrated');
    expect(codes(fitGarch(ftse.map((value, t) => (t % 3 ? value : 0))))).toContain('many-zeros');
  });

  it('gives no figure from a failed fit', () => {
    // With mostly zeros a t likelihood has no maximum, only a spike at no risk at all.
    const rng = createRng(1);
    const failed = fitGarch(
      ftse.slice(0, 400).map((value) => (rng.uniform() < 0.6 ? 0 : value)),
      { innovations: 't' },
    );
    expect([failed.converged, failed.params.beta1, codes(failed)]).toEqual([
      false,
      NaN,
      ['not-converged', 'many-zeros'],
    ]);
    for (const use of [forecastGarch, (fit) => conditionalRisk(fit, 0.99), (fit) => simulateGarch(fit, 5)]) {
      expectError(() => use(failed), 'not-converged');
    }
  });

  it('refuses bad input', () => {
    expectError(() => fitGarch(new Float64Array(500).fill(3)), 'constant-data');
    expectError(() => fitGarch(ftse.slice(0, 20)), 'too-few-observations', /at least 30/);
    expectError(() => fitGarch(ftse.with(3, NaN)), 'missing-values');
    expectError(() => fitGarch(ftse.map((value) => value * 1e200)), 'invalid-argument', /other units/);
    const bad = [
      [{ volatility: 'arch' }, /order: \[p, 0\]/],
      [{ order: [0, 1] }, /shock terms/],
      [{ order: 1 }, /two numbers/],
      [{ volatility: 'igarch', order: [1, 0] }, /variance terms/],
      [{ mean: { p: 1 } }, /no option "p"/],
      [{ mean: 0 }, /"zero"/],
      [{ distribution: 't' }, /innovations/],
      [{ fixed: { df: 5 } }, /"df"/],
      [{ volatility: 'igarch', fixed: { df: 5 } }, /"df"/],
      [{ volatility: 'gjr', fixed: { gamma1: 0 } }, /garchModel/],
    ];
    for (const [options, message] of bad)
      expectError(() => fitGarch(ftse, options), 'invalid-argument', message);
  });
});

describe('selectGarch', () => {
  it('picks the model behind a simulation, and ranks by the likelihoods of full fits', () => {
    const params = { mean: 0, omega: 0.05, alpha1: 0.02, gamma1: 0.25, beta1: 0.8, df: 6 };
    const { values } = simulateGarch(garchModel({ volatility: 'gjr', innovations: 't', params }), 3000);
    const { best, candidates } = selectGarch(values);
    expect(candidates).toHaveLength(15);
    expect(best.specification).toMatchObject({ volatility: 'gjr', innovations: 't' });
    expect(candidates.map(({ bic }) => bic)).toEqual(candidates.map(({ bic }) => bic).sort((a, b) => a - b));
    for (const { specification, aic, bic } of [candidates[0], candidates[7], candidates[14]]) {
      const fit = fitGarch(values, specification);
      expectClose(aic, fit.aic, 0, 1e-3);
      expectClose(bic, fit.bic, 0, 1e-3);
    }
  });

  it('takes its own candidates and criterion, and can be cancelled', () => {
    const { candidates } = selectGarch(ftse, {
      mean: { ar: 1 },
      candidates: [{ order: [2, 0] }, {}],
      criterion: 'aic',
    });
    expect(candidates.map(({ title }) => title.split(' ')[0])).toEqual(['AR(1)-GARCH(1,1)', 'AR(1)-ARCH(2)']);
    expectError(() => selectGarch(ftse, { candidates: [] }), 'invalid-argument');
    expectError(() => selectGarch(ftse, { signal: { aborted: true } }), 'cancelled');
  });
});
