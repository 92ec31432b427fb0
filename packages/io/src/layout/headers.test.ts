import { describe, expect, test } from 'vitest';
import { readTable } from '../index.ts';
import { VALUES, read, rows, text } from '../testing/files.ts';

const plain = rows();
const comma = (value) => String(value).replace('.', ',');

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
