import { gzipSync } from 'node:zlib';
import { isRaError } from '@ra/core';
import fc from 'fast-check';
import { parquetWriteBuffer } from 'hyparquet-writer';
import { expect, test } from 'vitest';
import { splitNumber, valueOf } from './cells/formatted-number.ts';
import { readGroupedNumber } from './cells/grouped-number.ts';
import { PlainDateReader } from './cells/plain-date.ts';
import { parseDate } from './cells/written-date.ts';
import { cellAt, cellPlace, checkTable, readTable, toDataset } from './index.ts';
import { TIMES, VALUES, iso, read, rows, text, workbook } from './testing/files.ts';

const runs = (numRuns) => ({
  seed: Number(process.env.SEED ?? 8),
  numRuns: numRuns * Number(process.env.TIMES ?? 1),
});

/** Everything that a host does with a file. Says whether it gave a dataset; only an `RaError` may come instead. */
async function use(input, options = {}) {
  try {
    const table = await readTable(input, options);
    expect(table.lines.length).toBe(table.rowCount);
    for (const { values } of table.columns)
      expect(values?.some((value) => Math.abs(value) === Infinity)).toBeFalsy();
    for (const { message, place } of checkTable(table)) {
      expect(message).toMatch(/^[^\n]+$/);
      if (place) expect(place.line).toBeGreaterThan(0);
    }
    if (table.rowCount > 0) {
      const { line, column = 1 } = cellPlace(table, { row: table.rowCount - 1, column: '1' });
      cellAt(table, { line, column });
    }
    const { time } = toDataset(table, { group: table.groups[0] }).series;
    if (time) expect(time.every((value, i) => value >= (time[i - 1] ?? -8.64e15))).toBe(true);
    return true;
  } catch (error) {
    if (!isRaError(error)) throw error;
    return false;
  }
}

/** The share of some files that give a dataset, so that a reader which refuses them all does not pass. */
async function shareRead(files, options, numRuns) {
  let count = 0;
  const property = fc.asyncProperty(files, options, async (file, given) => {
    if (await use(file, given)) count++;
  });
  await fc.assert(property, runs(numRuns));
  return count / runs(numRuns).numRuns;
}

const noOptions = fc.constant({});

const piece = fc.constantFrom(
  ...[
    '\n',
    '\n',
    '\n',
    '\n',
    '\r',
    ',',
    ',',
    ',',
    ';',
    '\t',
    ' ',
    '  ',
    '|',
    '"',
    '#',
    '-',
    '.',
    '/',
    ':',
    '[',
    ']',
    '{',
    '}',
    '(',
    ')',
    '%',
    '€',
    '\u001f',
    '\u001e',
  ],
  ...[
    '1',
    '0',
    '12',
    '3.5',
    '1,234',
    '-999',
    '1e9',
    '1990',
    '2021-02-25',
    '03/04/20',
    '20210225',
    '13:30',
    'Jan',
    'NA',
    'Total',
    'date',
    'year',
    'month',
    'close',
    'station',
    '"a":',
  ],
);

const dataOptions = fc.record(
  {
    headerLine: fc.nat(3),
    skip: fc.nat(2),
    delimiter: fc.constantFrom('comma', 'spaces', 'double-spaces', 'none'),
    dateColumn: fc.constantFrom('1', '1,2', '2,1,3', 'none'),
    groupColumn: fc.constantFrom('1', '2'),
    dateOrder: fc.constantFrom('day-first', 'year-first'),
    duplicates: fc.constant('last'),
  },
  { requiredKeys: [] },
);

test('any bytes give a table or an RaError', async () => {
  expect(await shareRead(fc.uint8Array({ maxLength: 300 }), noOptions, 200)).toBeLessThan(0.1);
});

test('so does any jumble of the pieces of tables, with any options', async () => {
  const jumble = fc.array(piece, { maxLength: 80, size: 'max' }).map((pieces) => pieces.join(''));
  expect(await shareRead(jumble, noOptions, 800)).toBeGreaterThan(0.05);
  expect(await shareRead(jumble, dataOptions, 400)).toBeGreaterThan(0.01);
});

