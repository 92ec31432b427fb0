import { createRng } from '@ra/core';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { expectClose, expectError, readReference } from '../../../../tooling/testing/index.ts';
import { multivariateNormal, multivariateSkewedT, multivariateT } from '../index.ts';
import { scaledBoxProbability } from './box.ts';

const model = (loadings, df) => {
  const scatter = loadings.map((a, i) => loadings.map((b, j) => (i === j ? 1 : a * b)));
  return df === Infinity ? multivariateNormal({ covariance: scatter }) : multivariateT({ df, scatter });
};

test.each(readReference(new URL('./box.reference.json', import.meta.url)))(
  'box %# with df $df is within its stated error of the one-factor integral',
  ({ loadings, lower, upper, df, probability }) => {
    const found = model(loadings, df).probability({ lower, upper }, { tolerance: 3e-3 });
    expectClose(found.probability, probability, 1e-14, found.error);
    expect(found.error).toBeLessThan((loadings.length > 3 ? 3e-3 : 1e-8) * probability);
  },
);

test('orthants with correlation ½ have probability 1 / (d + 1), whatever the df', () => {
  for (const df of [0.4, 7, 1e6, Infinity]) {
    for (const d of [1, 2, 3, 4, 9]) {
      const found = model(Array(d).fill(Math.SQRT1_2), df).cdf(Array(d).fill(0));
      expectClose(found, 1 / (d + 1), d > 3 ? 1.5e-3 : 1e-9);
    }
  }
});

test('the stated error covers the truth for nearly every seed', () => {
  const five = model(Array(5).fill(Math.SQRT1_2), 4);
  let misses = 0;
  for (let seed = 0; seed < 100; seed++) {
    const { probability, error } = five.probability({ lower: Array(5).fill(0) }, { seed, maxPoints: 1200 });
    if (Math.abs(probability - 1 / 6) > error) misses++;
  }
  expect(misses).toBeLessThanOrEqual(3);
});

test('a nearly certain box keeps a small relative error in its complement', () => {
  const { probability, error } = model(Array(8).fill(0), Infinity).probability({ upper: Array(8).fill(5) });
  const outside = -Math.expm1(8 * Math.log1p(-2.866515718791939e-7));
  expectClose(1 - probability, outside, 1e-6);
  expect(error).toBeLessThan(1e-3 * outside);
});

test('location, scale and unbounded variables are taken into account', () => {
  const t = multivariateT({
    df: 3,
    location: [1, 2],
    scatter: [
      [4, 1],
      [1, 9],
    ],
  });
  expectClose(t.cdf([Infinity, 4]), t.margin(1).cdf(4), 1e-14);
  expect(t.probability({})).toEqual({ probability: 1, error: 0 });
  expect(t.cdf([-Infinity, 0])).toBe(0);
  expectError(() => t.probability({ lower: [1, 1], upper: [0, 2] }), 'invalid-argument', /lower\[0\]/);
  expectError(() => t.cdf([NaN, 0]), 'invalid-argument', /x\[0\]/);
  expectError(() => t.probability([0, 0]), 'invalid-argument', /lower, upper/);
});

test('cutting a box in two conserves its probability, however extreme', () => {
  const limit = fc.constantFrom(-1e6, -30, -6, -1, 0, 0.001, 0.5, 3, 9, 1e4);
  const side = fc
    .tuple(limit, limit, fc.integer({ min: 0, max: 2 }))
    .map(([a, b, open]) => [open === 0 ? -Infinity : Math.min(a, b), open === 1 ? Infinity : Math.max(a, b)]);
  const variable = fc.tuple(fc.constantFrom(-0.9999, -0.9, -0.3, 0, 0.6, 0.99, 0.99999), side);
  fc.assert(
    fc.property(
      fc.array(variable, { minLength: 2, maxLength: 3 }),
      fc.constantFrom(0.7, 3, 40, Infinity),
      (variables, df) => {
        const law = model(
          variables.map(([loading]) => loading),
          df,
        );
        const [lower, upper] = [0, 1].map((end) => variables.map(([, ends]) => ends[end]));
        const measure = (from, to) =>
          law.probability({ lower: lower.with(0, from), upper: upper.with(0, to) }).probability;
        const cut = Math.max(lower[0], Math.min(upper[0], 0.7));
        expectClose(
          measure(lower[0], cut) + measure(cut, upper[0]),
          measure(lower[0], upper[0]),
          1e-7,
          1e-290,
        );
      },
    ),
    { numRuns: 60 },
  );
});

test('limits that depend on the scale give the probabilities of a skewed t', () => {
  const corner = (dimension, x) => {
    const correlation = model(Array(dimension).fill(0.7), 5).scatter;
    const limitsAt = (scale, lower, upper) => {
      lower.fill(x * scale - 0.4 / scale);
      upper.fill(Infinity);
    };
    const skewed = multivariateSkewedT({ df: 5, scatter: correlation, skew: Array(dimension).fill(0.4) });
    return { skewed, ...scaledBoxProbability({ correlation, df: 5, limitsAt }) };
  };
  for (const x of [-8, 1, 300])
    expectClose(corner(1, x).probability, corner(1, x).skewed.margin(0).survival(x), 1e-8);
  for (const dimension of [2, 5]) {
    const { skewed, probability } = corner(dimension, 2);
    const draws = skewed.sample(100_000, createRng(1));
    const share = draws[0].filter((_, t) => draws.every((column) => column[t] > 2)).length / 100_000;
    expectClose(probability, share, 0, 4 * Math.sqrt(share / 100_000));
  }
});
