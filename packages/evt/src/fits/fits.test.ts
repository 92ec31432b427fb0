import { createRng, likelihoodRatioTest } from '@ra/core';
import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { expectDerivatives } from '../../../../tooling/testing/derivatives.ts';
import * as evt from '../index.ts';
import { likelihoodOf } from '../model/likelihood.ts';
import {
  codes,
  danish,
  expectClose,
  expectError,
  expectEstimate,
  expectFit,
  negated,
  rain,
  reference,
  sea,
  year,
} from '../testing/fixtures.ts';

const { fitGev, fitGpd, fitPointProcess, fitRLargest, gev, gpd, returnLevel } = evt;
const century = year.map((value) => (value - 1950) / 100);
const rising = sea.map((value, i) => value + 0.5 * century[i]);
const elapsed = rain.values.map((_, i) => (i + 1) / rain.values.length);
const largest = evt.blockLargest(rain.values.subarray(0, 60 * 365), { block: 365, r: 3 });
const daily = { threshold: 25, observationsPerYear: 365 };
const curved = { location: { century: { values: century, degree: 2 } }, scale: { century } };

const FITS = {
  gev: () => fitGev(sea),
  gpd: () => fitGpd(danish, { threshold: 10 }),
  trend: () => fitGev(rising, curved),
  rLargest: () => fitRLargest(largest),
  pointProcess: () => fitPointProcess(rain.values, { ...daily, location: { elapsed } }),
};

describe.each(Object.entries(FITS))('the %s fit', (name, run) => {
  const fit = run();
  test('matches R, and is plain data', () => {
    expectFit(fit, reference[name]);
    expect(structuredClone(fit).params).toEqual(fit.params);
  });

  test.each([0, 0.002, 0.03, 0.2])('has the derivatives of its likelihood at a shape of %s', (shape) => {
    const { sample, optimum } = fit.state;
    expectDerivatives(likelihoodOf(sample), optimum.theta.map((value) => 1.05 * value).with(-1, shape), 1e-5);
  });
});

describe('the search', () => {
  /** The GPD's greatest inner maximum, from a fine grid of its one-dimensional profile in shape / scale. */
  function gpdMaximum(x) {
    const top = Math.max(...x);
    const profile = Array.from({ length: 2400 }, (_, k) => {
      const ratio = Math.expm1((k - 1000.5) / 100) / top;
      const shape = x.reduce((sum, value) => sum + Math.log1p(ratio * value), 0) / x.length;
      return shape > -0.99 ? -x.length * (Math.log(shape / ratio) + shape + 1) : NaN;
    });
    return Math.max(...profile.filter((value, k) => value > profile[k - 1] && value > profile[k + 1]));
  }
  const hard = fc.record({
    seed: fc.nat(),
    n: fc.integer({ min: 15, max: 80 }),
    shape: fc.integer({ min: -4, max: 12 }),
    power: fc.integer({ min: -9, max: 12 }),
    outlier: fc.constantFrom(1, 1, 30),
  });

  test('finds the maximum of short GPD samples with outliers, in any units', () => {
    fc.assert(
      fc.property(hard, ({ seed, n, shape, power, outlier }) => {
        const x = gpd({ scale: 10 ** power, shape: shape / 10 }).sample(n, createRng(seed));
        x[0] *= outlier;
        const best = gpdMaximum(x);
        fc.pre(best > -Infinity);
        expectClose(fitGpd(x, { threshold: 0 }).logLik, best, 0, 1e-3);
      }),
      { seed: 1, numRuns: 100 },
    );
  });

  test('gives the same GEV in any units and either tail, which no held shape nearby beats', () => {
    fc.assert(
      fc.property(hard, ({ seed, n, shape, power, outlier }) => {
        const x = gev({ location: 5, scale: 1, shape: shape / 20 })
          .sample(n, createRng(seed))
          .sort();
        x[n - 1] *= outlier;
        const fit = fitGev(x);
        const moved = fitGev(
          x.map((value) => -(value + 1000) * 10 ** power),
          { tail: 'lower' },
        );
        expectClose(moved.params.shape, fit.params.shape, 0, 1e-5);
        expectClose(moved.params.location, -(fit.params.location + 1000) * 10 ** power, 1e-7);
        for (const step of [0.01, 0.05])
          expect(fitGev(x, { fixed: { shape: fit.params.shape + step } }).logLik).toBeLessThan(fit.logLik);
      }),
      { seed: 2, numRuns: 100 },
    );
  });

  test('a likelihood without a maximum gives no figure', () => {
    const fit = fitGev([...new Array(25).fill(0), 1, 2, 4, 9, 30]);
    expect(fit).toMatchObject({ converged: false, params: { shape: NaN } });
    expectError(() => returnLevel(fit, 100), 'not-converged');
  });

  test('a hard limit is flagged', () => {
    const fit = fitGpd(
      Array.from({ length: 40 }, (_, i) => Math.sqrt(i + 1)),
      { threshold: 0 },
    );
    expect(fit.params.shape).toBeGreaterThan(-1);
    expect(codes(fit)).toEqual(expect.arrayContaining(['boundary-estimate', 'irregular-shape']));
  });
});

