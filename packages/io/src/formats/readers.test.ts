import { gzipSync } from 'node:zlib';
import { RaError } from '@ra/core';
import { strToU8, zipSync } from 'fflate';
import { expect, test } from 'vitest';
import { fileFormats, readDataset, readTable } from '../index.ts';
import { TIMES, VALUES, read, rows, text } from '../testing/files.ts';

const level = { name: 'level', values: VALUES, unit: 'm' };
const reader = (result, more = {}) => ({
  id: 'gauge',
  title: 'Gauge',
  extensions: ['gge'],
  recognises: (bytes) => bytes[0] === 71,
  read: async () => result,
  ...more,
});

test("a plug-in's reader is asked first, also inside gzip and zip", async () => {
  const readers = [reader({ columns: [level], time: TIMES })];
  const file = text('G,x', rows());
  for (const input of [file, gzipSync(file), zipSync({ a: strToU8(file) })])
    expect(await read(input, { readers })).toMatchObject({
      values: VALUES,
      time: TIMES,
      unit: 'm',
      table: { format: 'gauge' },
    });
  expect((await readTable(text('date,x', rows()), { readers })).format).toBe('delimited');
});

test('what a reader says is not guessed', async () => {
  const id = {
    name: 'id',
    values: Float64Array.from(VALUES).fill(-9999, 0, 1),
    kind: 'losses',
    marks: [{ row: 1, mark: 'rejected' }],
  };
  const findings = [{ code: 'about-level', severity: 'info', message: 'A note.', column: 'level' }];
  const readers = [reader({ columns: [level, id], main: 'id', findings })];
  const dataset = await readDataset('G', { readers });
  expect(dataset).toMatchObject({
    summary: { column: 'id', kind: 'losses', count: 15 },
    marks: [{ value: 7.25 }],
  });
  expect(dataset.series.values[0]).toBe(-9999);
  const codes = async (column) =>
    (await readDataset('G', { readers, column })).findings.map(({ code }) => code);
  expect(await codes('level')).toContain('about-level');
  expect(await codes('id')).not.toContain('about-level');
});

const fail = () => {
  throw new TypeError('no such thing');
};

test.each([
  [reader(undefined), /no list of columns/],
  [reader({ columns: [{ values: VALUES }] }), /without a name/],
  [reader({ columns: [level, level] }), /two columns of one name/],
  [reader({ columns: [level, { name: 'b', values: [1] }] }), /"b" of 1 rows beside one of 16/],
  [reader({ columns: [{ name: 'b', values: [1, null] }] }), /neither all numbers/],
  [reader({ columns: [{ ...level, kind: 'floods' }] }), /kind "floods", which is none of prices/],
  [reader({ columns: [{ ...level, marks: [{ row: 16, mark: 'historic' }] }] }), /row 16, outside 0 to 15/],
  [reader({ columns: [level], time: TIMES.map((time) => new Date(time)) }), /times that are not 16 numbers/],
  [reader({ columns: [level], main: 'flow' }), /"flow" as its main column/],
  [reader({ columns: [level], findings: ['doubt'] }), /a finding without/],
  [reader({}, { read: fail }), /failed on this file \(no such thing\)/],
  [reader({}, { recognises: fail }), /whether it knows the file/],
  [reader({}, { recognises: async () => false }), /at once/],
])('a faulty reader is named with its fault (%#)', async (faulty, message) => {
  const reading = readTable('G', { readers: [faulty] });
  await expect(reading).rejects.toMatchObject({
    code: 'invalid-plugin',
    message: expect.stringContaining('"gauge"'),
  });
  await expect(reading).rejects.toThrow(message);
});

test("a reader's own errors pass, and what is no reader is refused", async () => {
  const error = new RaError('damaged-file', 'Cut short.');
  await expect(readTable('G', { readers: [reader({}, { read: () => Promise.reject(error) })] })).rejects.toBe(
    error,
  );
  await expect(readTable('G', { readers: [{ id: 'a' }] })).rejects.toMatchObject({
    code: 'invalid-argument',
  });
});

test('every format has its own id, and extensions that a manifest can use', () => {
  expect(new Set(fileFormats.map(({ id }) => id)).size).toBe(fileFormats.length);
  for (const { extensions } of fileFormats) expect(extensions.join(' ')).toMatch(/^[a-z]+(?: [a-z]+)*$/);
});
