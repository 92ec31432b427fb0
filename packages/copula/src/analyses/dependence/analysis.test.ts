import { createRng } from '@ra/core';
import { createRegistry, runAnalysis, suitability, type Dataset } from '@ra/core/plugin';
import { expect, test } from 'vitest';
import { expectClose } from '../../../../../tooling/testing/index.ts';
import * as ra from '../../index.ts';
import { dependence } from './analysis.ts';

const DAY = 86_400_000;

function datasetOf(values): Dataset {
  const time = Float64Array.from(values[0], (_, i) => i * DAY);
  const columns = values.map((column, j) => ({ name: `s${j}`, values: Float64Array.from(column), time }));
  const summary = {
    fileName: 'x.csv',
    column: 's0',
    kind: 'losses',
    tail: 'upper',
    count: time.length,
    description: '',
  };
  return {
    summary,
    series: columns[0],
    original: columns[0],
    tail: 'upper',
    columns,
    findings: [],
    code: { imports: {}, lines: [] },
  };
}

const truth = ra.gumbelCopula({ theta: 1.6, dimension: 3 });
const draws = truth.sample(800, createRng(11));
const answer = (report, id) => report.answers.find((each) => each.id === id);
const codes = (report) => report.findings.map(({ code }) => code);

test('it finds the copula, and how often all have a bad day together', async () => {
  const report = await runAnalysis(dependence, datasetOf(draws));
  const together = answer(report, 'together');
  const wait = 1 / truth.survival([0.99, 0.99, 0.99]);
  expect(together.text).toMatch(/Gumbel copula, all 3 series have a 1-in-100 day together once in \d+ days/);
  expect(together.lower).toBeLessThan(wait);
  expect(together.upper).toBeGreaterThan(wait);
  expect(together.upper / together.lower).toBeLessThan(1.4);
  expect(answer(report, 'together-gauss').estimate).toBeGreaterThan(2 * wait);
  expect(codes(report)).toEqual(['few-exceedances']);
  expect(report.figures.map(({ id }) => id)).toEqual([
    'ranks',
    'simulated-ranks',
    'upper-tail-dependence',
    'lower-tail-dependence',
    'rank-correlations',
    'rolling-correlation',
  ]);
}, 30_000);

test('a copula that misses the corner is doubted, with a button for one that does not', async () => {
  const options = { family: 'clayton', columns: ['s0', 's1'], latest: 500, level: 0.95 };
  const report = await runAnalysis(dependence, datasetOf(draws), options);
  expect(codes(report)).toEqual(['tail-misfit', 'latest-values-only']);
  const mended = { ...options, ...report.findings[0].actions[0].options };
  expect(codes(await runAnalysis(dependence, datasetOf(draws), mended))).toEqual(['latest-values-only']);
}, 30_000);

test('a wait far longer than the record is doubted, and the buttons ask for less', async () => {
  const short = datasetOf(draws.map((column) => column.slice(0, 60)));
  const { findings } = await runAnalysis(dependence, short, { family: 'independence' });
  const asked = (wanted) => findings.find(({ code }) => code === wanted).actions[0].options;
  expect(asked('extrapolation').columns).toHaveLength(2);
  expect(asked('few-exceedances')).toEqual({ level: 0.8 });
}, 30_000);

test('a report names its columns, and does not say the same thing twice of a Gauss copula', async () => {
  const dataset = datasetOf(ra.gaussCopula({ correlation: 0.5, dimension: 3 }).sample(200, createRng(1)));
  const report = await runAnalysis(dependence, dataset, { family: 'gauss', columns: ['s2', 's1'] });
  expect(report.columns).toEqual(['s2', 's1']);
  expect(answer(report, 'together-gauss').text).toMatch(/^The fit is a Gauss copula itself/);
});

