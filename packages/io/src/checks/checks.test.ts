import { gzipSync } from 'node:zlib';
import { createRng } from '@ra/core';
import { expect, test } from 'vitest';
import { cellAt, cellPlace, checkTable, readTable } from '../index.ts';
import { DAY, VALUES, iso, rows, text } from '../testing/files.ts';

const check = async (file, options = {}) => checkTable(await readTable(file), options);
const brief = (findings) => findings.map(({ code, place }) => `${code} ${place?.line ?? ''}`.trim());
const daily = (header, values) =>
  text(
    `date,${header}`,
    values.map((value, i) => `${iso(Date.UTC(2020, 0, 1) + i * DAY)},${value}`),
  );

function walk(seed, length = 300) {
  const rng = createRng(seed);
  let price = 100;
  return Array.from({ length }, () => Number((price *= Math.exp(0.012 * rng.normal())).toFixed(2)));
}

function applyFix(file, { edits: [{ start, end, text: replacement }] }) {
  const offset = ({ line, column }) =>
    file
      .split('\n')
      .slice(0, line - 1)
      .join('\n').length +
    (line > 1 ? 1 : 0) +
    column -
    1;
  return file.slice(0, offset(start)) + replacement + file.slice(offset(end));
}

const prices = walk(1);
const plain = rows();

test.each([
  ['unreadable-value 6', daily('x', VALUES.with(4, '1.2o4'))],
  ['ragged-row 6', text('date,x', plain.with(4, '2021-02-26'))],
  ['ragged-row 6', text('date,x', plain.with(4, '2021-02-26,3,wet'))],
  ['duplicate-time 7', text('date,x', plain.toSpliced(5, 0, '2021-02-26,3'))],
  ['gap 6', text('date,x', plain.toSpliced(4, 3))],
  ['stale-run 52', daily('close', prices.toSpliced(50, 7, ...Array(7).fill(prices[50])))],
  ['nonpositive-price 52', daily('close', prices.with(50, 0))],
  [
    'possible-split 52',
    daily(
      'close',
      prices.map((price, i) => (i < 50 ? price : price / 2)),
    ),
  ],
  [
    'possible-unit-error 52',
    daily(
      'close',
      prices.map((price, i) => (i < 50 ? price : price * 100)),
    ),
  ],
  ['possible-unit-error 52', daily('close', prices.with(50, prices[50] / 10))],
  ['possible-unit-error 6', daily('rain', VALUES.with(4, 9750))],
  [
    'mixed-units',
    daily(
      'x',
      VALUES.map((value, i) => `${i % 2 ? '$' : '€'}${value}`),
    ),
  ],
  [
    'unreadable-column',
    daily(
      'flow,y',
      VALUES.map((value) => `${value} est,${value}`),
    ),
  ],
  [
    'pooled-rows',
    daily(
      'town,x',
      VALUES.map((value, i) => `${i % 2 ? 'Ely' : 'Rye'},${value}`),
    ),
  ],
])('%s is the only finding', async (expected, file) => {
  expect(brief(await check(file))).toEqual([expected]);
});

test('the row that is out of order is the one that is marked', async () => {
  expect(brief(await check(text('date,x', plain.toSpliced(10, 1).toSpliced(3, 0, plain[10]))))).toEqual([
    'sorted-rows',
    'out-of-order 5',
  ]);
  expect(brief(await check(text('date,x', plain.toSpliced(3, 1).toSpliced(10, 0, plain[3]))))).toEqual([
    'sorted-rows',
    'out-of-order 12',
  ]);
  expect(brief(await check(text('date,x', plain.toReversed())))).toEqual(['sorted-rows']);
});

test('clean prices, heavy-tailed claims and rounded rain raise no warning', async () => {
  let warnings = 0;
  for (let seed = 0; seed < 40; seed++) {
    const rng = createRng(seed);
    const claims = Array.from({ length: 300 }, () => (100 * rng.uniform() ** -0.8).toFixed(0));
    const rain = Array.from({ length: 300 }, () =>
      rng.uniform() < 0.6 ? 0 : Math.round(-5 * Math.log(rng.uniform())),
    );
    for (const file of [daily('close', walk(seed)), daily('claim', claims), daily('rain', rain)])
      warnings += (await check(file)).length;
  }
  expect(warnings).toBe(0);
});

