import { describe, expect, test } from 'vitest';
import { describeDistribution } from '../../../../tooling/testing/distributions.ts';
import { describeFamily } from '../../../../tooling/testing/families.ts';
import { exampleColumn, expectClose, expectError, readReference } from '../../../../tooling/testing/index.ts';
import {
  compareFits,
  continuousDistribution,
  createRng,
  distributionFamilies,
  exponential,
  fitDistribution,
  fitResiduals,
  fittedDistribution,
  gamma,
  lMoments,
  logNormal,
  parameterIntervals,
  tailRisk,
  testFit,
  truncated,
} from '../index.ts';

const reference = readReference(new URL('./families.reference.json', import.meta.url));
const danish = exampleColumn('danish', 'loss');
const loss = danish.map((value) => value - 0.99);
const codes = (fit) => fit.findings.map(({ code }) => code);
const expectEstimate = (actual, expected, tolerance) => {
  for (const key of ['estimate', 'lower', 'upper']) expectClose(actual[key], expected[key], tolerance);
};
function expectFit(fit, expected) {
  Object.keys(fit.params).forEach((name, i) => {
    expectClose(fit.params[name], expected.params[i], 0, 1e-3 * expected.standardErrors[i]);
    expectClose(fit.standardErrors[name], expected.standardErrors[i], 1e-3);
  });
  expectClose(fit.logLik, expected.logLik, 0, 1e-6);
}

const MEMBERS = {
  normal: [{ mean: 3, sd: 2 }],
  'log-normal': [{ meanLog: 1, sdLog: 0.8 }],
  t: [{ location: 1, scale: 2, df: 5 }],
  gamma: [{ shape: 2, scale: 3 }],
  weibull: [
    { shape: 0.8, scale: 3 },
    { shape: 5, scale: 3 },
  ],
  'log-logistic': [
    { shape: 6, scale: 2 },
    { shape: 0.8, scale: 2 },
  ],
  burr: [
    { shape1: 2, shape2: 3, scale: 2 },
    { shape1: 0.1, shape2: 60, scale: 2 },
  ],
  pareto: [
    { shape: 5, scale: 2 },
    { shape: 900, scale: 2 },
  ],
};
for (const family of distributionFamilies) {
  const quantile = (fit) => tailRisk(fit, 0.99).valueAtRisk;
  describeFamily(family, { members: MEMBERS[family.id], fit: fitDistribution, quantile });
}
describeDistribution('A truncated lognormal', truncated(logNormal({ sdLog: 0.5 }), { below: 2 }), {
  smallest: 1e-3,
});

test("L-moments match lmom's, also far from 0", () => {
  Object.values(lMoments(loss)).forEach((value, i) => expectClose(value, reference.lMoments[i], 1e-10));
  expect(lMoments([1, 2, 4, 9].map((value) => value + 1e12)).skewness).toBeCloseTo(6 / 13, 12);
  expectError(() => lMoments([1, 2, 3]), 'too-few-observations');
});

describe.each(Object.keys(reference.amounts))('%s on the Danish losses', (family) => {
  const expected = reference.amounts[family];
  test('matches R', () => expectFit(fitDistribution(loss, { family }), expected.whole));

  test('matches R with a deductible and a limit for each', () => {
    const truncatedBelow = loss.map((_, i) => [0, 0.5][i % 2]);
    const censoredAbove = loss.map((_, i) => [10, 25, Infinity][i % 3]);
    const seen = loss.map((value, i) => (value > truncatedBelow[i] ? value : NaN));
    const fit = fitDistribution(seen, { family, truncatedBelow, censoredAbove, missing: 'drop' });
    expectFit(fit, expected.limited);
    const { valueAtRisk, expectedShortfall } = tailRisk(fit, 0.99);
    expectEstimate(valueAtRisk, expected.valueAtRisk, 1e-4);
    expectClose(expectedShortfall.estimate, expected.expectedShortfall, 1e-4);
  });
});

