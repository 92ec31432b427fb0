import { describe, expect, test } from 'vitest';
import { cellAt, cellPlace, readTable, selectRows, toDataset, toSeries } from '../index.ts';
import { DAY, iso, read, text, workbook } from '../testing/files.ts';

const range = (length, from = 0) => Array.from({ length }, (_, i) => from + i);
const ENGLISH = 'Jan Feb Mar Apr May Jun Jul Aug Sep Oct Nov Dec'.split(' ');
const YEARS = range(6, 1998);

/** A different value for each time, so that one in the wrong place shows. */
const valueAt = (time) => ((Math.round(time / 3_600_000) * 7919) % 9973) / 10 + 1000.5;
const monthly = (year, month) => valueAt(Date.UTC(year, month));
const daily = (year, month, day, filling) =>
  new Date(Date.UTC(year, month, day)).getUTCDate() === day ? valueAt(Date.UTC(year, month, day)) : filling;

const MONTH_TIMES = range(72).map((k) => Date.UTC(1998, k));
const DAY_TIMES = range(731).map((k) => Date.UTC(1999, 0, 1 + k));
const series = (time) => ({ time, values: time.map(valueAt) });

const yearRows = (join = ',') =>
  YEARS.map((year) => [year, ...range(12).map((month) => monthly(year, month)), 7 + year / 8].join(join));
const byYear = (names, join = ',') => text(['Year', ...names, 'Annual'].join(join), yearRows(join));

