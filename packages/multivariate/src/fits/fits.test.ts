import { compareFits, createRng } from '@ra/core';
import { expect, test } from 'vitest';
import { expectClose, expectError } from '../../../../tooling/testing/index.ts';
import {
  fitGeneralizedHyperbolic,
  fitMultivariateNormal,
  fitMultivariateT,
  fitNormalVarianceMixture,
  generalizedHyperbolic,
  multivariateNormal,
  multivariateT,
  normalVarianceMixture,
  robustScatter,
} from '../index.ts';
import { expectAllClose, reference, returns } from '../testing/indices.ts';

const scatter = [
  [1, 0.5],
  [0.5, 2],
];
const logLikelihood = (model, columns) =>
  columns[0].reduce((sum, _, t) => sum + model.logPdf(columns.map((column) => column[t])), 0);
const codes = (fit) => fit.findings.map((finding) => finding.code);

test('the normal and t fits match mvtnorm and MASS', () => {
  expectClose(fitMultivariateNormal(returns).logLik, reference.normalLogLik, 1e-13);
  const fit = structuredClone(fitMultivariateT(returns));
  expectClose(fit.params.df, reference.t.df, 1e-5);
  expectClose(fit.standardErrors.df, reference.t.error, 2e-3);
  expectClose(fit.logLik, reference.t.logLik, 1e-11);
  expectClose(logLikelihood(multivariateT(fit), returns), fit.logLik, 1e-12);
  expect(fit.freeParameters).toBe(15);
  for (const found of [robustScatter(returns, { df: 3 }), fitMultivariateT(returns, { fixed: { df: 3 } })]) {
    expectAllClose(found.location, reference.robust.location, 1e-7);
    expectAllClose(found.scatter, reference.robust.scatter, 1e-7);
  }
});

test('EM reaches the NIG maximum that a direct search finds', () => {
  const fit = fitGeneralizedHyperbolic(returns.slice(0, 2), { family: 'nig' });
  expectClose(fit.logLik, reference.nig.logLik, 1e-10);
  expectClose(fit.params.alphaBar, reference.nig.alphaBar, 1e-4);
  expectAllClose(fit.skew, reference.nig.skew, 1e-3);
});

test.each([
  ['hyperbolic', { lambda: 1.5, chi: 0.5, psi: 3 }],
  ['variance-gamma', { lambda: 2.5, chi: 0, psi: 5 }],
  ['skewed-t', { lambda: -3, chi: 6, psi: 0 }],
  ['general', { lambda: -1, chi: 2, psi: 1 }],
])('the %s fit recovers the model that made the data', (family, mixing) => {
  const truth = generalizedHyperbolic({ ...mixing, location: [1, -1], scatter, skew: [0.5, -0.2] });
  const columns = truth.sample(1200, createRng(5));
  const fit = fitGeneralizedHyperbolic(columns, { family });
  expectClose(logLikelihood(generalizedHyperbolic(fit), columns), fit.logLik, 1e-11);
  // Twice the gain over the truth is chi-squared with 8 or 9 degrees of freedom.
  const gain = 2 * (fit.logLik - logLikelihood(truth, columns));
  expect(gain).toBeGreaterThan(0.5);
  expect(gain).toBeLessThan(28);
});

test('a mixture fit recovers its regimes', () => {
  const columns = normalVarianceMixture({ multipliers: [1, 9], probabilities: [0.85, 0.15], scatter }).sample(
    2000,
    createRng(2),
  );
  const fit = fitNormalVarianceMixture(columns);
  expectClose(fit.multipliers[1], 9, 0, 3 * fit.standardErrors.multiplier2);
  expectClose(fit.probabilities[1], 0.15, 0, 3 * fit.standardErrors.probability2);
  expect(fit.standardErrors.probability2).toBeLessThan(0.03);
  expectClose(logLikelihood(normalVarianceMixture(fit), columns), fit.logLik, 1e-11);
});

