import { createRng } from '@ra/core';
import { describe, expect, test } from 'vitest';
import * as evt from '../index.ts';
import { danish, expectClose, expectError, expectEstimate, negated, rain } from '../testing/fixtures.ts';

const { chooseThreshold, fitGpd, returnLevel, tailRisk } = evt;

test('the mean excess is that of the definition, in either tail', () => {
  const excesses = [...danish.values].filter((value) => value > 20).map((value) => value - 20);
  const n = excesses.length;
  const mean = excesses.reduce((a, b) => a + b) / n;
  const margin =
    1.959963985 * Math.sqrt(excesses.reduce((sum, value) => sum + (value - mean) ** 2, 0) / (n * (n - 1)));
  const expected = { estimate: mean, lower: mean - margin, upper: mean + margin };
  expectEstimate(evt.meanExcess(danish, [5, 20])[1], expected, 1e-8);
  expectEstimate(evt.meanExcess(negated(danish.values), [-20], { tail: 'lower' })[0], expected, 1e-8);
  expect(evt.meanExcess(danish, [300])[0]).toMatchObject({ exceedances: 0, estimate: NaN });
});

test('shape and modified scale are steady for GPD data', () => {
  const rows = evt.thresholdStability(
    evt.gpd({ scale: 2, shape: 0.2 }).sample(5000, createRng(1)),
    [1, 3, 8, 1e6],
  );
  expect(rows).toHaveLength(3);
  for (const { shape, modifiedScale } of rows) {
    expectClose(shape.estimate, 0.2, 0, 0.75 * (shape.upper - shape.lower));
    expectClose(modifiedScale.estimate, 2, 0, 0.75 * (modifiedScale.upper - modifiedScale.lower));
  }
});

describe('the automatic threshold', () => {
  test('finds where a GPD begins', () => {
    const candidates = [0.2, 0.4, 0.6, 0.8, 1, 1.2, 1.5, 2];
    const chosen = Array.from({ length: 20 }, (_, seed) => {
      const rng = createRng(seed);
      const x = [
        ...Array.from({ length: 200 }, () => rng.uniform()),
        ...evt.gpd({ threshold: 1, scale: 0.5, shape: 0.1 }).sample(600, rng),
      ];
      return chooseThreshold(x, { candidates, resamples: 30 }).threshold;
    });
    expect(Math.min(...chosen)).toBe(1);
    expect(chosen.filter((threshold) => threshold === 1).length).toBeGreaterThan(12);
  });

  test('is seeded, mirrors in the lower tail, and falls between rounded values', () => {
    const choice = chooseThreshold(rain, { resamples: 20 });
    expect(chooseThreshold(negated(rain.values), { resamples: 20, tail: 'lower' }).threshold).toBe(
      -choice.threshold,
    );
    for (const { threshold, exceedances } of choice.candidates) {
      expect(rain.values).not.toContain(threshold);
      expect(exceedances).toBeLessThanOrEqual(4 * Math.sqrt(rain.values.length));
    }
    expectError(() => chooseThreshold([1, 2, 3]), 'too-few-observations');
    expectError(() => chooseThreshold(new Array(100).fill(1)), 'constant-data');
  });
});

describe('the average over thresholds', () => {
  const [low, high] = [3, 10].map((threshold) => fitGpd(danish, { threshold }));
  const mix = (fits, weights) => ({ model: 'threshold-average', fits, weights });

  test('of one threshold is its fit', () => {
    expectEstimate(returnLevel(mix([high], [1]), 10), returnLevel(high, 10), 1e-6);
    expectEstimate(evt.returnPeriod(mix([high], [1]), 100), evt.returnPeriod(high, 100), 1e-5);
  });

  test('ends where the mean one-sided p-value is 2.5%', () => {
    const { estimate, lower } = returnLevel(mix([low, high], [0.6, 0.4]), 10);
    expectClose(estimate, 0.6 * returnLevel(low, 10).estimate + 0.4 * returnLevel(high, 10).estimate, 1e-12);
    const pValue = (fit) => {
      let [from, to] = [0.01, 1 - 1e-9];
      for (let i = 0; i < 40; i++)
        [from, to] =
          returnLevel(fit, 10, { confidence: (from + to) / 2 }).lower > lower
            ? [(from + to) / 2, to]
            : [from, (from + to) / 2];
      return (1 - from) / 2;
    };
    expectClose(0.6 * pValue(low) + 0.4 * pValue(high), 0.025, 0.05);
  });

  test('weighs borderline values, and refuses a level under most thresholds', () => {
    expect([...evt.peakWeights(mix([low, high], [0.6, 0.4]), [2, 5, 11])]).toEqual([0, 0.6, 1]);
    const average = evt.fitThresholdAverage(danish);
    expectClose(
      average.weights.reduce((a, b) => a + b),
      1,
      1e-12,
    );
    expectError(() => tailRisk(average, 0.5), 'invalid-argument', /level/);
  });
});

test('a moving threshold follows a drift', () => {
  const rng = createRng(1);
  const x = Float64Array.from({ length: 10_000 }, (_, i) => i / 5000 + rng.normal());
  const threshold = evt.movingThreshold(x, { level: 0.9, window: 1000 });
  for (const i of [1000, 5000, 9000]) expectClose(threshold[i], i / 5000 + 1.2816, 0, 0.15);
});
