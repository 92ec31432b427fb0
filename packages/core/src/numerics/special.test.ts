import { expect, it } from 'vitest';
import { expectClose, readReference } from '../../../../tooling/testing/index.ts';
import { createRng } from '../random/index.ts';
import {
  digamma,
  incompleteBeta,
  incompleteGamma,
  logBeta,
  logGamma,
  normalCdf,
  normalQuantile,
  studentTFunctions,
  tabulatedStudentT,
  trigamma,
} from './index.ts';

it('matches mpmath on the gamma function and its kin', () => {
  for (const [x, ...expected] of readReference(new URL('./gamma.reference.json', import.meta.url))) {
    [logGamma(x), digamma(x), trigamma(x), logBeta(x, 0.5), logBeta(x, 40)].forEach((value, k) =>
      expectClose(value, expected[k], 1e-14, 1e-14),
    );
  }
  expectClose(logGamma(-0.5), Math.log(2 * Math.sqrt(Math.PI)), 1e-14);
  expect([logGamma(0), logGamma(-3), logGamma(NaN)]).toEqual([Infinity, Infinity, NaN]);
});

it('matches closed forms of the incomplete functions', () => {
  for (const x of [1e-9, 0.2, 0.5, 0.93]) {
    expectClose(incompleteBeta(0.5, 0.5, x), (2 / Math.PI) * Math.asin(Math.sqrt(x)), 1e-13);
    expectClose(incompleteBeta(1, 7, x), -Math.expm1(7 * Math.log1p(-x)), 1e-13);
    expectClose(incompleteGamma(0.5, 50 * x, true), 2 * normalCdf(-10 * Math.sqrt(x)), 1e-13);
  }
});

it('gives NaN for NaN, and does not hang', () => {
  const t = tabulatedStudentT(4);
  const values = [
    normalCdf(NaN),
    normalQuantile(NaN),
    normalQuantile(2),
    t.cdf(NaN),
    t.quantile(NaN),
    incompleteGamma(2, NaN),
    incompleteBeta(2, 3, NaN),
  ];
  expect(values.every(Number.isNaN)).toBe(true);
  expect([normalQuantile(0), normalQuantile(1), t.quantile(0), t.quantile(1), t.cdf(Infinity)]).toEqual([
    -Infinity,
    Infinity,
    -Infinity,
    Infinity,
    1,
  ]);
});

it.each([0.5, 1, 2.2, 4, 17, 300, 1e9])('tabulates the t with %f degrees of freedom without loss', (df) => {
  const [exact, table] = [studentTFunctions(df), tabulatedStudentT(df)];
  const rng = createRng(5);
  for (let i = 0; i < 1500; i++) {
    const p = i % 2 ? rng.uniform() : Math.exp(-14 * rng.uniform());
    const t = exact.quantile(p);
    expectClose(table.quantile(p), t, 1e-12);
    expectClose(table.cdf(t), p, 1e-12);
  }
});