test.each([
  [
    'a code',
    daily(
      'é😀,x',
      VALUES.with(4, -999).map((value) => `ü😀,${value}`),
    ),
    (file) => file.replace('-999', 'NA'),
  ],
  ['a quoted code', daily('x', VALUES.with(4, '"-999"')), (file) => file.replace('-999', 'NA')],
  ['a code in JSON', JSON.stringify(VALUES.with(4, -999), null, 1), (file) => file.replace('-999', 'null')],
  ['a stray decimal comma', daily('x', VALUES.with(4, '"9,75"')), (file) => file.replace('9,75', '9.75')],
  ['a repeated row', text('date,x', plain.toSpliced(5, 0, plain[4])), () => text('date,x', plain)],
])('the fix for %s leaves a clean file', async (_, file, mend) => {
  const [finding] = await check(file);
  expect(applyFix(file, finding.fix)).toBe(mend(file));
  expect(await check(mend(file))).toEqual([]);
});

test('there is no fix for a guess, or for a file that is not text', async () => {
  expect((await check(daily('x', VALUES.with(4, '1.2o4'))))[0].fix).toBeUndefined();
  expect((await check(text('date,x', plain.toSpliced(5, 0, '2021-02-26,3'))))[0].fix).toBeUndefined();
  expect((await check(gzipSync(daily('x', VALUES.with(4, -999)))))[0].fix).toBeUndefined();
});

test('repeats are capped, and the last counts the rest', async () => {
  const file = daily(
    'x',
    prices.map((price, i) => (i % 5 === 4 ? 'oops' : price)),
  );
  expect((await check(file)).length).toBe(20);
  const findings = await check(file, { maxRepeats: 5 });
  expect([findings.length, findings[4].message]).toEqual([5, expect.stringContaining('55 more')]);
});

test('each station is checked on its own', async () => {
  const file = text(
    'station,date,x',
    plain.map((line) => `A,${line}`),
    plain
      .toSpliced(4, 3)
      .with(1, '2021-02-23,oops')
      .map((line) => `B,${line}`),
  );
  expect(brief(await check(file))).toEqual(['unreadable-value 19', 'gap 22']);
  expect(await check(file, { group: 'A' })).toEqual([]);
});

test('a cell is found from its place, and its place from the cell', async () => {
  const file = 'Title\r\ndate,note,x\r\n2021-01-03,"😀\r\nb",  "1,200.5"\r\n2021-01-02,é,7\r\n';
  const table = await readTable(file);
  expect(cellPlace(table, { row: 1, column: 'x' })).toEqual({ line: 4, column: 7, length: 7 });
  expect(cellAt(table, { line: 4, column: 9 })).toMatchObject({
    row: 1,
    column: 'x',
    text: '1,200.5',
    value: 1200.5,
  });
  expect(cellAt(table, { line: 5, column: 14 })).toMatchObject({
    row: 0,
    value: 7,
    time: Date.UTC(2021, 0, 2),
  });
  for (const line of [1, 2, 6]) expect(cellAt(table, { line, column: 2 })).toBeUndefined();
});

test('a short run of one reading is a warning only near the bad end', async () => {
  const flows = Array.from({ length: 400 }, (_, i) => 10 + ((i * 7919) % 997) / 10);
  const severity = async (value, tail) => {
    const table = await readTable(daily('flow', flows.toSpliced(50, 8, ...Array(8).fill(value))));
    return checkTable(table, { tail }).find(({ code }) => code === 'stale-run').severity;
  };
  expect([await severity(12.05), await severity(105.05), await severity(12.05, 'lower')]).toEqual([
    'info',
    'warning',
    'warning',
  ]);
});

test('a temperature near 0 is no slip of the decimal mark', async () => {
  const temperatures = Array.from({ length: 300 }, (_, i) => 12 + (i % 7) / 5)
    .toSpliced(100, 3, 3.1, 0.3, 3.2)
    .with(200, -1.5);
  expect(checkTable(await readTable(daily('temp', temperatures))).map(({ code }) => code)).toEqual([]);
});
