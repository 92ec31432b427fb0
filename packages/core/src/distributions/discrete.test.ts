import fc from 'fast-check';
import { expect, it } from 'vitest';
import { describeDistribution } from '../../../../tooling/testing/distributions.ts';
import { expectClose, expectError } from '../../../../tooling/testing/index.ts';
import { createRng } from '../random/index.ts';
import { expectedShortfall, valueAtRisk } from '../risk/index.ts';
import { discrete, empirical, normal, poisson, rescale, studentT } from './index.ts';

const rounded = normal()
  .sample(400, createRng(3))
  .map((x) => Math.round(10 * x) / 10);
const moved = { location: 0.1, scale: 0.7 };

describeDistribution(
  'scenarios',
  discrete({ values: [5, -1, 5, 80], probabilities: [0.1, 0.7, 0.195, 0.005] }),
  { discrete: true },
);
describeDistribution('a sample with ties', empirical(rounded), { discrete: true });
describeDistribution('a rescaled sample', rescale(rescale(empirical(rounded), moved), moved), {
  discrete: true,
});
describeDistribution('a rescaled count', rescale(poisson({ mean: 4 }), moved), { discrete: true });
describeDistribution('a rescaled t', rescale(studentT({ df: 6 }), moved));

it('splits the atom at the VaR', () => {
  const bond = discrete({ values: [0, 100], probabilities: [0.98, 0.02] });
  expect([0.95, 0.98, 0.981].map((level) => valueAtRisk(bond, level))).toEqual([0, 0, 100]);
  expectClose(expectedShortfall(bond, 0.95), 40, 1e-14);
  expectClose(bond.variance(), 196, 1e-14);
  expectClose(bond.skewness(), 0.96 / 0.14, 1e-14);
});

it.each([100, 1000, 100_000])('takes the order statistic at every whole percent of %i values', (n) => {
  const values = Array.from({ length: n }, (_, i) => n - i);
  for (const d of [empirical(values), discrete({ values, probabilities: values.map(() => 1 / n) })]) {
    for (let percent = 1; percent < 100; percent++) {
      const rank = (n * percent) / 100;
      expect(d.quantile(percent / 100)).toBe(rank);
      expect(d.upperQuantile(percent / 100)).toBe(n - rank);
      expectClose(d.expectedShortfall(percent / 100), (rank + 1 + n) / 2, 1e-12);
    }
  }
});

it('gives a sample the same risk as equal probabilities, whatever was asked before', () => {
  const sample = fc.array(fc.integer({ min: -9, max: 9 }), { minLength: 1, maxLength: 40 });
  const levels = fc.array(fc.integer({ min: 1, max: 199 }), { minLength: 1, maxLength: 6 });
  fc.assert(
    fc.property(sample, levels, (values, steps) => {
      const [quick, plain] = [
        empirical(values),
        discrete({ values, probabilities: values.map(() => 1 / values.length) }),
      ];
      for (const level of steps.map((step) => step / 200)) {
        expect(quick.quantile(level)).toBe(plain.quantile(level));
        expectClose(quick.expectedShortfall(level), plain.expectedShortfall(level), 1e-12, 1e-12);
      }
      expectClose(quick.variance(), plain.variance(), 1e-12, 1e-12);
      expectClose(quick.pdf(values[0]), plain.pdf(values[0]), 1e-12);
    }),
  );
});

it('neither changes nor keeps the sample', () => {
  const values = Float64Array.of(3, 1, 2);
  const d = empirical(values);
  expect(d.quantile(0.5)).toBe(2);
  expect([...values]).toEqual([3, 1, 2]);
  values.fill(9);
  expect(d.quantile(0.1)).toBe(1);
});

it('explains bad input', () => {
  expectError(() => empirical([]), 'too-few-observations');
  expectError(() => empirical([1, NaN]), 'missing-values');
  expect(empirical([1, NaN], { missing: 'drop' }).mean()).toBe(1);
  expectError(() => discrete({ values: [1, 2], probabilities: [1, 1] }), 'invalid-argument', /sum.*is 2/);
  expectError(() => discrete({ values: [1, 2], probabilities: [1] }), 'invalid-argument', /2 values but 1/);
  expectError(() => rescale(normal(), { scale: -1 }), 'invalid-argument', /scale/);
  expectError(() => valueAtRisk(normal(), 99), 'invalid-argument', /write 0.99/);
  expectError(() => valueAtRisk([1, 2] as never, 0.99), 'invalid-argument', /empirical\(losses\)/);
});
