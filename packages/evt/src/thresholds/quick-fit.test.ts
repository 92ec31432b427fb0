import { createRng } from '@ra/core';
import { expect, test } from 'vitest';
import { fitGpd, gpd } from '../index.ts';
import { expectClose } from '../testing/fixtures.ts';
import { quickGpdFit } from './quick-fit.ts';

test.each([-0.4, 0, 0.3, 1.2])('the quick fit agrees with the general one at a shape of %s', (shape) => {
  let compared = 0;
  for (let seed = 0; seed < 40; seed++) {
    const x = gpd({ scale: 1, shape })
      .sample(20 + 5 * seed, createRng(seed))
      .sort()
      .reverse();
    const { params, standardErrors } = fitGpd(x, { threshold: 0 });
    if (params.shape < -0.8) continue;
    const fitted = new Float64Array(2);
    quickGpdFit(x, x.length, shape, fitted);
    expectClose(fitted[0], params.scale, 0, 0.03 * standardErrors.scale);
    expectClose(fitted[1], params.shape, 0, 0.03 * standardErrors.shape);
    compared++;
  }
  expect(compared).toBeGreaterThan(30);
});
