import { describe, expect, test } from 'vitest';
import { readTable } from './index.ts';
import { DAY, TIMES, VALUES, dateAs, iso, read, rows, text } from './testing/files.ts';

const HOUR = DAY / 24;
const warnings = ({ findings }) => findings.filter(({ severity }) => severity === 'warning');

describe('no column of dates is dropped without a word', () => {
  test.each([
    ['YYYY-MM-DD-07', 7 * HOUR],
    ['YYYY-MM-DD 7', 7 * HOUR],
    ['YYYY/MM/DD/07', 7 * HOUR],
    ['YYYY.MM.DD.07', 7 * HOUR],
    ['YYYY_MM_DD_07', 7 * HOUR],
    ['YYYYMMDD-07', 7 * HOUR],
    ['YYYY-MM-DD-07-30', 7.5 * HOUR],
    ['YYYY-MM-DD-07:30', 7.5 * HOUR],
    ['YYYY-MM-DD-07.30.00.000000', 7.5 * HOUR],
    ['YYYY-MM-DD 07h30', 7.5 * HOUR],
    ['DD.MM.YYYY 07', 7 * HOUR],
    ['DD/MM/YYYY-07:30', 7.5 * HOUR],
    ['YYYY_MM_DD', 0],
  ])('%s is read', async (pattern, clock) => {
    const file = text(
      'when;x',
      rows((_, x, i, time) => `${dateAs(pattern, time)};${x}`),
    );
    expect(await read(file)).toMatchObject({ values: VALUES, time: TIMES.map((time) => time + clock) });
  });

  test.each([
    ['when', 'on YYYY-MM-DD or so'],
    ['time', 'YYYY~DD'],
    ['stamp', 'x%dMMMYY'],
  ])('%s holding %s is named', async (name, pattern) => {
    const table = await readTable(
      text(
        `${name},x`,
        rows((_, x, i, time) => `${dateAs(pattern, time)},${x}`),
      ),
    );
    expect(warnings(table)).toMatchObject([
      { code: 'unreadable-date', message: expect.stringContaining(`"${name}"`) },
    ]);
  });

  test('nor are dates that are finer than the years beside them', async () => {
    const table = await readTable(
      text(
        'year,when,x',
        rows((date, x, i) => `${1990 + i},about ${date},${x}`),
      ),
    );
    expect(warnings(table)).toMatchObject([{ message: expect.stringContaining('by their year only') }]);
  });
});

describe("R's write.table", () => {
  test.each([
    ['"time" "x"', (d, x, i) => `"${i + 1}" ${d} 00:00:00 ${x}`],
    ['"date" "time" "x"', (d, x, i) => `"${i + 1}" ${d} "00:00:00" ${x}`],
    ['"date" "x"', (d, x, i) => `"${5000 + ((7 * i) % 16)}" ${d} ${x}`],
    ['"date"\t"x"', (d, x, i) => `"r${i}"\t${d}\t${x}`],
    ['"x"', (d, x) => `"${d}" ${x}`],
    ['x y', (d, x) => `${d} ${x} 0.5`],
  ])('under %j, with dates', async (header, line) => {
    const { table, ...series } = await read(text(header, rows(line)));
    expect(series).toMatchObject({ name: 'x', values: VALUES, time: TIMES });
    expect(warnings(table)).toEqual([]);
  });

  test.each([
    ['"x" "y"', (_, x, i) => `"${1871 + i}" ${x} 0.5`],
    ['"x" "y"', (_, x, i) => `"${1 + ((7 * i) % 16)}" ${x} 0.5`],
    ['x,y', (_, x, i) => `"${1 + ((7 * i) % 16)}",${x},0.5`],
  ])('under %j, with numbers for row names (%#)', async (header, line) => {
    expect(await read(text(header, rows(line)), {}, { column: 'x' })).toMatchObject({ values: VALUES });
  });
});

describe('a column that begins after 3,000 rows', () => {
  const late = (i) => (i < 3000 ? NaN : 100.5 + (i % 89));
  const early = (i) => 10.5 + (i % 83);
  const cell = (value) => (Number.isNaN(value) ? '' : String(value));
  const indices = Array.from({ length: 3400 }, (_, i) => i);

  test.each([
    ['blank', 'date,late,early', (d, i) => `${d},${cell(late(i))},${early(i)}`],
    ['left off', 'date,early,late', (d, i) => `${d},${early(i)},${cell(late(i))}`.replace(/,$/, '')],
    [
      'left off under a comment',
      '# date\tearly\tlate',
      (d, i) => `${d}\t${early(i)}\t${cell(late(i))}`.trim(),
    ],
    ['left off between spaces', 'date early late', (d, i) => `${d} ${early(i)} ${cell(late(i))}`.trim()],
    ['lined up', 'date          late  early', (d, i) => `${d}${cell(late(i)).padStart(8)}   ${early(i)}`],
  ])('%s', async (_, header, line) => {
    const table = await readTable(
      text(
        header,
        indices.map((i) => line(iso(i * DAY), i)),
      ),
    );
    const values = (name) => [...table.columns.find((column) => column.name === name).values];
    expect([values('early'), values('late'), warnings(table)]).toEqual([
      indices.map(early),
      indices.map(late),
      [],
    ]);
  });

  test('and is the only one', async () => {
    const file = text(
      'date,late',
      indices.map((i) => `${iso(i * DAY)},${cell(late(i))}`.replace(/,$/, '')),
    );
    expect((await read(file)).values).toEqual(indices.map(late));
  });
});

describe('a reading accounts for the file', () => {
  const days = (length, line) => Array.from({ length }, (_, i) => line(iso(i * DAY), i));

  test('where the dates stop short of its end', async () => {
    const lines = days(400, (date, i) => `${i < 380 ? date : date.replaceAll('-', '~')},${i}.5`);
    const [finding] = warnings(await readTable(text('date,x', lines)));
    expect(finding).toMatchObject({ code: 'unused-lines', place: { line: 382 } });
    expect(finding.message).toContain('stops at line 381, and the file goes on to line 401');
  });

  test('where its delimiter changes', async () => {
    const lines = days(1000, (date, i) => `${date}${i < 300 ? ',' : ';'}${i}.5`);
    expect(warnings(await readTable(text('date,x', lines)))[0].message).toContain(
      'Of 1,000 lines of data, 700 gave no values',
    );
  });

  test('a count beside a value is not one number in thousands', async () => {
    const values = VALUES.map((x) => 100 + Math.round(10 * x));
    expect((await read(text(values.map((x, i) => `${i + 1} ${x}`)))).values).toEqual(values);
  });
});
