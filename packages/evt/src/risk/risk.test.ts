import { chiSquared, createRng } from '@ra/core';
import { describe, expect, test } from 'vitest';
import * as evt from '../index.ts';
import {
  codes,
  danish,
  expectClose,
  expectError,
  expectEstimate,
  negated,
  rain,
  reference,
  sea,
  year,
} from '../testing/fixtures.ts';

const { fitGev, fitGpd, returnLevel, returnPeriod, tailProbability, tailRisk } = evt;
const block = fitGev(sea);
const excess = fitGpd(danish, { threshold: 10 });
const held = { holdRate: true };
const mapped = ({ estimate, lower, upper }, map) => ({
  estimate: map(estimate),
  lower: map(lower),
  upper: map(upper),
});
const mirrored = ({ estimate, lower, upper }) => ({ estimate: -estimate, lower: -upper, upper: -lower });

test("profile intervals match R's", () => {
  expectEstimate(returnLevel(block, 100), reference.gev.level, 1e-5);
  expectEstimate(tailRisk(block, 0.95).expectedShortfall, reference.gev.shortfall, 1e-5);
  expectEstimate(evt.parameterIntervals(block).shape, reference.gev.shape, 1e-4);
  expectEstimate(mapped(returnPeriod(block, 4.5), Math.log), reference.gev.logPeriod, 1e-4);
  expectEstimate(tailRisk(excess, 0.995, held).valueAtRisk, reference.gpd.valueAtRisk, 1e-5);
  expectEstimate(tailRisk(excess, 0.995, held).expectedShortfall, reference.gpd.shortfall, 1e-4);
});

test.each([-0.4, 0, 0.6])(
  'in short samples of shape %s, a profile interval is the envelope over held shapes',
  (shape) => {
    const chi = chiSquared({ df: 1 });
    for (let seed = 1; seed <= 4; seed++) {
      const x = evt.gev({ location: 0, scale: 1, shape }).sample(20, createRng(seed));
      const fit = fitGev(x);
      const ends = [];
      for (let held = -0.99; held < 2.5; held += 0.01) {
        const other = fitGev(x, { fixed: { shape: held } });
        const left = chi.quantile(0.95) - 2 * (fit.logLik - other.logLik);
        if (left > 0) ends.push(returnLevel(other, 100, { confidence: chi.cdf(left) }));
      }
      const { estimate, lower, upper } = returnLevel(fit, 100);
      expectClose(estimate - lower, estimate - Math.min(...ends.map((end) => end.lower)), 0.01);
      expectClose(upper - estimate, Math.max(...ends.map((end) => end.upper)) - estimate, 0.01);
    }
  },
);

test("the delta interval of peaks counts the rate's variance", () => {
  const fit = fitGpd(rain.values, { threshold: 30, observationsPerYear: 365, fixed: { shape: 0 } });
  const { estimate, upper } = returnLevel(fit, 100, { interval: 'delta' });
  const share = fit.exceedances / fit.observations;
  const y = Math.log(100 * 365 * share);
  expectClose(estimate, 30 + fit.params.scale * y, 1e-12);
  expectClose(
    upper - estimate,
    1.959964 * fit.params.scale * Math.sqrt((y * y + 1 - share) / fit.exceedances),
    1e-5,
  );
});

describe.each([
  ['GEV', () => fitGev(evt.blockMaxima(rain, { block: 'month' }))],
  ['GPD', () => fitGpd(rain, { threshold: 15 })],
  ['point process', () => evt.fitPointProcess(rain, { threshold: 15 })],
  ['r largest', () => evt.fitRLargest(evt.blockLargest(rain, { r: 10 }))],
])('for the %s with much data', (_, run) => {
  const fit = run();
  const profile = returnLevel(fit, 20);
  test.each(['calibrated', 'delta', 'bootstrap', 'simulation'])(
    'the %s interval is near the profile',
    (interval) => {
      const { lower, upper } = returnLevel(fit, 20, { interval, resamples: 399 });
      const width = profile.upper - profile.lower;
      expectClose(lower, profile.lower, 0, 0.15 * width);
      expectClose(upper, profile.upper, 0, 0.15 * width);
    },
  );

  test('return periods invert return levels and their ends', () => {
    expectClose(returnPeriod(fit, profile.estimate).estimate, 20, 1e-9);
    expectClose(returnPeriod(fit, profile.upper).lower, 20, 1e-3);
    expectClose(returnPeriod(fit, profile.lower).upper, 20, 1e-3);
  });
});

test('a seed fixes a simulated interval', () => {
  const run = (seed) => returnLevel(block, 100, { interval: 'bootstrap', resamples: 99, seed }).upper;
  expect(run(3)).toBe(run(3));
  expect(run(3)).not.toBe(run(4));
});

