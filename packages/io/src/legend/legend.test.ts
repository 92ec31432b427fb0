import { describe, expect, test } from 'vitest';
import { inWholeUnits, readTable, toDataset, toSeries } from '../index.ts';
import { VALUES, read, rows, text, workbook, TIMES } from '../testing/files.ts';

const TENTHS = VALUES.map((value) => Math.round(10 * value));
const tenths = (above, header = 'date,RR', below = []) =>
  text(
    above,
    '',
    header,
    rows((date, _, i) => `${date},${TENTHS[i]}`),
    below,
  );

const marksOf = ({ source, columns }, name) =>
  source.declared[columns.findIndex((column) => column.name === name)]?.marks ?? [];

describe('a fraction of a unit', () => {
  test.each([
    ['RR = daily precipitation (in 0.1 mm)', 10, 'mm'],
    ['# RR : Neerslag (in 0.1 mm) / Precipitation (in 0.1 mm); ', 10, 'mm'],
    ['24-28 RR   : Maximum temperature in 0.1 &#176;C', 10, '°C'],
    ['RR - temperature (tenths of degrees C)', 10, '°C'],
    ['RR   rainfall in hundredths of an inch', 100, 'in'],
    ['RR = som van de neerslag/\n        daily amount in 0.1 mm over the day', 10, 'mm'],
    ['RR: Niederschlag in 1/10 mm', 10, 'mm'],
    ['RR = radiation in 0.1 langleys', 10, 'langleys'],
    ['Temperature index in 0.01 degrees Celsius   base period: 1951-1980', 100, '°C'],
    ['Units: 0.1 m/s', 10, 'm/s'],
    ['UoM,0.1 mm', 10, 'mm'],
    ['RR = rain, divide by 10 to get mm', 10, 'mm'],
    ['RR = rain in mm, scale factor 0.01', 100, 'mm'],
    ['RR: rain (mm); values must be divided by 10', 10, 'mm'],
    ['Multiply the values by 0.1 to obtain millimetres', 10, 'mm'],
    ['Units: mm\nscale_factor = 0.1', 10, 'mm'],
    ['All values are multiplied by 100', 100, undefined],
  ])('in the legend %j', async (legend, divisor, unit) => {
    const table = await readTable(tenths(legend));
    expect([...toSeries(table).values]).toEqual(TENTHS);
    const { original, findings } = toDataset(table);
    expect([...original.values]).toEqual(TENTHS.map((value) => value / divisor));
    expect(original.unit).toBe(unit);
    expect(findings.map(({ code }) => code)).toContain('scaled-values');
  });

  test.each(['date,rain (0.1 mm)', 'date,rain [0.1mm]', 'date,rain\n,0.1 mm'])(
    'in the header %j',
    async (header) => {
      const { values, unit } = toSeries(inWholeUnits(await readTable(tenths([], header))));
      expect([values[0], unit]).toEqual([12.5, 'mm']);
    },
  );

  test.each([
    'RR = rain, recorded in 0.1 mm steps',
    'RR = rain, rounded to 0.1 mm',
    'Station elevation in 0.1 m',
    'TG = temperature in 0.1 degrees',
  ])('is not taken from %j', async (legend) => {
    expect(toDataset(await readTable(tenths(legend))).original.values[0]).toBe(125);
  });

  test('is doubted where the numbers have decimals', async () => {
    const { original, findings } = toDataset(
      await readTable(text('RR = rain in 0.1 mm', '', 'date,RR', rows())),
    );
    expect([...original.values]).toEqual(VALUES);
    expect(findings).toContainEqual(expect.objectContaining({ code: 'stated-unit', severity: 'warning' }));
  });

  test('is doubted where it could be that of any column', async () => {
    const file = text(
      'Rain in tenths of mm',
      '',
      'date,north,south',
      rows((d, _, i) => `${d},${TENTHS[i]},${7 * i}`),
    );
    const { findings } = await readTable(file);
    expect(findings).toContainEqual(expect.objectContaining({ code: 'stated-unit', severity: 'warning' }));
  });
});

test.each([
  ['Daily discharge in cfs', 'date,flow', 'cfs'],
  ['Discharge, cubic feet per second', 'date,Q', 'cfs'],
  ['Amounts in thousands of dollars', 'date,paid', 'thousands of dollars'],
  ['(in thousands)', 'date,paid', 'thousands'],
  ['Depth in m, flow in l/s', 'date,flow', 'l/s'],
  [[], 'date,level [m NAVD88]', 'm NAVD88'],
  [[], 'date,stage (ft above sea level)', 'ft above sea level'],
  [[], 'date,VaR 95%', undefined],
  [[], 'date,yield %', '%'],
  [[], 'date,error (in sample)', undefined],
  ['Floods in M County, in years of record', 'date,flow', undefined],
  ['Drainage area in km2', 'date,flow', undefined],
])('under %j the unit of %j is %j', async (title, header, unit) => {
  expect(await read(text(title, '', header, rows()))).toMatchObject({ unit, values: VALUES });
});

