import { createRng } from '@ra/core';
import { sampleMean, sampleVariance } from '@ra/core/internal/numerics';
import { expect, test } from 'vitest';
import { expectClose, expectError } from '../../../../tooling/testing/index.ts';
import * as ra from '../index.ts';
import { indices, reference } from '../testing/indices.ts';

const u = ra.pseudoObservations(indices);
const ranked = (copula, n, seed = 1) => ra.pseudoObservations(copula.sample(n, createRng(seed)));
const codes = (fit) => fit.findings.map(({ code }) => code);

test('pseudo-likelihood and its rank-based errors match R', () => {
  const t = ra.fitCopula(u, { family: 't' });
  const flat = (matrix, last) => [matrix[0][1], matrix[0][2], matrix[1][2], last];
  flat(t.correlation, t.params.df).forEach((value, k) => expectClose(value, reference.t.params[k], 3e-4));
  flat(t.correlationStandardErrors, t.standardErrors.df).forEach((value, k) =>
    expectClose(value, reference.t.errors[k], 2e-3),
  );
  expectClose(t.logLik, reference.t.logLik, 1e-8);
  expect(t.aic).toBe(8 - 2 * t.logLik);

  const clayton = ra.fitCopula(u, { family: 'clayton' });
  expectClose(clayton.params.theta, reference.clayton.params, 1e-6);
  expectClose(clayton.standardErrors.theta, reference.clayton.errors, 1e-3);
  expectClose(ra.fitCopula(u, { family: 't', method: 'kendall' }).params.df, reference.kendallDf, 3e-4);
});

test.each(['gauss', 't', 'clayton', 'gumbel', 'frank', 'joe', 'galambos', 'husler-reiss'])(
  'inversion gives a %s copula the rank correlation of the data',
  (family) => {
    const pair = u.slice(0, 2);
    expectClose(
      ra.fittedCopula(ra.fitCopula(pair, { family, method: 'kendall' })).kendallTau(),
      ra.kendallTau(...pair),
      1e-9,
    );
    expectClose(
      ra.fittedCopula(ra.fitCopula(pair, { family, method: 'spearman' })).spearmanRho(),
      ra.spearmanRho(...pair),
      1e-5,
    );
  },
);

test.each([
  ['gumbel', 'maximum-likelihood', 'theta', ra.gumbelCopula({ theta: 2 })],
  ['clayton', 'kendall', 'theta', ra.claytonCopula({ theta: 1, dimension: 3 })],
  ['gauss', 'spearman', 'rho', ra.gaussCopula({ correlation: 0.6 })],
  ['t', 'kendall', 'df', ra.tCopula({ correlation: 0.5, df: 3, dimension: 4 })],
])('the standard error of %s by %s is the spread of its estimates', (family, method, name, copula) => {
  const fits = Array.from({ length: 120 }, (_, seed) =>
    ra.fitCopula(ranked(copula, 400, seed), { family, method }),
  );
  const spread = Math.sqrt(sampleVariance(fits.map((fit) => fit.params[name])));
  expectClose(sampleMean(fits.map((fit) => fit.standardErrors[name])), spread, 0.18);
});

