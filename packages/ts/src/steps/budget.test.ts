import { describe, expect, it } from 'vitest';
import { exampleColumn, expectError } from '../../../../tooling/testing/index.ts';
import { autoArima, fitArima, fitGarch, selectGarch } from '../index.ts';
import { Budget, tooSlow } from './budget.ts';

const air = exampleColumn('air-passengers', 'passengers');
const returns = exampleColumn('bmw-returns', 'return');

describe('high orders', () => {
  it('are refused where the data cannot support them', () => {
    expectError(() => fitArima(air, { order: [50, 2, 50] }), 'too-few-observations', /at least 303 values/);
    expectError(() => fitArima(air, { order: [30, 1, 30] }), 'too-few-observations');
    expectError(() => fitGarch(air, { order: [30, 30] }), 'too-few-observations');
    expect(fitArima(air, { order: [50, 1, 0], method: 'yule-walker' }).converged).toBe(true);
  });

  it('are refused before the search where they would take too long', () => {
    const gappy = returns.slice(0, 700).with(400, NaN);
    const seasonal = { order: [1, 1, 1], period: 200 } as const;
    expectError(
      () => fitArima(returns, { order: [20, 0, 20] }),
      'too-large',
      /ARIMA\(20,0,20\).*lower orders/,
    );
    expectError(() => fitArima(gappy, { order: [4, 0, 4], seasonal }), 'too-large', /shorter season/);
    expectError(() => fitGarch(returns, { order: [30, 30] }), 'too-large', /GARCH\(30,30\)/);
    expectError(() => fitGarch(returns, { mean: { ar: 30, ma: 30 } }), 'too-large');
    expectError(() => selectGarch(returns, { order: [10, 3] }), 'too-large', /15 models/);
  });

  it('leave a search of a long season alone where it is cheap', () => {
    expect(autoArima(air, { period: 60, maxAr: 1, maxMa: 0 }).converged).toBe(true);
  });
});

it('a budget refuses once it is spent, and grows with the data', () => {
  const [short, long] = [0, 1e11].map((usual) => new Budget(usual, () => tooSlow('It', 'Do less.', 'order')));
  for (const budget of [short, long]) budget.spend(2e9);
  long.spend(2e9);
  expectError(() => short.spend(2e9), 'too-large', /too long/);
});
