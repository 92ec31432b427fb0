import { normal, pareto } from '@ra/core';
import { multivariateNormal } from '@ra/multivariate';
import { expect, test } from 'vitest';
import { expectClose, expectError } from '../../../../tooling/testing/index.ts';
import { aggregateCapital, marketRiskCharge, notionalCapital, solvencyCapital } from '../index.ts';

test('notional capital nets nothing', () => {
  expect(
    notionalCapital([
      { notional: 1000, riskWeight: 0.2 },
      { notional: -500, riskWeight: 1 },
    ]),
  ).toEqual({ riskWeighted: 700, capital: 56 });
  expectError(() => notionalCapital([{ notional: 1, riskWeight: 20 }]), 'invalid-argument', /write 0.2/);
});

test('the market-risk charge is the larger of today and the multiplied 60-day mean, plus add-ons', () => {
  const calm = [1000, ...Array(60).fill(10)];
  expect(marketRiskCharge(calm).capital).toBe(30);
  expect(marketRiskCharge([...calm, 70]).general).toEqual({ charge: 70, latest: 70, mean: 11 });
  expect(
    marketRiskCharge(calm, { multiplier: 3.5, stressedValueAtRisk: Array(60).fill(20), addOns: [1, 2] })
      .capital,
  ).toBe(108);
  expectError(() => marketRiskCharge(calm.slice(2)), 'too-few-observations', /60/);
  expectError(() => marketRiskCharge(calm.map((x) => -x)), 'invalid-argument', /as a loss/);
});

test('the standard formula is exact for normal modules', () => {
  const correlation = [
    [1, 0.25, 0.5],
    [0.25, 1, 0],
    [0.5, 0, 1],
  ];
  const spreads = [3, 4, 1];
  const modules = multivariateNormal({
    mean: [1, 2, 3],
    covariance: correlation.map((row, i) => row.map((value, j) => value * spreads[i] * spreads[j])),
  });
  const charge = (losses) => solvencyCapital(losses, { subtractMean: true });
  const { capital, contributions } = aggregateCapital(
    [0, 1, 2].map((i) => charge(modules.margin(i))),
    correlation,
  );
  expectClose(capital, charge(modules.linearCombination([1, 1, 1])), 1e-13);
  expectClose(contributions[0] + contributions[1] + contributions[2], capital, 1e-13);
  expectClose(solvencyCapital(normal({ mean: 1 })), 3.5758293035489, 1e-13);
  expectError(() => charge(pareto({ shape: 0.9, scale: 1 })), 'invalid-argument', /no finite mean/);
});

test('perfect correlation gives no benefit, and an impossible matrix is refused', () => {
  expect(
    aggregateCapital(
      [3, 4],
      [
        [1, 1],
        [1, 1],
      ],
    ).benefit,
  ).toBe(0);
  expectError(
    () =>
      aggregateCapital(
        [1, 1, 1],
        [
          [1, 1, 0],
          [1, 1, 1],
          [0, 1, 1],
        ],
      ),
    'not-positive-definite',
  );
});