test('a fit does not depend on units, and only true special cases count as nested', () => {
  const pair = returns.slice(0, 2).map((column) => column.slice(0, 500));
  const fit = fitGeneralizedHyperbolic(pair, { family: 'nig' });
  const scaled = fitGeneralizedHyperbolic(
    [pair[0].map((x) => 1e9 * x + 1e10), pair[1].map((x) => 1e-9 * x)],
    { family: 'nig' },
  );
  expectClose(scaled.logLik, fit.logLik, 1e-10);
  expectClose(scaled.skew[0], 1e9 * fit.skew[0], 1e-5);
  const [nig, hyperbolic] = ['nig', 'hyperbolic'].map((family) =>
    fitGeneralizedHyperbolic(pair, { family, symmetric: true }),
  );
  expect(compareFits({ nig, fit })[1].test.df).toBe(2);
  expect(compareFits({ hyperbolic, fit })[1].contains).toBeUndefined();
});

test('light tails end on the boundary, with a finding', () => {
  const rng = createRng(1);
  const fit = fitMultivariateT([0, 1].map(() => Array.from({ length: 300 }, () => rng.uniform())));
  expectClose(fit.params.df, 1000, 1e-12);
  expect(codes(fit)).toEqual(['boundary-estimate']);
});

test('a spike on the zero returns of holidays is no fit, and gives no distribution', () => {
  const fit = fitGeneralizedHyperbolic(returns, { family: 'variance-gamma' });
  expect([fit.converged, fit.location[0], fit.logLik]).toEqual([false, NaN, NaN]);
  expectError(() => generalizedHyperbolic(fit), 'not-converged', /holidays/);
  // The general family keeps to the maximum between the t and the NIG.
  expect(fitGeneralizedHyperbolic(returns).params.lambda).toBeLessThan(0);
});

test("Huber's estimate is the covariance of normal data, whatever a few outliers do", () => {
  const columns = multivariateNormal({ covariance: scatter }).sample(20_000, createRng(1));
  columns[0].fill(1e6, 0, 20);
  const found = robustScatter(columns, { method: 'huber' });
  expectAllClose(found.scatter, scatter, 0, 0.05);
  expect(found.weights[0]).toBeLessThan(1e-9);
});

test('a row of missing-value codes hardly moves an M-estimate', () => {
  const spoilt = robustScatter(
    returns.map((column) => column.with(5, 9.97e36)),
    { df: 3 },
  );
  expectAllClose(spoilt.location, reference.robust.location, 0, 0.005);
  expectAllClose(spoilt.scatter, reference.robust.scatter, 0.02);
});

test('bad data is refused with its cause', () => {
  const [dax, smi] = returns;
  const named = [
    { name: 'DAX', values: dax },
    { name: 'SMI', values: smi },
    { name: 'Copy', values: dax.map((x) => 2 * x + 1) },
  ];
  for (const fit of [fitMultivariateNormal, fitMultivariateT, fitGeneralizedHyperbolic, robustScatter]) {
    expectError(() => fit(named), 'singular-matrix', /"Copy" duplicates "DAX"/);
    expectError(() => fit([dax, dax.map(() => 3)]), 'constant-data', /column 1/);
    expectError(
      () =>
        fit([
          [1, 2],
          [3, 5],
          [2, 9],
          [4, 4],
        ]),
      'too-few-observations',
      /one array for each variable/,
    );
  }
  expectError(
    () => robustScatter([dax, smi].map((column) => column.map((x, t) => (t % 20 ? 0 : x)))),
    'not-converged',
    /equal/,
  );
  expectError(() => multivariateNormal(fitMultivariateT([dax])), 'invalid-argument', /multivariate-normal/);
  expectError(
    () => fitGeneralizedHyperbolic([dax], { family: 'nig', fixed: { lambda: 1 } }),
    'invalid-argument',
    /alphaBar/,
  );
});
