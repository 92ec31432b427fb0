import { createRng, losses, normal } from '@ra/core';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { exampleColumn, expectClose, expectError, readReference } from '../../../../tooling/testing/index.ts';
import * as ra from '../index.ts';

const { points, values, fits } = readReference(new URL('./bb.reference.json', import.meta.url));
const makers = { bb1: ra.bb1Copula, bb7: ra.bb7Copula };
const ranked = (copula, n, seed = 1) => ra.pseudoObservations(copula.sample(n, createRng(seed)));

test.each(values)(
  '$family ($theta, $delta) turned $rotation matches pyvinecopulib',
  ({ family, theta, delta, rotation, ...wanted }) => {
    const copula = ra.rotatedCopula(makers[family]({ theta, delta }), { rotation });
    expectClose(copula.kendallTau(), wanted.tau, 1e-6);
    points.forEach(([u, v], k) => {
      expectClose(copula.cdf([u, v]), wanted.cdf[k], 1e-9, 1e-13);
      expectClose(copula.pdf([u, v]), wanted.pdf[k], 1e-8);
      expectClose(copula.conditionalCdf(v, [u]), wanted.hfunc1[k], 1e-9, 1e-12);
      expectClose(copula.conditionalQuantile(v, [u]), wanted.hinv1[k], 1e-7);
    });
  },
);

test.each(fits)(
  '$family turned $rotation on the losses of $columns matches pyvinecopulib',
  ({ family, columns, rotation, ...wanted }) => {
    const u = ra.pseudoObservations(
      columns.map((name) => losses(exampleColumn('eu-indices', name), { from: 'prices' })),
    );
    const fit = ra.fitCopula(u, { family, rotation });
    expectClose(fit.params.theta, wanted.theta, 1e-3);
    expectClose(fit.params.delta, wanted.delta, 1e-3);
    expectClose(fit.logLik, wanted.logLik, 0, 1e-3);
  },
);

const EDGES = [
  ['bb1', { theta: 2 }, { delta: 1 }, 'clayton'],
  ['bb1', { delta: 2 }, { theta: 0 }, 'gumbel'],
  ['bb7', { delta: 2 }, { theta: 1 }, 'clayton'],
  ['bb7', { theta: 2 }, { delta: 0 }, 'joe'],
];

test.each(EDGES)('%s with %o, at and near %o, is the %s copula', (family, free, edge, other) => {
  const [[name, end]] = Object.entries(edge);
  const wanted = ra[`${other}Copula`]({ theta: 2, dimension: 3 });
  for (const step of [0, 1e-9]) {
    const copula = makers[family]({ ...free, [name]: end + step, dimension: 3 });
    for (const u of [
      [0.3, 0.8, 0.5],
      [0.001, 0.002, 0.01],
      [0.99, 0.98, 0.97],
    ])
      for (const measure of ['cdf', 'survival', 'pdf'])
        expectClose(copula[measure](u), wanted[measure](u), 1e-5);
    expectClose(copula.kendallTau(), wanted.kendallTau(), 1e-7);
    for (const tail of ['lower', 'upper'])
      expectClose(copula.tailDependence()[tail], wanted.tailDependence()[tail], 0, 1e-7);
    expectClose(ra.kendallTau(...copula.sample(3000, createRng(2)).slice(1)), wanted.kendallTau(), 0, 0.03);
  }

  const u = ranked(wanted, 300);
  const [held, simple] = [ra.fitCopula(u, { family, fixed: edge }), ra.fitCopula(u, { family: other })];
  const [own] = Object.keys(free);
  expectClose(held.params[own], simple.params.theta, 1e-5);
  expectClose(held.standardErrors[own], simple.standardErrors.theta, 1e-3);
  expectClose(held.aic, simple.aic, 1e-9);
});

