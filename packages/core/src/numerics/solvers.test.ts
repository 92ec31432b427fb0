import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { expectClose, expectError } from '../../../../tooling/testing/index.ts';
import { createRng } from '../random/index.ts';
import {
  findIncreasingRoot,
  findRoot,
  integrate,
  leastSquares,
  minimizeScalar,
  orderStatistic,
  sampleMoments,
  sortedCopy,
} from './index.ts';

describe('findRoot', () => {
  it('is exact and quick on a smooth function', () => {
    let calls = 0;
    expectClose(
      findRoot((x) => (calls++, x ** 3 - 2), 0, 5),
      Math.cbrt(2),
      1e-15,
    );
    expect(calls).toBeLessThan(16);
  });

  it('copes with jumps, infinite values and reversed ends', () => {
    expectClose(
      findRoot((x) => (x < 0.3 ? -1 : 1), 0, 1),
      0.3,
      1e-14,
    );
    expectClose(findRoot(Math.log, 9, 0), 1, 1e-15);
    expectClose(
      findIncreasingRoot((x) => x + 1e9, 0, 1),
      -1e9,
      1e-15,
    );
    expect(findIncreasingRoot((x) => Math.atan(x) - 2, 0, 1)).toBe(Infinity);
  });

  it('throws without a root', () => expectError(() => findRoot((x) => x * x + 1, -1, 1), 'not-converged'));
});

it('finds a minimum inside, at an end, and beside NaN', () => {
  expectClose(minimizeScalar((x) => x - 3 * Math.log(x), 0, 50).x, 3, 1e-7);
  expectClose(minimizeScalar((x) => x, 1, 2).x, 1, 1e-7);
  expectClose(minimizeScalar((x) => (x > 5 ? NaN : Math.abs(x - 4.5)), 0, 10).x, 4.5, 1e-7);
});

it('integrates over singular ends and infinite ranges, and refuses what diverges', () => {
  expectClose(integrate(Math.sin, Math.PI, 0), -2, 1e-14);
  expectClose(
    integrate((x) => 1 / Math.sqrt(x), 0, 1),
    2,
    1e-10,
  );
  expectClose(
    integrate((x) => 1 / (1 + x * x), -Infinity, Infinity),
    Math.PI,
    1e-12,
  );
  expectClose(
    integrate((x) => x ** -1.2, 1, Infinity),
    5,
    1e-10,
  );
  expectClose(
    integrate((x) => Math.exp(x / 1e9), -Infinity, 0, { scale: 1e9 }),
    1e9,
    1e-12,
  );
  expectError(() => integrate((x) => 1 / x, 1, Infinity), 'not-converged');
});

describe('order', () => {
  it('sorts and selects in long data of any spread', () => {
    const rng = createRng(2);
    const kinds = [
      () => rng.normal() * Math.exp(90 * rng.normal()),
      () => 1e12 + rng.uniform(),
      () => rng.integer(5) - 2,
      () => -1 - rng.uniform() / 1e3,
    ];
    for (const draw of kinds) {
      const values = Float64Array.from({ length: 5000 }, draw);
      const sorted = values.toSorted();
      expect(sortedCopy(values).join()).toBe(sorted.join());
      for (const k of [0, 49, 2500, 4950, 4999]) {
        expect([values, sorted, sorted.toReversed()].map((order) => orderStatistic(order, k))).toEqual(
          Array(3).fill(sorted[k]),
        );
      }
    }
  });

  it('selects what sorting would', () => {
    fc.assert(
      fc.property(
        fc.array(fc.integer({ min: -20, max: 20 }), { minLength: 1, maxLength: 200, size: 'max' }),
        fc.nat(),
        (values, k) => {
          expect(orderStatistic(values, k % values.length)).toBe(
            values.toSorted((a, b) => a - b)[k % values.length],
          );
        },
      ),
    );
  });
});

it('takes moments in any units', () => {
  for (const [shift, unit] of [
    [0, 1],
    [1e12, 1],
    [0, 1e-120],
    [0, 1e120],
  ]) {
    const moments = sampleMoments([0, 0, 0, 4].map((x) => shift + unit * x));
    expectClose(moments.sd, 2 * unit, 1e-14);
    expectClose(moments.skewness, 2 / Math.sqrt(3), 1e-14);
    expectClose(moments.excessKurtosis, -2 / 3, 1e-14);
  }
});

describe('leastSquares', () => {
  it('solves a small case, leaving out a dependent column', () => {
    const fit = leastSquares(
      [
        [1, 1, 1, 1],
        [1, 2, 3, 4],
        [3, 5, 7, 9],
      ],
      [1, 3, 2, 5],
    );
    expect(fit).toMatchObject({ rank: 2, dependent: [2] });
    expectClose(fit.coefficients[1], 1.1, 1e-14);
    expectClose(fit.residualSumOfSquares, 2.7, 1e-14);
    expectClose(fit.unscaledCovariance[0][1], -0.5, 1e-14);
    expectClose(fit.explained[1], 6.05, 1e-14);
  });

  it('recovers an ill-conditioned polynomial', () => {
    const x = Array.from({ length: 21 }, (_, i) => i);
    const columns = [0, 1, 2, 3, 4, 5].map((power) => x.map((value) => value ** power));
    const y = x.map((_, i) => columns.reduce((sum, column) => sum + column[i], 0));
    for (const coefficient of leastSquares(columns, y).coefficients) expectClose(coefficient, 1, 1e-8);
  });
});