describe('covariates', () => {
  test('are reported in their own units', () => {
    const [a, b, c, logScale, slope] = reference.trend.params;
    const fit = fitGev(rising, { location: { year: { values: year, degree: 2 } }, scale: { year } });
    const expected = {
      location: a - 19.5 * b + 19.5 ** 2 * c,
      'location:year': b / 100 - 0.39 * c,
      'location:year^2': c / 1e4,
      logScale: logScale - 19.5 * slope,
      'logScale:year': slope / 100,
    };
    for (const [name, value] of Object.entries(expected))
      expectClose(fit.params[name], value, 0, 1e-3 * fit.standardErrors[name]);
    expectEstimate(returnLevel(fit, 50, { at: { year: 1980 } }), reference.trend.level, 1e-5);
  });

  test("an interval's end for a slope or an intercept is where holding it is just rejected", () => {
    const fit = fitGev(negated(rising), { location: { year }, tail: 'lower' });
    for (const [name, { lower, upper }] of Object.entries(evt.parameterIntervals(fit))) {
      for (const end of [lower, upper]) {
        const held = fitGev(negated(rising), { location: { year }, tail: 'lower', fixed: { [name]: end } });
        expectClose(likelihoodRatioTest(held, fit).pValue, 0.05, 1e-3);
      }
    }
  });

  test('a step, seasons, a varying shape and a curve are recovered', () => {
    const t = Float64Array.from({ length: 1500 }, (_, i) => i / 12);
    const rng = createRng(4);
    const x = t.map(
      (time) =>
        gev({
          location: 10 + 3 * Math.exp(-0.05 * time) + (time >= 80 ? 1 : 0),
          scale: Math.exp(0.3 * Math.cos(2 * Math.PI * time)),
          shape: -0.1 + 0.002 * time,
        }).sample(1, rng)[0],
    );
    const decay = {
      values: t,
      curve: (time, { size, rate }) => size * Math.exp(-rate * time),
      start: { size: 1, rate: 0.1 },
    };
    const fit = fitGev(x, {
      location: { decay, t: { values: t, stepAt: 80 } },
      scale: { t: { values: t, period: 1 } },
      shape: { t },
    });
    const truth = {
      location: 10,
      'location:decay:size': 3,
      'location:decay:rate': 0.05,
      'location:t>=80': 1,
      logScale: 0,
      'logScale:t:sin1': 0,
      'logScale:t:cos1': 0.3,
      shape: -0.1,
      'shape:t': 0.002,
    };
    expect(Object.keys(fit.params)).toEqual(Object.keys(truth));
    for (const [name, value] of Object.entries(truth))
      expectClose(fit.params[name], value, 0, 3 * fit.standardErrors[name]);
    expectError(
      () => returnLevel(structuredClone(fit), 10, { at: { t: 1, decay: 1 } }),
      'invalid-argument',
      /curve/,
    );
  });

  test('a straight curve gives the linear fit and its interval', () => {
    const line = { values: century, curve: (value, { slope }) => slope * value, start: { slope: 1 } };
    const [curve, linear] = [line, century].map((form) =>
      returnLevel(fitGev(rising, { location: { t: form } }), 100, { at: { t: 0.3 } }),
    );
    expectEstimate(curve, linear, 1e-5);
  });

  test('a steep trend is found', () => {
    const fit = fitGev(
      sea.map((value, i) => value + 50 * i),
      { location: { year } },
    );
    expectClose(fit.logLik, fitGev(sea, { location: { year } }).logLik, 1e-6);
  });

  test('faults are named', () => {
    expectError(() => fitGev(sea, { location: { year: year.subarray(1) } }), 'invalid-argument', /64 values/);
    expectError(() => fitGev(sea, { location: { year: year.with(3, NaN) } }), 'missing-values', /year\[3\]/);
    expectError(() => fitGev(sea, { shape: 0 }), 'invalid-argument', /fixed/);
    expectError(
      () => fitGev(sea, { location: { year: { values: year, period: 1 } } }),
      'invalid-argument',
      /period/,
    );
    expectError(
      () => returnLevel(fitGev(sea, { location: { year } }), 100),
      'invalid-argument',
      /at: \{ year \}/,
    );
    expect(codes(fitGev(sea, { location: { year, again: year } }))).toContain('flat-likelihood');
  });
});

