// The analyses of extremes must agree with each other, and their plots with their answers.
import { createRng } from '@ra/core';
import { runAnalysis } from '@ra/core/plugin';
import { gev } from '@ra/evt';
import { plugin } from '@ra/evt/plugin';
import { readDataset } from '@ra/io';
import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { expectClose } from '../testing/index.ts';

async function run(id, text, options = {}, dataOptions = {}) {
  const analysis = plugin.analyses.find((each) => each.id === id);
  return runAnalysis(analysis, await readDataset(text, dataOptions), options);
}
const gumbel = (n) => Array.from(gev({ location: 0, scale: 1, shape: 0 }).sample(n, createRng(5)));
const day = (i) => new Date(i * 864e5).toISOString().slice(0, 10);
const daily = (values) => ['date,level', ...values.map((value, i) => `${day(i)},${value}`)].join('\n');
const warnings = ({ findings }) => findings.filter((f) => f.severity === 'warning').map(({ code }) => code);
const MEASURED = { kind: 'measurements' };

test.each(['air-passengers', 'bmw-returns'])('thresholds has the doubts of peaks on %s', async (name) => {
  const text = readFileSync(`examples/${name}.csv`, 'utf8');
  const doubts = warnings(await run('peaks', text, { returnPeriod: [100] }));
  expect(doubts).toContain('clustered-exceedances');
  expect(warnings(await run('thresholds', text, { returnPeriod: 100 }))).toEqual(
    expect.arrayContaining(doubts),
  );
});

test('the plot of quarterly maxima is in years, like the answers', async () => {
  const { answers, figures } = await run('maxima', daily(gumbel(3650)), { block: 'quarter' }, MEASURED);
  const [{ x, layers }] = figures;
  const curve = layers.find(({ type }) => type === 'line');
  const after = curve.x.findIndex((period) => period > 100);
  const share = Math.log(100 / curve.x[after - 1]) / Math.log(curve.x[after] / curve.x[after - 1]);
  const read = curve.y[after - 1] + share * (curve.y[after] - curve.y[after - 1]);
  expect(x.unit).toBe('years');
  expectClose(read, answers.find(({ id }) => id === 'return-level-100').estimate, 1e-3);
});

test('residuals of undated maxima lie on the axis of blocks', async () => {
  const text = ['level', ...gumbel(2000)].join('\n');
  const { figures } = await run('trends', text, { blockLength: 50 }, MEASURED);
  const [moving, residuals] = ['moving-level', 'residuals'].map((id) => figures.find((f) => f.id === id));
  const places = ({ layers }) => Array.from(layers.find(({ type }) => type === 'points').x);
  expect(residuals.x.label).toBe('Block');
  expect(places(residuals)).toEqual(places(moving));
});
