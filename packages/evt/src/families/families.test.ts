import { compareFits, createRng, fitDistribution, gamma } from '@ra/core';
import { describe, expect, test } from 'vitest';
import { describeFamily } from '../../../../tooling/testing/families.ts';
import { readReference } from '../../../../tooling/testing/index.ts';
import {
  fitGev,
  fitGpd,
  fitMaxima,
  fittedDistribution,
  goodnessOfFit,
  maximaFamilies,
  parameterIntervals,
  returnLevel,
  returnPeriod,
  sharedShapeTest,
  standardizedResiduals,
  tailProbability,
  tailRisk,
} from '../index.ts';
import {
  codes,
  danish,
  expectClose,
  expectError,
  expectEstimate,
  expectFit,
  negated,
  sea,
  year,
} from '../testing/fixtures.ts';

const reference = readReference(new URL('./families.reference.json', import.meta.url));
const shaped = (...shapes) => shapes.map((shape) => ({ location: 10, scale: 2, shape }));
const MEMBERS = {
  gev: shaped(0.15),
  gumbel: [{ location: 10, scale: 2 }],
  'generalized-logistic': shaped(0.15, 0, -0.2),
  'generalized-normal': shaped(0.4, 0, -0.5),
  pearson3: [0.8, 0, 5e-5, 0.01, -1.5].map((skew) => ({ mean: 10, sd: 2, skew })),
  'log-pearson3': [0.4, 0, -0.6].map((skew) => ({ mean: 3, sd: 0.2, skew })),
};
for (const family of maximaFamilies)
  describeFamily(family, {
    members: MEMBERS[family.id],
    fit: fitMaxima,
    quantile: (fit) => returnLevel(fit, 100),
  });

describe.each(Object.entries({ sea, ...reference.records }))('on the record %s', (name, record) => {
  test.each(Object.entries(reference.fits[name]))('%s matches R', (family, expected) => {
    const fit = fitMaxima(record, { family });
    expectFit(fit, expected);
    expectEstimate(returnLevel(fit, 100), expected.level, 1e-5);
    // lmom's estimates come from rational approximations.
    const moments = fitMaxima(record, { family, method: 'l-moments' });
    Object.values(moments.params).forEach((value, i) => expectClose(value, expected.moments[i], 1e-4));
    expectClose(fittedDistribution(moments).quantile(0.99), expected.momentsLevel, 1e-5);
  });
});

test('the penalized GEV matches R', () => {
  const fit = fitMaxima(sea, { method: 'penalized' });
  expectFit({ ...fit, logLik: reference.penalized.logLik }, reference.penalized);
  expectClose(fit.logLik, reference.penalized.logLik, 0, 1e-5);
  expectEstimate(returnLevel(fit, 100), reference.penalized.level, 1e-5);
  expectError(() => compareFits({ fit }), 'invalid-argument', /penalized/);
});

describe("the kernel agrees with core's fitter", () => {
  test.each(['upper', 'lower'])('for the GEV in the %s tail', (tail) => {
    const data = tail === 'upper' ? sea : negated(sea);
    const kernel = fitGev(data, { tail });
    const plain = fitMaxima(data, { tail, family: { ...maximaFamilies[0], fastLikelihood: undefined } });
    for (const figure of [
      (fit) => returnLevel(fit, 100),
      (fit) => returnLevel(fit, 1.5, { interval: 'delta' }),
      (fit) => returnLevel(fit, 100, { interval: 'calibrated', resamples: 39 }),
      (fit) => returnPeriod(fit, data[0] * 1.1),
      (fit) => tailRisk(fit, 0.99).expectedShortfall,
      (fit) => tailRisk(fit, 0.999, { blockSize: 365 }).expectedShortfall,
      (fit) => parameterIntervals(fit).location,
    ])
      expectEstimate(figure(plain), figure(kernel), 2e-4);
    standardizedResiduals(plain).forEach((y, i) => expectClose(y, standardizedResiduals(kernel)[i], 0, 1e-4));
    expectClose(fittedDistribution(plain).quantile(0.1), fittedDistribution(kernel).quantile(0.1), 1e-6);
    const [a, b] = [plain, kernel].map((fit) => goodnessOfFit(fit, { resamples: 39 }).andersonDarling.pValue);
    expect(a).toBe(b);
  });

  test('for the GPD', () => {
    const [kernel, plain] = [{}, { censoredAbove: Infinity }].map((limits) =>
      fitGpd(danish, { threshold: 10, ...limits }),
    );
    for (const figure of [
      (fit) => returnLevel(fit, 100),
      (fit) => returnLevel(fit, 100, { interval: 'delta' }),
      (fit) => tailProbability(fit, 100),
      (fit) => tailRisk(fit, 0.99).expectedShortfall,
    ])
      expectEstimate(figure(plain), figure(kernel), 2e-4);
  });
});

