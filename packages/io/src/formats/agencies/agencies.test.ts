import { gzipSync } from 'node:zlib';
import { createRng } from '@ra/core';
import { describe, expect, test } from 'vitest';
import { cellAt, cellPlace, readDataset, readTable } from '../../index.ts';
import { iso, read, text } from '../../testing/files.ts';

const marksOf = ({ marks }) => marks?.map(({ mark, value }) => `${mark} ${value}`).sort();
const kept = ({ series }) => [...series.values].filter(Number.isFinite);

const peakCard = (site, date, flow, codes = '', height = '') =>
  `3${site.padEnd(15)}${date.padEnd(8)}${flow.padStart(7)}${codes.padEnd(12)}${height.padStart(8)}`;

describe('WATSTORE peak cards', () => {
  const station = ['Z01234567                       USGS', 'N01234567       A RIVER', 'Y01234567'];
  const cards = [
    peakCard('01234567', '1884', '31000', '7Bm'),
    peakCard('01234567', '19710401', '5490', '2', '10.49'),
    peakCard('01234567', '19720402', '28.0', '46'),
    peakCard('01234567', '19730403', '9999', '', '12.10'),
    peakCard('01234567', '19740404', '', '', '8.20'),
    peakCard('01234567', '19750405', '1250000', '8'),
  ];

  test('keep their codes apart from the flow, as marks', async () => {
    const dataset = await readDataset(text(station, cards));
    expect(dataset.summary).toMatchObject({ column: 'peak_va', kind: 'maxima' });
    expect(dataset.series.unit).toBe('cfs');
    expect(kept(dataset)).toEqual([5490, 28, 9999, 1_250_000]);
    expect(marksOf(dataset)).toEqual([
      'censored 1250000',
      'censored 28',
      'estimated 5490',
      'historic 31000',
      'regulated 28',
    ]);
  });

  test('give back any flows, whatever their codes and however they are saved', async () => {
    const rng = createRng(3);
    const flows = Array.from({ length: 60 }, () => Math.ceil(10 ** (7 * rng.uniform()) - 1));
    const lines = flows.map((flow, i) =>
      peakCard('01234567', `${1950 + i}0315`, String(flow), ['', '2', '16E', '5'][i % 4]).trimEnd(),
    );
    const file = text(station, lines);
    const saved = [
      text(lines),
      file.replaceAll('\n', '\r\n'),
      gzipSync(file),
      Buffer.from(`\ufeff${file}`, 'utf16le'),
    ];
    for (const input of [file, ...saved])
      expect(await read(input)).toMatchObject({ values: flows, table: { format: 'watstore' } });
  });

  test('have places, and stations for groups', async () => {
    const table = await readTable(text(station, cards, peakCard('07654321', '19710401', '12')));
    expect(table.groups).toEqual(['01234567', '07654321']);
    expect(cellPlace(table, { row: 1, column: 'peak_va' })).toEqual({ line: 5, column: 28, length: 4 });
    expect(cellAt(table, { line: 5, column: 48 })).toMatchObject({ column: 'gage_ht', value: 10.49 });
  });

  test('name a damaged line, and yield to the options', async () => {
    await expect(
      readTable(text(station, cards, peakCard('01234567', '19761341', '12'))),
    ).rejects.toMatchObject({
      code: 'damaged-file',
      details: { place: { line: 10 } },
    });
    const file = text(station, cards);
    expect((await readTable(file, { delimiter: 'none' })).format).toBe('delimited');
    expect((await read(file, { missingCodes: '9999' })).values[3]).toBeNaN();
    expect((await readTable(file, { dateColumn: 'none' })).time).toBeUndefined();
  });
});