test.each([
  [
    'CSV',
    Buffer.from(
      text(
        'A title',
        'station,date,close',
        rows((d, v, i) => `${i % 2},${d},"${v}"`),
      ),
    ),
  ],
  [
    'aligned text',
    Buffer.from(
      text(
        'year month   x',
        rows((_, v, i) => `${1990 + (i >> 2)} ${1 + (i % 4)}    ${v}`),
      ),
    ),
  ],
  [
    'JSON',
    Buffer.from(
      JSON.stringify({ a: VALUES.map((x, i) => ({ date: iso(TIMES[i]), x })), b: [[1, 2]], c: VALUES }),
    ),
  ],
  ['gzip', gzipSync(text('date,x', rows()))],
  ['xlsx', workbook({ a: VALUES.map((x, i) => [new Date(TIMES[i]), x, 'a']) })],
  [
    'Parquet',
    new Uint8Array(
      parquetWriteBuffer({
        columnData: [
          { name: 'x', data: VALUES, type: 'DOUBLE' },
          { name: 'date', data: TIMES.map(iso), type: 'STRING' },
        ],
      }),
    ),
  ],
])('so does damaged %s', async (format, bytes) => {
  const changes = fc.array(
    fc.tuple(
      fc.nat(bytes.length - 1),
      fc.oneof(
        fc.nat(255),
        piece.map((part) => part.charCodeAt(0)),
      ),
    ),
    { maxLength: 5 },
  );
  const damage = (edits, cut) =>
    edits
      .reduce((file, [at, byte]) => file.with(at, byte), new Uint8Array(bytes))
      .subarray(0, cut ?? undefined);
  const damaged = fc
    .tuple(changes, fc.option(fc.nat(bytes.length), { freq: 2 }))
    .map(([edits, cut]) => damage(edits, cut));
  expect(await use(bytes)).toBe(true);
  // One wrong byte spoils a packed file, but text with a few is mostly still a table.
  expect(await shareRead(damaged, noOptions, 150)).toBeGreaterThan(/CSV|text/.test(format) ? 0.6 : 0.02);
});

test('every number is rounded exactly as the language rounds it', async () => {
  const digits = fc.stringMatching(/^[1-9]\d{0,3}\.\d{10,19}$/);
  const printed = fc.double({ noNaN: true, noDefaultInfinity: true }).map(String);
  const ordinary = fc.integer({ min: 1 }).map((whole) => String(Math.sqrt(whole) / 1000));
  const ties = ['9007199254740993', '9007199254740992.5', '4503599627370496.5', '4503599627370497.5'];
  const cells = [...fc.sample(fc.oneof(digits, printed, ordinary), runs(20_000)), ...ties];
  const { values } = await read(text('x', cells), { missingCodes: 'none' });
  expect(cells.filter((cell, i) => values[i] !== Number(cell))).toEqual([]);
});

test('the quick readers give what the general ones give, or decline', () => {
  const target = new Float64Array(1);
  const dates = fc.stringMatching(
    /^(19\d\d|[0-3]?\d)[-/][01]?\d[-/](19\d\d|[0-3]?\d)([ T][0-2]?\d:[0-6]\d?(:[0-6]\d(\.\d{1,2})?)?(Z|\+01:00| PM)?)?$/,
  );
  let accepted = 0;
  for (const cell of fc.sample(dates, runs(6000))) {
    for (const order of ['day-first', 'month-first', 'year-first']) {
      if (!new PlainDateReader(Buffer.from(`${cell},1`), order).read(0, cell.length, target, 0)) continue;
      expect(target[0], cell).toBe(parseDate(cell, order)?.time);
      accepted++;
    }
  }
  expect(accepted).toBeGreaterThan(300);
  accepted = 0;
  for (const cell of fc.sample(fc.stringMatching(/^-?\d{0,4}([.,]\d{2,4}){0,3}$/), runs(3000))) {
    for (const mark of ['.', ',']) {
      if (!readGroupedNumber(Buffer.from(cell), 0, cell.length, mark.charCodeAt(0), target, 0)) continue;
      expect(target[0], cell).toBe(valueOf(splitNumber(cell), mark));
      accepted++;
    }
  }
  expect(accepted).toBeGreaterThan(300);
});

test('every date is the one that the language computes', async () => {
  const dates = fc.sample(
    fc.date({ min: new Date('1000-01-01'), max: new Date('3000-01-01'), noInvalidDate: true }),
    runs(3000),
  );
  const { time } = await read(
    text(
      'date,x',
      dates.map((date) => `${date.toISOString()},1.5`),
    ),
  );
  expect(time).toEqual(dates.map(Number).sort((a, b) => a - b));
});
