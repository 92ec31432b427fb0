import { describe, expect, test } from 'vitest';
import { readTable } from '../index.ts';
import { DAY, TIMES, VALUES, dateAs, read, rows, text } from '../testing/files.ts';

const HOUR = DAY / 24;
const dated = (header, write, times = TIMES) =>
  text(
    header ? `${header};x` : [],
    times.map((time, i) => `${write(time, i)};${VALUES[i % 16]}`),
  );
const as = (pattern) => (time) => dateAs(pattern, time);

test.each([
  'YYYY/MM/DD',
  'YYYY.%m.%d',
  'YYYYMMDD',
  'DD/MM/YYYY',
  '%m/%d/YYYY',
  '%d.%m.YYYY',
  'DD-MM-YYYY',
  'MM/DD/YY',
  'DD.MM.YY',
  'DD/MM/YY',
  'YY-MM-DD',
  'DD-MMM-YY',
  'DDMMMYYYY',
  '%d MMMM YYYY',
  'MMMM %d, YYYY',
  'MMM. %dth YYYY',
  'YYYY-MMM-DD',
  'Mon, DD MMM YYYY 00:00:00 GMT',
  'YYYY年%m月%d日',
  'Tue MMM %d 00:00:00 UTC YYYY',
  'YYYY-MM-DDT00:00:00.000-0500',
  '%m/%d/YYYY 12:00:00 AM',
  'YYYYMMDDT000000Z',
  'YYYYMMDD0000',
  'YYYY-MM-DD 00:00:00 +0100 CET',
  'Wed MMM DD YYYY 00:00:00 GMT+0100 (Central European Time)',
  'DDMMYYYY',
  'YYMMDD',
])('dates as %s', async (pattern) => {
  expect(await read(dated('date', as(pattern)))).toMatchObject({ time: TIMES, values: VALUES });
});

test.each([
  ['spreadsheet serials', 'date', (t) => t / DAY + 25569],
  ['serials without a header', '', (t) => t / DAY + 25569],
  ['compact dates without a header', '', as('YYYYMMDD')],
  ['seconds since 1970', 'timestamp', (t) => t / 1000],
  ['milliseconds since 1970', 'time', (t) => t],
  ['three columns', 'Jahr;Monat;Tag', as('YYYY;%m;%d')],
  ['three columns, day first', 'day;month;year', as('%d;MMM;YYYY')],
  ['three unnamed columns', '', as('YYYY;%m;%d')],
  ['a day of the year', 'year;doy', (_, i) => `2021;${53 + i}`],
  [
    'German month names',
    'Datum',
    (t) => dateAs('%d. MMMM YYYY', t).replace('February', 'Februar').replace('March', 'März'),
  ],
  ['a date after a clerical one', 'realtime_start;date', as('2024-01-05;YYYY-MM-DD')],
])('dates as %s', async (_, header, write) => {
  expect(await read(dated(header, write))).toMatchObject({ time: TIMES, values: VALUES });
});

test.each([
  ['date;time', 'YYYY-MM-DD;13:30'],
  ['date;time', 'DD/MM/YYYY;1:30 PM'],
  ['date;time', 'YYYYMMDD;1330'],
  ['date', 'YYYY-MM-DD 13:30:00+09:00'],
  ['YY;MM;DD;hh;mm', 'YYYY;MM;DD;13;30'],
  ['date;hour;minute', 'YYYY-MM-DD;13;30'],
])('the clock in %s as %s', async (header, pattern) => {
  expect(await read(dated(header, as(pattern)))).toMatchObject({
    time: TIMES.map((time) => time + 13.5 * HOUR),
    values: VALUES,
  });
});

describe('periods start on their first day', () => {
  const every = (step) => Array.from({ length: 16 }, (_, i) => Date.UTC(1999, step * i));
  const quarter = (time) => new Date(time).getUTCMonth() / 3 + 1;
  test.each([
    ...[
      'YYYY-MM',
      'YYYYMM',
      'MMM YYYY',
      'MMM-YY',
      'MM/YYYY',
      'MM.YYYY',
      'YYYY.MM',
      'YYYY MMM',
      'DD/MM/YYYY',
      'MM/DD/YYYY',
    ].map((p) => [p, 'date', as(p), 1]),
    ['1999M01', 'period', (t) => dateAs('YYYY-MM', t).replace('-', 'M'), 1],
    ['a fraction of a year', 'time', (_, i) => (1999 + i / 12).toFixed(3), 1],
    ['two columns', 'year;month', as('YYYY;MMMM'), 1],
    ['1999Q1', 'quarter', (t) => `${dateAs('YYYY', t)}Q${quarter(t)}`, 3],
    ['a year and a quarter', 'year;quarter', (t) => `${dateAs('YYYY', t)};Q${quarter(t)}`, 3],
    ['1999-00', 'season', (t) => `${dateAs('YYYY', t)}-${dateAs('YY', t + 400 * DAY)}`, 12],
    ['a water year', 'Water Year', as('YYYY'), 12],
    ['a year under any name', 'V1', as('YYYY'), 12],
    ['1999.0', 'year', as('YYYY.0'), 12],
    ['01/01/1999', 'date', as('DD/MM/YYYY'), 12],
  ])('%s', async (_, header, write, step) => {
    const { time, codes } = await read(dated(header, write, every(step)));
    expect(time).toEqual(every(step));
    expect(codes).not.toContain('partial-date');
  });
});

