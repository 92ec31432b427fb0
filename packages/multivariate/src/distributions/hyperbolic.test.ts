import { expect, test } from 'vitest';
import { expectClose, expectError, readReference } from '../../../../tooling/testing/index.ts';
import { generalizedHyperbolic, multivariateSkewedT, multivariateT } from '../index.ts';

test.each(readReference(new URL('./hyperbolic.reference.json', import.meta.url)))(
  'the margin with λ $lambda, χ $chi and ψ $psi matches integrals over the mixing variable',
  ({ points, var: valueAtRisk, es, skew, ...mixing }) => {
    const margin = generalizedHyperbolic({
      ...mixing,
      location: [0.1],
      scatter: [[2.25]],
      skew: [skew],
    }).margin(0);
    for (const [x, logPdf, logCdf, logSurvival] of points) {
      expectClose(margin.logPdf(x), logPdf, 1e-12, 1e-11);
      expectClose(margin.logCdf(x), logCdf, 1e-11, 1e-9);
      expectClose(margin.logSurvival(x), logSurvival, 1e-11, 1e-9);
    }
    expectClose(margin.quantile(0.99), valueAtRisk, 1e-9);
    expectClose(margin.expectedShortfall(0.99), es, 1e-8);
    expectClose(margin.cdf(0.1) + margin.survival(0.1), 1, 1e-7);
    for (const p of [1e-30, 1e-6, 0.4]) {
      expectClose(margin.cdf(margin.quantile(p)), p, 1e-8);
      expectClose(margin.survival(margin.upperQuantile(p)), p, 1e-8);
    }
    if (Number.isFinite(margin.mean())) expectClose(margin.expectedShortfall(1e-14), margin.mean(), 0, 1e-6);
  },
);

test('the NIG margin has its textbook moments', () => {
  // α² = ψ + β², with δ = √χ = 2, β = 0.5 and γ = √ψ = 1.5.
  const nig = generalizedHyperbolic({ lambda: -0.5, chi: 4, psi: 2.25, scatter: [[1]], skew: [0.5] }).margin(
    0,
  );
  expectClose(nig.mean(), 1 / 1.5, 1e-13);
  expectClose(nig.variance(), (2 * 2.5) / 1.5 ** 3, 1e-13);
  expectClose(nig.skewness(), 1.5 / Math.sqrt(2.5 * 3), 1e-12);
  expectClose(nig.excessKurtosis(), 1 + 1 / 2.5, 1e-12);
});

test('the skewed t tends to the t, and has moments only up to df / 2', () => {
  const scatter = [
    [1, 0.3],
    [0.3, 2],
  ];
  for (const df of [3, 900]) {
    const nearly = multivariateSkewedT({ df, scatter, skew: [1e-12, 0] });
    expectClose(nearly.logPdf([1, -2]), multivariateT({ df, scatter }).logPdf([1, -2]), 1e-10);
  }
  const margin = (df, skew) => multivariateSkewedT({ df, scatter: [[1]], skew: [skew] }).margin(0);
  expect(margin(4, 1).variance()).toBe(Infinity);
  expect(margin(2, 1).expectedShortfall(0.9)).toBe(Infinity);
  expect(margin(2, -1).mean()).toBe(-Infinity);
});

test('parameters outside the family are refused', () => {
  const scatter = [[1]];
  expectError(
    () => generalizedHyperbolic({ lambda: -1, chi: 0, psi: 1, scatter }),
    'invalid-argument',
    /chi/,
  );
  expectError(() => generalizedHyperbolic({ lambda: 0, chi: 1, psi: 0, scatter }), 'invalid-argument', /psi/);
  expectError(() => multivariateSkewedT({ df: 4, scatter, gamma: [1] }), 'invalid-argument', /gamma/);
});
