import { createRng } from '@ra/core';
import { test } from 'vitest';
import { multivariateNormal } from '../index.ts';
import { buildMatrix, buildSymmetric, dot } from '../matrix/algebra.ts';
import { cholesky } from '../matrix/positive-definite.ts';
import { expectAllClose } from '../testing/indices.ts';
import { crossProducts, whitenColumns } from './moments.ts';

test.each([1, 4, 7, 10])('the blocked loops agree with plain ones in %d dimensions', (size) => {
  const n = 601;
  const covariance = buildSymmetric(size, (i, j) => 0.7 ** (i - j) * (i + 1) * (j + 1));
  const zeros = covariance.map(() => 0);
  const columns = multivariateNormal({ covariance }).sample(n, createRng(1));
  expectAllClose(
    crossProducts(columns, zeros, 1),
    buildSymmetric(size, (i, j) => dot(columns[i], columns[j])),
    1e-12,
  );
  const white = whitenColumns(columns, zeros, cholesky(covariance, 'covariance'));
  const rng = createRng(1);
  expectAllClose(
    buildMatrix(n, size, (t, j) => white[j][t]),
    buildMatrix(n, size, () => rng.normal()),
    0,
    1e-12,
  );
});
