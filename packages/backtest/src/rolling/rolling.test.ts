import {
  createRng,
  empirical,
  empiricalTail,
  normal,
  poisson,
  RaError,
  rescale,
  unconditionalForecaster,
} from '@ra/core';
import { expect, it } from 'vitest';
import { expectError } from '../../../../tooling/testing/index.ts';
import { berkowitzTest, kupiecTest, probabilityHistogram, rollingForecast } from '../index.ts';
import { bmwLosses, firstRows } from '../testing/records.ts';

const historical = unconditionalForecaster(empiricalTail());
const steps = firstRows(10);
const forecaster = (parts) => ({ id: 'test', title: 'Test', ...parts });
const fail = () => {
  throw new RaError('not-converged', 'No fit.');
};

function windowsOf(options) {
  const windows: string[] = [];
  const forecast = (window) => (windows.push(window.join('')), empirical(window.reverse()));
  rollingForecast(steps, forecaster({ forecast }), options);
  return windows;
}

it('shows a forecaster the past alone, even one that changes its window', () => {
  expect(windowsOf({ window: 7 })).toEqual(['0123456', '1234567', '2345678']);
  expect(windowsOf({ window: 7, expanding: true })).toEqual(['0123456', '01234567', '012345678']);
  expect(windowsOf({ window: 3, horizon: 3 })).toEqual(['012', '345']);
});

it('sums whole periods, dated by their last day', () => {
  const series = {
    values: [1, 2, NaN, 3, 4, 5, 6, 7],
    time: firstRows(8),
    lines: firstRows(8).map((row) => row + 2),
  };
  expect(rollingForecast(series, historical, { window: 2, horizon: 2 })).toMatchObject({
    losses: Float64Array.of(7, 11),
    time: Float64Array.of(4, 6),
    lines: Int32Array.of(6, 8),
    findings: [{ code: 'gaps-skipped' }],
  });
});

it('refits on schedule from the last good model, and counts failures', () => {
  const starts: unknown[] = [];
  const model = forecaster({
    fit: (window, previous) => (starts.push(previous), [0, 4].includes(window[0]) ? fail() : window[0]),
    forecast: (window, { model }) => empirical([10 * model + window[0]]),
  });
  const record = rollingForecast(steps, model, { window: 2, refitEvery: 2 });
  expect([...record.valueAtRisk]).toEqual([22, 23, 24, 25, 66, 67]);
  expect([...record.losses]).toEqual([4, 5, 6, 7, 8, 9]);
  expect(starts).toEqual([undefined, undefined, 2, 2]);
  expect(record).toMatchObject({
    refits: 4,
    failedFits: 2,
    findings: [{ code: 'failed-fits' }, { code: 'late-start' }],
  });
});

it('repeats a forecast that fails, but hides no fault and no total failure', () => {
  const roll = (forecast) => rollingForecast(steps, forecaster({ forecast }), { window: 7 });
  const record = roll((window) => (window[0] === 1 ? fail() : empirical(window)));
  expect(record).toMatchObject({
    valueAtRisk: Float64Array.of(6, 6, 8),
    findings: [{ code: 'failed-forecasts' }],
  });
  expectError(() => roll(fail), 'not-converged', /No window gave a forecast. No fit./);
  expect(() => roll((window) => window.nothing())).toThrow(TypeError);
  expectError(() => roll(() => 2.5), 'invalid-argument', /distribution/);
  expectError(() => roll((window) => ({ ...empirical(window), quantile: () => NaN })), 'invalid-forecast');
});

it('gives several levels as it gives each, as plain data', () => {
  const losses = bmwLosses().slice(0, 200);
  const records = rollingForecast(losses, historical, { window: 100, level: [0.9, 0.99] });
  expect(structuredClone(records)).toEqual(
    [0.9, 0.99].map((level) => rollingForecast(losses, historical, { window: 100, level })),
  );
  expectError(() => kupiecTest(records as never), 'invalid-argument', /pass one/);
});

it('keeps the probability transform uniform for a discrete forecast', () => {
  const law = poisson({ mean: 0.7 });
  const record = rollingForecast(law.sample(3000, createRng(4)), forecaster({ forecast: () => law }), {
    window: 1,
  });
  expect(probabilityHistogram(record).pValue).toBeGreaterThan(0.01);
});

it('does not hold a loss beyond every path against a true model', () => {
  const law = normal();
  const tail = { id: 'true', title: 'True', fit: () => law };
  const beyond = rollingForecast([0, 9, 9, -9, -9], unconditionalForecaster(tail), { window: 1, horizon: 2 });
  expect(beyond.tailProbability[0]).toSatisfy((p) => p > 0 && p < 1 / 10_001);
  expect(beyond.tailProbability[1]).toSatisfy((p) => p > 10_000 / 10_001 && p < 1);

  // With 30 paths, one loss in 31 is beyond them all.
  const few = forecaster({
    forecast: (_, { rng }) => rescale(empirical(law.sample(30, rng)), { scale: Math.SQRT2 }),
  });
  const pValues = firstRows(60).map((seed) => {
    const options = { window: 1, horizon: 2, level: 0.9, seed };
    return berkowitzTest(rollingForecast(law.sample(601, createRng(100 + seed)), few, options)).pValue;
  });
  expect(pValues.filter((p) => p < 0.05).length).toBeLessThan(8);
  expect(pValues.filter((p) => p < 0.5).length).toSatisfy((count) => count > 20 && count < 40);
});

it('reports progress, and stops when told to', () => {
  const seen: number[] = [];
  rollingForecast(steps, historical, { window: 6, onProgress: (fraction) => seen.push(fraction) });
  expect(seen).toEqual([0, 0.25, 0.5, 0.75, 1]);
  const signal = { aborted: false };
  const onProgress = (fraction) => (signal.aborted = fraction >= 0.5);
  expectError(() => rollingForecast(steps, historical, { window: 6, signal, onProgress }), 'cancelled');
});

it('names what is wrong with its input', () => {
  expectError(() => rollingForecast(steps, historical), 'too-few-observations', /501 losses/);
  expectError(
    () => rollingForecast(steps, empiricalTail() as never),
    'invalid-argument',
    /unconditionalForecaster/,
  );
  expectError(() => rollingForecast([1, NaN, 2], historical, { window: 1 }), 'missing-values');
  expectError(
    () => rollingForecast(steps, historical, { levels: [0.9] } as never),
    'invalid-argument',
    /levels/,
  );
});
