import { binomial, createRng, exponential, logNormal, normal, pareto } from '@ra/core';
import { expect, test } from 'vitest';
import { expectClose, expectError } from '../../../../tooling/testing/index.ts';
import * as ra from '../index.ts';
import { indices, reference } from '../testing/indices.ts';

test('correlation matrices match R on data with ties', () => {
  const matrices = { pearson: ra.pearsonMatrix, spearman: ra.spearmanMatrix, kendall: ra.kendallMatrix };
  for (const [name, matrixOf] of Object.entries(matrices)) {
    matrixOf(indices).forEach((row, i) =>
      row.forEach((value, j) => expectClose(value, reference[name][i][j], 1e-12)),
    );
  }
});

test('ranks and tau equal their definitions, whatever the ties and the scale', () => {
  const rng = createRng(5);
  const shapes = [
    (z) => z,
    Math.round,
    (z) => 1 + 1e-13 * z,
    (z) => Math.sign(Math.round(z)) * 1e300,
    (z) => 1e-310 * Math.round(3 * z),
  ];
  for (let round = 0; round < 50; round++) {
    const base = Array.from({ length: round < 2 ? 1100 : 20 + rng.integer(130) }, () => rng.normal());
    const x = base.map((z) => shapes[round % 5](z));
    const y = base.map((z) => shapes[Math.floor(round / 5) % 5](z + rng.normal()));
    let [sum, untiedX, untiedY] = [0, 0, 0];
    for (let i = 0; i < x.length; i++) {
      for (let k = 0; k < i; k++) {
        sum += Math.sign(x[i] - x[k]) * Math.sign(y[i] - y[k]);
        untiedX += Number(x[i] !== x[k]);
        untiedY += Number(y[i] !== y[k]);
      }
    }
    expectClose(ra.kendallTau(x, y), sum / Math.sqrt(untiedX * untiedY), 1e-13);
    expect([...ra.ranks(x)]).toEqual(
      x.map((own) => x.reduce((rank, other) => rank + (Math.sign(own - other) + 1) / 2, 0.5)),
    );
  }
});

test('dated series are matched, and bad input is named', () => {
  const first = { time: [1, 2, 3, 4], values: [9, 1, 2, 3] };
  expect(ra.kendallTau(first, { time: [2, 3, 4, 5], values: [1, 2, 3, 0] })).toBe(1);
  expect(ra.spearmanRho([1, NaN, 3, 2], [1, 5, 3, 2], { missing: 'drop' })).toBe(1);
  expect(() => ra.kendallTau(first, { time: [7, 8], values: [1, 2] })).toThrow(/in common/);
  expectError(() => ra.kendallTau([1, NaN, 3], [1, 2, 3]), 'missing-values');
  expectError(() => ra.pearsonCorrelation([1, 2, 3], [4, 4, 4]), 'constant-data');
  expectError(() => ra.kendallTau([1, 2, 3], [1, 2]), 'invalid-argument');
  expectClose(ra.pearsonCorrelation([1e200, 2e200, 4e200], [1e-200, 2e-200, 4e-200]), 1, 1e-14);
});

test('the empirical copula and tail dependence recover a known copula', () => {
  const copula = ra.claytonCopula({ theta: 2 });
  const [x, y] = copula.sample(20_000, createRng(2));
  expectClose(ra.empiricalCopula([x, y]).cdf([0.3, 0.6]), copula.cdf([0.3, 0.6]), 0.01);
  const [low] = ra.empiricalTailDependence(x, y, { levels: [0.95], tail: 'lower' });
  const [high, none] = ra.empiricalTailDependence(x, y, { levels: [0.95, 0.999999] });
  for (const [found, wanted] of [
    [low, copula.cdf([0.05, 0.05]) / 0.05],
    [high, copula.survival([0.95, 0.95]) / 0.05],
  ]) {
    expect(found.lower).toBeLessThan(wanted);
    expect(found.upper).toBeGreaterThan(wanted);
    expect(found.upper - found.lower).toBeLessThan(0.06);
  }
  expect(none.estimate).toBeNaN();
});

test('correlation bounds match closed forms', () => {
  const check = (x, y, lower, upper) => {
    const bounds = ra.correlationBounds(x, y);
    expectClose(bounds.lower, lower, 1e-7);
    expectClose(bounds.upper, upper, 1e-7);
  };
  for (const sdLog of [2, 4]) {
    const spread = Math.sqrt((Math.E - 1) * Math.expm1(sdLog ** 2));
    check(logNormal(), logNormal({ sdLog }), Math.expm1(-sdLog) / spread, Math.expm1(sdLog) / spread);
  }
  check(normal(), normal({ mean: 3, sd: 9 }), -1, 1);
  check(exponential({ rate: 1 }), exponential({ rate: 4 }), 1 - Math.PI ** 2 / 6, 1);
  const [p, q] = [0.002, 0.3];
  const spread = Math.sqrt(p * (1 - p) * q * (1 - q));
  check(
    binomial({ size: 1, probability: p }),
    binomial({ size: 1, probability: q }),
    (-p * q) / spread,
    (p - p * q) / spread,
  );
  expectError(
    () => ra.correlationBounds(normal(), pareto({ shape: 1.5, scale: 1 })),
    'invalid-argument',
    /finite variance/,
  );
});

test('long columns are ranked too, also as views of a larger array', () => {
  const values = normal().sample(9001, createRng(1)).subarray(1);
  const sorted = values.toSorted();
  expect(ra.ranks(values).every((rank, i) => sorted[rank - 1] === values[i])).toBe(true);
  // Swapping the halves makes discordant exactly the pairs that have one value in each.
  expectClose(
    ra.kendallTau(sorted, [...sorted.subarray(4500), ...sorted.subarray(0, 4500)]),
    -1 / 8999,
    1e-12,
  );
});
