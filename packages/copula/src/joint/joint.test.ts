import {
  createRng,
  empirical,
  empiricalTail,
  logNormal,
  normal,
  normalTail,
  studentT,
  type TailEstimator,
} from '@ra/core';
import { sampleMean, sampleVariance } from '@ra/core/internal/numerics';
import { multivariateT } from '@ra/multivariate';
import { expect, test } from 'vitest';
import { expectClose, expectError } from '../../../../tooling/testing/index.ts';
import * as ra from '../index.ts';
import { indices } from '../testing/indices.ts';

test('a t copula with t margins is the multivariate t, also far out', () => {
  const model = ra.jointModel({
    copula: ra.tCopula({ correlation: 0.4, df: 5 }),
    margins: [studentT({ df: 5 }), studentT({ df: 5, location: 1, scale: 2 })],
  });
  const joint = multivariateT({
    df: 5,
    location: [0, 1],
    scatter: [
      [1, 0.8],
      [0.8, 4],
    ],
  });
  for (const x of [
    [0.3, -2],
    [1e5, 3e5],
  ]) {
    expectClose(model.logPdf(x), joint.logPdf(x), 1e-10);
    expectClose(model.cdf(x), joint.cdf(x), 1e-8);
    expectClose(model.survival(x), joint.probability({ lower: x }).probability, 1e-8);
  }
  expect(model.cdf([Infinity, 1])).toBe(0.5);
  expectError(
    () => ra.jointModel({ copula: model.copula, margins: [normal()] }),
    'invalid-argument',
    /as many margins/,
  );
});

test('a margin with empirical tails is the empirical distribution', () => {
  for (const values of [indices[0].slice(0, 40), indices[0].slice(0, 41).map(Math.round)]) {
    const [margin, plain] = [ra.semiparametricMargin(values, { upper: empiricalTail() }), empirical(values)];
    for (const p of [0.01, 0.025, 0.1, 0.33, 0.5, 0.75, 0.99]) {
      expect(margin.quantile(p) + 0).toBe(plain.quantile(p) + 0);
      expectClose(margin.expectedShortfall(p), plain.expectedShortfall(p), 1e-9, 1e-12);
    }
    for (const x of values) expectClose(margin.cdf(x), plain.cdf(x), 1e-14);
    for (const moment of ['mean', 'variance', 'skewness', 'excessKurtosis'])
      expectClose(margin[moment](), plain[moment](), 1e-8, 1e-12);
  }
});

test('each tail of a margin comes from its own estimator', () => {
  const cauchy: TailEstimator = { id: 'cauchy', title: 'Cauchy', fit: () => studentT({ df: 1 }) };
  const values = indices[0].slice(0, 50);
  const margin = ra.semiparametricMargin(values, { upper: normalTail(), lower: cauchy });
  expectClose(margin.quantile(1e-9), -1 / Math.tan(Math.PI * 1e-9), 1e-10);
  expectClose(margin.cdf(margin.quantile(1e-9)), 1e-9, 1e-10);
  expect(margin.upperQuantile(1e-9)).toBe(normalTail().fit(values).upperQuantile(1e-9));
  expect(margin.mean()).toBe(-Infinity);
  expectError(() => ra.semiparametricMargin(values, { upper: 'gpd' }), 'invalid-argument', /gpdTail/);
});

test('normal margins with a Gauss copula give the closed-form fit and errors', () => {
  const truth = ra.jointModel({
    copula: ra.gaussCopula({ correlation: 0.7 }),
    margins: [normal({ mean: 5e6, sd: 2e3 }), normal()],
  });
  const [x, y] = truth.sample(2000, createRng(3));
  const rho = ra.pearsonCorrelation(x, y);
  for (const method of ['margins', 'full']) {
    const fit = ra.fitJointModel([x, y], { family: 'gauss', margins: 'normal', method });
    expectClose(fit.params.rho, rho, 1e-5);
    expectClose(fit.params['mean:0'], sampleMean(x), 1e-8);
    expectClose(fit.standardErrors.rho, (1 - rho * rho) / Math.sqrt(2000), method === 'full' ? 1e-3 : 0.06);
  }
});

test("inference for margins passes the margins' errors on, and full likelihood improves on it", () => {
  const truth = ra.jointModel({
    copula: ra.survivalCopula(ra.claytonCopula({ theta: 3 })),
    margins: [logNormal(), normal()],
  });
  const options = { family: 'clayton', rotation: 180, margins: ['log-normal', 'normal'] };
  const fits = Array.from({ length: 80 }, (_, seed) =>
    ra.fitJointModel(truth.sample(200, createRng(seed)), options),
  );
  expectClose(
    sampleMean(fits.map((fit) => fit.standardErrors.theta)),
    Math.sqrt(sampleVariance(fits.map((fit) => fit.params.theta))),
    0.2,
  );

  const [twoStep, full] = ['margins', 'full'].map((method) =>
    structuredClone(ra.fitJointModel(indices, { family: 't', margins: 't', method })),
  );
  expect(full.logLik).toBeGreaterThan(twoStep.logLik);
  const model = ra.fittedJointModel(full);
  expectClose(
    indices[0].reduce((sum, _, i) => sum + model.logPdf(indices.map((column) => column[i])), 0),
    full.logLik,
    1e-10,
  );
}, 30_000);

test('a margin that cannot hold the data is named', () => {
  expect(ra.fitJointModel(indices, { family: 'frank', margins: 'normal' }).findings[0].code).toBe(
    'margin-misfit',
  );
  expectError(
    () => ra.fitJointModel(indices, { family: 'frank', margins: 'log-normal' }),
    'invalid-argument',
    /column 0/i,
  );
});
