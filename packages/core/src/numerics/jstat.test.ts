import jStat from 'jstat';
import { expect, test } from 'vitest';
import { expectClose } from '../../../../tooling/testing/index.ts';
import { logGamma } from './gamma.ts';
import { logIncompleteGamma } from './incomplete-gamma.ts';
import { gammaFunction, gammaQuantileGuess } from './jstat.ts';
import { normalCdf } from './normal.ts';

// ra's own functions are the yardstick here. Other tests hold them to mpmath's values.

test('the gamma function has nine digits', () => {
  for (let x = 1; x <= 150; x += 0.37) expectClose(gammaFunction(x), Math.exp(logGamma(x)), 1e-9);
});

test.each([0.1, 0.5, 1, 3, 30, 1000])('the gamma quantile has eight digits at a shape of %s', (shape) => {
  for (const p of [1e-12, 1e-6, 0.001, 0.1, 0.5, 0.9, 0.999, 1 - 1e-6]) {
    const x = gammaQuantileGuess(p, shape);
    expect(logIncompleteGamma(shape, x * (1 - 1e-8))).toBeLessThan(Math.log(p));
    expect(logIncompleteGamma(shape, x * (1 + 1e-8))).toBeGreaterThan(Math.log(p));
  }
});

test('far tails are too poor to use', () => {
  expect(Math.abs(jStat.normal.cdf(-9, 0, 1) / normalCdf(-9) - 1)).toBeGreaterThan(0.1);
  expect(gammaQuantileGuess(1e-6, 0.01)).toBeNaN();
  expect(gammaQuantileGuess(1 - 1e-12, 3)).toBeNaN();
});
