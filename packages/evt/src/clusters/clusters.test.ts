import { createRng, normal } from '@ra/core';
import { expect, test } from 'vitest';
import * as evt from '../index.ts';
import { bmw, codes, expectClose, expectError, reference } from '../testing/fixtures.ts';

const { decluster, extremalIndex, fitGpd } = evt;
const DAY = 864e5;

test('runs and the extremal index match evd', () => {
  const { values } = decluster(bmw, { threshold: 2, run: 4 });
  expect(values).toHaveLength(reference.clusters.count);
  expectClose(
    values.reduce((a, b) => a + b),
    reference.clusters.sum,
    1e-10,
  );
  expectClose(
    extremalIndex(bmw, { threshold: 2, method: 'runs', run: 4 }).estimate,
    reference.clusters.runs,
    1e-10,
  );
  expectClose(extremalIndex(bmw, { threshold: 2 }).estimate, reference.clusters.intervals, 1e-10);
});

test('each method cuts where it says', () => {
  const x = [5, 0, 0, 6, 7, 0, 0, 0, 0, 8];
  const peaks = (options) => [...decluster(x, { threshold: 1, ...options }).values];
  expect(peaks({ run: 2 })).toEqual([5, 7, 8]);
  expect(peaks({ run: 3 })).toEqual([7, 8]);
  expect(peaks({ method: 'blocks', block: 4 })).toEqual([6, 7, 8]);
  expect(peaks({ method: 'blocks-runs', block: 4, run: 1 })).toEqual([7, 8]);
  expectError(() => peaks({ run: { days: 2 } }), 'invalid-argument', /no times/);
});

test('neighbouring rows across a gap are not one cluster', () => {
  const series = {
    values: [0, 0, 0, 5, 6, 0, 0, 0],
    time: [0, 1, 2, 3, 400, 401, 402, 403].map((day) => day * DAY),
  };
  for (const run of [2, { days: 2 }])
    expect([...decluster(series, { threshold: 1, run }).values]).toEqual([5, 6]);
  expect([...decluster(series, { threshold: 1, run: { days: 397 } }).sizes]).toEqual([2]);
});

test.each([{ method: 'intervals' }, { method: 'runs', run: 2 }, { method: 'blocks', block: 60 }])(
  'the $method interval covers a known index',
  (options) => {
    let covered = 0;
    for (let seed = 1; seed <= 60; seed++) {
      const x = evt.simulateMovingMaxima({ weights: [2, 1, 1] }, 10_000, { seed });
      const { lower, upper } = extremalIndex(x, { threshold: 100, resamples: 199, ...options });
      if (lower <= 0.5 && upper >= 0.5) covered++;
      expect(upper - lower).toBeLessThan(0.55);
    }
    expect(covered).toBeGreaterThanOrEqual(51);
  },
);

test('declustering recovers the true return level of a max-autoregressive process', () => {
  const x = evt.simulateMaxAutoregressive({ coefficient: 0.75 }, 200_000);
  const options = { threshold: 40, observationsPerYear: 365 };
  const raw = fitGpd(x, options);
  expect(codes(raw)).toContain('clustered-exceedances');
  // Clusters above u arrive at the rate 365 × 0.25 / u a year.
  const { lower, upper } = evt.returnLevel(fitGpd(x, { ...options, decluster: {} }), 10);
  expect(lower < 912.5 && upper > 912.5).toBe(true);
  expect(evt.returnLevel(raw, 10).lower).toBeGreaterThan(upper);
});

test('independent values pass the checks of arrivals at about the stated rate, and clustered ones fail', () => {
  let rejected = 0;
  let flagged = 0;
  for (let seed = 1; seed <= 300; seed++) {
    const x = normal().sample(2000, createRng(seed));
    if (evt.arrivalTest(x, { threshold: 1.5 }).pValue < 0.05) rejected++;
    if (codes(fitGpd(x, { threshold: 1.5 })).includes('clustered-exceedances')) flagged++;
  }
  expectClose(rejected, 15, 0, 9);
  expect(flagged).toBeLessThan(12);
  expect(evt.arrivalTest(bmw, { threshold: 2 }).pValue).toBeLessThan(1e-6);
});

test('a simulated point process has the GEV that it was given', () => {
  const truth = { location: 40, scale: 9, shape: 0.2 };
  const { params, standardErrors } = evt.fitPointProcess(
    evt.simulatePointProcess(truth, { threshold: 30, years: 500 }),
    { threshold: 30 },
  );
  for (const name in truth) expectClose(params[name], truth[name], 0, 3 * standardErrors[name]);
});
