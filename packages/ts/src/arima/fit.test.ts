import { createRng, differences } from '@ra/core';
import { describe, expect, test } from 'vitest';
import {
  exampleColumn,
  exampleSeries,
  expectClose,
  expectError,
  readReference,
} from '../../../../tooling/testing/index.ts';
import { fitArima, forecastArima, isInvertible, simulateArima } from '../index.ts';
import { expectAllClose, withoutRows } from '../testing/index.ts';

const reference = readReference(new URL('./arima.reference.json', import.meta.url));
const { time, values: passengers } = exampleSeries('air-passengers', 'passengers');
const [smi, cac] = ['SMI', 'CAC'].map((name) => exampleColumn('eu-indices', name).slice(0, 300));
const data = { air: passengers.map(Math.log), sea: exampleColumn('port-pirie', 'sea level (m)'), smi };
const airline = { order: [0, 1, 1], seasonal: { order: [0, 1, 1], period: 12 } };
const codes = (fit) => fit.findings.map((finding) => finding.code);

describe('against R', () => {
  test.each(reference.fits)('$name', (want) => {
    const values = data[want.series].map((value, i) => (want.gaps.includes(i) ? NaN : value));
    const fit = fitArima(values, { ...want.options, ...(want.cac && { covariates: { cac } }) });
    expect(Object.keys(fit.params)).toEqual(Object.keys(want.params));
    Object.keys(want.params).forEach((name, i) =>
      expectClose(fit.params[name], want.params[name], 0, 0.003 * want.standardErrors[i]),
    );
    expectAllClose(Object.values(fit.standardErrors), want.standardErrors, 0.005);
    expectAllClose([fit.logLik, fit.aic], [want.logLik, want.aic], 0, 2e-4);
    expectClose(fit.innovationVariance, want.variance, 1e-4);
    expectClose(
      fit.residuals.findLast(Number.isFinite),
      want.lastResidual,
      0,
      1e-3 * Math.sqrt(want.variance),
    );
    const covariates = want.cac ? { cac: Array.from({ length: 14 }, (_, i) => 1801 + i) } : undefined;
    const { mean, standardError } = forecastArima(structuredClone(fit), { horizon: 14, covariates });
    expectAllClose([mean[0], mean[13]], want.mean, 0, 2e-3 * want.standardError[0]);
    expectAllClose([standardError[0], standardError[13]], want.standardError, 5e-4);
  });

  test('conditional least squares', () => {
    const want = reference.conditional;
    const fit = fitArima(data.air, want.options);
    expectAllClose(Object.values(fit.params), Object.values(want.params), 1e-4);
    expectClose(fit.innovationVariance, want.variance, 1e-8);
    expectAllClose(Object.values(fit.standardErrors), want.standardErrors, 0.01);
  });

  test('Yule-Walker', () => {
    const want = reference.yuleWalker;
    const fit = fitArima(differences(data.air), { order: [3, 0, 0], method: 'yule-walker' });
    expectAllClose(
      [...Object.values(fit.params), fit.innovationVariance],
      [...want.params, want.variance],
      1e-9,
    );
    expectAllClose(Object.values(fit.standardErrors).slice(0, 3), want.standardErrors, 1e-9);
  });
});

describe('simulate, then fit', () => {
  const season = { ar: [0.5], ma: [0.3], period: 4 };
  test.each([
    [{ ar: [0.6, -0.3], mean: 5 }, { order: [2, 0, 0] }, [0.6, -0.3, 5]],
    [{ ar: [0.6, -0.3], mean: 5 }, { order: [2, 0, 0], method: 'yule-walker' }, [0.6, -0.3, 5]],
    [{ ma: [-0.5, 0.3] }, { order: [0, 0, 2], mean: false }, [-0.5, 0.3]],
    [{ ar: [1.2, -0.5], ma: [0.4] }, { order: [2, 0, 1] }, [1.2, -0.5, 0.4, 0]],
    [{ ar: [0.7], ma: [0.4] }, { order: [1, 0, 1], method: 'conditional-least-squares' }, [0.7, 0.4, 0]],
    [
      { ar: [0.5], ma: [0.3], differences: 1, drift: 0.4 },
      { order: [1, 1, 1], drift: true },
      [0.5, 0.3, 0.4],
    ],
    [
      { ma: [-0.4], differences: 1, seasonal: { ma: [-0.6], differences: 1, period: 12 } },
      airline,
      [-0.4, -0.6],
    ],
    [
      { ar: [0.4], seasonal: season },
      { order: [1, 0, 0], seasonal: { order: [1, 0, 1], period: 4 } },
      [0.4, 0.5, 0.3, 0],
    ],
  ])('%j', (process, options, truth) => {
    const path = simulateArima({ ...process, innovationVariance: 4 }, 3000, { seed: 7 });
    const rng = createRng(8);
    const gappy = path.map((value) => (rng.uniform() < 0.1 ? NaN : value));
    for (const values of options.method ? [path] : [path, gappy]) {
      const fit = fitArima(values, options);
      Object.keys(fit.params).forEach((name, i) =>
        expectClose(fit.params[name], truth[i], 0, 3.5 * fit.standardErrors[name]),
      );
      expect(Math.max(...Object.values(fit.standardErrors))).toBeLessThan(0.2);
      expectClose(fit.innovationVariance, 4, 0.1);
    }
  });

  test('forecast intervals cover as often as they say', () => {
    let covered = 0;
    for (let seed = 1; seed <= 400; seed++) {
      const path = simulateArima({ ar: [0.5], differences: 1 }, 205, { seed });
      const fit = fitArima(path.subarray(0, 200), { order: [1, 1, 0] });
      const { lower, upper } = forecastArima(fit, { horizon: 5, confidence: 0.8 });
      if (path[204] > lower[4] && path[204] < upper[4]) covered++;
    }
    expectClose(covered / 400, 0.8, 0, 0.06);
  });
});