test('an installed filter is offered, applied and written into the code', async () => {
  const volatility = (i) => (Math.floor(i / 40) % 2 ? 10 : 1);
  const filter = {
    id: 'known',
    title: 'Known',
    residuals: (values) => values.map((x, i) => x / volatility(i)),
  };
  const registry = createRegistry([{ name: 'mine', contract: 1, volatilityFilters: [filter] }]);
  const calm = draws.slice(0, 2).map((column) => column.slice(0, 320).map((u) => u - 0.5));
  const dataset = datasetOf(calm.map((column) => column.map((x, i) => x * volatility(i))));
  const plain = await runAnalysis(dependence, dataset, {}, { registry });
  const [action] = plain.findings.find((finding) => finding.code === 'volatility-clustering').actions;
  const filtered = await runAnalysis(dependence, dataset, action.options, { registry });
  expectClose(answer(filtered, 'kendall-tau').estimate, ra.kendallTau(...calm), 1e-12);
  expect(filtered.code).toMatch(/id === "known"[^]*filter.residuals\(values\)/);
  await expect(runAnalysis(dependence, dataset, { filter: 'garch' }, { registry })).rejects.toThrow(
    /"none", "known"/,
  );
}, 30_000);

test('unusable columns are named, with a way out', async () => {
  const run = (values) => runAnalysis(dependence, datasetOf(values));
  const details = { actions: [{ options: { columns: ['s0', 's1'] } }] };
  await expect(run([draws[0], draws[1], draws[0].map(Math.exp)])).rejects.toMatchObject({
    code: 'singular-matrix',
    details,
  });
  await expect(run([draws[0], draws[1], draws[0].map(() => 3)])).rejects.toMatchObject({
    code: 'constant-data',
    details,
  });
  await expect(run([0, 1].map((j) => draws[j].map((u, i) => (i % 2 === j ? u : NaN))))).rejects.toThrow(
    /in common/,
  );
  expect(suitability(dependence, datasetOf([draws[0]]))).toMatchObject({
    suits: false,
    reason: /two columns/,
  });
});

test('one series to plot gets its closest partner, and three are a question', async () => {
  const close = draws[2].map((value, i) => value + 0.1 * draws[0][i]);
  const dataset = datasetOf([...draws, close]);
  const report = await runAnalysis(dependence, dataset, { pair: ['s2'], family: 'gauss' });
  expect([report.figures[0].x.label, report.figures[0].y.label]).toEqual(['Rank of s2', 'Rank of s3']);
  const error = await runAnalysis(dependence, dataset, { pair: ['s0', 's1', 's3'] }).catch((e) => e);
  expect(error.details.actions.map(({ label }) => label)).toEqual(['s0 and s1', 's0 and s3', 's1 and s3']);
});

test('BB1 and BB7 join the choice only when asked, and are then compared in both tails', async () => {
  const source = ra.bb7Copula({ theta: 2.2, delta: 0.8, dimension: 3 });
  const dataset = datasetOf(source.sample(800, createRng(5)));
  const models = (report) => report.tables.find(({ id }) => id === 'models').rows;
  expect(models(await runAnalysis(dependence, dataset))).toHaveLength(10);

  const report = await runAnalysis(dependence, dataset, { candidates: 'all' });
  expect(report.chosen.family).toBe('bb7');
  expect(models(report).map(({ model }) => model)).toEqual(expect.arrayContaining(['BB1', 'survival BB1']));
  expectClose(models(report)[0].tailDependence, source.tailDependence().upper, 0, 0.05);
  expectClose(models(report)[0].lowerTailDependence, source.tailDependence().lower, 0, 0.08);
  expectClose(answer(report, 'together').estimate, 1 / source.survival([0.99, 0.99, 0.99]), 0.1);
  const { label, x, y } = report.figures.find(({ id }) => id === 'models').layers[2];
  expect(label).toBe('BB7');
  expectClose(y[0], source.cdf([x[0], x[0], 1]) / x[0], 0, 0.08);
  expectClose(y.at(-1), source.survival([x.at(-1), x.at(-1), 0]) / x[0], 0, 0.05);

  const asked = await runAnalysis(dependence, dataset, { family: 'survival-bb1' });
  expect(asked.code).toContain('{ family: "bb1", rotation: 180 }');
}, 60_000);