describe('years down and months across', () => {
  test.each([
    [ENGLISH],
    ['Januar Februar März April Mai Juni Juli August September Oktober November Dezember'.split(' ')],
    ['janv. févr. mars avr. mai juin juil. août sept. oct. nov. déc.'.split(' ')],
    ['ENE FEB MAR ABR MAY JUN JUL AGO SEP OCT NOV DIC'.split(' ')],
    [[...'JFMAMJJASOND']],
    [range(12, 1)],
    [range(12, 1).map((month) => `M${String(month).padStart(2, '0')}`)],
    [ENGLISH.map((month) => `rain_${month}`)],
  ])('named %j', async (names) => {
    expect(await read(byYear(names))).toMatchObject({ ...series(MONTH_TIMES), codes: ['joined-columns'] });
  });

  test('in the order of the alphabet', async () => {
    const names = ENGLISH.toSorted();
    const lines = YEARS.map((year) =>
      [...names.map((name) => monthly(year, ENGLISH.indexOf(name))), year].join(),
    );
    expect(await read(text(`${names},Year`, lines))).toMatchObject({
      ...series(MONTH_TIMES),
      codes: ['joined-columns'],
    });
  });

  test('numbered, with nothing after them', async () => {
    const lines = yearRows().map((line) => line.replace(/,[^,]*$/, ''));
    expect(await read(text(`Year,${range(12, 1)}`, lines))).toMatchObject(series(MONTH_TIMES));
  });

  test('under a title, with repeated headers, stars and a row of means', async () => {
    const header = ['Year', ...ENGLISH, 'J-D'].join('  ');
    const lines = yearRows('  ');
    lines[5] = lines[5].replace(/(?: {2}\S+){2}$/, '  ****  ****');
    const file = text(
      'Sea level in mm',
      '',
      header,
      lines.slice(0, 3),
      '',
      header,
      lines.slice(3),
      `Mean${'  1.5'.repeat(13)}`,
    );
    const { time, values } = series(MONTH_TIMES);
    expect(await read(file)).toMatchObject({ time, values: values.with(71, NaN), unit: 'mm' });
  });

  test('with decimal commas, and in a workbook', async () => {
    expect(await read(byYear(ENGLISH, ';').replaceAll('.', ','))).toMatchObject(series(MONTH_TIMES));
    const sheet = [
      ['Year', ...ENGLISH],
      ...yearRows().map((line) => line.split(',').slice(0, 13).map(Number)),
    ];
    expect(await read(workbook({ sheet }))).toMatchObject(series(MONTH_TIMES));
  });

  test('without a header, under a warning', async () => {
    const { table, time, values } = await read(text(yearRows(' ')));
    expect({ time, values }).toEqual(series(MONTH_TIMES));
    expect(table.findings).toMatchObject([{ code: 'joined-columns', severity: 'warning' }]);
  });

  test.each([
    [(year) => year + 1, 'warning'],
    [(year) => `${year}/${String(year + 1).slice(2)}`, 'info'],
  ])('from October (%#)', async (label, severity) => {
    const lines = YEARS.map((year) =>
      [label(year), ...range(12, 9).map((month) => monthly(year, month))].join(),
    );
    const { table, time, values } = await read(
      text(`Year,${[...ENGLISH.slice(9), ...ENGLISH.slice(0, 9)]}`, lines),
    );
    expect({ time, values }).toEqual(series(range(72, 9).map((k) => Date.UTC(1998, k))));
    expect(table.findings).toMatchObject([{ severity }]);
  });

  test('for several stations', async () => {
    const lines = ['A', 'B'].flatMap((site) => yearRows().map((line) => `${site},${line}`));
    const table = await readTable(text(`station,Year,${ENGLISH},Annual`, lines));
    expect(table.groups).toEqual(['A', 'B']);
    expect([...toSeries(table, { group: 'B' }).values]).toEqual(MONTH_TIMES.map(valueAt));
    expect(toSeries(selectRows(table, { group: 'B' }), { column: 'Mar' }).values).toHaveLength(6);
  });

  test('keep the places of their cells', async () => {
    const file = byYear(ENGLISH);
    const table = await readTable(file);
    MONTH_TIMES.forEach((time, row) => {
      const { line, column, length } = cellPlace(table, { row, column: 'value' });
      expect(file.split('\n')[line - 1].slice(column - 1, column - 1 + length)).toBe(String(valueAt(time)));
      expect(cellAt(table, { line, column })).toMatchObject({ row, time, value: valueAt(time) });
    });
  });

  test('point at a faulty cell', async () => {
    const file = byYear(ENGLISH).replace(String(monthly(1999, 2)), '-999');
    const { place, fix } = (await readTable(file)).findings.find(({ code }) => code === 'missing-value-code');
    expect(place).toEqual({ line: 3, column: file.split('\n')[2].indexOf('-999') + 1, length: 4 });
    expect(fix.edits[0].text).toBe('NA');
  });

  test.each([
    ['Jan', (year) => monthly(year, 0)],
    ['3', (year) => monthly(year, 1)],
    ['Annual', (year) => 7 + year / 8],
  ])('still give the column %s', async (column, value) => {
    const table = await readTable(byYear(ENGLISH));
    expect([...toSeries(table, { column }).values]).toEqual(YEARS.map(value));
    expect([...toDataset(table, { column, from: '2000' }).original.values]).toEqual(
      YEARS.slice(2).map(value),
    );
  });

  test('are not a triangle of claims', async () => {
    const lines = range(12).map((i) =>
      [2000 + i, ...range(12).map((k) => (i + k < 12 ? 100 * (k + 1) + i : ''))].join(),
    );
    expect((await read(text(`Year,${range(12, 1)}`, lines))).values).toHaveLength(12);
  });
});

test('months down and years across', async () => {
  const lines = ENGLISH.map((name, month) => [name, ...YEARS.map((year) => monthly(year, month))].join());
  expect(await read(text(`Month,${YEARS}`, lines))).toMatchObject(series(MONTH_TIMES));
});

