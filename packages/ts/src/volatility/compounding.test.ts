import { integrate } from '@ra/core/internal/numerics';
import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { expectClose, expectError } from '../../../../tooling/testing/index.ts';
import { conditionalDistribution, conditionalRisk, filterGarch, fitGarch, garchModel } from './index.ts';
import { indexReturns } from './testing/models.ts';

/** Independent normal values. */
const steady = (mean, sd) =>
  filterGarch(garchModel({ params: { mean, omega: sd * sd, alpha1: 0, beta1: 0 } }), [0]);

describe('simple returns', () => {
  it('compound, for a long position, a short one and a model of losses', () => {
    const total = (mean, options) =>
      conditionalRisk(steady(mean, 1e-9), 0.9, { horizon: 3, paths: 1000, ...options }).valueAtRisk.estimate;
    expectClose(total(-0.2, { compound: 'returns', tail: 'lower' }), 0.8 ** 3 - 1, 1e-7);
    expectClose(total(20, { compound: 'returns', percent: true }), 100 * (1.2 ** 3 - 1), 1e-7);
    expectClose(total(20, { compound: 'losses', percent: true }), 100 * (1 - 0.8 ** 3), 1e-7);
  });

  it('have the variance of a product', () => {
    const { volatility } = conditionalRisk(steady(0.05, 0.15), 0.9, { horizon: 5, compound: 'returns' });
    expectClose(volatility.estimate ** 2, (1.05 ** 2 + 0.15 ** 2) ** 5 - 1.05 ** 10, 0.02);
  });

  it("count no more than everything in one step's shortfall", () => {
    const model = steady(0, 0.5);
    const { quantile } = conditionalDistribution(model);
    const expected = integrate((p) => Math.min(1, quantile(p)), 0.9, 1) / 0.1;
    expectClose(
      conditionalRisk(model, 0.9, { compound: 'losses' }).expectedShortfall.estimate,
      expected,
      1e-6,
    );
  });

  it('never lose over 100%, in any figure or interval', () => {
    const returns = indexReturns('DAX').slice(-300);
    const cases = fc.record({
      scale: fc.integer({ min: 5, max: 25 }),
      horizon: fc.constantFrom(1, 2, 20),
      volatility: fc.constantFrom('garch', 'egarch'),
    });
    const property = fc.property(cases, ({ scale, horizon, volatility }) => {
      const fit = fitGarch(
        returns.map((value) => scale * value),
        { volatility, innovations: 't' },
      );
      const options = { horizon, paths: 5000, tail: 'lower', compound: 'returns', percent: true } as const;
      const { valueAtRisk, expectedShortfall } = conditionalRisk(fit, 0.99, options);
      for (const end of [...Object.values(valueAtRisk), ...Object.values(expectedShortfall)])
        expect(end).toBeGreaterThanOrEqual(-100);
      expect(expectedShortfall.estimate).toBeLessThanOrEqual(valueAtRisk.estimate);
    });
    fc.assert(property, { numRuns: 8 });
  });

  it('need to be named as such', () => {
    expectError(() => conditionalRisk(steady(0, 1), 0.99, { compound: true }), 'invalid-argument', /returns/);
    expectError(() => conditionalRisk(steady(0, 1), 0.99, { percent: true }), 'invalid-argument', /compound/);
  });
});