test('two-digit years run on across 1950', async () => {
  const times = Array.from({ length: 90 }, (_, i) => Date.UTC(1925 + i, 5, 20));
  expect((await read(dated('date', as('DD-MMM-YY'), times))).time).toEqual(times);
  expect((await read(dated('date', as('DD-MMM-YY'), times.toReversed()))).time).toEqual(times);
});

test('dates that nothing settles are a question with two answers', async () => {
  const file = text('date,x', '03/04/2020,1', '04/04/2020,5', '05/04/2020,2');
  const { code, details } = await readTable(file).catch((error) => error);
  expect([code, details.option, details.actions.length]).toEqual(['ambiguous-dates', 'dateOrder', 2]);
  expect((await read(file, details.actions[0].dataOptions)).time[0]).toBe(Date.UTC(2020, 3, 3));
  expect((await read(file, details.actions[1].dataOptions)).time[0]).toBe(Date.UTC(2020, 2, 4));
});

test('one late date settles the order of thousands', async () => {
  const file = text('date,x', Array(5000).fill('03/04/2020,1').with(4321, '04/13/2020,2'));
  expect((await read(file)).time[0]).toBe(Date.UTC(2020, 2, 4));
});

test('dates in both orders are refused', async () => {
  const file = dated('date', (time, i) => dateAs(i % 2 ? 'DD/MM/YYYY' : 'MM/DD/YYYY', time));
  await expect(readTable(file)).rejects.toMatchObject({ code: 'ambiguous-dates' });
});

test.each([0, 5, 15])('an impossible date in row %i leaves the row out, and says so', async (row) => {
  const { values, table } = await read(text('date,x', rows().with(row, '2021-02-30,4')));
  expect(values).toEqual(VALUES.toSpliced(row, 1));
  expect(table.findings).toMatchObject([
    { code: 'unreadable-date', place: { line: row + 2, column: 1, length: 10 } },
  ]);
});

test('rows are put oldest first, with their lines', async () => {
  const { values, table } = await read(text('date,x', rows().toReversed()));
  expect([values, table.lines[0]]).toEqual([VALUES, 17]);
  expect(
    (
      await read(
        text(
          'date,x',
          rows().toSorted((a, b) => a.slice(11).localeCompare(b.slice(11))),
        ),
      )
    ).values,
  ).toEqual(VALUES);
});

test('measurements are not taken for dates', async () => {
  for (const header of ['price,volume', 'time,x', 'height,x']) {
    expect(
      (
        await read(
          text(
            header,
            rows((_, v, i) => `${header === 'height,x' ? 1900 + ((i * 7) % 16) : 40 + i},${v}`),
          ),
        )
      ).time,
    ).toBeUndefined();
  }
  expect(await read(text('year,mm', '1990,11', '1991,8', '1992,12'))).toMatchObject({ values: [11, 8, 12] });
  expect(
    await read(
      text(
        'date,min,max',
        rows((d, v, i) => `${d},${(i * 7) % 16},${v}`),
      ),
    ),
  ).toMatchObject({ name: 'min', time: TIMES });
});

test('the date column can be named, or turned off', async () => {
  const file = text(
    'a,b,c,x',
    rows((_, v, i, t) => dateAs(`%d,%m,YYYY,${v}`, t)),
  );
  expect(await read(file, { dateColumn: 'c,b,a' })).toMatchObject({ time: TIMES, values: VALUES });
  expect(await read(text('date,x', rows().toReversed()), { dateColumn: 'none' })).toMatchObject({
    time: undefined,
    values: VALUES.toReversed(),
  });
  await expect(readTable(file, { dateColumn: 'x,a' })).rejects.toMatchObject({ code: 'invalid-argument' });
});

test('the parts of a start date come before the date on which a row was entered', async () => {
  const lines = rows((date, value, i) => `${date.replaceAll('-', ',')},${value},2023-05-${10 + i}`);
  expect((await read(text('Start Year,Start Month,Start Day,damage,Entry Date', lines))).time).toEqual(TIMES);
});

test('a second column of compact dates is not studied', async () => {
  const lines = rows((date, value) => `${date},${date.replaceAll('-', '')},${value}`);
  const { table } = await read(text('date,DateAfter,x', lines));
  expect(table.columns.map(({ role }) => role)).toEqual(['time', 'time', 'measurement']);
});

test.each([1e-3, 1e3, 1e6])("pandas' index is dates at %d to the millisecond", async (scale) => {
  const file = JSON.stringify({
    name: 'x',
    index: TIMES.map((time) => Math.round(time * scale)),
    data: VALUES,
  });
  expect(await read(file)).toMatchObject({ time: TIMES, values: VALUES });
});

test.each(['uw_year', 'AY', 'UWY'])('%s dates claims in any order', async (name) => {
  const { time } = await read(
    text(
      `${name},paid`,
      rows((_, value, i) => `${2015 + ((3 * i) % 5)},${value}`),
    ),
  );
  expect([time[0], time.at(-1)]).toEqual([Date.UTC(2015, 0), Date.UTC(2019, 0)]);
});

test('claims are dated by their incident, not by their policy', async () => {
  const lines = rows((date, value, i) => `${1990 + i}-05-14,${date},${value}`);
  expect((await read(text('policy_date,incident_date,paid', lines))).time).toEqual(TIMES);
});
