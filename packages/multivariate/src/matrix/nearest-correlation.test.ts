import fc from 'fast-check';
import { expect, test } from 'vitest';
import { expectClose } from '../../../../tooling/testing/index.ts';
import { buildSymmetric, symmetricEigen } from './algebra.ts';
import { nearestCorrelation } from './nearest-correlation.ts';

test("it gives the answer to Higham's (2002) example", () => {
  const found = nearestCorrelation([
    [2, -1, 0, 0],
    [-1, 2, -1, 0],
    [0, -1, 2, -1],
    [0, 0, -1, 2],
  ]);
  [1, -0.8084, 0.1916, 0.1068].forEach((value, j) => expectClose(found[0][j], value, 0, 5e-5));
  expectClose(found[1][2], -0.6562, 0, 5e-5);
});

test('too negative an equicorrelation moves to -1 / (d - 1)', () => {
  expectClose(nearestCorrelation(buildSymmetric(5, (i, j) => (i === j ? 1 : -0.6)))[3][1], -0.25, 1e-7);
});

test('the result is a correlation matrix, which a second call keeps', () => {
  fc.assert(
    fc.property(
      fc.array(fc.integer({ min: -100, max: 100 }), { minLength: 36, maxLength: 36 }),
      (entries) => {
        const found = nearestCorrelation(
          buildSymmetric(6, (i, j) => (i === j ? 1 : entries[6 * i + j] / 100)),
          { minEigenvalue: 1e-4 },
        );
        expect(symmetricEigen(found).values[5]).toBeGreaterThan(0.99e-4);
        expect(found.map((row, i) => row[i])).toEqual([1, 1, 1, 1, 1, 1]);
        expect(nearestCorrelation(found)).toEqual(found);
      },
    ),
    { numRuns: 30 },
  );
});
