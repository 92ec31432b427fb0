import { describe, expect, test } from 'vitest';
import { readTable } from '../index.ts';
import { TIMES, VALUES, dateAs, read, rows, text } from '../testing/files.ts';

const plain = rows();
const comma = (value) => String(value).replace('.', ',');
const pad = (value, width) => String(value).padStart(width);

describe('a dated table is found', () => {
  test.each([
    ['under titles', text('Rainfall, daily', 'Station 12, since 1950', '', 'date,x', plain)],
    ['under settings', text('Station,1234', 'Latitude,52.1', 'Opened,1950-01-01', 'date,x', plain)],
    [
      'under many settings',
      text(
        rows((_, v, i) => `Setting ${i},${v}`),
        'More,1',
        '',
        'date,x',
        plain,
      ),
    ],
    ['under a small table', text('lat,lon,height', '52.1,4.3,12', '', 'date,x', plain)],
    ['under a long commented legend', text(Array(900).fill('# 12, 13, 14'), 'date,x', plain)],
    ['under a legend with a stray quote', text('"Gauge of 5 inches', 'date,x', plain)],
    [
      'under a declared separator',
      text(
        'sep=;',
        'date;x',
        rows((d, v) => `${d};${v}`),
      ),
    ],
    ['with a gap under its header', text('date,x', '', plain)],
    ['with a commented header', text('# A gauge, in mm', '# date,x', '#', plain)],
    [
      'with a commented header and spaces',
      text(
        '% date x',
        rows((d, v) => `${d} ${v}`),
      ),
    ],
    ['with a comment under its header', text('date,x', '# checked, twice', plain)],
    ['with a row of units', text('date,x', ',mm', plain)],
    [
      'with a logger header',
      text(
        '"TOA5","site","CR1000","1"',
        '"TIMESTAMP","RECORD","x"',
        '"TS","RN","mm"',
        '"","","Tot"',
        rows((d, v, i) => `"${d} 00:00:00",${i},${v}`),
      ),
    ],
    ['with a ticker row', text('Price,x', 'Ticker,ABC', 'Date,', plain)],
    [
      'with a repeated header',
      text('date,x', plain.slice(0, 3), 'date,x', plain.slice(3, 14), '', 'date,x', plain.slice(14)),
    ],
    [
      'with page headings',
      text('Report', 'date,x', plain.slice(0, 11), '', 'Page 2', 'Report', 'date,x', plain.slice(11)),
    ],
    [
      'with blank lines and notes',
      text(
        'date,x',
        plain.slice(0, 2),
        '',
        'gauge moved',
        plain.slice(2, 9),
        ',',
        '# 2021-01-01,999',
        plain.slice(9),
      ),
    ],
    [
      'with subtotals',
      text(
        'date,x',
        plain.slice(0, 7),
        'February total,106.5',
        plain.slice(7),
        'Subtotal,179.3',
        'Grand Total,285.8',
      ),
    ],
    ['with a total first', text('date,x', 'Total,285.8', plain)],
    ['with an unlabelled total', text('date,x', plain, ',285.8')],
    [
      'with footers',
      text('date,x', plain, '', 'Source: a survey, 2021', 'Downloaded,2021-04-01', '(16 rows)'),
    ],
    [
      'above another table',
      text(
        'date,x',
        plain,
        '',
        'date,y',
        rows((d) => `${d},1`),
      ),
    ],
    [
      'above another station',
      text(
        'North',
        'date,x',
        plain,
        '',
        'South',
        'date,x',
        rows((d) => `${d},1`),
      ),
    ],
    ['above a wider table', text('date,x', plain, '', 'year,a,b', '2020,1,2', '2021,3,4')],
    [
      'with trailing delimiters on its rows',
      text(
        'date,x',
        rows((d, v) => `${d},${v},`),
      ),
    ],
    [
      'with empty columns on its left',
      text(
        ',,date,x',
        rows((d, v) => `,,${d},${v}`),
      ),
    ],
    [
      'with short rows',
      text(
        'date,x,note',
        rows((d, v, i) => `${d},${v}${i === 3 ? ',wet' : ''}`),
      ),
    ],
    [
      'with loose commas in a note',
      text(
        'date,x,note',
        rows((d, v, i) => `${d},${v},${i === 3 ? 'wet, cold' : 'dry'}`),
      ),
    ],
    [
      'with line breaks in cells',
      text(
        'date,note,x',
        rows((d, v) => `${d},"a ""b"",\nc",${v}`),
      ),
    ],
    [
      'with stray quotes',
      text(
        'date,note,x',
        rows((d, v, i) => `${d},${i === 2 ? '"big' : i === 9 ? '12"' : 'a'},${v}`),
      ),
    ],
    [
      'with every line in quotes',
      text(
        '"date,x"',
        rows((d, v) => `"${d},${v}"`),
      ),
    ],
    [
      'with single quotes',
      text(
        "'date','x'",
        rows((d, v) => `'${d}','${v}'`),
      ),
    ],
    [
      'with row names',
      text(
        'date,x',
        rows((d, v, i) => `${i + 1},${d},${v}`),
      ),
    ],
    [
      'with dates for row names',
      text(
        '"x"',
        rows((d, v) => `"${d}" ${v}`),
      ),
    ],
    [
      'with a column of numbers called #',
      text(
        '#,date,x',
        rows((d, v, i) => `${i + 1},${d},${v}`),
      ),
    ],
    [
      'with ids that start with #',
      text(
        'claim,date,x',
        rows((d, v, i) => `#${i + 1},${d},${v}`),
      ),
    ],
    [
      'in Markdown',
      text(
        '| date | x |',
        '|---|--:|',
        rows((d, v) => `| ${d} | ${v} |`),
      ),
    ],
    [
      'from a database',
      text(
        '    date    |  x',
        '------------+------',
        rows((d, v) => ` ${d} | ${pad(v, 5)}`),
        '(16 rows)',
      ),
    ],
    [
      'with semicolons and decimal commas',
      text(
        'date;x',
        rows((d, v) => `${d};${comma(v)}`),
      ),
    ],
    [
      'with tabs and decimal commas',
      text(
        'date\tx',
        rows((d, v) => `${d}\t${comma(v)}`),
      ),
    ],
    [
      'with spaces and decimal commas',
      text(
        'date x',
        rows((d, v) => `${d} ${comma(v)}`),
      ),
    ],
    [
      'with quoted decimal commas',
      text(
        'date,x',
        rows((d, v) => `${d},"${comma(v)}"`),
      ),
    ],
    [
      'with tabs for padding',
      text(
        'date\t\tx',
        rows((d, v) => `${d}\t${v}`),
      ),
    ],
    [
      'aligned, with a unit',
      text(
        'date        x (mm)',
        '----------  ------',
        rows((d, v) => `${d}  ${pad(v, 6)}`),
      ),
    ],
    [
      'aligned, under a title',
      text(
        'Daily totals at gauge 12',
        '',
        'date        x',
        rows((d, v) => `${d} ${pad(v, 6)}`),
        'End of data',
      ),
    ],
    [
      'aligned, with blank cells',
      text(
        'date        flag      x',
        rows((d, v, i) => `${d}  ${i % 5 ? '    ' : 'est.'} ${pad(v, 6)}`),
      ),
    ],
    [
      'aligned, with words',
      text(
        'date        town           x',
        rows((d, v, i) => `${d}  ${i % 2 ? 'Le Havre' : 'Brighton'}  ${pad(v, 6)}`),
      ),
    ],
    [
      'aligned, with a time',
      text(
        'timestamp               x',
        rows((d, v) => `${d} 00:00:00 ${pad(v, 6)}`),
      ),
    ],
    [
      'aligned, with dates in words',
      text(
        'date              x',
        rows((_, v, i, t) => `${dateAs('DD MMM YYYY', t)}  ${pad(v, 6)}`),
      ),
    ],
    ['with carriage returns', ['date,x', ...plain].join('\r')],
    ['with doubled carriage returns', ['date,x', ...plain].join('\r\r\n')],
  ])('%s', async (_, file) => {
    expect(await read(file)).toMatchObject({ name: 'x', values: VALUES, time: TIMES });
  });
});

