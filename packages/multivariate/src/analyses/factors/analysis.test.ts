import { createRng } from '@ra/core';
import { runAnalysis } from '@ra/core/plugin';
import { expect, test } from 'vitest';
import { datasetOfColumns, indexPrices } from '../../../../../tooling/testing/datasets.ts';
import { expectClose } from '../../../../../tooling/testing/index.ts';
import { multivariateT, principalComponents } from '../../index.ts';
import { reference } from '../../testing/indices.ts';
import { factors } from './analysis.ts';
import { firstShare } from './study.ts';

const prices = indexPrices();
const [dax, smi] = prices;
const run = (columns, options) => runAnalysis(factors, datasetOfColumns(columns), options);
const codes = ({ findings }) => findings.map(({ code }) => code);

test('the answers on the EU indices are those of R', async () => {
  const report = structuredClone(await run(prices, { standardize: true }));
  const answers = Object.fromEntries(report.answers.map((answer) => [answer.id, answer]));
  expectClose(answers['first-component'].estimate, 25 * reference.components.variances[0], 1e-12);
  expectClose(answers['mardia-kurtosis'].estimate, reference.mardia[1], 1e-12);
  expectClose(answers['degrees-of-freedom'].estimate, reference.t.df, 1e-5);
  expect(answers.model.text).toMatch(/^The t distribution fits best/);
  expect(report.figures.map(({ id }) => id)).toEqual([
    'scree',
    'loadings',
    'mahalanobis-normal',
    'mahalanobis-t',
    'scores',
  ]);
});

test.each([false, true])(
  "the first component's interval covers its share under heavy tails",
  (standardize) => {
    const model = multivariateT({
      df: 7,
      scatter: [
        [1, 0.5],
        [0.5, 1],
      ],
    });
    const rng = createRng(1);
    let covered = 0;
    for (let round = 0; round < 300; round++) {
      const columns = model.sample(500, rng).map((values) => ({ name: '', values }));
      const found = principalComponents(columns, { standardize });
      const { lower, upper } = firstShare(columns, found, standardize, 0.9);
      if (lower < 75 && upper > 75) covered++;
    }
    expectClose(covered / 300, 0.9, 0, 0.05);
  },
);

test('a duplicate column is named, and the components are still shown', async () => {
  const report = await run([dax, smi, { ...dax, name: 'Again' }]);
  expect(codes(report)).toEqual(['singular-matrix', 'model-left-out']);
  expect(report.findings[0].message).toMatch(/"Again" duplicates "DAX"/);
  expect(report.answers).toHaveLength(2);
});

test('series that never overlap, and a lone series, are refused', async () => {
  const half = (series, keep) => ({ ...series, values: series.values.map((x, t) => (keep(t) ? x : NaN)) });
  await expect(run([half(dax, (t) => t < 900), half(smi, (t) => t >= 900)])).rejects.toMatchObject({
    code: 'no-common-dates',
  });
  await expect(run([dax, { ...smi, name: 'Volume' }])).rejects.toMatchObject({ code: 'unsuitable-data' });
});

test('the best model is doubted where it cannot be right, and only there', async () => {
  const scatter = [
    [1, 0.5],
    [0.5, 1],
  ];
  const [x, y] = multivariateT({ df: 5, scatter }).sample(500, createRng(3));
  const found = async (second) => {
    const columns = [
      { name: 'x', values: x },
      { name: 'y', values: second },
    ];
    return codes(await runAnalysis(factors, datasetOfColumns(columns, 'losses')));
  };
  expect(await found(y)).toEqual([]);
  expect(await found(y.map((value) => Number(value > 0)))).toContain('tied-values');
  expect(codes(await run(prices))).toContain('poor-fit');
});
