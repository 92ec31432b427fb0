import { describe, expect, test } from 'vitest';
import { readDataset, readTable, toSeries } from './index.ts';
import { DAY, TIMES, VALUES, dateAs, iso, read, rows, text } from './testing/files.ts';

const monthsFrom = (year, month) => VALUES.map((_, i) => Date.UTC(year, month - 1 + i));
const has = ({ findings }, code) => findings.some((finding) => finding.code === code);

describe('merged cells', () => {
  test('of years', async () => {
    const time = monthsFrom(2019, 11);
    const lines = rows(
      (_, x, i) =>
        `${i === 0 || i % 12 === 2 ? dateAs('YYYY', time[i]) : ''},${dateAs('MMMM', time[i])},${x}`,
    );
    const result = await read(text('Year,Month,Rain', lines, ',,286.1'));
    expect(result).toMatchObject({ values: VALUES, time });
    expect(has(result.table, 'merged-cells')).toBe(true);
  });

  test('of dates beside clock times', async () => {
    const lines = rows((_, x, i) => `${i % 4 ? '' : iso(TIMES[i / 4])},${6 * (i % 4)}:00,${x}`);
    const time = VALUES.map((_, i) => TIMES[0] + (i * DAY) / 4);
    expect(await read(text('Date,Time,Level', lines))).toMatchObject({ values: VALUES, time });
  });

  test.each(['Station', 'River'])('of the groups in %s', async (name) => {
    const lines = rows((_, x, i) => `${i % 8 ? '' : 'AB'[i / 8]},${1980 + (i % 8)},${x}`);
    const result = await read(text(`${name},Year,Peak`, lines), {}, { group: 'B' });
    expect(result).toMatchObject({ values: VALUES.slice(8), table: { groups: ['A', 'B'] } });
  });

  test('are not supposed for one blank year', async () => {
    const lines = rows((_, x, i) => `${i === 2 ? '' : 2000 + i},6,${x}`);
    expect((await read(text('Year,Month,Rain', lines))).values).toEqual(VALUES.toSpliced(2, 1));
  });
});

describe('periods', () => {
  const time = monthsFrom(2019, 10);
  const waterYear = (i) => 2020 + Math.floor(i / 12);

  test('the months of water years stay in order', async () => {
    const lines = rows((_, x, i) => `${waterYear(i)},${dateAs('%m', time[i])},${x}`);
    for (const body of [lines, lines.toReversed()])
      expect(await read(text('Water Year,Month,Flow', body))).toMatchObject({ values: VALUES, time });
  });

  test('the calendar year goes before the water year', async () => {
    const result = await read(
      text(
        'WY,Year,Month,Flow',
        rows((_, x, i) => `${waterYear(i)},${dateAs('YYYY,%m', time[i])},${x}`),
      ),
    );
    expect(result).toMatchObject({ values: VALUES, time, table: { chosen: { dateColumn: 'Year,Month' } } });
  });

  test('years and quarters are not pooled with months', async () => {
    const longer = ['2020,1.5', '2019 Q4,2.5', '2020 Q1,3.5', '2020 Q2,4.5'];
    const result = await read(
      text(
        'Period,Rate',
        longer,
        rows((_, x, i) => `${dateAs('YYYY MMM', time[i])},${x}`),
      ),
    );
    expect(result).toMatchObject({ values: VALUES, time });
    expect(has(result.table, 'unreadable-date')).toBe(true);
  });

  test('M01 to M12 are months, and M13 is not', async () => {
    const lines = rows((_, x, i) => `${dateAs('YYYY', time[i])},M${dateAs('MM', time[i])},${x}`);
    expect(await read(text('year,period,value', lines.toSpliced(3, 0, '2019,M13,9.9')))).toMatchObject({
      values: VALUES,
      time,
    });
  });
});

describe('market data', () => {
  test('clock times as HHMMSS', async () => {
    const result = await read(
      text(
        '<DATE>,<TIME>,<CLOSE>',
        rows((_, x, i) => `20210222,09${10 + i}30,${x}`),
      ),
    );
    expect(result.time).toEqual(VALUES.map((_, i) => Date.UTC(2021, 1, 22, 9, 10 + i, 30)));
  });

  test('bars with one-letter names', async () => {
    const results = VALUES.map((c, i) => ({
      v: 900 + ((i * i) % 7),
      o: c + 1,
      c,
      h: c + 2,
      l: c - 1,
      t: TIMES[i],
    }));
    const file = JSON.stringify({ results });
    expect(await read(file)).toMatchObject({ name: 'close', values: VALUES, time: TIMES });
    expect((await read(file, {}, { column: 'c' })).values).toEqual(VALUES);
  });

  test.each(['Datum,Zuletzt,Eröffn.', 'Date,Dernier,Ouv.', 'Date,Last,Open'])(
    '%s holds prices',
    async (header) => {
      const { summary } = await readDataset(
        text(
          header,
          rows((date, x) => `${date},${x},${x + 1}`),
        ),
      );
      expect(summary).toMatchObject({ kind: 'prices', column: header.split(',')[1] });
    },
  );

  test('a transaction "as of" an earlier day', async () => {
    const lines = rows(
      (_, x, i, time) => `${i === 3 ? '03/30/2021 as of ' : ''}${dateAs('MM/DD/YYYY', time)},${x}`,
    );
    expect(await read(text('Date,Amount', lines))).toMatchObject({ values: VALUES, time: TIMES });
  });

  test('tables side by side draw a warning if their dates differ', async () => {
    const file = (lag) =>
      text(
        'Date,A,,Date,B',
        rows((date, x, _, time) => `${date},1${x},,${iso(time + lag)},${x}`),
      );
    expect(has(await readTable(file(0)), 'side-by-side')).toBe(false);
    const { findings } = await readTable(file(DAY));
    const { dateColumn, column } = findings.find(({ code }) => code === 'side-by-side').actions[0]
      .dataOptions;
    expect(await read(file(DAY), { dateColumn }, { column })).toMatchObject({
      values: VALUES,
      time: TIMES.map((time) => time + DAY),
    });
  });
});

