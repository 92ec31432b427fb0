import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { expectDerivatives } from '../../../../tooling/testing/derivatives.ts';
import { exampleColumn, expectClose, expectError, readReference } from '../../../../tooling/testing/index.ts';
import { chiSquared, createRng, distributionFamilies, normal, studentT } from '../index.ts';
import * as fits from './index.ts';
import { familyModel } from './likelihood.ts';

const { fitNormal, fitLogNormal, fitStudentT, parameterIntervals, tailRisk, likelihoodRatioTest } = fits;
const reference = readReference(new URL('./fits.reference.json', import.meta.url));
const losses = exampleColumn('bmw-returns', 'return')
  .slice(0, 500)
  .map((value) => -100 * value);
const small = normal({ mean: 5, sd: 2 }).sample(8, createRng(3));
const expectEstimate = (actual, expected, tolerance) => {
  for (const key of ['estimate', 'lower', 'upper']) expectClose(actual[key], expected[key], tolerance);
};

test.each(['normal', 't'])('the %s derivatives match differences', (id) => {
  const family = distributionFamilies.find((other) => other.id === id);
  const model = familyModel(family, { values: losses, sign: 1, center: 0, spread: 1 }, 'maximum-likelihood');
  expectDerivatives(model, [0.3, 0.2, 1.1].slice(0, model.parameters.length));
});

test.each([
  ['t', () => fitStudentT(losses)],
  ['logNormal', () => fitLogNormal(exampleColumn('danish', 'loss'))],
])('the %s fit matches R', (name, run) => {
  const fit = run();
  Object.values(fit.params).forEach((value, i) => expectClose(value, reference[name].params[i], 1e-5, 1e-6));
  Object.values(fit.standardErrors).forEach((value, i) =>
    expectClose(value, reference[name].standardErrors[i], 1e-4),
  );
  expectClose(fit.logLik, reference[name].logLik, 1e-10);
  expect(structuredClone(fit)).toEqual(fit);
});

test('a t fit does not depend on units', () => {
  const { df } = fitStudentT(losses).params;
  fc.assert(
    fc.property(fc.integer({ min: -30, max: 30 }), fc.integer({ min: -1000, max: 1000 }), (power, shift) => {
      expectClose(fitStudentT(losses.map((value) => (value + shift) * 10 ** power)).params.df, df, 1e-6);
    }),
    { seed: 1, numRuns: 25 },
  );
});

describe('intervals', () => {
  test("t profiles match R's", () => {
    const fit = fitStudentT(losses);
    expectEstimate(parameterIntervals(fit).df, reference.t.df, 1e-5);
    expectEstimate(tailRisk(fit, 0.99).valueAtRisk, reference.t.valueAtRisk, 1e-5);
    expectEstimate(tailRisk(fit, 0.99).expectedShortfall, reference.t.expectedShortfall, 1e-5);
  });

  test('each kind matches its closed form for a normal mean', () => {
    const fit = fitNormal(small);
    const { mean, sd } = fit.params;
    const z = normal().quantile(0.975);
    const margin = (options) => parameterIntervals(fit, options).mean.upper - mean;
    expectClose(margin({}), sd * Math.sqrt(Math.expm1((z * z) / 8)), 1e-6);
    expectClose(margin({ interval: 'delta' }), (z * sd) / Math.sqrt(8), 1e-10);
    expectClose(margin({ interval: 'simulation' }), (z * sd) / Math.sqrt(8), 0.04);
    expectClose(margin({ interval: 'bootstrap', resamples: 9999 }), (z * sd) / Math.sqrt(8), 0.04);
    // The likelihood ratio is a pivot here, so calibration recovers Student's exact interval.
    const exact = (studentT({ df: 7 }).quantile(0.975) * sd) / Math.sqrt(7);
    expectClose(margin({ interval: 'calibrated', resamples: 9999 }), exact, 0.04);
  });

  test('calibration recovers the exact, lopsided interval of a standard deviation', () => {
    const fit = fitNormal(small);
    const { lower, upper } = parameterIntervals(fit, { interval: 'calibrated', resamples: 9999 }).sd;
    const exact = (p) => fit.params.sd * Math.sqrt(8 / chiSquared({ df: 7 }).quantile(p));
    expectClose(lower, exact(0.975), 0.03);
    expectClose(upper, exact(0.025), 0.03);
  });

  test('light tails leave the degrees of freedom unbounded', () => {
    const fit = fitStudentT(Array.from({ length: 50 }, (_, i) => i));
    expect(fit.findings.map((finding) => finding.code)).toEqual(['boundary-estimate']);
    const { lower, upper } = parameterIntervals(fit).df;
    expect(upper).toBe(Infinity);
    const atLower = fitStudentT(
      Array.from({ length: 50 }, (_, i) => i),
      { fixed: { df: lower } },
    );
    expectClose(likelihoodRatioTest(atLower, fit).pValue, 0.05, 1e-4);
  });

  test('a tail that may have no mean has no upper limit on its shortfall', () => {
    for (const df of [0.8, 1.3]) {
      const fit = fitStudentT(
        Array.from({ length: 60 }, (_, i) => studentT({ df }).quantile((i + 0.5) / 60)),
      );
      const { valueAtRisk, expectedShortfall } = tailRisk(fit, 0.99);
      expect(expectedShortfall.upper).toBe(Infinity);
      expect(expectedShortfall.estimate === Infinity).toBe(df < 1);
      expect(expectedShortfall.lower).toBeGreaterThan(valueAtRisk.lower);
      expect(expectedShortfall.lower).toBeLessThan(Infinity);
    }
  });

  test('a lognormal VaR is the exponential of the normal one', () => {
    const logs = tailRisk(fitNormal(small), 0.99).valueAtRisk;
    const { lower, upper } = tailRisk(fitLogNormal(small.map(Math.exp)), 0.99).valueAtRisk;
    expectClose(Math.log(lower), logs.lower, 1e-5);
    expectClose(Math.log(upper), logs.upper, 1e-5);
  });
});

test('compareFits tests only nested models', () => {
  const [four, free] = [fitStudentT(losses, { fixed: { df: 4 } }), fitStudentT(losses)];
  const rows = fits.compareFits({ normal: fitNormal(losses), four, free });
  expect(rows.map((row) => row.contains)).toEqual([undefined, undefined, 'four']);
  expectClose(rows[2].test.pValue, chiSquared({ df: 1 }).survival(2 * (free.logLik - four.logLik)), 1e-12);
});

test('bad input is named', () => {
  expectError(() => fitLogNormal([1, 2, 0, 4]), 'invalid-argument', /above 0/);
  expectError(() => fitNormal([2, 2, 2]), 'constant-data');
  expectError(
    () => likelihoodRatioTest(fitStudentT(losses), fitNormal(losses)),
    'invalid-argument',
    /smaller/,
  );
  expectError(
    () => likelihoodRatioTest(fitNormal(small), fitStudentT(losses)),
    'invalid-argument',
    /same data/,
  );
  const ties = fitStudentT([...new Array(40).fill(0), 1, -2, 3]);
  expect(ties.converged).toBe(false);
  expectError(() => tailRisk(ties, 0.99), 'not-converged');
});

test('a t fit that collapses on nearly equal values has failed', () => {
  const rng = createRng(1);
  const x = Array.from({ length: 500 }, (_, i) => (i % 5 < 3 ? 1e-4 * rng.normal() : rng.exponential()));
  expect(fitStudentT(x).converged).toBe(false);
});
