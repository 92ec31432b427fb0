import { describe, expect, test } from 'vitest';
import { expectError } from '../../../../tooling/testing/index.ts';
import { readTable, selectRows, toSeries } from '../index.ts';
import { TIMES, VALUES, read, rows, text } from '../testing/files.ts';

const column = (cells, delimiter = '\t', header = 'x') =>
  text(
    `date${delimiter}${header}`,
    cells.map((cell, i) => `2021-01-${10 + i}${delimiter}${cell}`),
  );

test.each([
  [
    ['1,234.5', '12', '1,234,567'],
    [1234.5, 12, 1234567],
  ],
  [
    ['1.234,5', '12', '1.234.567'],
    [1234.5, 12, 1234567],
  ],
  [
    ['1 234,5', '1\u00a0234', '2\u202f000,25'],
    [1234.5, 1234, 2000.25],
  ],
  [
    ["1'234.5", '1’000', '12,34,567.5'],
    [1234.5, 1000, 1234567.5],
  ],
  [
    ['1,234', '987', '12,500'],
    [1234, 987, 12500],
  ],
  [
    ['(5.5)', '−2', '3.5-', '+4', '–1'],
    [-5.5, -2, -3.5, 4, -1],
  ],
  [
    ['1.5e3', '2E-2', '1.5D+02', '.5', '5.'],
    [1500, 0.02, 150, 0.5, 5],
  ],
  [
    ['1.2K', '3.5M', '2B', '17'],
    [1200, 3.5e6, 2e9, 17],
  ],
  [
    ['１２.５', '3', '4'],
    [12.5, 3, 4],
  ],
  [['$1,200.50', '-$3', '$-4', '($5.25)', '$ (6)'], [1200.5, -3, -4, -5.25, -6], '$'],
  [['1.200,50 €', '-3,5 €', '€4'], [1200.5, -3.5, 4], '€'],
  [['1.5%', '-0.25 %', '(2%)'], [1.5, -0.25, -2], '%'],
  [['1.5 mm', '2 mm', '0'], [1.5, 2, 0], 'mm'],
  [
    ['1', 'NA', '.', '', '#N/A', 'null', '--', 'NaN', '2'],
    [1, NaN, NaN, NaN, NaN, NaN, NaN, NaN, 2],
  ],
])('%j is read', async (cells, values, unit = undefined) => {
  const series = await read(column(cells));
  expect(series).toMatchObject({ values, unit });
  expect(series.codes).not.toContain('unreadable-value');
});

test.each(['1.2.3', '12,34.5', '12.3A', '5B', 'Inf', '1e999', '0x1F', '#DIV/0!', '--5', '3-4'])(
  '%s is no number',
  async (cell) => {
    expect(await read(column([...VALUES, cell]))).toMatchObject({
      values: [...VALUES, NaN],
      codes: ['unreadable-value'],
    });
  },
);

describe('1,234 throughout', () => {
  const cells = ['1,234', '2,500', '7,125'];
  test('is a question', async () => {
    const { code, details } = await readTable(column(cells)).catch((error) => error);
    expect([code, details.option]).toEqual(['ambiguous-decimal', 'decimal']);
    expect((await read(column(cells), details.actions[0].dataOptions)).values[0]).toBe(1234);
    expect((await read(column(cells), details.actions[1].dataOptions)).values[0]).toBe(1.234);
  });
  test('follows the other columns', async () => {
    expect(
      (
        await read(
          column(
            cells.map((cell) => `${cell}\t0,5`),
            '\t',
            'x\ty',
          ),
        )
      ).values[0],
    ).toBe(1.234);
  });
  test("follows the delimiter's custom, with a warning", async () => {
    expect(await read(column(cells, ';'))).toMatchObject({
      values: [1.234, 2.5, 7.125],
      codes: ['assumed-decimal'],
    });
  });
});