describe('USGS RDB', () => {
  const rdb = (legend, names, rows) =>
    text(
      legend.map((line) => `#  ${line}`),
      [
        `agency_cd,site_no,${names}`,
        `5s,15s,${names.replace(/[^,]+/g, '10s')}`,
        ...rows.map((row) => `USGS,${row}`),
      ].map((line) => line.replaceAll(',', '\t').replaceAll('+', ',')),
    );
  const days = (site, cells) => cells.map((cell, i) => `${site},2020-01-0${i + 1},${cell}`);

  test('peaks are text with marks', async () => {
    const rows = [
      '1913-00-00,19000,2+7,31.2',
      '1951-03-04,410,,5.1',
      '1952-04-05,9999,C,9.9',
      '1953-01-02,380,Bd,4.8',
    ];
    const file = rdb(
      [],
      'peak_dt,peak_va,peak_cd,gage_ht',
      rows.map((row) => `01234567,${row}`),
    );
    const table = await readTable(file);
    expect(table).toMatchObject({ format: 'delimited', groups: [], chosen: { delimiter: 'tab' } });
    expect(table.columns.filter(({ role }) => role === 'measurement').map(({ unit }) => unit)).toEqual([
      'cfs',
      'ft',
    ]);
    const flows = await readDataset(file);
    expect(kept(flows)).toEqual([410, 9999, 380]);
    expect(marksOf(flows)).toEqual(['historic 19000', 'regulated 9999']);
    expect(kept(await readDataset(file, { column: 'gage_ht' }))).toEqual([5.1, 9.9, 4.8]);
  });

  test('daily values take their units from the legend, and discharge comes first', async () => {
    const file = rdb(
      [
        '71  00010  00001  Temperature, water, degrees Celsius (Maximum)',
        '72  00060  00003  Discharge, cubic feet per second (Mean)',
      ],
      'datetime,71_00010_00001,71_00010_00001_cd,72_00060_00003,72_00060_00003_cd',
      days('01234567', ['1.5,A,Ice,P', '0.5,A,Ice,P', '2.5,A,Eqp,P', '3.5,A,120,A:e', '4,A,99,A:<']),
    );
    const flows = await readDataset(file);
    expect(flows.series).toMatchObject({ name: '72_00060_00003', unit: 'cfs' });
    expect(marksOf(flows)).toEqual(['censored 99', 'estimated 120']);
    expect(flows.findings.map(({ code }) => code)).not.toContain('unreadable-value');
    expect((await readDataset(file, { column: '71_00010_00001' })).series.unit).toBe('°C');
  });

  test('the tables of several sites become groups', async () => {
    const file =
      rdb(
        ['72  00060  00003  Discharge, cubic feet per second (Mean)'],
        'datetime,72_00060_00003,72_00060_00003_cd',
        days('01', ['5,A', '6,A', 'Ice,P']),
      ) +
      rdb(
        [
          '8  00065  00003  Gage height, feet (Mean)',
          '9  00060  00003  Discharge, cubic feet per second (Mean)',
        ],
        'datetime,8_00065_00003,8_00065_00003_cd,9_00060_00003,9_00060_00003_cd',
        days('02', ['1.1,A,70,A', '1.2,A,80,A:e']),
      );
    expect(await readTable(file)).toMatchObject({ format: 'usgs-rdb', groups: ['01', '02'] });
    expect(kept(await readDataset(file, { group: '01' }))).toEqual([5, 6]);
    const second = await readDataset(file, { group: '02' });
    expect([kept(second), second.series.unit, marksOf(second)]).toEqual([[70, 80], 'cfs', ['estimated 80']]);
  });
});

describe('USGS water-services JSON', () => {
  const series = (site, code, name, unitCode, values) => ({
    sourceInfo: { siteCode: [{ value: site }] },
    variable: {
      variableCode: [{ value: code }],
      variableName: name,
      unit: { unitCode },
      noDataValue: -999999,
    },
    values: [
      {
        value: values.map(([value, ...qualifiers], i) => ({
          value,
          qualifiers,
          dateTime: `2020-01-0${i + 1}T00:00:00.000`,
        })),
      },
    ],
  });
  const flow = series('01', '00060', 'Streamflow, ft&#179;/s', 'ft3/s', [
    ['12', 'A'],
    ['-999999', 'P', 'Ice'],
    ['14', 'A', 'e'],
  ]);
  const height = series('01', '00065', 'Gage height, ft', 'ft', [['1'], ['2'], ['3'], ['4']]);
  const file = (...timeSeries) => JSON.stringify({ value: { timeSeries } }, null, 1);

  test('has its unit, its gaps and its marks', async () => {
    expect(await read(file(flow))).toMatchObject({
      name: 'value',
      unit: 'cfs',
      values: [12, NaN, 14],
      codes: [],
    });
    expect(marksOf(await readDataset(file(flow)))).toEqual(['estimated 14']);
  });

  test('has a sheet for each series', async () => {
    const both = file(height, flow);
    expect(await readTable(both)).toMatchObject({
      sheets: ['01 Gage height', '01 Streamflow'],
      chosen: { sheet: '01 Streamflow' },
      findings: [{ code: 'assumed-sheet', severity: 'info' }],
    });
    for (const sheet of ['01 gage height', '1', 'value.timeSeries.1.values.value'])
      expect(await read(both, { sheet })).toMatchObject({ unit: 'ft', values: [1, 2, 3, 4] });
    const rivers = file(flow, { ...flow, sourceInfo: { siteCode: [{ value: '02' }] } });
    expect((await readTable(rivers)).findings).toMatchObject([{ severity: 'warning' }]);
  });
});