describe('an undated table is found', () => {
  const bare = VALUES.map(String);
  test.each([
    ['bare', text(bare)],
    ['under a title', text('Losses of 2021, in millions', '', 'loss', bare)],
    ['with decimal commas', text(VALUES.map(comma))],
    ['with decimal commas and a header', text('loss', VALUES.map(comma))],
    ['with a footer', text('loss', bare, 'Source: survey 12')],
    ['with a sum', text('loss', bare, '285.8')],
    ['with a labelled sum', text('loss', bare, 'Total 285.8')],
    [
      'with labels and totals',
      text(
        'name,loss',
        rows((_, v, i) => `fire ${i},${v}`),
        'Total,285.8',
        'Average,17.9',
      ),
    ],
    [
      'with a subtotal',
      text(
        'name,loss',
        rows((_, v, i) => `fire ${i},${v}${i === 1 ? '\nSubtotal,19.75' : ''}`),
      ),
    ],
    [
      'with "Total" for a category',
      text(
        'extent,loss',
        rows((_, v, i) => `${i % 3 ? 'Partial' : 'Total'},${v}`),
      ),
    ],
    [
      'with an index from 0',
      text(
        ',0',
        rows((_, v, i) => `${i},${v}`),
      ),
    ],
    [
      'with a filtered index',
      text(
        ',loss',
        rows((_, v, i) => `${i * i},${v}`),
      ),
    ],
    [
      'with years for names',
      text(
        'town,2019,2020',
        rows((_, v, i) => `t${i},${v},3`),
      ),
    ],
    ['with a name in two words', text('sea level', bare)],
    ['above another', text('loss', bare, '', 'gain', '1', '2')],
  ])('%s', async (_, file) => {
    expect(await read(file)).toMatchObject({ values: VALUES, time: undefined });
  });

  test('with a word among its values', async () => {
    const { values, codes, name } = await read(text('loss', '1.5', 'broken', bare));
    expect({ values, codes, name }).toEqual({
      values: [1.5, NaN, ...VALUES],
      codes: ['unreadable-value'],
      name: 'loss',
    });
  });

  test.each(['NA', '1.2o4'])('with %s for its first value', async (first) => {
    expect(await read(text('loss', first, bare))).toMatchObject({ name: 'loss', values: [NaN, ...VALUES] });
    expect(
      await read(
        text(
          'town,loss',
          `a,${first}`,
          rows((_, v) => `b,${v}`),
        ),
      ),
    ).toMatchObject({ name: 'loss', values: [NaN, ...VALUES] });
  });
});