test.each([' $-   ', '-   €', 'CHF -'])('the accounting format %j is 0', async (zero) => {
  const { values } = await read(
    text(
      'Date,Paid',
      rows((date, x, i) => `${date},${i === 3 ? zero : x}`),
    ),
  );
  expect(values).toEqual(VALUES.with(3, 0));
});

test('an error names the cells that kept the only column from being numbers', async () => {
  await expect(
    read(
      text(
        'Date,Amount',
        rows((date, x) => `${date},${x} DR`),
      ),
    ),
  ).rejects.toThrow('12.5 DR');
});

test('codes in several columns of one row settle each other', async () => {
  const file = (outage) =>
    text(
      'date,direction,speed,gust',
      rows((date, x, i) => `${date},${i === 3 ? outage : `${8 * x},${x / 2},${x}`}`),
    );
  expect(toSeries(await readTable(file('999,99.0,99.0')), { column: 'gust' }).values[3]).toBeNaN();
  expect(toSeries(await readTable(file('120,20.5,99.0')), { column: 'gust' }).values[3]).toBe(99);
});

test.each([
  [['"Plot Title: 1"', '"#","Date, GMT-05:00","Rain (mm)"'], (date, x, i) => `${i + 1},${date},${x}`],
  [
    ['TIMESTAMP,RECORD,Rain,Battery', 'TS,RN,mm,Volts', ',,Tot,Min'],
    (date, x, i) => `${date},${i},${x},12.1`,
  ],
])("a logger's header %j", async (header, line) => {
  expect(await read(text(header, rows(line)))).toMatchObject({
    name: 'Rain',
    unit: 'mm',
    values: VALUES,
    time: TIMES,
  });
});

test('a long table is not pooled because its last row has no date', async () => {
  const lines = rows((_, x, i) => `${i < 8 ? 'North' : 'South'},${1990 + (i % 8)},${x}`);
  expect((await readTable(text('Region,Year,Loss', lines, 'South Total,,999.5'))).groups).toEqual([
    'North',
    'South',
  ]);
});

test('a column of different units draws a warning', async () => {
  const file = (other) =>
    text(
      'Date,Currency,Loss',
      rows((date, x, i) => `${date},${i === 5 ? other : 'EUR'},${x}`),
    );
  expect(has(await readTable(file('JPY')), 'mixed-units')).toBe(true);
  expect(has(await readTable(file('EUR')), 'mixed-units')).toBe(false);
});

test.each([
  [-9998, NaN, 'missing-value-code'],
  [-999.25, NaN, 'missing-value-code'],
  [-1, -1, 'possible-missing-code'],
])('%d among flows is reported', async (code, value, finding) => {
  const { values, table } = await read(
    text(
      'Date,Flow',
      rows((date, x, i) => `${date},${i % 8 === 3 ? code : x}`),
    ),
  );
  expect([values[3], has(table, finding)]).toEqual([value, true]);
});

test.each([
  ['09.30', (i) => `${String(i >> 1).padStart(2, '0')}.${i % 2 ? 30 : '00'}`],
  ['9.5', (i) => i / 2],
  ['0.396', (i) => i / 48],
])('the time of day as %s', async (_, clock) => {
  const { time } = await read(
    text(
      'Date,Time,Level',
      rows((_, x, i) => `2021-02-22,${clock(i)},${x}`),
    ),
  );
  expect(time).toEqual(VALUES.map((_, i) => TIMES[0] + (i * DAY) / 48));
});

test('yearly peaks with a rank, and with dates like Feb-22', async () => {
  const lines = rows((_, x, i, time) => `${1980 + i},${((7 * i) % 16) + 1},${dateAs('MMM-DD', time)},${x}`);
  expect(await read(text('Year,Rank,Date,Peak', lines))).toMatchObject({
    values: VALUES,
    time: VALUES.map((_, i) => Date.UTC(1980 + i, 0)),
  });
});

test.each([
  [31, (k) => `D${k + 1}`, true],
  [24, (k) => `${k + 1}`, true],
  [20, (k) => `${1990 + k}`, true],
  [31, (k) => `Stock${k + 1}`, false],
])('%d columns are doubted if they are periods (%#)', async (length, name, doubted) => {
  const across = (cell) => Array.from({ length }, (_, k) => cell(k)).join();
  const file = text(
    `Date,${across(name)}`,
    rows((date, x) => `${date},${across((k) => x + k)}`),
  );
  expect(has(await readTable(file), 'times-across')).toBe(doubted);
});