test('a note below the table gives the unit, in a workbook too', async () => {
  const sheet = [
    ['date', 'flow'],
    ...VALUES.map((x, i) => [new Date(TIMES[i]), x]),
    [],
    ['All values in m3/s'],
  ];
  expect(await read(workbook({ sheet }))).toMatchObject({ unit: 'm3/s', values: VALUES });
});

test("a legend's code for a trace is 0, and its words describe the column", async () => {
  const description = 'Precipitation (in 0.1 mm) (-1 for <0.05 mm)';
  const file = text(
    `RH = ${description}`,
    '',
    'date,RH',
    rows((d, _, i) => `${d},${i % 5 ? TENTHS[i] : -1}`),
  );
  const table = inWholeUnits(await readTable(file));
  expect([...toSeries(table).values]).toEqual(TENTHS.map((value, i) => (i % 5 ? value / 10 : 0)));
  expect(marksOf(table, 'RH')).toEqual(
    [0, 5, 10, 15].map((row) => ({ row, mark: 'censored', note: 'a trace', value: 0.05 })),
  );
  expect(table.source.declared[1].description).toBe(description);
});

describe('a flag in a cell', () => {
  const withCell = (cell, above = [], below = []) =>
    readTable(
      text(
        above,
        'date,x',
        rows((date, x, i) => `${date},${i === 3 ? cell : x}`),
        below,
      ),
    );

  test.each([
    ['360E', [], 360, { mark: 'estimated' }],
    ['e 12.5', [], 12.5, { mark: 'estimated' }],
    ['12.3*', ['Estimated data is marked with a * after the value.'], 12.3, { mark: 'estimated' }],
    ['12.3R', ['Flags: P = provisional, R = rejected'], 12.3, { mark: 'rejected' }],
    ['900 H', ['H - historic flood'], 900, { mark: 'historic', note: 'historic flood' }],
    ['T', [], 0, { mark: 'censored', note: 'a trace' }],
    ['<0.1', [], NaN, { mark: 'censored', note: 'less than', value: 0.1 }],
    ['> 500', [], NaN, { mark: 'censored', note: 'greater than', value: 500 }],
  ])('%s under %j', async (cell, legend, value, mark) => {
    const table = await withCell(cell, legend);
    expect([...table.columns[1].values]).toEqual(VALUES.with(3, value));
    expect(marksOf(table, 'x')).toEqual([{ row: 3, ...mark }]);
    expect(table.findings.filter(({ severity }) => severity === 'warning')).toEqual([]);
  });

  test('may be explained below the table', async () => {
    expect(marksOf(await withCell('12.3*', [], ['', '* estimated']), 'x')).toEqual([
      { row: 3, mark: 'estimated' },
    ]);
  });

  test.each(['12.3*', '12.3(P)'])(
    '%s keeps its number under a warning if nothing explains it',
    async (cell) => {
      const table = await withCell(cell);
      expect([table.columns[1].values[3], marksOf(table, 'x')]).toEqual([12.3, []]);
      expect(table.findings).toMatchObject([
        { code: 'flagged-value', severity: 'warning', place: { line: 5 } },
      ]);
    },
  );

  test('is not seen in longitudes', async () => {
    const table = await readTable(
      text(
        'date,where,x',
        rows((date, x) => `${date},${x}E,${x}`),
      ),
    );
    expect(table.columns[1].values).toBeUndefined();
  });
});

test("a station's monthly record, with a short row of units, signs and provisional rows", async () => {
  const cell = (value, sign = ' ') => `${value}${sign}`.padStart(8);
  const lines = VALUES.map((x, i) => {
    const date = `${2000 + Math.floor(i / 12)}`.padStart(7) + `${1 + (i % 12)}`.padStart(4);
    const sun = i < 2 ? cell('---') : cell((3 * x).toFixed(1), '#');
    return `${date}${cell((x / 2).toFixed(1))}${cell(x.toFixed(2), i === 4 ? '*' : ' ')}${sun}${i > 12 ? ' Provisional' : ''}`;
  });
  const table = await readTable(
    text(
      'Location: Lat 54.3 Lon -6.6, 62 metres amsl',
      'Estimated data is marked with a * after the value.',
      'Readings of an automatic sensor are marked with a #.',
      '   yyyy  mm   tmax    rain     sun',
      '              degC      mm   hours',
      lines,
    ),
  );
  expect(table.columns.map(({ unit }) => unit)).toEqual([undefined, undefined, 'degC', 'mm', 'hours']);
  expect([...table.columns[3].values]).toEqual(VALUES);
  expect(table.columns[4].values.filter(Number.isFinite)).toHaveLength(14);
  expect([marksOf(table, 'rain'), marksOf(table, 'sun')]).toEqual([[{ row: 4, mark: 'estimated' }], []]);
  expect(table.findings.filter(({ severity }) => severity === 'warning')).toEqual([]);
  expect(table.findings.map(({ message }) => message)).toContain(
    '3 rows are flagged "Provisional", and were kept.',
  );
});