test('the rows of a header are joined where one does not tell the columns apart', async () => {
  const names = async (...header) =>
    (
      await readTable(
        text(
          header,
          rows((d, v) => `${d},${v},2,3,4`),
        ),
      )
    ).columns.map(({ name }) => name);
  expect(await names('Price,Close,Close,High,High', 'Ticker,A,B,A,B', 'Date,,,,')).toEqual([
    'Date',
    'Close A',
    'Close B',
    'High A',
    'High B',
  ]);
  expect(await names(',North,,South,', 'date,rain,wind,rain,wind')).toEqual([
    'date',
    'North rain',
    'North wind',
    'South rain',
    'South wind',
  ]);
  expect(await names('date,x,x,,x')).toEqual(['date', 'x', 'x (column 3)', 'column 4', 'x (column 5)']);
  expect(await names('date,1,2,5,10')).toEqual(['date', '1', '2', '5', '10']);
});

test('the next table is read by following the action', async () => {
  const file = text('date,x', plain, '', 'Yearly', 'year,y', '2019,5', '2020,8', '2021,6');
  const { actions } = (await readTable(file)).findings.find(({ severity }) => severity === 'warning');
  expect(await read(file, actions[0].dataOptions)).toMatchObject({ name: 'y', values: [5, 8, 6] });
});

test('a row that an unquoted comma has split gives no value', async () => {
  const { values, codes } = await read(text('date,x', plain.with(4, '2021-02-26,1,234.5')));
  expect({ values, codes }).toEqual({ values: VALUES.with(4, NaN), codes: ['ragged-row'] });
});

test.each([
  ['decimal commas', (v) => comma(v)],
  ['thousands', (v, i) => (i % 2 ? `1,234.5` : v)],
])('unquoted %s in many rows of a CSV file are refused', async (_, write) => {
  await expect(
    readTable(
      text(
        'date,x',
        rows((d, v, i) => `${d},${write(v, i)}`),
      ),
    ),
  ).rejects.toMatchObject({ code: 'ambiguous-delimiter' });
});

test('12,96 without a header is a question, unless the first part counts up', async () => {
  const file = text('12,96', '76,42', '68,98', '23,71');
  const error = await readTable(file).catch((thrown) => thrown);
  expect(error).toMatchObject({ code: 'ambiguous-delimiter', details: { option: 'delimiter' } });
  expect((await read(file, error.details.actions[0].dataOptions)).values).toEqual([
    12.96, 76.42, 68.98, 23.71,
  ]);
  expect((await read(file, error.details.actions[1].dataOptions)).values).toEqual([12, 76, 68, 23]);
  expect((await read(text('1950,96', '1951,42', '1952,98'))).values).toEqual([96, 42, 98]);
});

test('the header and the lines to skip can be given', async () => {
  expect(await read(text('7', '1', '3'), { headerLine: 1 })).toMatchObject({ name: '7', values: [1, 3] });
  expect(await read(text('x', '1', '3'), { headerLine: 0 })).toMatchObject({ name: 'value', values: [1, 3] });
  expect(await read(text('9', '1', '3'), { skip: 1 })).toMatchObject({ values: [1, 3] });
  await expect(readTable('x\n1', { skip: 5 })).rejects.toMatchObject({ code: 'invalid-argument' });
});