test('a decimal comma is found after thousands of whole numbers', async () => {
  expect(
    (await read(text('n;x', Array(9000).fill('1;0').with(4444, '1;2,5')), {}, { column: 'x' })).values[4444],
  ).toBe(2.5);
});

describe('a code for a missing value', () => {
  const signed = VALUES.map((value, i) => (i % 2 ? -40 * value : 40 * value));
  test.each([-999, -9999, -99.9, -99, -999.99, 9999.9, 99999, -32768, 1e20])(
    '%d cannot be data',
    async (code) => {
      expect(await read(column([...VALUES, code]))).toMatchObject({
        values: [...VALUES, NaN],
        codes: ['missing-value-code'],
      });
    },
  );
  test('is data where the other values reach it', async () => {
    expect(await read(column([...signed, -999, 999]))).toMatchObject({
      values: [...signed, -999, 999],
      codes: [],
    });
    expect((await read(column([...VALUES, 99]))).values.at(-1)).toBe(99);
  });
  test('is kept but doubted where it might be', async () => {
    expect(await read(column([...signed, -9999], '\t', 'P&L'))).toMatchObject({
      values: [...signed, -9999],
      codes: ['possible-missing-code'],
    });
  });
  test('is believed when the legend declares it', async () => {
    expect((await read(`Missing values are -999\n${column([...signed, -999])}`)).values.at(-1)).toBeNaN();
  });
  test('can be given or turned off', async () => {
    const file = column([...VALUES, -999, 0, 'ice']);
    expect((await read(file, { missingCodes: 'none' })).values.slice(16)).toEqual([-999, 0, NaN]);
    const given = await read(file, { missingCodes: '0, ice' });
    expect([given.values.slice(16), given.codes]).toEqual([[-999, NaN, NaN], ['missing-value-code']]);
  });
});

test.each([
  ['id,x', (v, i) => `${1000 + 7 * i},${v}`],
  ['Claim No.,x', (v, i) => `${(i * 37) % 101},${v}`],
  ['PolicyNumber,x', (v, i) => `${(i * 37) % 101},${v}`],
  ['rank,x', (v, i) => `${i + 1},${v}`],
  ['flag,x', (v, i) => `${i % 3},${v}`],
  ['wet,x', (v, i) => `${i % 2},${v}`],
  ['month,x', (v, i) => `${(i % 12) + 1},${v}`],
  ['LATITUDE,ELEVATION,x', (v) => `52.1,12.5,${v}`],
  ['open,prev close,close', (v, i) => `${i / 3},${i / 7},${v}`],
  ['volume,Price', (v, i) => `${i * i},${v}`],
  ['number of claims,y', (v, i) => `${v},${i / 3}`],
])('the default column of %s', async (header, write) => {
  expect((await read(text(header, VALUES.map(write)))).values).toEqual(VALUES);
});

test('a column is named by its name, its header or its number', async () => {
  const table = await readTable(
    text(
      'date,a,Flow [m3/s]',
      rows((d, v) => `${d},1,${v}`),
    ),
  );
  for (const name of ['Flow', 'flow [m3/s]', '3'])
    expect(toSeries(table, { column: name })).toMatchObject({ name: 'Flow', unit: 'm3/s' });
  expectError(() => toSeries(table, { column: 'b' }), 'invalid-argument', /"date", "a", "Flow"/);
  expectError(() => toSeries(table, { column: 'date' }), 'no-numeric-column', /"a", "Flow"/);
  expectError(() => toSeries(table, { colum: 'a' }), 'invalid-argument', /no option "colum"/);
});

test('years alone are no measurements', async () => {
  await expect(read(text('year', '1990', '1991', '1992'))).rejects.toMatchObject({
    code: 'no-numeric-column',
  });
});