describe('days', () => {
  const monthRows = (cell) =>
    range(24).map((k) =>
      [1999 + Math.floor(k / 12), 1 + (k % 12), ...range(31, 1).map((day) => cell(k, day))].join(),
    );
  const dayRows = (years, filling) =>
    years.flatMap((year) =>
      range(31, 1).map((day) => [year, day, ...range(12).map((month) => daily(year, month, day, filling))]),
    );

  test.each([
    ['', ''],
    ['D', -999],
    ['rain_', 0],
  ])('across, named %j and filled with %j', async (stem, filling) => {
    const header = `year,month,${range(31, 1).map((day) => stem + day)}`;
    const file = text(
      header,
      monthRows((k, day) => daily(1999, k, day, filling)),
    );
    expect(await read(file)).toMatchObject({ ...series(DAY_TIMES), codes: ['joined-columns'] });
  });

  test('across, each with its flag', async () => {
    const header = `YEAR,MONTH,${range(31, 1).map((day) => `FLOW${day},FLOW_SYMBOL${day}`)}`;
    const file = text(
      header,
      monthRows((k, day) => `${daily(1999, k, day, '')},${k === 1 && day === 2 ? 'E' : ''}`),
    );
    const { original, marks } = toDataset(await readTable(file));
    expect([original.name, [...original.values]]).toEqual(['FLOW', DAY_TIMES.map(valueAt)]);
    expect(marks).toMatchObject([{ mark: 'estimated', time: Date.UTC(1999, 1, 2), line: 3 }]);
  });

  test('are not 31 series that have values on 30 February', async () => {
    const file = text(
      `year,month,${range(31, 1).map((k) => `S${k}`)}`,
      monthRows((k, day) => k + day / 100),
    );
    expect((await read(file)).values).toHaveLength(24);
  });

  test.each([[[`Year Day ${ENGLISH.join(' ')}`]], [[]]])(
    'down and months across, under %j',
    async (header) => {
      const file = text(
        header,
        dayRows([1999, 2000], -999).map((cells) => cells.join(' ')),
      );
      expect(await read(file)).toMatchObject(series(DAY_TIMES));
    },
  );

  test('down, with the year in the title', async () => {
    const file = text(
      'Daily flow, 1999',
      '',
      `Day,${ENGLISH}`,
      dayRows([1999], '').map((cells) => cells.slice(1).join()),
    );
    expect(await read(file)).toMatchObject(series(DAY_TIMES.slice(0, 365)));
  });
});

test.each([
  [0, (hour) => `${hour}:00`],
  [1, (hour) => `H${hour}`],
])('hours across, from %d', async (first, name) => {
  const days = DAY_TIMES.slice(0, 20);
  const hours = (day) => range(24, first).map((hour) => day + (hour * DAY) / 24);
  const file = text(
    `date,${range(24, first).map(name)}`,
    days.map((day) => `${iso(day)},${hours(day).map(valueAt)}`),
  );
  expect(await read(file)).toMatchObject(series(days.flatMap(hours)));
});

test('a year, a month and 31 columns without names are days', async () => {
  const lines = range(24).map((k) => {
    const [year, month] = [1999 + Math.floor(k / 12), k % 12];
    return [year, month + 1, ...range(31, 1).map((day) => daily(year, month, day, -99.99))].join(' ');
  });
  expect(await read(text(lines))).toMatchObject(series(DAY_TIMES));
});

describe('tables that are stacked year by year', () => {
  const block = (title, year) => [
    title,
    `Day,${ENGLISH}`,
    ...range(31, 1).map((day) => [day, ...range(12).map((month) => daily(year, month, day, ''))].join()),
    '',
  ];
  const dated = (title, year) => [
    title,
    'date,flow',
    ...DAY_TIMES.filter((time) => iso(time).startsWith(year)).map((time) => `${iso(time)},${valueAt(time)}`),
    '',
  ];

  test.each([[block], [dated]])('are one record (%#)', async (table) => {
    const found = await read(text([1999, 2000].flatMap((year) => table(`Daily flow, year ${year}`, year))));
    expect(found).toMatchObject(series(DAY_TIMES));
    expect(found.table.findings.filter(({ severity }) => severity === 'warning')).toEqual([]);
  });

  test.each([[block], [dated]])('are not joined to those of another station (%#)', async (table) => {
    const found = await read(text(table('Alder Creek in 1999', 1999), table('Birch Creek in 2000', 2000)));
    expect(found.values).toHaveLength(365);
    expect(found.table.findings.some(({ message }) => message.startsWith('Another table'))).toBe(true);
  });
});

test('months that are each ranked keep their own years', async () => {
  const ranked = range(12).map((month) => YEARS.toSorted((a, b) => monthly(b, month) - monthly(a, month)));
  const lines = range(6).map((rank) =>
    ranked.flatMap((years, month) => [monthly(years[rank], month), years[rank]]).join(' '),
  );
  expect(await read(text(ENGLISH.map((month) => `${month} year`).join(' '), lines))).toMatchObject(
    series(MONTH_TIMES),
  );
});