test('the point process is the GPD fit in other parameters', () => {
  const excess = fitGpd(rain.values, daily);
  const { params } = fitPointProcess(rain.values, daily);
  const peaks = { threshold: 25, ...excess.params, rate: excess.exceedances / excess.years };
  for (const [name, value] of Object.entries(evt.peaksToGev(peaks)))
    expectClose(params[name], value, 1e-5, 1e-6);
  for (const [name, value] of Object.entries(evt.gevToPeaks(params, 25)))
    expectClose(peaks[name], value, 1e-5, 1e-6);
  expectClose(gev(evt.gevOverHorizon(params, 7)).cdf(60), gev(params).cdf(60) ** 7, 1e-12);
});

test('one value of each block is the GEV, and short blocks are allowed', () => {
  const maxima = largest.largest.map((block) => block[0]);
  expectClose(fitRLargest(largest, { r: 1 }).logLik, fitGev(maxima).logLik, 1e-12);
  expect(fitRLargest(largest.largest.with(0, [40, 30, NaN])).n).toBe(179);
  expectError(() => fitRLargest(largest.largest.with(0, [NaN, 40, 30])), 'invalid-argument', /data\[0\]/);
});

test.each([-0.3, 0, 0.2])('L-moments recover a shape of %s from exact quantiles', (shape) => {
  const quantiles = (distribution) =>
    Array.from({ length: 3000 }, (_, i) => distribution.quantile((i + 0.5) / 3000));
  const fits = [
    fitGev(quantiles(gev({ location: 3, scale: 2, shape })), { method: 'l-moments' }),
    fitGpd(quantiles(gpd({ scale: 2, shape })), { threshold: 0, method: 'l-moments' }),
  ];
  for (const { params, standardErrors } of fits) {
    expectClose(params.shape, shape, 0, 2e-3);
    expectClose(params.scale, 2, 2e-3);
    expectClose(standardErrors.shape, 0.018, 0.45);
  }
  expectError(() => returnLevel(fits[0], 100, { interval: 'profile' }), 'invalid-argument', /L-moment/);
});

test('the rate counts observed time only', () => {
  const kept = (_, i) => i < 3653 || i >= 14610;
  const gappy = { time: rain.time.filter(kept), values: rain.values.filter(kept) };
  const blanked = { time: rain.time, values: rain.values.map((value, i) => (kept(value, i) ? value : NaN)) };
  for (const series of [gappy, blanked]) expectClose(fitGpd(series, { threshold: 25 }).years, 30, 1e-3);
  expectClose(fitGpd(danish, { threshold: 10 }).years, 11, 2e-3);
});

test('bad input is named', () => {
  expectError(() => fitGev(new Array(30).fill(4)), 'constant-data');
  expectError(() => fitGev([1, 2]), 'too-few-observations');
  expectError(() => fitGev(sea.with(2, NaN)), 'missing-values');
  expectError(() => fitGev(sea, { fixed: { shape: -1 } }), 'invalid-argument', /fixed\.shape/);
  expectError(() => fitGpd(danish, { threshold: 1e3 }), 'too-few-observations', /largest value is 263/);
  expectError(() => fitGpd(danish, { treshold: 10 }), 'invalid-argument', /treshold/);
  expectError(
    () => fitPointProcess(rain.values, { threshold: 25 }),
    'invalid-argument',
    /observationsPerYear/,
  );
  expect(codes(fitGev(sea.subarray(0, 15)))).toEqual(expect.arrayContaining(['few-maxima', 'low-coverage']));
});