describe('a column of flags', () => {
  const withFlag = (name, flag, others = '', above = []) =>
    readTable(
      text(
        above,
        `date,flow,${name},level`,
        rows((d, x, i) => `${d},${x},${i === 3 ? flag : others},${x / 2}`),
      ),
    );

  test.each([
    ['flag', 'E', '', [], 'estimated'],
    ['qualifiers', 'A:e', 'A', [], 'estimated'],
    ['remark', '<', '', [], 'censored'],
    ['status', 'rejected', 'ok', [], 'rejected'],
    ['origin', 'historic', '', [], 'historic'],
    ['flag', 'X', '', ['"X","Affected by regulation"', ''], 'regulated'],
    ['Q_flow', '2', '0', ["Q_flow : quality code (0='valid'; 2='estimated')", ''], 'estimated'],
  ])('%s holding %s', async (name, flag, others, legend, mark) => {
    const table = await withFlag(name, flag, others, legend);
    expect([...table.columns[1].values]).toEqual(VALUES);
    expect([marksOf(table, 'flow'), marksOf(table, 'level')]).toMatchObject([[{ row: 3, mark }], []]);
  });

  test('is about the column that it names', async () => {
    const table = await withFlag('level flag', 'E');
    expect([marksOf(table, 'flow'), marksOf(table, 'level')]).toMatchObject([[], [{ row: 3 }]]);
  });

  test.each([
    ['wind', 'E', 'N'],
    ['class', 'E', ''],
    ['symbol', 'E', 'E'],
    ['symbol', 'T', 'F'],
    ['status', 'not estimated', 'ok'],
  ])('is not %s holding %s', async (name, flag, others) => {
    expect(marksOf(await withFlag(name, flag, others), 'flow')).toEqual([]);
  });
});

test.each(['RR = rain, scale factor 10', 'The figures were divided by 1000'])(
  '%j is applied to nothing, and quoted',
  async (legend) => {
    const { original, findings } = toDataset(await readTable(tenths(legend)));
    expect(original.values[0]).toBe(125);
    expect(findings.find(({ code }) => code === 'stated-unit')).toMatchObject({
      severity: 'warning',
      message: expect.stringContaining(legend.slice(-15)),
    });
  },
);

test('a divisor in the legend applies to the unit in the header', async () => {
  const { original } = toDataset(await readTable(tenths('RR = rain (divide by 10)', 'date,RR (mm)')));
  expect([original.values[0], original.unit]).toEqual([12.5, 'mm']);
});

test.each([
  ['DATE,LEVEL (M)', 'm'],
  ['DATE,RAIN_MM', 'mm'],
  ['DATE,FLOW,(CFS)', 'cfs'],
  ['DATE,LOSS (M)', 'M'],
  ['date,size (M)', 'M'],
])('the unit in %s is %s', async (header, unit) => {
  expect((await read(text(header, rows()))).unit).toBe(unit);
});

test('a list of settings gives the unit that it sets, and no names', async () => {
  const settings = ['Gebiet [km²]: ;1039,70', 'Einheit: ;m³/s', 'Werteformat: ;2 Stellen', 'Werte:'];
  const file = text(
    settings,
    rows((date, value) => `${date};${String(value).replace('.', ',')}`),
  );
  expect(await read(file)).toMatchObject({ name: 'column 2', unit: 'm³/s', values: VALUES });
});

test('a unit that is set goes to the only column that varies', async () => {
  const file = text(
    '# _UNIT cm',
    'date,seconds,reading,spare',
    rows((date, value) => `${date},0.5,${value},NA`),
  );
  expect(await read(file)).toMatchObject({ name: 'reading', unit: 'cm' });
});

test('a code that the file declares draws only a note', async () => {
  const lines = rows((date, value, i) => `${date},${i === 3 ? -999 : value}`);
  const { findings } = await readTable(text('# missing values are -999', 'date,flow', lines));
  expect(findings).toMatchObject([{ code: 'missing-value-code', severity: 'info' }]);
});

test.each([
  [['Parameter(s):', 'PRECTOT  Precipitation (mm/day)', '', 'date,amount'], 'mm/day'],
  [['Rain by day,', ',mm', 'date,amount'], 'mm'],
  [['date,amount', 'mm/dd/yyyy,mm/day'], 'mm/day'],
])('the unit under %j is %s', async (head, unit) => {
  expect(await read(text(head, rows()))).toMatchObject({ name: 'amount', unit });
});
