import { describe, expect, it } from 'vitest';
import { exampleColumn, expectClose, expectError, readReference } from '../../../../tooling/testing/index.ts';
import { createRng, logReturns, normal, type Estimate } from '../index.ts';
import { fitLinear, fitLogistic, predictLinear, predictLogistic, type RegressionFit } from './index.ts';

const reference = readReference(new URL('./statistics.reference.json', import.meta.url));
const [DAX, SMI, CAC] = ['DAX', 'SMI', 'CAC'].map((name) =>
  logReturns(exampleColumn('eu-indices', name), { percent: true }),
);
const at = { SMI: -2, CAC: 0.5 };

function expectAll(actual: number[] | Estimate, expected: number[]) {
  Object.values(actual).forEach((value, k) => expectClose(value, expected[k], 1e-8));
}

function expectSummary(fit: RegressionFit, expected: typeof reference.linear) {
  Object.keys(fit.params).forEach((name, k) => {
    const { statistic, pValue } = fit.tests[name];
    expectAll([fit.params[name], fit.standardErrors[name], statistic, pValue], expected.table[k]);
    expectAll(fit.covariance[k], expected.covariance[k]);
  });
  expectAll([fit.logLik, fit.aic, fit.bic], [expected.logLik, expected.aic, expected.bic]);
  expect(structuredClone(fit)).toEqual(fit);
}

describe('fitLinear', () => {
  const y = DAX.slice(0, 60);
  const covariates = { SMI: SMI.slice(0, 60), CAC: CAC.slice(0, 60) };

  it("matches R's lm", () => {
    const fit = fitLinear(y, { covariates });
    const { sigma, rSquared, f, pValue, mean, observation } = reference.linear;
    expectSummary(fit, reference.linear);
    expectAll([fit.residualSd, fit.rSquared, fit.adjustedRSquared], [sigma, ...rSquared]);
    expectAll([fit.overallTest.statistic, fit.overallTest.pValue], [f, pValue]);
    expectAll(predictLinear(fit, at, { confidence: 0.9 }), mean);
    expectAll(predictLinear(fit, at, { confidence: 0.9, of: 'observation' }), observation);
  });

  it('predicts the same far from the origin, and under a name that objects list first', () => {
    const steps = Array.from(y, (_, i) => i);
    const near = fitLinear(y, { covariates: { t: steps } });
    const far = fitLinear(y, { covariates: { 2020: steps.map((t) => t + 1e12) } } as never);
    expectAll(predictLinear(far, { 2020: 1e12 + 70 }), Object.values(predictLinear(near, { t: 70 })));
    expectAll(
      far.covariance.map((row, k) => Math.sqrt(row[k])),
      Object.values(far.standardErrors),
    );
  });

  it('drops incomplete rows only when asked', () => {
    const gappy = { x: [1, NaN, 2, 3, 4] };
    expectError(() => fitLinear([1, 9, 3, 2, 5], { covariates: gappy }), 'missing-values', /"x".*index 1/);
    expectClose(fitLinear([1, 9, 3, 2, 5], { covariates: gappy, missing: 'drop' }).params.x, 1.1, 1e-14);
  });

  it('explains what cannot be fitted', () => {
    const twice = covariates.SMI.map((x) => 2 * x + 1);
    expectError(
      () => fitLinear(y, { covariates: { ...covariates, twice } }),
      'collinear-covariates',
      /"twice"/,
    );
    expectError(() => fitLinear(y, { covariates: { SMI } }), 'invalid-argument', /1859 values.*60/);
    expectError(() => fitLinear(y, { covariates: [SMI] as never }), 'invalid-argument', /named columns/);
    expectError(() => fitLinear(y, { covariates: { flat: y.map(() => 1) } }), 'constant-data', /"flat"/);
    expectError(
      () => predictLinear(fitLinear(y, { covariates }), { SMI: 1 } as never),
      'invalid-argument',
      /CAC/,
    );
    expect(fitLinear(twice, { covariates }).findings[0].code).toBe('exact-fit');
  });
});

describe('fitLogistic', () => {
  it("matches R's glm", () => {
    const fit = fitLogistic(
      DAX.map((x) => Number(x < -1)),
      { covariates: { SMI, CAC } },
    );
    expectSummary(fit, reference.logistic);
    expectClose(fit.overallTest.statistic, reference.logistic.ratio, 1e-10);
    expectAll(predictLogistic(fit, at), reference.logistic.probability);
  });

  it('finds separation by one covariate, with or without a tie at the cut', () => {
    for (const x of [
      [1, 2, 3, 4, 5, 6],
      [1, 2, 3, 3, 5, 6],
    ]) {
      const fit = fitLogistic([0, 0, 0, 1, 1, 1], { covariates: { x } });
      expect(fit).toMatchObject({ converged: false, params: { x: NaN }, findings: [{ code: 'separation' }] });
      expectError(() => predictLogistic(fit, { x: 2 }), 'not-converged', /"x" separates/);
    }
  });

  it('tells separation by a combination from a narrow overlap', () => {
    const rng = createRng(6);
    for (let trial = 0; trial < 60; trial++) {
      const [a, b] = [0, 1].map(() => normal({ sd: 3 }).sample(80, rng).map(Math.round));
      const fit = (y: Float64Array) => fitLogistic(y, { covariates: { a, b } });
      // Three points on the dividing line with mixed outcomes, and two just beside it.
      a.set([-1, 0, 1, 1, -1]);
      b.set([1, 0, -1, 0, 0]);
      const complete = a.map((x, i) => Number(x + b[i] > 0));
      const touching = complete.with(1, 1);
      expect(fit(complete).findings[0].code).toBe('separation');
      expect(fit(touching).findings[0].code).toBe('separation');
      expect(fit(touching.with(3, 0).with(4, 1)).converged).toBe(true);
    }
  });

  it('is not misled by a far covariate value', () => {
    const [y, x] = [
      [0, 1, 0, 0, 1, 1],
      [1, 2, 3, 4, 5, 6],
    ];
    const fit = fitLogistic([...y, 1], { covariates: { x: [...x, 1e6] } });
    expectClose(fit.params.x, fitLogistic(y, { covariates: { x } }).params.x, 1e-6);
    expect(fit.findings[0].code).toBe('few-events');
  });

  it('refuses other outcomes than 0 and 1', () => {
    expectError(
      () => fitLogistic([1, 2, 1, 2], { covariates: { x: [1, 2, 3, 4] } }),
      'invalid-argument',
      /0 or 1/,
    );
    expectError(() => fitLogistic([0, 0, 0, 0], { covariates: { x: [1, 2, 3, 4] } }), 'constant-data');
  });
});