test.each([
  [{ family: 'frank' }, { theta: -7 }, ra.frankCopula({ theta: -7 })],
  [{ family: 'clayton' }, { theta: -0.3 }, ra.claytonCopula({ theta: -0.3 })],
  [{ family: 'amh' }, { theta: -0.5 }, ra.amhCopula({ theta: -0.5 })],
  [{ family: 'joe' }, { theta: 15 }, ra.joeCopula({ theta: 15, dimension: 3 })],
  [{ family: 'galambos' }, { theta: 0.6 }, ra.galambosCopula({ theta: 0.6 })],
  [
    { family: 'gumbel', rotation: 90 },
    { theta: 2 },
    ra.rotatedCopula(ra.gumbelCopula({ theta: 2 }), { rotation: 90 }),
  ],
  [{ family: 't' }, { df: 5 }, ra.tCopula({ correlation: 0.4, df: 5, dimension: 20 })],
  [
    { family: 'skewed-t', fixed: { df: 5 } },
    { skew: 0.7 },
    ra.skewedTCopula({ correlation: 0.4, df: 5, skew: 0.7, dimension: 3 }),
  ],
  [
    { family: 'grouped-t', groups: ['a', 'a', 'b'], fixed: { 'df:b': 12 } },
    { 'df:a': 2.5 },
    ra.groupedTCopula({ correlation: 0.5, df: [2.5, 2.5, 12] }),
  ],
])(
  '%o recovers %o',
  (options, truth, copula) => {
    const data = ranked(copula, 600);
    const fit = structuredClone(ra.fitCopula(data, options));
    for (const [name, value] of Object.entries(truth)) {
      expectClose(fit.params[name], value, 0, 3 * fit.standardErrors[name]);
      expect(fit.standardErrors[name]).toBeLessThan(0.4 * Math.abs(value));
    }
    const fitted = ra.fittedCopula(fit);
    expectClose(
      data[0].reduce((sum, _, i) => sum + fitted.logPdf(data.map((column) => column[i])), 0),
      fit.logLik,
      1e-7,
    );
  },
  60_000,
);

test('selection finds the family and its rotation', () => {
  expect(
    ra.selectCopula(ranked(ra.survivalCopula(ra.gumbelCopula({ theta: 2, dimension: 3 })), 500)).best,
  ).toMatchObject({ family: 'gumbel', rotation: 180 });
  const { best, candidates: fits } = ra.selectCopula(
    ranked(ra.rotatedCopula(ra.gumbelCopula({ theta: 2 }), { rotation: 270 }), 800),
  );
  expect(best).toMatchObject({ family: 'gumbel', rotation: 270 });
  expect(fits.map(({ aic }) => aic)).toEqual(fits.map(({ aic }) => aic).sort((a, b) => a - b));
});

test('doubtful fits say so', () => {
  const opposed = ranked(ra.frankCopula({ theta: -5 }), 200);
  for (const method of ['maximum-likelihood', 'kendall']) {
    const fit = ra.fitCopula(opposed, { family: 'gumbel', method });
    expect([fit.params.theta, fit.standardErrors.theta, codes(fit)]).toEqual([1, NaN, ['boundary-estimate']]);
  }
  expect(codes(ra.fitCopula(opposed, { family: 'clayton', method: 'kendall' }))).toEqual(['outside-support']);
  expect(
    codes(
      ra.fitCopula(ra.pseudoObservations(indices.map((column) => column.map(Math.round))), {
        family: 'frank',
      }),
    ),
  ).toEqual(['many-ties']);
  const wide = ra.fitCopula(ranked(ra.gaussCopula({ correlation: 0.5, dimension: 20 }), 25), {
    family: 'gauss',
    method: 'kendall',
  });
  expect(codes(wide)).toEqual(['correlation-adjusted']);
  expect(ra.fittedCopula(wide).dimension).toBe(20);
});

test('bad input is named', () => {
  expectError(() => ra.fitCopula(indices, { family: 't' }), 'invalid-argument', /pseudoObservations/);
  expectError(() => ra.fitCopula([u[0], u[1], u[0]], { family: 'gauss' }), 'singular-matrix', /the same/);
  expectError(
    () => ra.fitCopula([u[0], u[0].map((p) => 1 - p)], { family: 'frank' }),
    'singular-matrix',
    /opposite/,
  );
  expectError(() => ra.fitCopula(u, { family: 'normal' }), 'invalid-argument', /"gauss"/);
  expectError(() => ra.fitCopula(u, { family: 'galambos' }), 'invalid-argument', /2 variables/);
  expectError(() => ra.fitCopula(u, { family: 'grouped-t' }), 'invalid-argument', /groups/);
  expectError(() => ra.fitCopula(u, { family: 't', fixed: { theta: 2 } }), 'invalid-argument', /theta/);
  expectError(
    () =>
      ra.fitCopula(
        [
          [0.2, 0.4],
          [0.3, 0.1],
        ],
        { family: 'gauss' },
      ),
    'too-few-observations',
  );
  expectError(
    () => ra.fittedCopula({ ...ra.fitCopula(u, { family: 'joe' }), converged: false }),
    'not-converged',
  );
});
