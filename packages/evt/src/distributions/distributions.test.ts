import { createRng, studentT } from '@ra/core';
import { expect, test } from 'vitest';
import { describeDistribution } from '../../../../tooling/testing/distributions.ts';
import { mirror } from '@ra/core/internal/distributions';
import { gev, gpd } from '../index.ts';
import { expectClose, expectError, reference } from '../testing/fixtures.ts';
import { splice } from './spliced.ts';

for (const shape of [-0.4, -1e-9, 0, 0.05, 0.15]) {
  describeDistribution(`GEV, shape ${shape}`, gev({ location: 1, scale: 2, shape }));
  describeDistribution(`GPD, shape ${shape}`, gpd({ scale: 2, shape }));
}
describeDistribution('a mirrored GEV', mirror(gev({ location: 1, scale: 2, shape: 0.1 })), {
  tolerance: 1e-8,
});

test('densities and distribution functions match evd', () => {
  for (const { x, shape, gevPdf, gevCdf, gpdPdf, gpdCdf } of reference.points) {
    const [block, excess] = [gev({ location: 1, scale: 2, shape }), gpd({ scale: 2, shape })];
    [block.pdf(x), block.cdf(x), excess.pdf(x), excess.cdf(x)].forEach((value, i) =>
      expectClose(value, [gevPdf, gevCdf, gpdPdf, gpdCdf][i], 1e-10),
    );
  }
});

test('a shape within rounding error of 0 is the limit', () => {
  for (const shape of [1e-16, -1e-16, 1e-300]) {
    expectClose(gpd({ scale: 1, shape }).logPdf(0.3), -0.3, 1e-14);
    const nearGumbel = gev({ location: 0, scale: 1, shape });
    expectClose(nearGumbel.survival(40), Math.exp(-40), 1e-12);
    expectClose(nearGumbel.variance(), Math.PI ** 2 / 6, 1e-12);
    expectClose(nearGumbel.excessKurtosis(), 2.4, 1e-11);
  }
});

test('moments that diverge are infinite', () => {
  const heavy = [gev({ location: 0, scale: 1, shape: 1 }), gpd({ scale: 1, shape: 1 })];
  for (const each of heavy)
    expect([each.mean(), each.variance(), each.expectedShortfall(0.9)]).toEqual([
      Infinity,
      Infinity,
      Infinity,
    ]);
  expectError(() => gev({ location: 0, scale: 0, shape: 0 }), 'invalid-argument', /scale/);
});

test('a spliced distribution agrees with a fine sample of its own quantiles', () => {
  const body = studentT({ df: 5 }).sample(100, createRng(1)).sort().subarray(0, 80);
  const spliced = splice(body, gpd({ threshold: body[79], scale: 1, shape: -0.2 }), 0.2);
  const fine = Array.from({ length: 100_000 }, (_, i) => spliced.quantile((i + 0.5) / 100_000));
  const mean = (values) => values.reduce((a, b) => a + b) / values.length;
  const moment = (order) => mean(fine.map((x) => (x - mean0) ** order));
  const mean0 = mean(fine);
  expectClose(spliced.mean(), mean0, 0, 1e-5);
  expectClose(spliced.variance(), moment(2), 1e-4);
  expectClose(spliced.skewness(), moment(3) / moment(2) ** 1.5, 0, 1e-3);
  expectClose(spliced.excessKurtosis(), moment(4) / moment(2) ** 2 - 3, 0, 1e-3);
  for (const level of [0.505, 0.8, 0.95]) {
    expectClose(spliced.expectedShortfall(level), mean(fine.slice(Math.round(level * 100_000))), 1e-4);
    expect(spliced.cdf(spliced.quantile(level))).toBeGreaterThan(level - 1e-12);
  }
  expect(spliced.quantile(0.305)).toBe(body[30]);
});
