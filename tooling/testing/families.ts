import { createRng, type Estimate, type Family, type FamilyParams, type Fit } from '@ra/core';
import { describe, expect, it } from 'vitest';
import { describeDistribution } from './distributions.ts';
import { expectClose } from './index.ts';

export interface FamilyContract<Result extends Fit> {
  /** Members to try. The first is simulated from. */
  readonly members: readonly FamilyParams[];
  fit(data: Float64Array, options: { family: Family; method?: 'l-moments'; fixed?: FamilyParams }): Result;
  /** The 99% quantile of a fit, with its default interval. */
  quantile(fit: Result): Estimate;
}

/** What every family must satisfy, through the function that fits it. */
export function describeFamily<Result extends Fit>(family: Family, contract: FamilyContract<Result>): void {
  const { members, fit, quantile } = contract;
  for (const params of members) {
    const name = `${family.title} ${JSON.stringify(params)}`;
    describeDistribution(name, family.distribution(params), { tolerance: 1e-8, smallest: 1e-12 });
  }
  const truth = family.distribution(members[0]);
  const data = truth.sample(300, createRng(5));

  describe(`${family.title} as a family`, () => {
    it('comes close to the true member, and reports the likelihood of its distribution', () => {
      const result = fit(data, { family });
      const gain = result.logLik - data.reduce((sum, x) => sum + truth.logPdf(x), 0);
      // Twice the gain over the true member is chi-squared.
      expect(gain).toBeGreaterThan(0);
      expect(gain).toBeLessThan(10);
      const fitted = family.distribution(result.params);
      expectClose(
        result.logLik,
        data.reduce((sum, x) => sum + fitted.logPdf(x), 0),
        1e-10,
      );
      expectClose(quantile(structuredClone(result)).estimate, fitted.quantile(0.99), 1e-10);
    });

    it.each([1e-9, 1e12])('gives the same interval in units of %s', (unit) => {
      const [plain, scaled] = [1, unit].map((factor) =>
        quantile(
          fit(
            data.map((x) => factor * x),
            { family },
          ),
        ),
      );
      for (const key of ['estimate', 'lower', 'upper'] as const)
        expectClose(scaled[key] / unit, plain[key], 1e-5);
    });

    it('holds any parameter', () => {
      const free = fit(data, { family });
      for (const { name } of family.parameters) {
        const held = fit(data, { family, fixed: { [name]: free.params[name] } });
        expectClose(held.logLik, free.logLik, 0, 1e-7);
        expect(quantile(held).upper).toBeLessThan(quantile(free).upper * (1 + 1e-5));
      }
    });

    it.runIf('fastLikelihood' in family)('has a fast likelihood that agrees with its distribution', () => {
      const [fast, plain] = [family, { ...family, fastLikelihood: undefined }].map((each) =>
        fit(data, { family: each }),
      );
      expectClose(fast.logLik, plain.logLik, 0, 1e-7);
      for (const { name } of family.parameters)
        expectClose(fast.standardErrors[name], plain.standardErrors[name], 1e-3);
      for (const key of ['lower', 'upper'] as const)
        expectClose(quantile(fast)[key], quantile(plain)[key], 1e-5);
    });

    it.runIf('fromLMoments' in family)('is found again from its own L-moments', () => {
      const even = new Float64Array(2001).map((_, i) => truth.quantile((i + 0.5) / 2001));
      const { params } = fit(even, { family, method: 'l-moments' });
      for (const { name } of family.parameters) expectClose(params[name], members[0][name], 0.03);
    });
  });
}