describe('a long table', () => {
  const other = rows((d, v) => `B,${d},${v + 100}`);
  const own = rows((d, v) => `A,${d},${v}`);
  test.each([
    ['in blocks', text('station,date,x', other, own), 'A'],
    [
      'interleaved, under any name',
      text(
        'k,date,x',
        own.flatMap((line, i) => [other[i], line]),
      ),
      'A',
    ],
    [
      'with numbers for names',
      text(
        'k,date,x',
        [...other, ...own].map((line) => line.replace('A', '260').replace('B', '310')),
      ),
      '260',
    ],
    [
      'over different years',
      text(
        'ticker,date,x',
        other.map((line) => line.replace('2021', '2019')),
        own,
      ),
      'A',
    ],
    ['with a header for each', text('site_no,date,x', other, '# next', 'site_no,date,x', own), 'A'],
    [
      'with two keys',
      text(
        'element,station,date,x',
        ['P', 'T'].flatMap((e) => [...other, ...own].map((line) => `${e},${line}`)),
      ),
      'T / A',
    ],
  ])('%s is split, never pooled', async (_, file, group) => {
    const table = await readTable(file);
    expectError(() => toSeries(table), 'ambiguous-group');
    const { values, time } = toSeries(selectRows(table, { group }));
    expect([[...values], [...time]]).toEqual([VALUES, TIMES]);
    expect((await read(file, { groupColumn: 'none' }, { column: 'x' })).values.length).toBe(table.rowCount);
  });

  test.each(['station', 'id'])('is split by a %s such as 12.10, which is not 12.1', async (name) => {
    const ids = ['12.1', '12.10', '2.604'];
    const lines = ids.flatMap((id, k) => VALUES.map((value, i) => `${id},${1990 + i},${value + k}`));
    const table = await readTable(text(`${name},year,flow`, lines));
    expect(table.groups).toEqual(ids);
    expect([...toSeries(selectRows(table, { group: '12.10' })).values]).toEqual(VALUES.map((x) => x + 1));
  });

  test('is not seen in two readings of a gauge a year', async () => {
    const lines = Array.from({ length: 200 }, (_, i) => `${1900 + (i >> 1)},${(i % 37) + 0.5},${i * 1.5}`);
    expect((await readTable(text('year,gauge,flow', lines))).groups).toEqual([]);
  });

  test.each([
    ['station by station', (i) => [Math.floor(i / 20), i % 20]],
    ['year by year', (i) => [i % 2000, Math.floor(i / 2000)]],
  ])('of thousands of stations, %s, is split', async (_, key) => {
    const lines = Array.from({ length: 40_000 }, (_, i) => key(i)).map(
      ([site, year]) => `S${site},${1990 + year},${site / 7}`,
    );
    for (const name of ['station', 'k'])
      expect((await readTable(text(`${name},year,x`, lines))).groups.length).toBe(2000);
  });

  test('is not seen in claims that have a type', async () => {
    const claims = Array.from(
      { length: 60 },
      (_, i) => `2021-03-${10 + ((i * i) % 17)},${['fire', 'flood', 'theft'][i % 3]},${i * 1.5}`,
    );
    expect((await readTable(text('date,type,loss', claims))).groups).toEqual([]);
  });
});

test('a period includes both its ends', async () => {
  const table = await readTable(text('date,x', rows()));
  const values = (options) => [...toSeries(table, options).values];
  expect(values({ from: '2021-02-24', to: '2021-02-26' })).toEqual(VALUES.slice(2, 5));
  expect(values({ to: '2021-02' })).toEqual(VALUES.slice(0, 7));
  expect(values({ from: '2021-03-08 00:00:01', to: '2021' })).toEqual(VALUES.slice(15));
  expect((await read(text(VALUES.map(String)), {}, { from: '2', to: '4' })).values).toEqual(
    VALUES.slice(1, 4),
  );
  expectError(() => values({ from: '2030' }), 'too-few-observations', /2021-02-22 to 2021-03-09/);
  expectError(() => values({ from: '3/4/2021' }), 'invalid-argument');
});
