import { createRng, logReturns, rescale } from '@ra/core';
import { sampleVariance } from '@ra/core/internal/numerics';
import { multivariateNormal, multivariateT } from '@ra/multivariate';
import { expect, test } from 'vitest';
import { exampleColumn, expectClose, expectError, readReference } from '../../../../tooling/testing/index.ts';
import { historicalSimulation, monteCarlo, stockPortfolio, varianceCovariance } from '../index.ts';

const reference = readReference(new URL('./methods.reference.json', import.meta.url));
const changes = ['DAX', 'SMI', 'CAC', 'FTSE'].map((name) => logReturns(exampleColumn('eu-indices', name)));
const held = [400, 300, -250, 100];
const book = stockPortfolio(held);
const scatter = [0, 1, 2, 3].map((i) => [0, 1, 2, 3].map((j) => (i === j ? 1e-4 : 6e-5)));
const model = multivariateT({ df: 6, location: [1e-3, 0, 0, -1e-3], scatter });
const MEASURES = ['valueAtRisk', 'expectedShortfall'];

const methods = {
  historical: historicalSimulation(book, changes),
  tenDays: historicalSimulation(book, changes, { horizon: 10 }),
  normal: varianceCovariance(book, changes),
  t: varianceCovariance(book, changes, { df: 5, horizon: 10 }),
  ewma: varianceCovariance(book, changes, { covariance: 'ewma', decay: 0.97 }),
  factor: varianceCovariance(book, changes, { covariance: 'factor' }),
};

test.each(Object.entries(methods))('%s matches R, and its contributions add up', (name, losses) => {
  const found = losses.contributions(0.99);
  MEASURES.forEach((measure, k) => {
    expectClose(found[measure], reference[name][k], 1e-9);
    expectClose(
      found.positions.reduce((sum, position) => sum + position[measure], 0),
      found[measure],
      1e-12,
    );
  });
  expect(losses.findings).toEqual([]);
  expectClose(rescale(losses, { scale: 2 }).quantile(0.99), 2 * found.valueAtRisk, 1e-14);
});

test.each([
  [varianceCovariance, 'valueAtRisk'],
  [varianceCovariance, 'expectedShortfall'],
  [historicalSimulation, 'expectedShortfall'],
])('a contribution is the derivative by the size of its position (%#)', (method, measure) => {
  const risk = (values) => method(stockPortfolio(values), changes).contributions(0.99);
  held.forEach((value, i) => {
    const slope =
      (risk(held.with(i, value * (1 + 1e-6)))[measure] - risk(held.with(i, value * (1 - 1e-6)))[measure]) /
      2e-6;
    expectClose(risk(held).positions[i][measure], slope, 1e-6);
  });
});

test('Monte Carlo agrees with the closed form of a linear t portfolio', () => {
  const exact = varianceCovariance(book, model);
  const simulated = monteCarlo(book, model, { draws: 300_001, revaluation: 'linear' });
  const [wanted, found] = [exact, simulated].map((losses) => losses.contributions(0.99));
  for (const measure of MEASURES) {
    expectClose(found[measure], wanted[measure], 0, 3.5 * simulated.standardErrors(0.99)[measure]);
    held.forEach((_, i) =>
      expectClose(found.positions[i][measure], wanted.positions[i][measure], 0, 0.015 * wanted[measure]),
    );
    expectClose(
      simulated.diversification(0.99).comonotone[measure],
      exact.diversification(0.99).comonotone[measure],
      0.02,
    );
  }
});

test('the standard errors are the spread between seeds', () => {
  const runs = Array.from({ length: 150 }, (_, seed) => monteCarlo(book, model, { draws: 4000, seed }));
  const estimates = {
    valueAtRisk: (run) => run.quantile(0.975),
    expectedShortfall: (run) => run.expectedShortfall(0.975),
  };
  for (const measure of MEASURES) {
    const stated = runs.reduce((sum, run) => sum + run.standardErrors(0.975)[measure] ** 2, 0) / runs.length;
    expectClose(Math.sqrt(stated / sampleVariance(runs.map(estimates[measure]))), 1, 0.18);
  }
  expect(runs[0].standardErrors(0.9999).valueAtRisk).toBeNaN();
});

test('a horizon adds up independent periods', () => {
  const normal = multivariateNormal({ mean: [1e-3, 0, 0, 0], covariance: scatter });
  const simulated = monteCarlo(book, normal, { draws: 40_000, horizon: 9, revaluation: 'linear' });
  expectClose(
    simulated.quantile(0.95),
    varianceCovariance(book, normal, { horizon: 9 }).quantile(0.95),
    0.025,
  );
});

test('a seed repeats a run, an rng moves on, and a model is asked only for blocks', () => {
  const sizes = [];
  const watched = { dimension: 4, sample: (n, rng) => (sizes.push(n), model.sample(n, rng)) };
  const run = (options) => monteCarlo(book, watched, { draws: 9000, ...options }).losses;
  const rng = createRng(4);
  expect(run({ rng })).toEqual(run({ seed: 4 }));
  expect(run({ rng })[0]).not.toBe(run({ seed: 4 })[0]);
  expect(Math.max(...sizes)).toBeLessThan(5000);
  expectError(() => run({ signal: { aborted: true } }), 'cancelled');
});

test('returns in percent get a warning from every method', () => {
  const percent = changes.map((column) => column.map((x) => 100 * x));
  const wide = multivariateNormal({ covariance: scatter.map((row) => row.map((x) => 1e4 * x)) });
  for (const losses of [
    historicalSimulation(book, percent),
    varianceCovariance(book, percent),
    monteCarlo(book, wide, { draws: 10 }),
  ]) {
    expect(losses.findings[0].code).toBe('large-changes');
  }
});

test('a perfect hedge has no risk, and misuse is refused', () => {
  for (const method of [varianceCovariance, historicalSimulation]) {
    const found = method(stockPortfolio([1, -1]), [changes[0], changes[0]]).contributions(0.99);
    expect([found.valueAtRisk, found.expectedShortfall].map(Math.abs)).toEqual([0, 0]);
    expectClose(found.positions[0].valueAtRisk + found.positions[1].valueAtRisk, 0, 0, 1e-15);
  }
  expectError(() => varianceCovariance(book, changes, { df: 2 }), 'invalid-argument', /above 2/);
  expectError(() => varianceCovariance(book, changes, { decay: 0.9 }), 'invalid-argument', /"ewma"/);
  expectError(() => monteCarlo(book, { converged: true }), 'invalid-argument', /multivariateT\(fit\)/);
  expectError(() => monteCarlo(stockPortfolio([1]), model), 'invalid-argument', /dimension must be 1/);
  expectError(() => methods.normal.contributions(99), 'invalid-argument', /write 0.99/);
});
