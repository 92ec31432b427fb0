import { describe, expect, test } from 'vitest';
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

test('a code that touches the number before it is parted from it', async () => {
  const field = (value) => value.toFixed(1).padStart(6);
  const lines = rows(
    (date, value, i) =>
      `${date}${field(value)}${field(i % 3 ? value + 1 : -999.9)}${field(i % 6 ? 2 : -999.9)}`,
  );
  const { table } = await read(text('date         low  high  wind', lines));
  expect([...table.columns[1].values]).toEqual(VALUES.map((value) => +value.toFixed(1)));
  expect([...table.columns[2].values]).toEqual(
    VALUES.map((value, i) => (i % 3 ? +(value + 1).toFixed(1) : NaN)),
  );
  expect(table.findings).toMatchObject([{ code: 'missing-value-code', severity: 'info' }]);
});
