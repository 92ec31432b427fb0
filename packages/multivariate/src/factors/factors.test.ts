import { expect, test } from 'vitest';
import { expectClose, expectError } from '../../../../tooling/testing/index.ts';
import {
  covarianceMatrix,
  fitFundamentalFactors,
  fitMacroeconomicFactors,
  fitStatisticalFactors,
  principalComponents,
} from '../index.ts';
import { expectAllClose, reference, returns } from '../testing/indices.ts';

const [dax, smi, cac, ftse] = returns;

test('principal components match prcomp', () => {
  const found = principalComponents(returns, { standardize: true });
  expectAllClose(found.variances, reference.components.variances, 1e-12);
  expectAllClose(found.loadings.flat().map(Math.abs), reference.components.loadings, 1e-10);
  expectClose(Math.abs(found.scores[1][0]), reference.components.score, 1e-10);
  expect(found.loadings.every(([first]) => first > 0)).toBe(true);
  expect(found.cumulative[3]).toBe(1);
});

test('components do not depend on units', () => {
  const tiny = principalComponents(returns.map((column) => column.map((x) => 1e-12 * x)));
  expectAllClose(tiny.loadings, principalComponents(returns).loadings, 1e-9);
});

test('a duplicate column is a finding of the components', () => {
  expect(principalComponents([dax, smi, dax]).findings[0].message).toMatch(/column 2 duplicates column 0/);
});

test('the macroeconomic model matches lm', () => {
  const found = fitMacroeconomicFactors([dax, smi], [cac, ftse]);
  const { coefficients, rSquared, variance } = reference.macro;
  expectAllClose(
    [found.intercepts[0], ...found.loadings[0]],
    coefficients.map((row) => row[0]),
    1e-11,
  );
  expectAllClose(
    found.standardErrors[0],
    coefficients.slice(1).map((row) => row[1]),
    1e-11,
  );
  expectAllClose([found.rSquared[0], found.specificVariances[0]], [rSquared, variance], 1e-11);
  expectError(
    () => fitMacroeconomicFactors([dax], [cac, cac]),
    'singular-matrix',
    /factor 1 duplicates factor 0/,
  );
});

test.each(['ols', 'gls'])('the fundamental model by %s matches regressions across the columns', (method) => {
  const found = fitFundamentalFactors(
    returns,
    [0.5, -1, 0.2, 2].map((size) => [1, size]),
    { method },
  );
  expectAllClose(
    found.factors.map((factor) => factor[0]),
    reference.fundamental[method],
    1e-11,
  );
});

test('an industry of one stock is that stock', () => {
  const found = fitFundamentalFactors(returns, [
    [1, 0],
    [1, 0],
    [1, 0],
    [0, 1],
  ]);
  expectAllClose(found.factors[1], ftse, 1e-12, 1e-12);
});

test.each([false, true])(
  'statistical factors keep each variance, and explain more as they are added',
  (standardize) => {
    const sample = covarianceMatrix(returns);
    const models = [1, 2, 3].map((factors) => fitStatisticalFactors(returns, { factors, standardize }));
    for (const { covariance } of models)
      sample.forEach((row, j) => expectClose(covariance[j][j], row[j], 1e-12));
    expect(models[2].rSquared[1]).toBeGreaterThan(models[0].rSquared[1]);
  },
);