describe('GHCN-Daily', () => {
  const month = (yearMonth, element, days) =>
    `USC00000001${yearMonth}${element}` +
    Array.from(
      { length: 31 },
      (_, i) => String(days[i]?.[0] ?? -9999).padStart(5) + (days[i]?.[1] ?? '').padEnd(3),
    ).join('');
  const lines = [
    month('200002', 'WDF2', [[270], [90]]),
    month('200002', 'TMAX', [[-15], [251], [999, ' G7']]),
    month('200002', 'PRCP', Object.assign([[0, 'T'], [999], [12]], { 28: [7] })),
    month('200002', 'SNOW', [[25]]),
    month('200003', 'PRCP', [[453]]),
  ];

  test('becomes one row a day, in whole units', async () => {
    const { table, values, unit, time, codes } = await read(text(lines), {}, { column: 'PRCP' });
    expect([values, unit, codes]).toEqual([[0, 99.9, 1.2, 0.7, 45.3], 'mm', ['trace-amounts']]);
    expect(time.map(iso).slice(-2)).toEqual(['2000-02-29', '2000-03-01']);
    expect(table.columns.find(({ name }) => name === 'SNOW').values[0]).toBe(25);
    expect(table.columns.find(({ name }) => name === 'WDF2').role).toBe('label');
    expect(cellPlace(table, { row: 1, column: 'PRCP' })).toEqual({ line: 3, column: 32, length: 3 });
  });

  test('leaves out what failed a check of quality', async () => {
    const dataset = await readDataset(text(lines), { column: 'TMAX' });
    expect([kept(dataset), marksOf(dataset)]).toEqual([[-1.5, 25.1], ['rejected 99.9']]);
  });

  test('is refused when it is cut inside a value', async () => {
    await expect(readTable(text(lines).slice(0, -246))).rejects.toMatchObject({ code: 'damaged-file' });
  });
});

describe("the NRFA's files", () => {
  const sections = (parts) =>
    text(Object.entries(parts).flatMap(([name, lines]) => [`[${name}]`, ...lines, '[END]']));
  const maxima = (values) =>
    sections({
      'STATION NUMBER': ['1'],
      'AM Details': ['Year Type,Water Year,Oct'],
      'AM Rejected': ['1981,1982'],
      'AM Values': values,
    });

  test('reject water years, which are named after their start', async () => {
    const dates = ['30 Sep 1981', '02 Oct 1981', '01 Oct 1983', '05 Jan 1984', '05 Jan 1985'];
    const dataset = await readDataset(
      maxima(dates.map((date, i) => `${date}, ${i < 4 ? 10 + i : -9999}, .95`)),
    );
    expect(marksOf(dataset)).toEqual(['rejected 11', 'rejected 12']);
    expect([kept(dataset), dataset.series.unit, dataset.summary.kind]).toEqual([[10, 13], 'm3/s', 'maxima']);
  });

  test('start the water year at 09:00', async () => {
    const values = ['1981-10-01 08:45:00Z,10,1', '1981-10-01 09:15:00Z,11,1', '1984-01-05 00:00:00Z,12,1'];
    expect(marksOf(await readDataset(maxima(values)))).toEqual(['rejected 11']);
  });

  test('reject periods of peaks, and say what gaps do to their rate', async () => {
    const file = sections({
      'POT Details': ['Record Period,01 Jan 1980,31 Dec 1989', 'Threshold, 20'],
      'POT Gaps': ['01 Jan 1982,31 Dec 1983'],
      'POT Rejected': ['01 Jan 1983,31 Dec 1984'],
      'POT Values': ['01 Jan 1980, 21, 1', '31 Dec 1984, 90, 2', '01 Jan 1985, 25, 1', '31 Dec 1989, 30, 1'],
    });
    const dataset = await readDataset(file);
    expect(kept(dataset)).toEqual([21, 25, 30]);
    expect(dataset.findings.find(({ code }) => code === 'record-gaps')).toMatchObject({
      severity: 'warning',
      message: expect.stringMatching(/7\.0 years.*span 10\.0.*30% too low/),
    });
  });
});

describe('NDBC buoy text', () => {
  const cells = ['099  1.6 99.00  999.0 999.0', '999 99.0  1.07 9999.0  15.8', '227  2.4  1.20 1017.2  15.9'];
  test.each([
    [
      'since 2007',
      ['#YY  MM DD hh mm WDIR WSPD  WVHT   PRES  ATMP', '#yr  mo dy hr mn degT m/s      m    hPa  degC'],
      '1998 08 01 0% 00',
    ],
    ['before 1999', ['YY MM DD hh WD   WSPD WVHT  BAR    ATMP'], '98 08 01 0%'],
    ['in between', ['YYYY MM DD hh WD   WSPD WVHT  BAR    ATMP'], '1998 08 01 0%'],
  ])("%s has each column's own code", async (_, header, stamp) => {
    const table = await readTable(
      text(
        header,
        cells.map((row, i) => `${stamp.replace('%', i)} ${row}`),
      ),
    );
    expect(table.time[2]).toBe(Date.UTC(1998, 7, 1, 2));
    expect(table.columns.slice(-5).map(({ role, unit, values }) => [role, unit, ...values])).toEqual([
      ['label', 'degT', 99, NaN, 227],
      ['measurement', 'm/s', 1.6, NaN, 2.4],
      ['measurement', 'm', NaN, 1.07, 1.2],
      ['measurement', 'hPa', 999, NaN, 1017.2],
      ['measurement', 'degC', NaN, 15.8, 15.9],
    ]);
    expect(table.findings.filter(({ severity }) => severity !== 'info')).toEqual([]);
  });
});
