import { createRng } from '@ra/core';
import { runAnalysis } from '@ra/core/plugin';
import { expect, test } from 'vitest';
import { datasetOfColumns, indexPrices } from '../../../../../tooling/testing/datasets.ts';
import { expectClose } from '../../../../../tooling/testing/index.ts';
import { columnFindings } from '../../dataset/findings.ts';
import { datasetLosses } from '../../dataset/losses.ts';
import { multivariateT, principalComponents } from '../../index.ts';
import { reference } from '../../testing/indices.ts';
import { factors } from './analysis.ts';
import { firstShare } from './study.ts';

const prices = indexPrices();
const [dax, smi] = prices;
const run = (columns, options) => runAnalysis(factors, datasetOfColumns(columns), options);
function lossesOf(columns) {
  const dataset = datasetOfColumns(columns);
  const found = datasetLosses(dataset);
  return { ...found, findings: columnFindings(dataset, found.checks) };
}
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

test("a move over one market's holiday covers the same days in every column", () => {
  const found = lossesOf([dax, { ...smi, values: smi.values.with(1, NaN) }]);
  [dax, smi].forEach(({ values }, j) =>
    expectClose(found.columns[j].values[0], -100 * Math.log(values[2] / values[0]), 1e-12),
  );
  expect(codes(found)).toEqual(['incomplete-rows']);
});

test('a split in a column beside the studied one is pointed at', () => {
  const { findings } = lossesOf([dax, { ...smi, values: smi.values.map((x, t) => (t < 100 ? x : x / 2)) }]);
  expect(findings).toMatchObject([{ code: 'possible-split', place: { line: 102 } }]);
});

test('a long hole in one column is a warning, but a holiday, a late start or a slower column is not', () => {
  const gaps = (isMissing) => {
    const holed = { ...smi, values: smi.values.map((value, t) => (isMissing(t) ? NaN : value)) };
    return lossesOf([dax, holed]).findings.filter(({ code }) => code === 'long-gap');
  };
  expect(gaps((t) => t >= 500 && t < 700)).toMatchObject([
    {
      severity: 'warning',
      message: expect.stringMatching(/"SMI" leaves out 200 rows/),
      place: { line: 702 },
    },
  ]);
  for (const isMissing of [(t) => t >= 500 && t < 506, (t) => t < 300, (t) => t % 21 > 0])
    expect(gaps(isMissing)).toEqual([]);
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