test("the lower tail answers in the data's own sign", () => {
  const lows = fitGpd({ ...danish, values: negated(danish.values) }, { threshold: -10, tail: 'lower' });
  expectEstimate(tailRisk(lows, 0.995, held).expectedShortfall, mirrored(reference.gpd.shortfall), 1e-4);
  expectEstimate(tailProbability(lows, -50), tailProbability(excess, 50), 1e-9);
  const minima = fitGev(negated(sea), { tail: 'lower' });
  expectEstimate(returnLevel(minima, 100), mirrored(reference.gev.level), 1e-5);
  expectClose(evt.fittedDistribution(minima).quantile(0.01), -reference.gev.level.estimate, 1e-6);
});

test('what the data does not bound is infinite', () => {
  const beyond = returnPeriod(block, 9);
  expect([beyond.estimate, beyond.upper]).toEqual([Infinity, Infinity]);
  expectClose(returnLevel(block, beyond.lower).upper, 9, 1e-4);
  for (const shape of [0.8, 1.1]) {
    const x = Array.from({ length: 60 }, (_, i) => evt.gpd({ scale: 1, shape }).quantile((i + 0.5) / 60));
    const { valueAtRisk, expectedShortfall } = tailRisk(fitGpd(x, { threshold: 0 }), 0.99);
    expect([expectedShortfall.estimate === Infinity, expectedShortfall.upper]).toEqual([shape > 1, Infinity]);
    expect(expectedShortfall.lower).toBeGreaterThan(valueAtRisk.lower);
    expect(expectedShortfall.lower).toBeLessThan(Infinity);
  }
});

test('a daily figure from block maxima is that of the block distribution to the power 1 / (size × index)', () => {
  const options = { blockSize: 365, extremalIndex: 0.5 };
  const { valueAtRisk, expectedShortfall } = tailRisk(block, 0.999, options);
  expectClose(evt.gev(block.params).cdf(valueAtRisk.estimate), 0.999 ** 182.5, 1e-10);
  expectClose(
    expectedShortfall.estimate,
    evt.gev(evt.gevOverHorizon(block.params, 1 / 182.5)).expectedShortfall(0.999),
    1e-10,
  );
  expectClose(tailProbability(block, valueAtRisk.estimate, options).estimate, 0.001, 1e-9);
  expectEstimate(returnLevel(excess, 100, { extremalIndex: 0.5 }), returnLevel(excess, 50), 1e-6);
});

describe('mixed conditions', () => {
  test('give the level that all of them together stay under as often as the period says', () => {
    const fit = fitGev(
      sea.map((value, i) => value + i / 100),
      { location: { year } },
    );
    const years = [1990, 2020, 2050];
    const level = returnLevel(fit, 100, { at: { year: years } });
    const none = years.reduce(
      (product, each) => product * evt.fittedDistribution(fit, { at: { year: each } }).cdf(level.estimate),
      1,
    );
    expectClose(none, 0.99 ** 3, 1e-10);
    expect(codes(level)).toEqual(['covariate-extrapolated']);
    expectEstimate(
      returnLevel(fit, 100, { at: { year: [1980, 1980] } }),
      returnLevel(fit, 100, { at: { year: 1980 } }),
      1e-5,
    );
  });

  test('give the true yearly level of a seasonal series', () => {
    const phase = evt.decimalYears(rain.time);
    const scale = phase.map((each) => Math.exp(0.5 * Math.sin(2 * Math.PI * each)));
    const rng = createRng(8);
    const series = { time: rain.time, values: scale.map((each) => each * rng.exponential()) };
    const threshold = evt.seasonalThreshold(series, { level: 0.95 });
    const level = returnLevel(
      fitGpd(series, { threshold, scale: { season: { values: phase, period: 1 } } }),
      50,
      { at: 'average' },
    );
    const yearlyRate = (x) => scale.reduce((sum, each) => sum + Math.exp(-x / each), 0) / 60;
    expect(yearlyRate(level.lower)).toBeGreaterThan(1 / 50);
    expect(yearlyRate(level.upper)).toBeLessThan(1 / 50);
    expect(level.upper / level.lower).toBeLessThan(1.5);
  });
});

test('design-life risks match their closed forms', () => {
  expectClose(evt.designLifeRisk({ period: 100, life: 50 }), 1 - 0.99 ** 50, 1e-12);
  expectClose(
    evt.designLifeRisk({ period: 100, life: 50, atLeast: 2, count: 'events' }),
    1 - 1.5 * Math.exp(-0.5),
    1e-12,
  );
});

test('questions that the fit cannot answer are refused, and far ones doubted', () => {
  expectError(() => tailRisk(excess, 0.9), 'invalid-argument', /at least 0\.9497/);
  expectError(() => tailProbability(excess, 5), 'invalid-argument', /threshold/);
  expectError(() => returnLevel(excess, 0.01), 'invalid-argument', /threshold/);
  expectError(() => returnLevel(block, 1), 'invalid-argument', /above 1/);
  expectError(
    () => returnLevel(fitGpd(danish.values, { threshold: 10 }), 10),
    'invalid-argument',
    /observationsPerYear/,
  );
  expectError(
    () => returnLevel(JSON.parse(JSON.stringify(block)), 10),
    'invalid-argument',
    /structuredClone/,
  );
  expect([100, 1000].map((period) => codes(returnLevel(block, period)))).toEqual([[], ['extrapolation']]);
});
