import { discrete } from '@ra/core';
import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { expectClose } from '../../../../tooling/testing/index.ts';
import {
  createPortfolio,
  diversificationBenefit,
  historicalSimulation,
  monteCarlo,
  varianceCovariance,
} from '../index.ts';

// Few distinct changes, so that ties at VaR are common.
const day = fc.tuple(...[0, 1].map(() => fc.integer({ min: -4, max: 4 }).map((k) => k / 50)));
const history = fc
  .array(day, { minLength: 2, maxLength: 60 })
  .map((days) => [0, 1].map((j) => days.map((row) => row[j])));
const level = fc.integer({ min: 1, max: 199 }).map((k) => k / 200);
const amount = fc.integer({ min: -100, max: 100 });
const option = { spot: 10, strike: 10, rate: 0.02, volatility: 0.3, maturity: 0.2 };
const holding = fc.tuple(amount, amount, amount);
const positionsOf = ([a, b, puts], scale = 1) => [
  { type: 'stock', factor: 'A', value: scale * a },
  { type: 'stock', factor: 'B', value: scale * b },
  { type: 'put', factor: 'A', quantity: scale * puts, ...option },
];
const owing = (loss) => ({
  type: 'custom',
  factors: ['A', 'B'],
  valuation: (changes, elapsed) => -250 * elapsed * loss(changes),
});
const resampled = (columns) => ({
  dimension: 2,
  sample(n, rng) {
    const rows = Array.from({ length: n }, () => rng.integer(columns[0].length));
    return columns.map((column) => Float64Array.from(rows, (t) => column[t]));
  },
});

describe.each([
  ['historical simulation', historicalSimulation],
  ['variance-covariance', (book, changes) => varianceCovariance(book, changes, { df: 4 })],
  ['Monte Carlo', (book, changes) => monteCarlo(book, resampled(changes), { draws: 150 })],
])('ES by %s', (_, method) => {
  const holds = (check) =>
    fc.assert(
      fc.property(history, level, holding, holding, (changes, p, first, second) => {
        const losses = (positions) => method(createPortfolio(positions), changes);
        check(
          (positions) => losses(positions).expectedShortfall(p),
          first,
          second,
          (positions) => losses(positions).contributions(p),
        );
      }),
    );

  test('is monotone', () =>
    holds((risk, first, [a, b]) => {
      const neverNegative = owing(([x, y]) => Math.max(0, 1 + a * x + b * y));
      expect(risk([...positionsOf(first), neverNegative])).toBeGreaterThanOrEqual(
        risk(positionsOf(first)) - 1e-9,
      );
    }));

  test('is translation invariant', () =>
    holds((risk, first, [cash]) =>
      expectClose(
        risk([...positionsOf(first), owing(() => cash)]),
        risk(positionsOf(first)) + cash,
        1e-9,
        1e-7,
      ),
    ));

  test('is positively homogeneous', () =>
    holds((risk, first, [scale]) =>
      expectClose(
        risk(positionsOf(first, Math.abs(scale))),
        Math.abs(scale) * risk(positionsOf(first)),
        1e-9,
        1e-4,
      ),
    ));

  test('is subadditive', () =>
    holds((risk, first, second) => {
      const [a, b] = [positionsOf(first), positionsOf(second)];
      expect(risk([...a, ...b])).toBeLessThanOrEqual(risk(a) + risk(b) + 1e-6);
    }));

  test('and VaR are the sums of their contributions', () =>
    holds((_risk, first, _second, contributions) => {
      const found = contributions(positionsOf(first));
      for (const measure of ['valueAtRisk', 'expectedShortfall']) {
        expectClose(
          found.positions.reduce((sum, position) => sum + position[measure], 0),
          found[measure],
          1e-9,
          1e-9,
        );
      }
    }));
});

describe('two independent bonds that each default with probability 0.9%', () => {
  test('have a superadditive 99% VaR and a subadditive ES, exactly', () => {
    const one = discrete({ values: [-5, 100], probabilities: [0.991, 0.009] });
    const both = discrete({
      values: [-10, 95, 200],
      probabilities: [0.991 ** 2, 2 * 0.991 * 0.009, 0.009 ** 2],
    });
    const found = diversificationBenefit(both, [one, one], 0.99);
    expect([found.total.valueAtRisk, found.comonotone.valueAtRisk]).toEqual([95, -10]);
    expectClose(found.benefit.expectedShortfall, 2 * 89.5 - (95 + 105 * 0.0081), 1e-10);
    expect(found.findings[0].code).toBe('superadditive-var');
  });

  test('show the same as positions, in Monte Carlo', () => {
    const bond = { type: 'defaultable-bond', face: 105, maturity: 1, rate: 0, spread: Math.log(1.05) };
    const book = createPortfolio(
      ['A', 'B'].map((defaultFactor) => ({ ...bond, defaultFactor })),
      { periodsPerYear: 1 },
    );
    const defaults = discrete({ values: [0, 1], probabilities: [0.991, 0.009] });
    const losses = monteCarlo(
      book,
      { dimension: 2, sample: (n, rng) => [defaults.sample(n, rng), defaults.sample(n, rng)] },
      { draws: 200_000 },
    );
    const { benefit, findings } = losses.diversification(0.99);
    expectClose(benefit.valueAtRisk, -105, 1e-12);
    expect(benefit.expectedShortfall).toBeGreaterThan(70);
    expect(findings[0].code).toBe('superadditive-var');
    expectClose(losses.contributions(0.99).positions[0].valueAtRisk, 47.5, 0.06);
  });
});
