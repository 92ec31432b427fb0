import { chiSquared, createRng, exponential, normal } from '@ra/core';
import { integrate } from '@ra/core/internal/numerics';
import { describe, expect, test } from 'vitest';
import { expectClose, expectError } from '../../../../tooling/testing/index.ts';
import {
  covarianceMatrix,
  elliptical,
  generalizedHyperbolic,
  multivariateNormal,
  multivariateSkewedT,
  multivariateT,
  normalVarianceMixture,
  spherical,
} from '../index.ts';

const location = [1, -2, 0.5];
const scatter = [
  [2, 0.6, -0.4],
  [0.6, 1, 0.2],
  [-0.4, 0.2, 0.5],
];
const skewed = { location, scatter, skew: [0.4, -0.2, 0.1] };
const families = {
  normal: multivariateNormal({ mean: location, covariance: scatter }),
  t: multivariateT({ df: 9.5, location, scatter }),
  mixture: normalVarianceMixture({
    multipliers: [1, 3, 9],
    probabilities: [0.7, 0.2, 0.1],
    location,
    scatter,
  }),
  nig: generalizedHyperbolic({ lambda: -0.5, chi: 1.5, psi: 1.1, ...skewed }),
  hyperbolic: generalizedHyperbolic({ lambda: 2, chi: 0.01, psi: 3, ...skewed }),
  'variance gamma': generalizedHyperbolic({ lambda: 2.2, chi: 0, psi: 4, ...skewed }),
  'skewed t': multivariateSkewedT({ df: 14, ...skewed }),
};
const N = 40_000;

describe.each(Object.entries(families))('%s', (_, model) => {
  const draws = model.sample(N, createRng(3));

  test('draws have the stated covariance', () => {
    const [found, wanted] = [covarianceMatrix(draws), model.covariance()];
    for (const i of [0, 1, 2]) {
      expectClose(model.mean()[i], model.margin(i).mean(), 1e-14);
      for (const j of [0, 1, 2])
        expectClose(found[i][j], wanted[i][j], 0, 0.04 * Math.sqrt(wanted[i][i] * wanted[j][j]));
    }
  });

  test('a linear combination has the quantiles and shortfall of the draws', () => {
    const sum = model.linearCombination([1, -2, 3], 4);
    const values = draws[0].map((x, t) => 4 + x - 2 * draws[1][t] + 3 * draws[2][t]).sort();
    for (const sample of [values, sum.sample(N, createRng(4)).sort()]) {
      for (const p of [0.01, 0.2, 0.5, 0.8, 0.99])
        expectClose(sum.cdf(sample[p * N]), p, 0, 4 * Math.sqrt((p * (1 - p)) / N));
    }
    expectClose(sum.expectedShortfall(0.9), values.slice(0.9 * N).reduce((a, b) => a + b) / (0.1 * N), 0.015);
  });

  test('integrating a variable out of the density gives the margins', () => {
    const pair = model.margins([2, 0]);
    expectClose(
      integrate((y) => model.pdf([0.3, y, 1.1]), -Infinity, Infinity),
      pair.pdf([1.1, 0.3]),
      1e-9,
    );
    expectClose(
      integrate((y) => pair.pdf([y, 0.3]), -Infinity, Infinity),
      model.margin(0).pdf(0.3),
      1e-9,
    );
  });

  test('a linear map changes the density by its determinant', () => {
    const mapped = model.linearMap(
      [
        [2, 0, 0],
        [1, 1, 0],
        [0, 1, 3],
      ],
      [1, 0, 0],
    );
    expectClose(mapped.pdf([2, -0.5, 5]), model.pdf([0.5, -1, 2]) / 6, 1e-12);
    expectError(
      () =>
        model.linearMap([
          [1, 1, 0],
          [2, 2, 0],
        ]),
      'singular-matrix',
      /row 1 duplicates row 0/,
    );
  });

  test('a sample in pieces equals the whole', () => {
    const rng = createRng(3);
    expect([...model.sample(5, rng)[2], ...model.sample(6, rng)[2]]).toEqual([...draws[2].slice(0, 11)]);
  });

  test('bad points are refused, and infinite ones have no density', () => {
    expect(model.pdf([Infinity, 0, -Infinity])).toBe(0);
    expectError(() => model.logPdf([1, 2]), 'invalid-argument', /length of x must be 3/);
    expectError(() => model.logPdf([1, 2, NaN]), 'invalid-argument', /x\[2\]/);
    expectError(() => model.margin(3), 'invalid-argument', /0 to 2/);
    expect(model.linearCombination([0, 0, 0], 2).quantile(0.9)).toBe(2);
  });
});

test.each([families.normal, families.t])('a conditional density is the joint over the margin', (model) => {
  expectClose(
    model.conditional({ 1: 3 }).logPdf([0.2, 2]),
    model.logPdf([0.2, 3, 2]) - model.margin(1).logPdf(3),
    1e-12,
  );
  expectClose(
    model.conditional({ 2: 2, 0: 0.2 }).margin(0).logPdf(3),
    model.logPdf([0.2, 3, 2]) - model.margins([0, 2]).logPdf([0.2, 2]),
    1e-12,
  );
  expectError(() => model.conditional({ DAX: 1 }), 'invalid-argument', /"DAX"/);
});

test('a chi radius makes an elliptical sample normal', () => {
  const radius = (rng) => Math.sqrt(chiSquared({ df: 3 }).sample(1, rng)[0]);
  const second = elliptical({ radius, location, scatter }).sample(5000, createRng(1))[1].sort();
  for (const p of [0.05, 0.5, 0.9]) expectClose(normal({ mean: -2 }).cdf(second[p * 5000]), p, 0, 0.02);
});

test('spherical draws have the radius given', () => {
  const [x, y] = spherical({ dimension: 2, radius: exponential({ rate: 2 }) }).sample(10_000, createRng(1));
  expectClose(x.reduce((sum, value, t) => sum + Math.hypot(value, y[t]), 0) / 10_000, 0.5, 0.03);
  expectError(() => spherical({ dimension: 2, radius: normal() }), 'invalid-argument', /at least 0/);
});

test('bad matrices are refused with their cause', () => {
  const make = (covariance) => () => multivariateNormal({ covariance });
  expectError(
    make([
      [1, 2],
      [2, 1],
    ]),
    'not-positive-definite',
    /nearestCorrelation/,
  );
  expectError(
    make([
      [1, 2],
      [2, 4],
    ]),
    'singular-matrix',
    /variable 1 duplicates variable 0/,
  );
  expectError(
    make([
      [1, 0, 1],
      [0, 1, 1],
      [1, 1, 2],
    ]),
    'singular-matrix',
    /variable 2 is a linear combination/,
  );
  expectError(
    make([
      [0, 0],
      [0, 1],
    ]),
    'singular-matrix',
    /variable 0 has no variance/,
  );
  expectError(
    make([
      [1, 0.5],
      [0.4, 1],
    ]),
    'invalid-argument',
    /symmetric/,
  );
  expectError(make([[1, 0.5]]), 'invalid-argument', /1 by 2/);
});
