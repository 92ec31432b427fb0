import { describe, expect, it } from 'vitest';
import { exampleColumn, expectClose, expectError, readReference } from '../../../../tooling/testing/index.ts';
import {
  createRng,
  exponential,
  logReturns,
  normal,
  normalTail,
  poisson,
  RaError,
  studentT,
} from '../index.ts';
import { integrate } from '../numerics/index.ts';
import {
  andersonDarling,
  cramerVonMises,
  dAgostino,
  goodnessOfFit,
  jarqueBera,
  kolmogorovSmirnov,
  shapiroWilk,
} from './index.ts';
import { andersonDarlingSurvival, cramerVonMisesSurvival } from './quadratic-limits.ts';

const reference = readReference(new URL('./statistics.reference.json', import.meta.url));
const returns = logReturns(exampleColumn('eu-indices', 'FTSE'), { percent: true });

describe('tests of normality', () => {
  it('match R at every size that changes the formula', () => {
    for (const { n, ...expected } of reference.normality) {
      const x = returns.slice(0, n);
      expectClose(shapiroWilk(x).statistic, expected.shapiroWilk.statistic, 1e-9);
      expectClose(shapiroWilk(x).pValue, expected.shapiroWilk.pValue, 1e-7);
      if (!expected.dAgostino) continue;
      expectClose(jarqueBera(x).statistic, expected.jarqueBera.statistic, 1e-10);
      expectClose(jarqueBera(x).pValue, expected.jarqueBera.pValue, 1e-9, 1e-15);
      const omnibus = dAgostino(x);
      [omnibus, omnibus.skewnessTest, omnibus.kurtosisTest].forEach(({ statistic, pValue }, k) => {
        expectClose(statistic, expected.dAgostino.statistics[k], 1e-9);
        expectClose(pValue, expected.dAgostino.pValues[k], 1e-8, 1e-15);
      });
    }
  });

  it('call two-valued data flat, not heavy-tailed', () => {
    const { kurtosisTest, pValue } = dAgostino(Array.from({ length: 400 }, (_, i) => i % 2));
    expect(kurtosisTest.statistic).toBeLessThan(-10);
    expect(pValue).toBe(0);
  });

  it('explain data that they cannot test', () => {
    expectError(() => jarqueBera([2, 2, 2, 2, 2]), 'constant-data');
    expectError(() => dAgostino([1, 2, 3]), 'too-few-observations', /at least 8/);
    expectError(() => shapiroWilk(normal().sample(5001, createRng(1))), 'too-large', /dAgostino/);
    expectError(() => shapiroWilk([1, 2, NaN, 5]), 'missing-values');
  });
});

describe('tests against a known distribution', () => {
  it("match R's exact Kolmogorov-Smirnov test", () => {
    for (const [n, sd, statistic, pValue] of reference.kolmogorov) {
      const result = kolmogorovSmirnov(returns.slice(0, n), normal({ mean: 0.04, sd }));
      expectClose(result.statistic, statistic, 1e-11);
      expectClose(result.pValue, pValue, 1e-8, n > 1000 && pValue > 1e-3 ? 1e-4 : 1e-12);
    }
  });

  it('have limits with the known means, variances and 5% points', () => {
    for (const [survival, mean, variance, critical] of [
      [cramerVonMisesSurvival, 1 / 6, 1 / 45, 0.46136],
      [andersonDarlingSurvival, 1, (2 * (Math.PI ** 2 - 9)) / 3, 2.4924],
    ] as const) {
      expectClose(integrate(survival, 0, Infinity, { tolerance: 1e-8 }), mean, 1e-8);
      expectClose(
        integrate((x) => 2 * x * survival(x), 0, Infinity, { tolerance: 1e-8 }),
        variance + mean ** 2,
        1e-8,
      );
      expectClose(survival(critical), 0.05, 1e-4);
    }
  });

  it('have statistics that equal their defining integrals', () => {
    const x = [0.1, 0.5, 0.7, 1.9, 4];
    const cuts = [0, ...x.map(exponential().cdf), 1];
    const distance = (weight: (u: number) => number) =>
      cuts
        .slice(1)
        .reduce((sum, to, i) => sum + 5 * integrate((u) => (i / 5 - u) ** 2 * weight(u), cuts[i], to), 0);
    expectClose(
      cramerVonMises(x, exponential()).statistic,
      distance(() => 1),
      1e-12,
    );
    expectClose(
      andersonDarling(x, exponential()).statistic,
      distance((u) => 1 / (u * (1 - u))),
      1e-10,
    );
  });

  it('count a far outlier in full, and reject an impossible value', () => {
    expect(andersonDarling([-60, -1, 0, 1, 60], normal()).statistic).toBeLessThan(800);
    expect(andersonDarling([-1, 1, 2, 3, 4], exponential())).toEqual({ statistic: Infinity, pValue: 0 });
    expectError(
      () => andersonDarling([1, 2, 3, 4, 5], poisson({ mean: 3 })),
      'invalid-argument',
      /continuous/,
    );
  });
});

describe('goodnessOfFit', () => {
  const fit = normalTail().fit;

  it('gives uniform p-values for a fitted true model, where the plain test does not', () => {
    const rng = createRng(4);
    const samples = Array.from({ length: 300 }, () => normal({ mean: 5, sd: 2 }).sample(30, rng));
    const results = samples.map((x) => goodnessOfFit(x, fit, { resamples: 39, rng }));
    for (const name of ['andersonDarling', 'cramerVonMises', 'kolmogorovSmirnov'] as const) {
      expectClose(results.filter((result) => result[name].pValue <= 0.2).length / 300, 0.2, 0, 0.07);
    }
    expect(samples.filter((x) => andersonDarling(x, fit(x)).pValue <= 0.2).length).toBeLessThan(10);
  });

  it('agrees with itself on shorter simulated samples, and rejects a wrong model', () => {
    const x = normal().sample(1500, createRng(8));
    const [full, short] = [undefined, 200].map((maxSampleSize) => goodnessOfFit(x, fit, { maxSampleSize }));
    expectClose(short.andersonDarling.pValue, full.andersonDarling.pValue, 0, 0.07);
    expectClose(short.kolmogorovSmirnov.pValue, full.kolmogorovSmirnov.pValue, 0, 0.07);
    const heavy = studentT({ df: 3 }).sample(300, createRng(8));
    expect(goodnessOfFit(heavy, fit, { resamples: 99 }).andersonDarling.pValue).toBe(0.01);
  });

  it('gives no p-value when the refits fail', () => {
    let calls = 0;
    const fragile = () => {
      if (calls++ > 3) throw new RaError('not-converged', 'No fit.');
      return normal();
    };
    expectError(() => goodnessOfFit(returns, fragile, { resamples: 19 }), 'not-converged', /Only 3 of 19/);
  });
});
