import { createRng, normal } from '@ra/core';
import { describe, expect, it } from 'vitest';
import { fitRegimes, regimeQuantile } from './regimes.ts';

describe('fitRegimes', () => {
  it('finds the levels of volatility, and the one that holds at the end', () => {
    const rng = createRng(1);
    const data = Float64Array.from(
      { length: 4000 },
      (_, t) => (Math.floor(t / 200) % 2 ? 3 : 1) * rng.normal(),
    );
    const fit = fitRegimes(data, 2, Infinity);
    expect(fit.scales[0]).toBeCloseTo(1, 1);
    expect(fit.scales[1] / 3).toBeCloseTo(1, 1);
    expect(fit.chances[1]).toBeGreaterThan(0.9);
    expect(regimeQuantile(fit, 0.01) / (3 * normal().quantile(0.01))).toBeCloseTo(1, 1);
  });

  it('has the likelihood of one normal law where there is one regime', () => {
    const data = normal().sample(2000, createRng(2));
    const known = data.reduce((sum, value) => sum + normal().logPdf(value), 0);
    expect(Math.abs(fitRegimes(data, 2, Infinity).logLik - known)).toBeLessThan(10);
  });

  it('gives a finite answer despite runs of zeros and a wild value', () => {
    const data = normal().sample(500, createRng(3)).fill(0, 100, 300).with(400, 1e4);
    for (const df of [7, Infinity]) expect(regimeQuantile(fitRegimes(data, 3, df), 0.99)).toBeGreaterThan(0);
  });
});
