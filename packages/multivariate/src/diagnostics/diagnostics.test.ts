import { createRng } from '@ra/core';
import { expect, test } from 'vitest';
import { expectClose } from '../../../../tooling/testing/index.ts';
import {
  ellipticalSymmetryTest,
  fitMultivariateT,
  mahalanobisQq,
  mardiaTest,
  multivariateNormal,
  multivariateSkewedT,
  multivariateT,
  squaredMahalanobis,
} from '../index.ts';
import { expectAllClose, reference, returns } from '../testing/indices.ts';
import { powerSumByMoments, powerSumByPairs } from './power-sums.ts';

const scatter = [
  [1, 0.5, 0.2],
  [0.5, 2, -0.4],
  [0.2, -0.4, 1],
];

/** Asserts that p-values are uniform, by their shares below 0.1 and 0.5. */
function expectUniform(pValues) {
  for (const level of [0.1, 0.5]) {
    const share = pValues.filter((p) => p < level).length / pValues.length;
    expectClose(share, level, 0, 3.3 * Math.sqrt((level * (1 - level)) / pValues.length));
  }
}

test("Mardia's coefficients and Mahalanobis distances match their definitions in R", () => {
  const { skewness, kurtosis } = mardiaTest(returns);
  expectAllClose([skewness.coefficient, kurtosis.coefficient], reference.mardia, 1e-12);
  expectAllClose(squaredMahalanobis(returns).slice(0, 3), reference.distances, 1e-12);
  expectClose(mahalanobisQq(returns).expected.at(-1), reference.lastQuantile, 1e-10);
});

test("Mardia's p-values are uniform on normal data", () => {
  const rng = createRng(1);
  const tests = Array.from({ length: 300 }, () =>
    mardiaTest(multivariateNormal({ covariance: scatter }).sample(1000, rng)),
  );
  for (const part of ['skewness', 'kurtosis']) expectUniform(tests.map((found) => found[part].pValue));
});

test('both routes to a power sum agree', () => {
  const [weights, ...columns] = returns.map((column) => column.slice(0, 40));
  for (const power of [0, 1, 2, 3, 4])
    expectClose(powerSumByMoments(columns, weights, power), powerSumByPairs(columns, weights, power), 1e-11);
});

test('t data lies on the Q-Q line of a t, and above that of a normal distribution', () => {
  const columns = multivariateT({ df: 4, scatter }).sample(2000, createRng(1));
  const ratio = ({ observed, expected }) => observed[1980] / expected[1980];
  expectClose(ratio(mahalanobisQq(columns, { fit: fitMultivariateT(columns) })), 1, 0.25);
  expect(ratio(mahalanobisQq(columns))).toBeGreaterThan(1.6);
});

test.each([1.5, 50])('the symmetry test holds its size on a t with %d degrees of freedom', (df) => {
  const rng = createRng(2);
  const tests = Array.from({ length: 250 }, () =>
    ellipticalSymmetryTest(multivariateT({ df, scatter }).sample(300, rng)),
  );
  expectUniform(tests.map((found) => found.pValue));
  for (const part of ['skewness', 'tailCorrelation', 'contours'])
    expectUniform(tests.map((found) => found[part].pValue));
});

test('each part of the symmetry test sees its own departure', () => {
  const rng = createRng(3);
  const skewed = multivariateSkewedT({ df: 6, scatter, skew: [0.5, 0, 0] }).sample(2000, rng);
  expect(ellipticalSymmetryTest(skewed).skewness.pValue).toBeLessThan(1e-6);
  const calm = multivariateNormal({
    covariance: [
      [1, 0],
      [0, 1],
    ],
  }).sample(1700, rng);
  const crisis = multivariateNormal({
    covariance: [
      [9, 8],
      [8, 9],
    ],
  }).sample(300, rng);
  expect(
    ellipticalSymmetryTest(calm.map((column, j) => [...column, ...crisis[j]])).tailCorrelation.pValue,
  ).toBeLessThan(1e-4);
  const square = [0, 1].map(() => Array.from({ length: 2000 }, () => rng.uniform()));
  expect(ellipticalSymmetryTest(square).contours.pValue).toBeLessThan(1e-6);
});
