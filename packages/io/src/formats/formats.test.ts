import { gzipSync } from 'node:zlib';
import { strToU8, zipSync } from 'fflate';
import { parquetWriteBuffer } from 'hyparquet-writer';
import { describe, expect, test } from 'vitest';
import { cellAt, cellPlace, inputLimits, readTable } from '../index.ts';
import { DAY, TIMES, VALUES, iso, read, rows, text, workbook } from '../testing/files.ts';

const dates = TIMES.map(iso);
const records = VALUES.map((x, i) => ({ date: dates[i], x }));
const pairs = VALUES.map((x, i) => [dates[i], x]);
const keyed = (keys, values) => Object.fromEntries(keys.map((key, i) => [key, values[i]]));
const clean = { values: VALUES, time: TIMES };

describe('JSON', () => {
  test.each([
    ['records', records],
    ['records under a key', { unit: 'mm', tags: ['a', 'b'], result: { observations: records } }],
    ['records after their metadata', [{ page: 1 }, records]],
    ['nested records', records.map(({ date, x }) => ({ properties: { date, rain: { x } }, tags: [1, 2] }))],
    [
      'records with their keys in any order',
      records.map(({ date, x }, i) => (i % 2 ? { x, date } : { date, x })),
    ],
    ['numbers as strings', records.map(({ date, x }) => ({ date, x: String(x) }))],
    ['rows', pairs],
    ['rows under a header', [['date', 'x'], ...pairs]],
    ['rows beside their names', { columns: ['date', 'x'], index: [...VALUES.keys()], data: pairs }],
    ['rows of milliseconds', { prices: VALUES.map((x, i) => [TIMES[i], x]) }],
    ['columns', { latitude: 52, daily: { time: dates, x: VALUES } }],
    [
      'scattered columns',
      {
        result: [
          {
            timestamp: TIMES.map((time) => time / 1000),
            quote: [{ open: VALUES.toReversed(), close: VALUES }],
          },
        ],
      },
    ],
    ['columns keyed by row', { date: { ...TIMES }, x: { ...VALUES } }],
    ['columns keyed by time', { x: keyed(TIMES, VALUES) }],
    ['values keyed by date', keyed(dates, VALUES)],
    [
      'records keyed by date',
      {
        meta: { symbol: 'A' },
        series: keyed(
          dates,
          VALUES.map((x) => ({ '1. open': '3', '4. close': String(x) })),
        ),
      },
    ],
  ])('%s', async (_, value) => {
    expect(await read(JSON.stringify(value))).toMatchObject(clean);
    expect(await read(JSON.stringify(value, null, 2))).toMatchObject(clean);
  });

  test('lines, comments, bare numbers and holes', async () => {
    expect(await read(text(records.map((record) => JSON.stringify(record))))).toMatchObject({
      ...clean,
      table: { format: 'json-lines' },
    });
    expect(await read(`// exported\n${JSON.stringify(records)}`)).toMatchObject(clean);
    expect((await read('[1.5, null, NaN, 2e3]')).values).toEqual([1.5, NaN, NaN, 2000]);
    expect((await read('[{"x": 1.234}, {}, {"x": "2,5"}]')).values).toEqual([1.234, NaN, 2.5]);
  });

  test('several tables are its sheets', async () => {
    const file = JSON.stringify({ north: records, south: records.slice(0, 8) });
    expect(await read(file)).toMatchObject({
      ...clean,
      codes: ['assumed-sheet'],
      table: { sheets: ['north', 'south'] },
    });
    expect((await read(file, { sheet: 'south' })).values).toEqual(VALUES.slice(0, 8));
  });

  test("pandas' split series have their name and their dates", async () => {
    const series = (index) => JSON.stringify({ name: 'level', index, data: VALUES });
    const near1970 = TIMES.map((_, i) => (i - 5) * DAY);
    for (const time of [TIMES, near1970])
      expect(await read(series(time))).toMatchObject({ name: 'level', values: VALUES, time, codes: [] });
    expect((await read(series(TIMES.map((_, i) => 1960 + i)))).time[0]).toBe(Date.UTC(1960, 0));
    expect(await read(series([...TIMES.keys()]), {}, { column: 'data' })).toMatchObject({
      values: VALUES,
      time: undefined,
    });
    const frame = JSON.stringify({ columns: ['x'], index: TIMES, data: VALUES.map((x) => [x]) });
    expect(await read(frame)).toMatchObject({ ...clean, codes: [] });
  });

  test('cells keep their places', async () => {
    const table = await readTable('[{"é": "a", "x": 1.5},\n {"é": "b", "x": 22}, {"é": "c", "x": 3}]');
    expect(cellPlace(table, { row: 1, column: 'x' })).toEqual({ line: 2, column: 18, length: 2 });
    expect(cellAt(table, { line: 2, column: 39 })).toMatchObject({ row: 2, column: 'x', value: 3 });
  });

  test.each(['[{"x": 1}, {"x": 2', '[{"x": 1}\n{"x": 2}]', "[{'x': 1}]", '[1, 2, 3'])(
    '%j is refused',
    async (file) => {
      await expect(readTable(file)).rejects.toMatchObject({ code: 'damaged-file' });
    },
  );
});

