import { binomial, createRng, pareto } from '@ra/core';
import { expect, test } from 'vitest';
import { readReference } from '../../../../tooling/testing/index.ts';
import * as evt from '../index.ts';
import { danish, expectClose, expectError, expectEstimate, rain, sea } from '../testing/fixtures.ts';
import { mapEstimate } from './return-levels.ts';

const { fitGpd, returnLevel, returnPeriod, tailProbability, tailRisk } = evt;
const reference = readReference(new URL('./rate.reference.json', import.meta.url));
const claims = fitGpd(danish, { threshold: 10 });
const width = ({ lower, upper }) => upper - lower;

test("profile intervals match R's, of the GPD likelihood times that of the count", () => {
  expectEstimate(tailRisk(claims, 0.995).valueAtRisk, reference.valueAtRisk, 1e-4);
  expectEstimate(tailRisk(claims, 0.995).expectedShortfall, reference.shortfall, 1e-4);
  expectEstimate(tailRisk(claims, 0.95).valueAtRisk, reference.nearThreshold, 1e-4);
  const logCount = (value) => mapEstimate(tailProbability(claims, value), (p) => Math.log(p * 2167));
  expectEstimate(logCount(50), reference.logCountAbove50, 1e-4);
  expectEstimate(logCount(10), reference.logCountAtThreshold, 1e-4);
  expectEstimate(returnLevel(claims, claims.years / 50), reference.levelOf50Events, 1e-4);

  const limited = tailRisk(fitGpd(danish, { threshold: 10, censoredAbove: 40 }), 0.995);
  expectEstimate(limited.valueAtRisk, reference.censoredValueAtRisk, 1e-4);
  expectEstimate(limited.expectedShortfall, reference.censoredShortfall, 1e-3);
  const storms = fitGpd(rain.values, { threshold: 25, observationsPerYear: 365, decluster: { run: 3 } });
  expectEstimate(returnLevel(storms, 2), reference.stormLevel, 1e-4);
});

test.each([
  ['a plain fit', () => claims],
  ['a censored fit', () => fitGpd(danish, { threshold: 10, censoredAbove: 40 })],
  ["Hill's estimate", () => evt.hill(danish, { k: 109 })],
])('at the threshold, %s is about as unsure as the order statistics', (_, run) => {
  const sorted = danish.values.toSorted();
  const below = binomial({ size: sorted.length, probability: 0.95 });
  const observed = sorted[below.quantile(0.975)] - sorted[below.quantile(0.025) - 1];
  expectClose(width(tailRisk(run(), 0.95).valueAtRisk), observed, 0.35);
  expect(width(tailRisk(run(), 0.95, { holdRate: true }).valueAtRisk)).toBeLessThan(0.05 * observed);
});

test.each(['calibrated', 'delta', 'bootstrap', 'simulation'])(
  'near the threshold, the %s interval is near the profile',
  (interval) => {
    const profile = tailRisk(claims, 0.952).valueAtRisk;
    const { lower, upper } = tailRisk(claims, 0.952, { interval, resamples: 599 }).valueAtRisk;
    expectClose(lower, profile.lower, 0, 0.1 * width(profile));
    expectClose(upper, profile.upper, 0, 0.1 * width(profile));
  },
);

test('covariates, mixed conditions and averages count the rate too', () => {
  const year = evt.decimalYears(danish.time);
  const varying = fitGpd(danish, { threshold: 10, scale: { year } });
  const plain = width(returnLevel(claims, 0.11));
  expectClose(width(returnLevel(varying, 0.11, { at: { year: 1986 } })), plain, 0.1);
  expectClose(width(returnLevel(varying, 0.11, { at: 'average' })), plain, 0.1);
  const average = { model: 'threshold-average', fits: [claims], weights: [1] };
  expectEstimate(returnLevel(average, 0.11), returnLevel(claims, 0.11), 1e-6);
  expectEstimate(
    returnPeriod(average, 11, { holdRate: true }),
    returnPeriod(claims, 11, { holdRate: true }),
    1e-6,
  );
});

test("Hill's VaR covers near the threshold and far from it", () => {
  const truth = pareto({ shape: 2, scale: 1 });
  for (const level of [0.9, 0.999]) {
    let covered = 0;
    for (let seed = 0; seed < 400; seed++) {
      const { lower, upper } = tailRisk(
        evt.hill(truth.sample(300, createRng(seed)), { k: 30 }),
        level,
      ).valueAtRisk;
      if (lower < truth.quantile(level) && upper > truth.quantile(level)) covered++;
    }
    expectClose(covered, 380, 0, 12);
  }
});

test('holdRate changes nothing for maxima, and must be a boolean', () => {
  const fit = evt.fitGev(sea);
  expect(returnLevel(fit, 100, { holdRate: true })).toEqual(returnLevel(fit, 100));
  expectError(() => tailRisk(claims, 0.99, { holdRate: 'yes' }), 'invalid-argument', /holdRate/);
});
