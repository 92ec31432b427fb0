import { readFileSync } from 'node:fs';
import { runAnalysis } from '@ra/core/plugin';
import { plugin } from '@ra/evt/plugin';
import { readDataset } from '@ra/io';
import { expect, test } from 'vitest';

const thresholds = plugin.analyses.find(({ id }) => id === 'thresholds');
const run = async (name, options) =>
  runAnalysis(thresholds, await readDataset(readFileSync(`examples/${name}.csv`)), options);

test.each([
  ['bmw-returns', true],
  ['danish', false],
])('on %s the table and the plot show the same shapes', async (name, clustered) => {
  const { tables, figures, answers } = await run(name);
  const line = figures.find(({ id }) => id === 'shape').layers.find(({ type }) => type === 'line');
  const { rows } = tables[0];
  expect(rows.length).toBeGreaterThan(10);
  expect(rows.map(({ threshold }) => line.y[line.x.indexOf(threshold)])).toEqual(
    rows.map(({ shape }) => shape),
  );
  expect(rows[0].clusters < rows[0].exceedances).toBe(clustered);
  expect(answers.slice(1).map(({ quantity }) => quantity.measure)).toEqual([
    'return-level',
    'value-at-risk',
    'expected-shortfall',
  ]);
});

test('it offers a fit only at a threshold that leaves enough peaks', async () => {
  const offered = async (threshold) =>
    (await run('danish', { threshold })).findings.find(({ code }) => code === 'marked-threshold').actions;
  expect(await offered(65.7)).toBeUndefined();
  expect(await offered(10)).toHaveLength(1);
});
