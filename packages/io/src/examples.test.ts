import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { exampleColumn } from '../../../tooling/testing/index.ts';
import { readDataset } from './index.ts';

test.each([
  ['danish', 'loss', 'losses'],
  ['port-pirie', 'sea level (m)', 'maxima'],
  ['eu-indices', 'DAX', 'prices'],
  ['bmw-returns', 'return', 'returns'],
  ['air-passengers', 'passengers', 'measurements'],
  ['rainfall-simulated', 'rainfall (mm)', 'measurements'],
])('%s gives its column %s as %s, without a warning', async (file, column, kind) => {
  const dataset = await readDataset(readFileSync(new URL(`../../../examples/${file}.csv`, import.meta.url)));
  expect(dataset.original.values).toEqual(exampleColumn(file, column));
  expect(dataset.summary.kind).toBe(kind);
  expect(dataset.findings.filter(({ severity }) => severity !== 'info')).toEqual([]);
});