describe('a workbook', () => {
  const data = [['date', 'x'], ...VALUES.map((x, i) => [new Date(TIMES[i]), x])];

  test('has its table found, under titles and in either date system', async () => {
    const sheet = [
      [],
      [null, 'Results & notes'],
      [],
      ...data.map((row) => [null, ...row]),
      [null, 'Total', 285.8],
    ];
    const { table, ...series } = await read(workbook({ a: sheet }));
    expect(series).toMatchObject({ ...clean, name: 'x' });
    expect(cellPlace(table, { row: 0, column: 'x' })).toEqual({ line: 5 });
    expect(await read(workbook({ a: data }, { from1904: true }))).toMatchObject(clean);
  });

  test('passes over notes and hidden sheets, unless told', async () => {
    const file = workbook(
      { Notes: [['About'], ['Version', 2]], Old: data.map(([date], i) => [date, i]), Data: data },
      { hidden: 'Old' },
    );
    expect(await read(file)).toMatchObject({
      ...clean,
      codes: ['assumed-sheet'],
      table: { chosen: { sheet: 'Data' } },
    });
    for (const sheet of ['old', '2']) expect((await readTable(file, { sheet })).chosen.sheet).toBe('Old');
    await expect(readTable(file, { sheet: 'New' })).rejects.toThrow(/"Notes", "Old", "Data"/);
  });

  test('has cells of every type', async () => {
    const cells = [
      '<c s="2"><v>1.234</v></c>',
      '<c t="inlineStr"><is><r><t>2,</t></r><r><t>5</t></r></is></c>',
      '<c><f>1+2</f><v>3</v></c>',
      '<c t="e"><v>#DIV/0!</v></c>',
      '<c><f>1+2</f></c>',
    ];
    const sheet = cells.map((xml, i) => [
      { xml: `<c t="d"><v>${dates[i]}T00:00:00</v></c>` },
      { xml: '<c s="3"><v>0.25</v></c>' },
      { xml },
    ]);
    const { values, time, codes } = await read(workbook({ a: [['date', 'time', 'x'], ...sheet] }));
    expect(values).toEqual([1.234, 2.5, 3, NaN, NaN]);
    expect(time[0]).toBe(TIMES[0] + DAY / 4);
    expect(codes).toEqual(['uncalculated-formulas', 'unreadable-value']);
  });
});

