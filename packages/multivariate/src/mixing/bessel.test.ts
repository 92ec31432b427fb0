import { test } from 'vitest';
import { expectClose, readReference } from '../../../../tooling/testing/index.ts';
import { besselK } from './bessel.ts';

test('K and its neighbours match mpmath', () => {
  const ratios = new Float64Array(2);
  for (const [order, x, log, up] of readReference(new URL('./bessel.reference.json', import.meta.url))) {
    expectClose(besselK(order)(x, ratios), log, 1e-14, 2e-12);
    expectClose(ratios[1], up, 1e-11);
    besselK(-order)(x, ratios);
    expectClose(ratios[0], up, 1e-11);
  }
});
