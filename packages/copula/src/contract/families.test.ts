import { createRng } from '@ra/core';
import { expect, test } from 'vitest';
import { expectClose, expectError, readReference } from '../../../../tooling/testing/index.ts';
import * as ra from '../index.ts';

const { points, cases, frank } = readReference(new URL('./families.reference.json', import.meta.url));
const makers = {
  clayton: ra.claytonCopula,
  gumbel: ra.gumbelCopula,
  frank: ra.frankCopula,
  joe: ra.joeCopula,
  amh: ra.amhCopula,
  bb1: ra.bb1Copula,
  bb7: ra.bb7Copula,
  galambos: ra.galambosCopula,
  'husler-reiss': ra.huslerReissCopula,
};

test.each(cases)(
  '$family $theta $delta at point $point matches high precision',
  ({ family, theta, delta, point, ...wanted }) => {
    const u = points[point];
    const copula = makers[family]({
      theta,
      ...(delta && { delta }),
      ...(u.length > 2 && { dimension: u.length }),
    });
    expectClose(copula.cdf(u), wanted.cdf, 1e-8);
    expectClose(copula.survival(u), wanted.survival, 1e-8);
    expectClose(copula.logPdf(u), wanted.logPdf, 1e-10, 1e-9);
  },
);

test('rank correlations match closed forms', () => {
  for (const { theta, tau, rho } of frank) {
    expectClose(ra.frankCopula({ theta }).kendallTau(), tau, 0, 1e-11);
    expectClose(ra.frankCopula({ theta: -theta }).spearmanRho(), -rho, 0, 1e-7);
  }
  expectClose(ra.joeCopula({ theta: 2 }).kendallTau(), 2 - Math.PI ** 2 / 6, 1e-10);
  expectClose(ra.amhCopula({ theta: -1 }).kendallTau(), (5 - 8 * Math.LN2) / 3, 1e-10);
  expectClose(ra.claytonCopula({ theta: 1 }).spearmanRho(), 4 * Math.PI ** 2 - 39, 1e-8);
  expectClose(ra.claytonCopula({ theta: -0.5 }).spearmanRho(), -7 / 15, 1e-8);
});

test('a Pickands function gives the copula that it belongs to', () => {
  const numeric = ra.extremeValueCopula({ pickands: (t) => Math.hypot(t, 1 - t) });
  const gumbel = ra.gumbelCopula({ theta: 2 });
  expectClose(numeric.logPdf([0.2, 0.9]), gumbel.logPdf([0.2, 0.9]), 1e-6);
  expectClose(numeric.kendallTau(), 0.5, 1e-8);
  expectClose(numeric.spearmanRho(), gumbel.spearmanRho(), 1e-8);

  const kinked = ra.extremeValueCopula({ pickands: (t) => 1 - Math.min(0.3 * (1 - t), 0.6 * t) });
  const shock = ra.marshallOlkinCopula({ alpha1: 0.3, alpha2: 0.6 });
  expect(kinked.hasDensity).toBe(false);
  expectClose(kinked.cdf([0.2, 0.9]), shock.cdf([0.2, 0.9]), 1e-12);
  expectClose(kinked.kendallTau(), 0.25, 1e-4);
});

test('the mixtures become the t copula as their groups or their skew vanish', () => {
  const t = ra.tCopula({ correlation: 0.6, df: 4 });
  for (const near of [
    ra.groupedTCopula({ correlation: 0.6, df: [4, 4 + 1e-7] }),
    ra.skewedTCopula({ correlation: 0.6, df: 4, skew: 1e-9 }),
  ]) {
    expectClose(near.logPdf([0.02, 0.7]), t.logPdf([0.02, 0.7]), 1e-6);
    expectClose(near.survival([0.999, 0.99]), t.survival([0.999, 0.99]), 1e-6);
    expectClose(near.conditionalCdf(0.4, [0.99]), t.conditionalCdf(0.4, [0.99]), 1e-6);
    expectClose(near.kendallTau(), t.kendallTau(), 1e-6);
    expectClose(near.spearmanRho(), t.spearmanRho(), 1e-4);
  }
  expectClose(
    ra.groupedTCopula({ correlation: 0.6, df: [4, 4 + 1e-7] }).tailDependence().upper,
    t.tailDependence().upper,
    1e-6,
  );
});

