import { createRng } from '@ra/core';
import { leastSquares } from '@ra/core/internal/numerics';
import { describe, expect, it } from 'vitest';
import { expectClose, expectError } from '../../../../tooling/testing/index.ts';
import {
  binomialTest,
  christoffersenTest,
  durationTest,
  dynamicQuantileTest,
  kupiecTest,
  trafficLight,
} from '../index.ts';
import { firstRows, normalRecord, recordWith, reference } from '../testing/records.ts';

const record = normalRecord();
const randomRows = (n, rate, rng) => firstRows(n).filter(() => rng.uniform() < rate);

describe('against R', () => {
  it.each(reference.binomial as { violations: number; n: number; twoSided: number; interval: number[] }[])(
    'binomial test of $violations in $n',
    (wanted) => {
      const made = recordWith(wanted.n, firstRows(wanted.violations));
      const { pValue, rate } = binomialTest(made);
      expectClose(pValue, wanted.twoSided, 1e-9);
      expectClose(rate.lower, wanted.interval[0], 1e-9);
      expectClose(rate.upper, wanted.interval[1], 1e-9);
      for (const alternative of ['greater', 'less'] as const)
        expectClose(binomialTest(made, { alternative }).pValue, wanted[alternative], 1e-9);
    },
  );

  it('Kupiec and Christoffersen', () => {
    expectClose(kupiecTest(record).statistic, reference.kupiec, 1e-9);
    const { independence, conditionalCoverage, violations } = christoffersenTest(record);
    expect(violations).toBe(reference.violations);
    expectClose(independence.statistic, reference.independence, 1e-8);
    expectClose(conditionalCoverage.pValue, Math.exp(-(reference.kupiec + reference.independence) / 2), 1e-8);
  });

  it('duration and dynamic quantile', () => {
    const { shape, statistic } = durationTest(record);
    expectClose(shape, reference.duration.shape, 1e-6);
    expectClose(statistic, reference.duration.statistic, 1e-8);
    expectClose(dynamicQuantileTest(record).statistic, reference.dynamicQuantile, 1e-10);
  });
});

it('has the Basel table', () => {
  const lights = firstRows(12).map((count) => trafficLight(recordWith(250, firstRows(count))));
  expect(lights.map(({ multiplier }) => multiplier)).toEqual([
    3, 3, 3, 3, 3, 3.4, 3.5, 3.65, 3.75, 3.85, 4, 4,
  ]);
  expect(lights.map(({ zone }) => zone[0]).join('')).toBe('gggggyyyyyrr');
  expect(trafficLight(recordWith(3, [])).zone).toBe('green');
  expect(trafficLight(recordWith(400, firstRows(155)), { latest: 250 })).toMatchObject({
    violations: 5,
    n: 250,
  });
  expectError(() => trafficLight(recordWith(100, []), { latest: 250 }), 'invalid-argument', /latest/);
});

it('is defined without violations, and with nothing else', () => {
  const none = recordWith(250, []);
  expectClose(kupiecTest(none).statistic, -500 * Math.log(0.99), 1e-12);
  expect(christoffersenTest(none).independence).toEqual({ statistic: 0, pValue: 1, df: 1 });
  expect(durationTest(none).findings.map(({ code }) => code)).toEqual(['short-record', 'too-few-violations']);
  expect(dynamicQuantileTest(none).df).toBe(1);
  expectClose(dynamicQuantileTest(none).statistic, 246 / 99, 1e-12);
  const all = recordWith(250, firstRows(250));
  expectClose(kupiecTest(all).statistic, -500 * Math.log(0.01), 1e-12);
  expect(kupiecTest(all).findings.map(({ code }) => code)).toContain('suspect-sign');
  expect(christoffersenTest(all).independence.statistic).toBe(0);
  expect(durationTest(all, { resamples: 19 }).pValue).toBe(1);
});

it('passes a right model over 100,000 days, which the chi-squared duration test does not', () => {
  const long = recordWith(1e5, randomRows(1e5, 0.05, createRng(3)), 0.95);
  const duration = durationTest(long, { resamples: 199 });
  expect(duration.asymptoticPValue).toBeLessThan(1e-4);
  const others = [
    kupiecTest(long),
    christoffersenTest(long).conditionalCoverage,
    dynamicQuantileTest(long, { resamples: 199 }),
  ];
  for (const { pValue } of [duration, ...others]) expect(pValue).toBeGreaterThan(0.01);
});

it('finds clusters of violations that come at the right rate', () => {
  const clustered = recordWith(1000, [100, 101, 103, 104, 107, 700, 701, 702, 705, 708]);
  expect(binomialTest(clustered).pValue).toBe(1);
  for (const { pValue } of [
    durationTest(clustered),
    dynamicQuantileTest(clustered),
    christoffersenTest(clustered).independence,
  ])
    expect(pValue).toBeLessThan(0.002);
});

it('gathers the same regression from the violations as from every row', () => {
  const rng = createRng(5);
  for (let trial = 0; trial < 100; trial++) {
    const [n, lags] = [20 + rng.integer(30), rng.integer(6)];
    const made = recordWith(n, randomRows(n, 0.4 * rng.uniform(), rng), 0.9);
    const valueAtRisk = Float64Array.from(made.losses, () => 1 + (trial % 2) * 0.5 * rng.uniform());
    const hits = Float64Array.from(made.losses, (loss) => loss / 2 - 0.1);
    const lagged = firstRows(lags).map((k) => hits.slice(k, n - lags + k));
    const { explained, rank } = leastSquares(
      [hits.slice(lags).fill(1), valueAtRisk.slice(lags), ...lagged],
      hits.slice(lags),
    );
    const test = dynamicQuantileTest({ ...made, valueAtRisk }, { lags, resamples: 19 });
    expectClose(test.statistic, explained.reduce((a, b) => a + b) / 0.09, 1e-8, 1e-10);
    expect(test.df).toBe(rank);
  }
});