describe('a GPD with limits', () => {
  test('matches R', () => {
    const truncatedBelow = danish.values.map((_, i) => [0, 8][i % 2]);
    const seen = danish.values.map((value, i) => (value >= truncatedBelow[i] ? value : NaN));
    const fit = fitGpd(seen, { threshold: 5, truncatedBelow, censoredAbove: 20, missing: 'drop' });
    expectFit(fit, reference.peaks);
    expectEstimate(
      tailRisk(structuredClone(fit), 0.99, { holdRate: true }).valueAtRisk,
      reference.peaks.valueAtRisk,
      1e-4,
    );
    expect(codes(fit)).not.toContain('capped-values');
  });

  test('with one deductible above its threshold is the GPD from that deductible', () => {
    const claims = danish.values.filter((value) => value > 8);
    const fits = [fitGpd(claims, { threshold: 7, truncatedBelow: 8 }), fitGpd(claims, { threshold: 8 })];
    expectEstimate(...fits.map((fit) => tailRisk(fit, 0.9).valueAtRisk), 1e-4);
  });
});

test('low flows are read from the lower tail of a log-Pearson III', () => {
  const [lower, upper] = ['lower', 'upper'].map((tail) => fitMaxima(sea, { family: 'log-pearson3', tail }));
  expect(lower.params).toEqual(upper.params);
  const { estimate, lower: from, upper: to } = returnLevel(lower, 10);
  expectEstimate({ estimate, lower: from, upper: to }, returnLevel(upper, 10 / 9), 1e-6);
  expectClose(returnPeriod(lower, estimate).estimate, 10, 1e-8);
});

test('a likelihood without a maximum fails, and L-moments still answer', () => {
  const skewed = gamma({ shape: 0.4 }).sample(80, createRng(1));
  const fit = fitMaxima(skewed, { family: 'pearson3' });
  expect([fit.converged, fit.params.skew]).toEqual([false, NaN]);
  expectError(() => returnLevel(fit, 100), 'not-converged', /L-moments/);
  expect(fitMaxima(skewed, { family: 'pearson3', method: 'l-moments' }).params.skew).toBeGreaterThan(2);
});

test.each([
  [() => fitMaxima(sea, { family: 'gumbel', location: { year } }), /Only the GEV/],
  [() => fitMaxima(sea, { family: 'gumbel', method: 'penalized' }), /Gumbel fit/],
  [() => fitMaxima(negated(sea), { family: 'log-pearson3' }), /above 0/],
  [() => sharedShapeTest(fitGev(sea), fitMaxima(sea, { family: 'generalized-normal' })), /GEV/],
  [() => returnLevel(fitDistribution(sea, { family: 'gamma' }), 100), /fitMaxima/],
  [() => fitGpd(danish, { threshold: 25, censoredAbove: 20 }), /below every limit/],
  [() => fitGpd(danish, { threshold: 2, censoredAbove: 20, tail: 'lower' }), /upper/],
])('%s is refused', (action, message) => expectError(action, 'invalid-argument', message));
