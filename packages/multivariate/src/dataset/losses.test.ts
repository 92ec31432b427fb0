import { createRng, normal } from '@ra/core';
import { expect, test } from 'vitest';
import { datasetOfColumns, indexPrices } from '../../../../tooling/testing/datasets.ts';
import { expectClose, expectError } from '../../../../tooling/testing/index.ts';
import { columnFindings } from './findings.ts';
import { notPrices } from './kinds.ts';
import { datasetLosses } from './losses.ts';

const prices = indexPrices();
const [dax, smi, cac] = prices;
const codes = ({ findings }) => findings.map(({ code }) => code);
const changed = (series, name, change) => ({ ...series, name, values: series.values.map(change) });
const holed = (series, isMissing) => changed(series, series.name, (x, t) => (isMissing(t) ? NaN : x));
const undated = ({ name, values, lines }) => ({ name, values, lines });
function lossesOf(columns, kind = 'prices') {
  const dataset = datasetOfColumns(columns, kind);
  const found = datasetLosses(dataset);
  return { ...found, findings: columnFindings(dataset, found.checks) };
}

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

const inGap = (t) => t >= 500 && t < 1300;
const absent = ({ name, ...parts }) => ({
  name,
  ...Object.fromEntries(Object.entries(parts).map(([key, part]) => [key, part.filter((_, t) => !inGap(t))])),
});

test.each([
  ['absent rows', [dax, smi].map(absent), /^The data has a long gap from 2001-05-14 to 2003-07-24/],
  ['blank rows', [holed(dax, inGap), holed(smi, inGap)], /^The data/],
  ['a hole in one column', [dax, holed(smi, inGap)], /^"SMI" has a long gap/],
  ['a hole without dates', [dax, holed(smi, inGap)].map(undated), /^"SMI" has a long gap\./],
])('the change across %s is left out of every column', (_, given, message) => {
  const { columns, findings } = lossesOf(given);
  lossesOf([dax, smi]).columns.forEach(({ values }, j) =>
    expect(columns[j].values).toEqual(values.filter((_, t) => t < 499 || t >= 1300)),
  );
  expect(findings[0]).toMatchObject({
    code: 'long-gap',
    message: expect.stringMatching(message),
    place: { line: 1302 },
  });
});

test('a holiday, a late start or a slower column is no long gap', () => {
  for (const isMissing of [(t) => t >= 500 && t < 506, (t) => t < 300, (t) => t % 21 > 0])
    expect(codes(lossesOf([dax, holed(smi, isMissing)]))).toEqual(['incomplete-rows']);
});

test('a column that begins too late is named', () => {
  const dataset = datasetOfColumns([dax, smi, holed(cac, (t) => t < 1850)]);
  expectError(
    () => datasetLosses(dataset, undefined, 30),
    'too-few-observations',
    /"CAC" has the fewest values: 10/,
  );
});

test('rates become changes in basis points, each on the scale that it states', () => {
  const percent = changed(dax, 'Yield (%)', (x) => x / 1000);
  const other = changed(smi, '2 Yr', (x) => x / 1000 - 2);
  const spread = { ...changed(cac, 'Spread', (x) => x / 10), unit: 'bp' };
  const { columns, findings } = lossesOf([percent, other, spread], 'rates');
  [dax, smi, cac].forEach(({ values }, j) => {
    expectClose(columns[j].values[7], (values[8] - values[7]) / 10, 1e-8);
    expect(columns[j].unit).toBe('bp');
  });
  expect(findings).toEqual([]);
  expect(lossesOf([percent, other, cac], 'rates').findings).toMatchObject([
    { code: 'mixed-kinds', severity: 'warning', actions: [{ options: { columns: ['Yield (%)', '2 Yr'] } }] },
  ]);
});

const noise = normal().sample(dax.values.length, createRng(1));

test.each([
  ['TradeVolume', (x) => x, 'volume'],
  ['Shares', (_, t) => 1e6 * Math.exp(0.4 * noise[t]), 'noise'],
  ['x', (_, t) => noise[t], 'signed'],
  ['Deal', (_, t) => 5000 + 3 * t + (t % 3), 'id'],
  ['fund_id', () => 77, 'id'],
  ['US10Y', (x) => x / 1000, 'rate'],
  ['DGS10', (x) => x / 1000, 'rate'],
  ['Bund yield', (x) => x / 1000, 'rate'],
  ['Exchange rate', (x) => x / 1000, undefined],
  ['EUR/USD rate', (x) => x / 1000, undefined],
  ['High Yield', (x) => x / 20, undefined],
  ['Ford', (x) => x / 1000, undefined],
  ['Cash', () => 1, undefined],
])('%s beside prices', (name, change, likeness) => {
  expect(notPrices([changed(dax, name, change)])[0]?.likeness).toBe(likeness);
});