test('a fit that ends on an edge says so, also in a joint model', () => {
  const columns = ra
    .frankCopula({ theta: -4 })
    .sample(200, createRng(1))
    .map((u) => u.map(normal().quantile));
  for (const family of ['bb1', 'bb7']) {
    const alone = ra.fitCopula(ra.pseudoObservations(columns), { family });
    for (const fit of [alone, ra.fitJointModel(columns, { family, margins: 'normal' })]) {
      expect(fit.findings.map(({ code }) => code)).toEqual(['boundary-estimate', 'boundary-estimate']);
      expect([fit.standardErrors.theta, fit.standardErrors.delta]).toEqual([NaN, NaN]);
    }
    expect(ra.fittedCopula(alone).kendallTau()).toBe(0);
  }
});

test('on any sample, a fit is at least as likely as those of the families that it contains', () => {
  const sources = [
    (size) => ra.claytonCopula({ theta: size }),
    (size) => ra.joeCopula({ theta: 1 + size, dimension: 3 }),
    (size) => ra.frankCopula({ theta: 3 * size }),
    (size) => ra.bb1Copula({ theta: size, delta: 1 + size }),
  ];
  fc.assert(
    fc.property(
      fc.constantFrom(...sources),
      fc.constantFrom(0.02, 0.3, 1, 4),
      fc.integer({ min: 30, max: 200 }),
      (source, size, n) => {
        const u = ranked(source(size), n, n);
        for (const [family, , , other] of EDGES) {
          const simple = ra.fitCopula(u, { family: other });
          // Only Clayton's own family has negative dependence.
          if (simple.params.theta >= 0)
            expect(ra.fitCopula(u, { family }).logLik).toBeGreaterThan(simple.logLik - 1e-5);
        }
      },
    ),
    { numRuns: 40, seed: 1 },
  );
});

test.each([
  ['bb1', { theta: 0.8, delta: 1.6 }],
  ['bb7', { theta: 2, delta: 1.2 }],
])(
  '%s is recovered, chosen only when asked for, and kept by the test of fit',
  (family, params) => {
    const copula = makers[family]({ ...params, dimension: 3 });
    const columns = copula.sample(600, createRng(4)).map((u) => u.map(normal().quantile));
    const u = ra.pseudoObservations(columns);
    expect(ra.selectCopula(u).candidates.map((fit) => fit.family)).not.toContain(family);
    const { best } = ra.selectCopula(u, { candidates: ['t', 'clayton', 'gumbel', 'joe', family] });
    expect(best.family).toBe(family);
    const joint = ['margins', 'full'].map((method) =>
      ra.fitJointModel(columns, { family, margins: 'normal', method }),
    );
    for (const fit of [best, ...joint]) {
      for (const [name, value] of Object.entries(params)) {
        expectClose(fit.params[name], value, 0, 3 * fit.standardErrors[name]);
        expect(fit.standardErrors[name]).toBeLessThan(0.2 * value);
      }
    }
    expect(joint[1].logLik).toBeGreaterThan(joint[0].logLik);
    expectClose(
      ra.fittedJointModel(joint[1]).survival([2, 2, 2]),
      copula.survival(Array(3).fill(normal().cdf(2))),
      0.3,
    );
    const pValue = (tested) => ra.copulaGoodnessOfFit(u, { family: tested, resamples: 19, seed: 1 }).pValue;
    expect([pValue(family) > 0.05, pValue('joe')]).toEqual([true, 0.05]);
  },
  60_000,
);

test('bad parameters and methods name the rule', () => {
  expectError(() => ra.bb1Copula({ theta: 1 }), 'invalid-argument', /delta/);
  expectError(() => ra.bb1Copula({ theta: 1, delta: 0.5 }), 'invalid-argument', /delta must be at least 1/);
  expectError(() => ra.bb7Copula({ theta: 0.5, delta: 1 }), 'invalid-argument', /theta must be at least 1/);
  const u = ranked(ra.gumbelCopula({ theta: 2 }), 50);
  expectError(
    () => ra.fitCopula(u, { family: 'bb1', method: 'kendall' }),
    'invalid-argument',
    /maximum-likelihood/,
  );
  expectError(
    () => ra.fitCopula(u, { family: 'bb7', fixed: { delta: -1 } }),
    'invalid-argument',
    /fixed.delta/,
  );
});
