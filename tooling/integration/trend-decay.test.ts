import { readFileSync } from 'node:fs';
import { runAnalysis } from '@ra/core/plugin';
import { blockMaxima, fitGev } from '@ra/evt';
import { plugin } from '@ra/evt/plugin';
import { readDataset } from '@ra/io';
import { expect, test } from 'vitest';
import { expectClose } from '../testing/index.ts';

async function doublingOf(name) {
  const dataset = await readDataset(readFileSync(`examples/${name}.csv`));
  const trends = plugin.analyses.find(({ id }) => id === 'trends');
  const { answers } = await runAnalysis(trends, dataset, { model: 'decay' }, { answersOnly: true });
  return { ...answers.find(({ id }) => id === 'doubling-time'), series: dataset.series };
}

test('a record that may be steady allows any doubling time', async () => {
  expect(await doublingOf('port-pirie')).toMatchObject({ lower: 0, upper: Infinity });
});

test('the ends of a doubling time are where the deviance reaches its cut-off', async () => {
  const { estimate, lower, upper, series } = await doublingOf('rainfall-simulated');
  const { values } = blockMaxima(series);
  const logLik = (time) =>
    fitGev(values, { location: { growth: values.map((_, i) => 2 ** ((i - 59) / time)) } }).logLik;
  for (const end of [lower, upper]) expectClose(2 * (logLik(estimate) - logLik(end)), 3.8415, 2e-3);
});