describe('limits', () => {
  test('the risk of a claim that passes its deductible matches R along a ridge', () => {
    const fit = fitDistribution(
      danish.filter((value) => value > 2),
      { family: 'log-normal', truncatedBelow: 2 },
    );
    expect(codes(fit)).toContain('mostly-truncated');
    expectEstimate(tailRisk(fit, 0.99, { truncatedBelow: 2 }).valueAtRisk, reference.passing, 1e-3);
  });

  test('residuals and the test of fit allow for them', () => {
    const claims = gamma({ shape: 2, scale: 3 })
      .sample(600, createRng(2))
      .filter((value) => value > 2);
    const limits = { truncatedBelow: 2, censoredAbove: 12 };
    const fit = fitDistribution(claims, { family: 'gamma', ...limits });
    expect(fit.censored).toBe(claims.filter((value) => value >= 12).length);
    const { mean, scale } = lMoments(fitResiduals(fit));
    expectClose(mean, 1, 0.02);
    expectClose(scale, 0.5, 0.05);
    const pValue = (of) => testFit(of, { resamples: 39, maxSampleSize: 100 }).andersonDarling.pValue;
    expect(pValue(fit)).toBeGreaterThan(0.05);
    expect(
      pValue(
        fitDistribution(
          claims.map((value) => Math.min(value, 12)),
          { family: 'gamma' },
        ),
      ),
    ).toBe(0.025);
    expectError(
      () => compareFits({ fit, other: fitDistribution(claims, { family: 'gamma' }) }),
      'invalid-argument',
      /limits/,
    );
  });

  test('a family that runs to its simpler limit says so', () => {
    expect(codes(fitDistribution(danish, { family: 'burr' }))).toEqual(['boundary-estimate']);
    const light = fitDistribution(gamma({ shape: 3 }).sample(200, createRng(1)), { family: 'pareto' });
    expect(codes(light)).toEqual(['boundary-estimate']);
    expect(parameterIntervals(light).shape.upper).toBe(Infinity);
  });

  test.each([
    [{ truncatedBelow: 2 }, 'invalid-argument', /nothing below 2/],
    [{ censoredAbove: [5, 6] }, 'invalid-argument', /has 2 values/],
    [{ censoredAbove: NaN }, 'invalid-argument', /censoredAbove/],
    [{ truncatedBelow: 1, censoredAbove: 1 }, 'invalid-argument', /above truncatedBelow/],
    [{ censoredAbove: 0.5 }, 'too-few-observations', /not counting censored/],
    [{ censoredAbove: 20, method: 'l-moments' }, 'invalid-argument', /censored/],
    [{ method: 'penalized' }, 'invalid-argument', /gamma fit/],
    [{ method: 'l-moments', fixed: { scale: 1 } }, 'invalid-argument', /fixed scale/],
    [{ family: 'gama' }, 'invalid-argument', /"gamma"/],
  ])('%j is refused', (options, code, message) => {
    expectError(() => fitDistribution(danish, { family: 'gamma', ...options }), code, message);
  });
});

test('the lower tail is the upper one of the negated values', () => {
  const lower = tailRisk(fitDistribution(loss.map(Math.log), { family: 't' }), 0.99, { tail: 'lower' });
  const upper = tailRisk(
    fitDistribution(
      loss.map((value) => -Math.log(value)),
      { family: 't' },
    ),
    0.99,
  );
  for (const measure of ['valueAtRisk', 'expectedShortfall']) {
    const { estimate, lower: from, upper: to } = upper[measure];
    expectEstimate(lower[measure], { estimate: -estimate, lower: -to, upper: -from }, 1e-5);
  }
});

describe('a family from three formulas', () => {
  const own = {
    id: 'own',
    title: 'Own',
    positive: true,
    parameters: [
      { name: 'shape', role: 'shape', lower: 0 },
      { name: 'scale', role: 'scale' },
    ],
    distribution: ({ shape, scale }) =>
      continuousDistribution({
        logPdf: (x) => Math.log(shape / scale) - (shape + 1) * Math.log1p(x / scale),
        cdf: (x) => 1 - (1 + x / scale) ** -shape,
        quantile: (p) => scale * ((1 - p) ** (-1 / shape) - 1),
      }),
  };

  test('gives what the built-in one does', () => {
    const [mine, theirs] = [own, 'pareto'].map((family) =>
      fitDistribution(loss.slice(0, 400), { family, censoredAbove: 20 }),
    );
    for (const measure of ['valueAtRisk', 'expectedShortfall'])
      expectEstimate(tailRisk(mine, 0.99)[measure], tailRisk(theirs, 0.99)[measure], 1e-4);
    expectError(() => fittedDistribution(structuredClone(mine)), 'invalid-argument', /copy/);
    expectError(() => tailRisk(JSON.parse(JSON.stringify(mine)), 0.99), 'invalid-argument', /JSON/);
  });

  test('has far tails and moments', () => {
    const lomax = own.distribution({ shape: 3, scale: 2 });
    expectClose(lomax.survival(2e6 - 2), 1e-18, 1e-8);
    expectClose(lomax.upperQuantile(1e-18), 2e6 - 2, 1e-8);
    expectClose(lomax.variance(), 3, 1e-8);
    expect(lomax.skewness()).toBe(Infinity);
    expect(own.distribution({ shape: 1, scale: 2 }).expectedShortfall(0.9)).toBe(Infinity);
    expectClose(truncated(exponential(), { below: 50 }).mean(), 51, 1e-9);
  });
});
