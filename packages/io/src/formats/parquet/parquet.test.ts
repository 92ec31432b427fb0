import { parquetWriteBuffer } from 'hyparquet-writer';
import { expect, test } from 'vitest';
import { readTable } from '../../index.ts';
import { TIMES, VALUES, iso, read } from '../../testing/files.ts';

const x = { name: 'x', data: VALUES, type: 'DOUBLE' };
const fromPandas = (columnData, pandas) =>
  parquetWriteBuffer({ columnData, kvMetadata: [{ key: 'pandas', value: JSON.stringify(pandas) }] });
const instants = (times) => ({ name: 'date', data: times.map((time) => new Date(time)), type: 'TIMESTAMP' });
const zoned = (times, timezone) =>
  fromPandas([instants(times), { ...x, data: VALUES.slice(0, times.length) }], {
    columns: [{ name: 'date', metadata: { timezone } }],
  });

test("times are those of their zone's clocks", async () => {
  // New York's clocks went forward at 07:00 UTC on 14 March 2021.
  const { time } = await read(
    zoned([Date.UTC(2021, 2, 14, 6), Date.UTC(2021, 2, 14, 7), Date.UTC(2021, 6, 1, 4)], 'America/New_York'),
  );
  expect(time).toEqual([Date.UTC(2021, 2, 14, 1), Date.UTC(2021, 2, 14, 3), Date.UTC(2021, 6, 1)]);
  expect(
    (
      await read(
        zoned(
          TIMES.map((day) => day - 5.5 * 3.6e6),
          '+05:30',
        ),
      )
    ).time,
  ).toEqual(TIMES);
  expect(await read(zoned(TIMES, 'Mars/Olympus'))).toMatchObject({ time: TIMES, codes: ['unreadable-date'] });
});

test("Arrow's schema gives zones and durations", async () => {
  // pyarrow.schema([('date', timestamp('ms', 'Asia/Tokyo')), ('x', duration('s'))]).serialize(), in base 64.
  const value =
    '/////8AAAAAQAAAAAAAKAAwABgAFAAgACgAAAAABBAAMAAAACAAIAAAABAAIAAAABAAAAAIAAABEAAAABAAAANT///8AAAESEAAAABgAAAAEAAAAAAAAAAEAAAB4AAYACAAGAAYAAAAAAAAAEAAUAAgABgAHAAwAAAAQABAAAAAAAAEKEAAAACAAAAAEAAAAAAAAAAQAAABkYXRlAAAAAAgADAAGAAgACAAAAAAAAQAEAAAACgAAAEFzaWEvVG9reW8AAAAAAAA=';
  const columnData = [
    instants(TIMES.map((day) => day - 9 * 3.6e6)),
    { name: 'x', data: VALUES.map((hours) => BigInt(Math.round(3600 * hours))), type: 'INT64' },
  ];
  const file = (schema) =>
    parquetWriteBuffer({ columnData, kvMetadata: [{ key: 'ARROW:schema', value: schema }] });
  expect(await read(file(value))).toMatchObject({ time: TIMES, values: VALUES, unit: 'h' });
  expect((await readTable(file(value.slice(0, 40)))).rowCount).toBe(16);
});

// The counts and starts are pandas' Period.ordinal and Period.start_time.
test.each([
  ['D', -1605, '1965-08-10'],
  ['B', -1147, '1965-08-10'],
  ['W-SUN', -228, '1965-08-09'],
  ['W-WED', -229, '1965-08-05'],
  ['M', -53, '1965-08-01'],
  ['Q-DEC', -18, '1965-07-01'],
  ['Q-MAR', -15, '1965-07-01'],
  ['Y-DEC', -5, '1965-01-01'],
  ['Y-SEP', -5, '1964-10-01'],
])('periods of %s start on their first day', async (frequency, first, start) => {
  const date = { name: 'date', data: VALUES.map((_, i) => BigInt(first + i)), type: 'INT64' };
  const { time, values } = await read(
    fromPandas([x, date], { columns: [{ name: 'date', numpy_type: `period[${frequency}]` }] }),
  );
  expect([iso(time[0]), values]).toEqual([start, VALUES]);
});

test('a range index dates the rows if it runs through years and fits them', async () => {
  const timeOf = async (name, start, stop) =>
    (await read(fromPandas([x], { index_columns: [{ kind: 'range', name, start, stop, step: 1 }] })))
      .time?.[0];
  expect(await timeOf('year', 1960, 1976)).toBe(Date.UTC(1960, 0));
  expect(await timeOf(null, 1960, 1976)).toBe(Date.UTC(1960, 0));
  expect(await timeOf(null, 0, 16)).toBeUndefined();
  expect(await timeOf('year', 1960, 2000)).toBeUndefined();
});

test('groups give a column for each leaf, and lists are named and left out', async () => {
  const optional = (name, more) => ({ name, repetition_type: 'OPTIONAL', ...more });
  const schema = [
    { name: 'root', num_children: 2 },
    optional('claim', { num_children: 2 }),
    optional('tags', { num_children: 1, converted_type: 'LIST' }),
    { name: 'list', repetition_type: 'REPEATED', num_children: 1 },
    optional('element', { type: 'INT32' }),
    optional('loss', { type: 'DOUBLE' }),
    optional('fee', { type: 'DOUBLE' }),
  ];
  const claims = VALUES.map((loss, i) => (i === 1 ? null : { tags: [1, 2], loss: i === 2 ? null : loss }));
  const file = parquetWriteBuffer({
    schema,
    columnData: [
      { name: 'claim', data: claims },
      { name: 'fee', data: VALUES },
    ],
  });
  const { table, values } = await read(file, {}, { column: 'claim.loss' });
  expect(values).toEqual(VALUES.with(1, NaN).with(2, NaN));
  expect(table.columns.map(({ name }) => name)).toEqual(['fee', 'claim.loss']);
  expect(table.findings).toMatchObject([
    { code: 'skipped-columns', message: expect.stringContaining('"claim.tags"') },
  ]);
});
