import { createRng, normal } from '@ra/core';
import { chooseAnalysis, createRegistry, plugin as core, runAnalysis } from '@ra/core/plugin';
import { expect, it } from 'vitest';
import { plugin } from '../../plugin.ts';
import { datasetOf } from '../../testing/dataset.ts';
import { backtestAnalysis } from './analysis.ts';
import { levelInName } from './forecast-columns.ts';

const loss = normal().sample(2000, createRng(5));
const riskAt = (level) => loss.map(() => normal().quantile(level));
const registry = createRegistry([core, plugin]);
const run = (columns, options = {}) =>
  runAnalysis(backtestAnalysis, datasetOf({ loss, ...columns }), options, { registry });
const finding = (report, code) => report.findings.find((found) => found.code === code);

it.each([
  ['VaR 95%', 0.95],
  ['VaR_hist_95', 0.95],
  ['var_0.975', 0.975],
  ['VaR 97,5 %', 0.975],
  ['var_97_5', 0.975],
  ['VaR995', 0.995],
  ['VaR 1%', 0.99],
  ['VaR(0.05)', 0.95],
  ['VaR_01', 0.99],
  ['1d VaR 99', 0.99],
  ['VaR_99_1d', 0.99],
  ['var_1d_95', 0.95],
  ['99% 1-day VaR', 0.99],
  ['VaR 250 days', undefined],
  ['var1', undefined],
  ['VaR', undefined],
])('reads the level of %s', (name, level) => expect(levelInName(name)).toBe(level));

it('tests a VaR column unasked, at the level in its name', async () => {
  const columns = { 'VaR 95%': riskAt(0.95) };
  expect(chooseAnalysis(registry, datasetOf({ loss, ...columns })).analysis.id).toBe('backtest');
  for (const report of [await run(columns), await run(columns, { varColumn: 'VaR 95%' })]) {
    expect(report.chosen.level).toBe(0.95);
    expect(report.tables[0].rows[0].violations).toBe(loss.filter((value) => value > 1.6448536).length);
    expect(report.tables[0].rows[0].expected).toBeCloseTo(100, 9);
    expect((await run(columns, report.options)).answers).toEqual(report.answers);
  }
});

it('obeys a given level, and says that the name or the count speaks for another', async () => {
  for (const varColumn of ['VaR 95%', 'VaR']) {
    const report = await run({ [varColumn]: riskAt(0.95) }, { varColumn, level: 0.99 });
    expect(report.tables[0].rows[0].expected).toBeCloseTo(20, 9);
    expect(finding(report, 'assumed-level').actions[0].options.level).toBe(0.95);
  }
  expect(finding(await run({ VaR: riskAt(0.99) }), 'assumed-level')).toBeUndefined();
});

it('picks among several columns by level, with the shortfall of the same level', async () => {
  const columns = { var95: riskAt(0.95), var99: riskAt(0.99), es99: riskAt(0.996), es975: riskAt(0.99) };
  const report = await run(columns);
  expect(report.options).toMatchObject({ varColumn: 'var99', esColumn: 'es99', level: 0.99 });
  expect(finding(report, 'other-forecasts').actions[0].options).toEqual({ varColumn: 'var95', level: 0.95 });
  expect((await run(columns, { level: 0.95 })).chosen).toEqual({ varColumn: 'var95' });
});

it.each([
  [{ var1: riskAt(0.99) }, {}],
  [{ var: loss.map((value) => -value) }, {}],
  [{ 'VaR limit': riskAt(0.99) }, {}],
  [{ 'VaR 99% 10d': riskAt(0.99) }, {}],
  [{ VaR: riskAt(0.99) }, { models: true }],
  [{ VaR: riskAt(0.99) }, { tails: 'normal' }],
])('rolls the models beside %# columns that are no forecast, or when asked', async (columns, options) => {
  expect((await run(columns, options)).summary).toMatch(/Each forecast saw only/);
});

it('compounds simple returns over a horizon', async () => {
  const simple = loss.map((value) => 10 * value);
  const dataset = { ...datasetOf({ simple }), compounding: 'simple' };
  dataset.summary = { ...dataset.summary, kind: 'returns', tail: 'lower' };
  const report = await runAnalysis(backtestAnalysis, dataset, { horizon: 5, tails: 'normal' }, { registry });
  const outcomes = report.figures[0].layers.find(({ type }) => type !== 'line').y;
  const kept = simple.slice(-5).reduce((value, fall) => value * (1 - fall / 100), 1);
  expect(outcomes.at(-1)).toBeCloseTo(-100 * Math.log(kept), 9);
});
