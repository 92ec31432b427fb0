import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { describeDistribution } from '../../../../tooling/testing/distributions.ts';
import { expectClose, expectError, readReference } from '../../../../tooling/testing/index.ts';
import { defineDistribution } from './define.ts';
import {
  binomial,
  chiSquared,
  exponential,
  fisherF,
  gamma,
  logNormal,
  normal,
  pareto,
  poisson,
  studentT,
} from './index.ts';
import { distributionOf, isDiscrete, worstErrors, type FamilyCase } from './testing/errors.ts';

const cases: FamilyCase[] = readReference(new URL('./families.reference.json', import.meta.url));

for (const reference of cases) {
  const name = `${reference.family} ${JSON.stringify(reference.parameters)}`;
  const d = distributionOf(reference);

  it(`${name} matches mpmath far into both tails`, () => {
    expect(reference.points.length).toBeGreaterThan(2);
    for (const [kind, error] of Object.entries(worstErrors(reference)))
      expect(error, kind).toBeLessThan(1e-11);
    [d.mean(), d.variance(), d.skewness(), d.excessKurtosis()].forEach((moment, k) => {
      if (Number.isFinite(reference.moments[k])) expectClose(moment, reference.moments[k], 1e-9, 1e-12);
      else expect(Number.isFinite(moment)).toBe(false);
    });
  });

  // Nearly half of this one's mass lies below the smallest double.
  if (reference.parameters.shape === 0.001) continue;
  describeDistribution(name, d, {
    discrete: isDiscrete(reference),
    smallest: reference.parameters.df1 < 1 ? 1e-12 : 1e-30,
  });
}

describeDistribution('t with infinite df', studentT({ df: Infinity, location: 3, scale: 0.5 }));

describe('numerical defaults', () => {
  it.each([
    ['a heavy tail', studentT({ df: 1.3, location: 50, scale: 1e-3 })],
    ['a light tail in large units', normal({ mean: -4e9, sd: 1e9 })],
    ['a bounded end', pareto({ shape: 3, scale: 0.01 })],
  ])('agree with the formulas for %s', (_, exact) => {
    const { quantile, upperQuantile, expectedShortfall, ...rest } = exact;
    const numerical = defineDistribution({ ...rest, support: [quantile(0), quantile(1)] });
    for (const p of [1e-40, 1e-5, 0.3, 0.999]) {
      expectClose(numerical.quantile(p), quantile(p), 1e-12);
      expectClose(numerical.upperQuantile(p), upperQuantile(p), 1e-12);
    }
    for (const level of [0.1, 0.999])
      expectClose(numerical.expectedShortfall(level), expectedShortfall(level), 1e-9);
  });
});

it('inverts its tails for any parameters', () => {
  const size = fc.integer({ min: -100, max: 600 }).map((k) => 10 ** (k / 100));
  const tail = fc.integer({ min: 1, max: 1000 }).map((k) => 10 ** (-k / 100));
  fc.assert(
    fc.property(size, size, tail, (a, b, p) => {
      for (const d of [gamma({ shape: a, rate: b }), fisherF({ df1: a, df2: b }), studentT({ df: a })]) {
        expectClose(d.cdf(d.quantile(p)), p, 1e-10);
        expectClose(d.survival(d.upperQuantile(p)), p, 1e-10);
      }
    }),
    { numRuns: 300 },
  );
});

it('keeps the logarithm of a tail that underflows', () => {
  // R: pnorm(-50, log.p = TRUE) and pchisq(4000, 2, lower.tail = FALSE, log.p = TRUE).
  expectClose(normal().logSurvival(50), -1254.83136113942, 1e-14);
  expectClose(chiSquared({ df: 2 }).logSurvival(4000), -2000, 1e-14);
  expectClose(studentT({ df: 2 }).logSurvival(1e200), -Math.LN2 - 400 * Math.LN10, 1e-14);
});

it('stays right at extreme parameters', () => {
  expectClose(
    gamma({ shape: 1e14 }).expectedShortfall(0.99) - 1e14,
    1e7 * normal().expectedShortfall(0.99),
    1e-6,
  );
  expectClose(gamma({ shape: 1e-8 }).expectedShortfall(0.99), 1e-6, 1e-12);
  expect(fisherF({ df1: 0.01, df2: 0.01 }).quantile(0.99)).toBe(Infinity);
});

it('counts a level that ties with a jump as reached', () => {
  const coins = binomial({ size: 2, probability: 0.5 });
  expect([0.25, 0.2500001, 0.75, 0.7500001].map(coins.quantile)).toEqual([0, 1, 1, 2]);
  expect(binomial({ size: 1, probability: 0.01 }).quantile(0.99)).toBe(0);
  expectClose(binomial({ size: 1, probability: 0.01 }).expectedShortfall(0.99), 1, 1e-13);
});

it('has single-valued limits', () => {
  expect(binomial({ size: 5, probability: 1 }).quantile(0.1)).toBe(5);
  expect(poisson({ mean: 0 }).expectedShortfall(0.99)).toBe(0);
});

it('names a bad or misspelt parameter', () => {
  expectError(() => normal({ sd: 0 }), 'invalid-argument', /sd must be a finite number above 0/);
  expectError(() => normal({ sigma: 2 } as never), 'invalid-argument', /no option "sigma".*mean, sd/);
  expectError(() => studentT(4 as never), 'invalid-argument', /df, location, scale/);
  expectError(() => logNormal({ meanLog: NaN }), 'invalid-argument', /meanLog/);
  expectError(() => exponential({ rate: -1 }), 'invalid-argument', /rate/);
  expectError(() => binomial({ size: 2.5, probability: 0.1 }), 'invalid-argument', /size/);
  expectError(() => poisson({ mean: -1 }), 'invalid-argument', /mean/);
  expectError(() => normal().cdf('1' as never), 'invalid-argument', /x must be a number/);
  expectError(() => normal().sample(3, 42 as never), 'invalid-argument', /createRng/);
});
