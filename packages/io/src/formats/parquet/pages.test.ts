import { isRaError } from '@ra/core';
import { parquetWriteBuffer } from 'hyparquet-writer';
import { expect, test } from 'vitest';
import { readTable } from '../../index.ts';

const numbers = Array.from({ length: 300 }, (_, i) => (i % 7 === 3 ? null : (i * i) % 5));
const write = (column, codec = 'UNCOMPRESSED') =>
  new Uint8Array(parquetWriteBuffer({ columnData: [{ name: 'x', ...column }], codec, statistics: false }));
const COLUMNS = [
  ['plain values', { data: numbers, type: 'INT32', encoding: 'PLAIN' }],
  ['a dictionary', { data: numbers, type: 'DOUBLE', encoding: 'RLE_DICTIONARY' }],
  ['differences', { data: numbers, type: 'INT32', encoding: 'DELTA_BINARY_PACKED' }],
  [
    'prefixed text',
    { data: numbers.map((x) => x?.toFixed(1) ?? null), type: 'STRING', encoding: 'DELTA_BYTE_ARRAY' },
  ],
];

test.each(COLUMNS)('sound pages of %s are read', async (_, column) => {
  for (const codec of ['UNCOMPRESSED', 'SNAPPY']) {
    const { columns } = await readTable(write(column, codec));
    expect([...columns[0].values]).toEqual(numbers.map((x) => x ?? NaN));
  }
});

test('a file is read from a part of a larger buffer', async () => {
  const padded = Buffer.concat([Buffer.alloc(3), write(COLUMNS[0][1]), Buffer.alloc(3)]);
  expect((await readTable(padded.subarray(3, -3))).rowCount).toBe(300);
});

test('a run that is longer than its page is refused', async () => {
  const file = Buffer.from(write({ data: Array(300).fill(7), type: 'INT32', encoding: 'PLAIN' }));
  // The levels say "300 times present".
  const run = file.indexOf(Buffer.from([0xd8, 0x04, 0x01]));
  file.set([0xfe, 0xff, 0xff, 0xff, 0x07, 0x01], run);
  await expect(readTable(file)).rejects.toMatchObject({
    code: 'damaged-file',
    message: expect.stringContaining('run length'),
  });
});

test.each(COLUMNS)(
  'a huge count anywhere in %s ends in a table or an RaError',
  async (_, column) => {
    const file = write({ ...column, data: column.data.slice(0, 24) });
    for (const count of [
      [0xfe, 0xff, 0xff, 0xff, 0x07],
      [0xff, 0xff, 0xff, 0xff, 0x0f],
    ]) {
      for (let at = 5; at < file.length - 13; at += at < 80 ? 1 : 3) {
        const damaged = file.slice();
        damaged.set(count, at);
        expect(await readTable(damaged).then(({ rowCount }) => rowCount <= 24, isRaError)).toBe(true);
      }
    }
  },
  60_000,
);