describe('Parquet', () => {
  const columnData = (type) => [
    { name: 'date', data: TIMES.map((time) => new Date(time)), type: 'TIMESTAMP' },
    { name: 'id', data: TIMES.map((_, i) => BigInt(i)), type: 'INT64' },
    { name: 'x', data: VALUES, type },
  ];
  test.each([
    ['doubles in several row groups', { columnData: columnData('DOUBLE'), rowGroupSize: 5 }],
    ['floats', { columnData: columnData('FLOAT') }],
    [
      'gzip pages',
      { columnData: columnData('DOUBLE'), codec: 'GZIP', compressors: { GZIP: (bytes) => gzipSync(bytes) } },
    ],
  ])('%s', async (_, options) => {
    expect(await read(parquetWriteBuffer(options))).toMatchObject({ ...clean, table: { format: 'parquet' } });
  });
});

describe('packed files', () => {
  const csv = text('date,x', rows());
  test('are unpacked', async () => {
    expect(await read(gzipSync(csv))).toMatchObject(clean);
    expect(await read(Buffer.concat([gzipSync(csv.slice(0, 99)), gzipSync(csv.slice(99))]))).toMatchObject(
      clean,
    );
    expect(await read(zipSync({ 'a.csv': strToU8(csv) }))).toMatchObject(clean);
  });

  test('are refused when damaged', async () => {
    const packed = gzipSync(csv, { level: 0 });
    const sheet = workbook({ a: [[1]] });
    for (const file of [packed.subarray(0, 99), packed.with(40, 55), sheet.subarray(0, 200)]) {
      await expect(readTable(file)).rejects.toMatchObject({ code: 'damaged-file' });
    }
  });
});

test.each([
  ['a web page', '<!DOCTYPE html><html>404</html>', 'unsupported-format'],
  ['the start of an old workbook', Uint8Array.of(0xd0, 0xcf, 0x11, 0xe0, 1), 'damaged-file'],
  ['binary data', Uint8Array.from({ length: 999 }, (_, i) => (i * i) % 251), 'unsupported-format'],
  ['nothing', ' \n\n', 'empty-file'],
  ['too many columns', `${'1,'.repeat(inputLimits.columns)}1\n`.repeat(3), 'too-large'],
  ['too long a cell', `a,x\n${'b'.repeat(inputLimits.cellBytes + 1)},1\n`, 'too-large'],
  ['a number for a file', 5, 'invalid-argument'],
])('%s is refused', async (_, file, code) => {
  await expect(readTable(file)).rejects.toMatchObject({ name: 'RaError', code });
});

test('a stated size beyond the limit is refused before unpacking', async () => {
  const file = gzipSync('0'.repeat(2 ** 21), { level: 0 });
  file.writeUint32LE(inputLimits.unpackedBytes + 1, file.length - 4);
  await expect(readTable(file)).rejects.toMatchObject({ code: 'too-large' });
});

describe('a small file that would fill the memory is refused', () => {
  const padding = ' '.repeat(2 ** 25 + 1);
  const sparse = Array.from({ length: 16_000 }, (_, i) => ({ x: i, [`key ${i % 3000}`]: 1 }));
  const reference = { xml: '<c t="s"><v>0</v></c>' };
  test.each([
    ['a padded sheet', () => workbook({ a: [[1, { xml: padding }]] }), /padding or repeats/],
    ['padded text in gzip', () => gzipSync(`x\n1\n${padding}`), /padding or repeats/],
    [
      'a long shared string',
      () => workbook({ a: [['ab'.repeat(16_000)], ...Array(2000).fill([reference])] }),
      /padding or repeats/,
    ],
    [
      'a far row',
      () => workbook({ a: [[{ xml: '</row><row r="16000000"><c><v>1</v></c>' }]] }),
      /padding or repeats/,
    ],
    ['records with keys of their own', () => JSON.stringify(sparse), /nearly all its cells are empty/],
    ['deep nesting', () => `${'['.repeat(5000)}1${']'.repeat(5000)}`, /no table/],
    [
      'gzip in gzip in gzip in gzip',
      () => [1, 2, 3, 4].reduce((file) => gzipSync(file), 'x\n1\n'),
      /more than 3 times/,
    ],
  ])(
    '%s',
    async (_, make, message) => {
      await expect(readTable(make())).rejects.toThrow(message);
    },
    60_000,
  );
});
