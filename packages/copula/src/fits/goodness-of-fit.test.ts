import { createRng } from '@ra/core';
import { sampleMean } from '@ra/core/internal/numerics';
import { expect, test } from 'vitest';
import { expectClose, expectError } from '../../../../tooling/testing/index.ts';
import * as ra from '../index.ts';
import { distanceFromIndependence } from './goodness-of-fit.ts';

test('the Rosenblatt transform undoes its inverse, and leaves independent columns', () => {
  for (const copula of [
    ra.tCopula({ correlation: 0.7, df: 3, dimension: 3 }),
    ra.joeCopula({ theta: 3, dimension: 3 }),
  ]) {
    const draws = copula.sample(1500, createRng(4));
    const uniform = ra.rosenblatt(copula, draws);
    expect(Math.abs(ra.kendallTau(uniform[1], uniform[2]))).toBeLessThan(0.05);
    ra.inverseRosenblatt(copula, uniform)[2].forEach((u, i) => expectClose(u, draws[2][i], 1e-7));
  }
  expectError(() => ra.rosenblatt(ra.independenceCopula(), [[0.5]]), 'invalid-argument', /2 variables/);
});

test('the closed form is the integral that defines the statistic', () => {
  const columns = [
    [0.1, 0.5, 0.8, 0.5],
    [0.7, 0.2, 0.9, 0.4],
  ].map((column) => Float64Array.from(column));
  const grid = Array.from({ length: 200 }, (_, k) => (k + 0.5) / 200);
  const gap = (a, b) => columns[0].filter((x, i) => x <= a && columns[1][i] <= b).length / 4 - a * b;
  expectClose(
    distanceFromIndependence(columns),
    4 * sampleMean(grid.flatMap((a) => grid.map((b) => gap(a, b) ** 2))),
    1e-3,
  );
});

test.each(['rosenblatt', 'cdf'])(
  'with heavy ties, the %s test keeps a true family and rejects a wrong one',
  (statistic) => {
    const rounded = (n, seed) =>
      ra.pseudoObservations(
        ra
          .claytonCopula({ theta: 2 })
          .sample(n, createRng(seed))
          .map((column) => column.map((u) => Math.floor(12 * u))),
      );
    const options = { method: 'kendall', statistic };
    const pValues = Array.from(
      { length: 30 },
      (_, seed) =>
        ra.copulaGoodnessOfFit(rounded(60, seed), { ...options, family: 'clayton', resamples: 19, seed })
          .pValue,
    );
    expectClose(sampleMean(pValues), 0.525, 0, 0.17);
    expect(
      ra.copulaGoodnessOfFit(rounded(200, 1), { ...options, family: 'gumbel', resamples: 49 }).pValue,
    ).toBe(0.02);
  },
  30_000,
);

test('a test can be cancelled', () => {
  const u = ra.gumbelCopula({ theta: 2 }).sample(50, createRng(1));
  expectError(() => ra.copulaGoodnessOfFit(u, { family: 'gumbel', signal: { aborted: true } }), 'cancelled');
});
