import * as core from '@ra/core';
import { describe, expect, test } from 'vitest';
import { expectClose } from '../../../../tooling/testing/index.ts';
import * as io from '../index.ts';
import { DAY, VALUES, iso, rows, text } from '../testing/files.ts';

const { readDataset } = io;
const rng = core.createRng(3);
const noise = Array.from({ length: 600 }, () => rng.normal());
const cumulative = (memory) =>
  noise.reduce((path, shock) => [...path, memory * (path.at(-1) ?? 0) + shock], []);
const walk = cumulative(1).map((level) => 100 * Math.exp(level / 100));
const daily = (header, values) =>
  text(
    `date,${header}`,
    values.map((value, i) => `${iso(Date.UTC(2020, 0, 1) + i * DAY)},${value}`),
  );

test.each([
  ['Adj Close', walk, 'prices', 'lower'],
  ['ACME', walk, 'prices', 'lower'],
  ['total return index', walk, 'prices', 'lower'],
  ['water level', walk, 'measurements', 'upper'],
  ['x (m)', walk, 'measurements', 'upper'],
  ['x', cumulative(0.6).map((level) => 100 + level), 'measurements', 'upper'],
  ['log_ret', noise, 'returns', 'lower'],
  ['ACME', noise.map((shock) => shock / 100), 'returns', 'lower'],
  ['surge', noise.map((shock) => shock / 100), 'measurements', 'upper'],
  ['Profit and loss', noise, 'profit-and-loss', 'lower'],
  ['DailyPnL', noise, 'profit-and-loss', 'lower'],
  ['Loss', noise, 'losses', 'upper'],
  ['claim amount', VALUES, 'losses', 'upper'],
  ['TMIN', noise, 'measurements', 'lower'],
  ['rain 10 min', VALUES, 'measurements', 'upper'],
])('%s is told by its name and its values (%#)', async (header, values, kind, tail) => {
  expect((await readDataset(daily(header, values))).summary).toMatchObject({ kind, tail });
});

test('one peak in each water year is maxima, though some calendar years have two', async () => {
  const peaks = VALUES.map((value, i) => `${i % 2 ? `${1990 + i}-11-03` : `${1991 + i}-02-10`},${value}`);
  expect((await readDataset(text('date,flow', peaks))).summary.kind).toBe('maxima');
});

describe('losses', () => {
  test.each([
    ['close', [100, 110, 99], {}, [-100 * Math.log(1.1), -100 * Math.log(0.9)], '%'],
    ['close', [100, 110, 99], { tail: 'upper' }, [100 * Math.log(1.1), 100 * Math.log(0.9)], '%'],
    ['return', [0.01, -0.02], {}, [-1, 2], '%'],
    ['return', [1, -2], {}, [-1, 2], '%'],
    ['return', ['0.01%', '-0.02%'], {}, [-0.01, 0.02], '%'],
    ['return', [0.01, -0.02], { returnScale: 'percent' }, [-0.01, 0.02], '%'],
    ['P&L (EUR)', [5, -7], {}, [-5, 7], 'EUR'],
    ['close', [5, 7], { kind: 'measurements', unit: 'm' }, [5, 7], 'm'],
  ])('of %s %j with %j', async (header, values, options, expected, unit) => {
    const { series, tail, summary } = await readDataset(daily(header, values), options);
    expect([series.unit, tail, summary.count]).toEqual([unit, 'upper', 2]);
    expected.forEach((value, i) => expectClose(series.values[i], value, 1e-13));
  });

  test('need prices above 0, and the error offers ways on', async () => {
    const file = daily('close', walk.with(9, 0));
    const { code, details } = await readDataset(file).catch((error) => error);
    expect([code, details.place.line]).toEqual(['nonpositive-price', 11]);
    for (const { dataOptions } of details.actions)
      await expect(readDataset(file, dataOptions)).resolves.toBeDefined();
  });
});

test('a short period does not change what the data is', async () => {
  const { summary } = await readDataset(daily('ACME', walk), { from: '2020-02', to: '2020-02' });
  expect(summary.description).toBe(
    '29 daily prices in ACME, 2020-02-01 to 2020-02-29, with risk measured as losses in percent.',
  );
});

test.each([
  [
    daily(
      '"a ""b"" `${c}`",y',
      walk.map((price) => `${price},1`),
    ),
    { to: '2020-06' },
  ],
  [text('close', '100', 'NA', '104', '99'), {}],
  [
    daily(
      'yield (%)',
      walk.map((level, i) => (i > 100 && i < 200 ? '' : level / 25)),
    ),
    { tail: 'lower' },
  ],
  [
    daily(
      'rain (0.1 mm),flow',
      VALUES.map((value, i) => (i === 3 ? '>500,<2' : `${value},${value}`)),
    ),
    { to: '2020-01-09' },
  ],
  [
    daily(
      'return',
      noise.map((shock) => shock / 100),
    ),
    { tail: 'upper' },
  ],
  [daily('close', walk), { tail: 'upper', record: 'events' }],
  [
    text(
      'site;date;x',
      rows((d, v) => `A;${d};${v}`),
      rows((d, v) => `B;${d};${v + 1}`),
    ),
    { group: 'B', missingCodes: '19', skip: '0' },
  ],
])('the code gives the same series (%#)', async (file, options) => {
  const dataset = await readDataset(file, { fileName: 'a "b".csv', ...options });
  const modules = {
    '@ra/io': io,
    '@ra/core': core,
    'node:fs/promises': { readFile: async (name) => name === 'a "b".csv' && file },
  };
  const imports = Object.entries(dataset.code.imports).map(
    ([module, names]) => `const { ${names} } = modules['${module}'];`,
  );
  const run = new Function(
    'modules',
    `return (async () => { ${[...imports, ...dataset.code.lines].join('\n')} return { table, series }; })()`,
  );
  const { table, series } = await run(modules);
  expect([series.values, series.time]).toEqual([dataset.series.values, dataset.series.time]);
  for (const { name, values } of dataset.columns)
    expect(io.toSeries(table, { column: name }).values).toEqual(values);
  expect(structuredClone(dataset)).toEqual(dataset);
  expect(io.toDataset(structuredClone(table), { column: dataset.summary.column }).original.values).toEqual(
    dataset.original.values,
  );
});

test('a dataset has the findings of its own column only', async () => {
  const file = daily(
    'x,y',
    VALUES.map((value, i) => `${value},${i === 3 ? 'oops' : value}`),
  );
  expect((await readDataset(file, { column: 'x' })).findings).toEqual([]);
  expect((await readDataset(file, { column: 'y' })).findings).toMatchObject([{ code: 'unreadable-value' }]);
});