test('elliptical orthants and tail dependence match closed forms', () => {
  for (const copula of [
    ra.gaussCopula({ correlation: 0.5, dimension: 6 }),
    ra.tCopula({ correlation: 0.5, df: 2.5, dimension: 6 }),
  ]) {
    expectClose(copula.cdf(Array(6).fill(0.5)), 1 / 7, 1e-3);
  }
  expectClose(ra.tCopula({ correlation: 0, df: 1 }).tailDependence().lower, 1 - Math.SQRT1_2, 1e-12);
});

test('the ends of a range are the fundamental copulas', () => {
  expect(ra.gaussCopula({ correlation: 1, dimension: 3 }).cdf([0.5, 0.2, 0.9])).toBe(0.2);
  expectClose(ra.claytonCopula({ theta: -1 }).cdf([0.3, 0.8]), 0.1, 1e-14);
  expect(ra.gumbelCopula({ theta: 1 }).cdf([0.5, 0.5])).toBe(0.25);
  expect(ra.claytonCopula({ theta: -0.7 }).logPdf([0.1, 0.1])).toBe(-Infinity);
});

test('strong dependence and far corners stay finite', () => {
  for (const family of ['clayton', 'gumbel', 'frank', 'joe']) {
    const copula = makers[family]({ theta: 900, dimension: 3 });
    const [first, , third] = copula.sample(2000, createRng(3));
    expectClose(ra.kendallTau(first, third), copula.kendallTau(), 0, 1e-3);
    expect(new Set(first).size).toBe(2000);
    expect(Number.isFinite(copula.logPdf([1e-300, 0.5, 1 - 1e-16]))).toBe(true);
    expectClose(
      ra.survivalCopula(copula).cdf([1e-40, 1e-40, 1]) / 1e-40,
      copula.tailDependence().upper,
      1e-7,
      1e-30,
    );
  }
  expect(Number.isFinite(ra.tCopula({ correlation: 0.5, df: 1 }).logPdf([1e-250, 1e-200]))).toBe(true);
});

test('bad parameters name the rule', () => {
  expectError(
    () => ra.claytonCopula({ theta: -0.2, dimension: 3 }),
    'invalid-argument',
    /only in two dimensions/,
  );
  expectError(() => ra.gumbelCopula({ theta: 0.9 }), 'invalid-argument', /at least 1/);
  expectError(
    () => ra.gaussCopula({ correlation: -0.6, dimension: 3 }),
    'invalid-argument',
    /from -0.5 to 1/,
  );
  expectError(
    () =>
      ra.gaussCopula({
        correlation: [
          [1, 0.9, 0],
          [0.9, 1, 0.9],
          [0, 0.9, 1],
        ],
      }),
    'not-positive-definite',
  );
  expectError(() => ra.tCopula({ correlation: 0.5, nu: 4 }), 'invalid-argument', /no option "nu"/);
  expectError(() => ra.countermonotoneCopula({ dimension: 3 }), 'invalid-argument');
  expectError(
    () => ra.extremeValueCopula({ pickands: (t) => 1 - 2 * t * (1 - t) }),
    'invalid-argument',
    /pickands\(/,
  );
  expectError(
    () => ra.extremeValueCopula({ pickands: (t) => 1 - (t * (1 - t)) ** 2 }),
    'invalid-argument',
    /convex/,
  );
  expectError(
    () => ra.rotatedCopula(ra.independenceCopula({ dimension: 3 }), { rotation: 90 }),
    'invalid-argument',
    /0 or 180/,
  );
  expectError(() => ra.survivalCopula({}), 'invalid-argument', /a copula/);
});