test('a fit does not depend on units or on the level', () => {
  const base = fitArima(data.sea, { order: [1, 0, 1] });
  for (const [scale, shift] of [
    [1e-12, 0],
    [1e12, 0],
    [1, 1e7],
  ]) {
    const fit = fitArima(
      data.sea.map((value) => value * scale + shift),
      { order: [1, 0, 1] },
    );
    expectClose(fit.params.ar1, base.params.ar1, 1e-3);
    expectClose(fit.logLik + fit.n * Math.log(scale), base.logLik, 1e-6);
  }
});

test('missing rows shift no season, and forecasts are dated', () => {
  const { dropped, blanked } = withoutRows({ time, values: data.air }, [30, 31, 100]);
  const fit = fitArima(dropped, airline);
  expect(fit.params).toEqual(fitArima(blanked.values, airline).params);
  expect(codes(fit)).toEqual(['gaps-skipped']);
  expect([...forecastArima(fit, { horizon: 2 }).time]).toEqual([Date.UTC(1961, 0), Date.UTC(1961, 1)]);
  const regressed = fitArima(dropped, { ...airline, covariates: { wave: dropped.time.map(Math.sin) } });
  expect(regressed.params).toEqual(
    fitArima(blanked, { ...airline, covariates: { wave: time.map(Math.sin) } }).params,
  );
});

test('a season that was never observed has no forecast', () => {
  const fit = fitArima(
    data.air.map((value, i) => (i % 12 === 1 ? NaN : value)),
    airline,
  );
  const { mean, upper } = forecastArima(fit, { horizon: 3 });
  expect([...mean].map(Number.isNaN)).toEqual([false, true, false]);
  expect(upper[1]).toBe(Infinity);
});

test('doubtful fits say so', () => {
  const walk = simulateArima({ differences: 1 }, 500, { seed: 2 });
  expect(codes(fitArima(walk, { order: [1, 0, 0] }))).toContain('near-unit-root');
  const overdone = fitArima(walk, { order: [0, 2, 1] });
  expect(codes(overdone)).toContain('near-non-invertible');
  expect(isInvertible({ ma: [overdone.params.ma1 * (1 - 1e-12)] })).toBe(true);
  expect(codes(fitArima(data.sea.slice(0, 12), { order: [1, 0, 0] }))).toContain('few-observations');
});

test('a failed fit names its cause, and gives no forecast', () => {
  const fit = fitArima(simulateArima({}, 300), { order: [0, 2, 2] });
  expect([fit.converged, fit.params.ma1]).toEqual([false, NaN]);
  expectError(() => forecastArima(fit), 'not-converged', /fewer differences/);
});

test('bad input is named', () => {
  const order = [1, 0, 0];
  expectError(() => fitArima(Array(30).fill(3), { order }), 'constant-data');
  expectError(
    () =>
      fitArima(
        data.sea.map((_, i) => 0.1 * i),
        { order: [1, 1, 0] },
      ),
    'constant-data',
    /differencing/,
  );
  expectError(() => fitArima(data.air.slice(0, 20), airline), 'too-few-observations', /16 values after/);
  expectError(() => fitArima([], { order }), 'too-few-observations');
  expectError(() => fitArima(smi, { order: [1, 1] }), 'invalid-argument', /p, d, q/);
  expectError(() => fitArima(smi, { order: [0, 1, 0], mean: true }), 'invalid-argument', /drift/);
  expectError(() => fitArima(smi, { order, fixed: { ar1: 1 } }), 'not-stationary');
  expectError(() => fitArima(smi, { order, fixed: { ar2: 0 } }), 'invalid-argument', /ar2/);
  expectError(
    () => fitArima(smi, { order, covariates: { cac, twice: cac.map((x) => 2 * x) } }),
    'collinear-covariates',
    /twice/,
  );
  expectError(() => fitArima(smi, { order, covariates: { cac: cac.slice(1) } }), 'invalid-argument', /300/);
  expectError(() => fitArima(smi, { order: [0, 0, 1], method: 'yule-walker' }), 'invalid-argument', /plain/);
  expectError(() => fitArima(smi.with(9, NaN), { order, method: 'yule-walker' }), 'missing-values');
  expectError(
    () => forecastArima(fitArima(smi, { order, covariates: { cac } })),
    'invalid-argument',
    /"cac"/,
  );
});
