import { expect, test } from 'vitest';
import { applyMarks, checkTable, readTable, toDataset, toSeries } from '../index.ts';
import { text } from '../testing/files.ts';

/** Two gauges, newest first, so that the table's rows are not the file's. */
async function gauges(marks) {
  const lines = Array.from({ length: 12 }, (_, i) => 2011 - i).flatMap((year) => [
    `A,${year},${year === 2000 ? 90000 : year === 2005 ? '' : 100 + ((year * 7) % 13)}`,
    `B,${year},${200 + ((year * 5) % 13)}`,
  ]);
  const table = await readTable(text('station,year,flow', lines));
  return { ...table, source: { ...table.source, declared: [undefined, undefined, { marks }] } };
}

const MARKS = [
  { row: 22, mark: 'historic' },
  { row: 22, mark: 'estimated' },
  { row: 0, mark: 'regulated', note: 'below a dam' },
  { row: 12, mark: 'censored', value: 150, note: 'greater than' },
  { row: 1, mark: 'rejected' },
];
const codes = ({ findings }) =>
  findings.map(({ code, severity }) => `${severity} ${code}`).filter((code) => code.endsWith('-values'));

test('historic values are left out, and the others stay and are named', async () => {
  const table = await gauges(MARKS);
  const dataset = toDataset(table, { group: 'A' });
  expect(dataset.marks.map(({ mark, value, line }) => [mark, value, line])).toEqual([
    ['historic', 90000, 24],
    ['censored', 150, 14],
    ['regulated', 111, 2],
  ]);
  expect([dataset.series.values[0], dataset.series.values[5]]).toEqual([NaN, 150]);
  expect(toSeries(applyMarks(table), { group: 'A' }).values).toEqual(dataset.series.values);
  expect(toSeries(table, { group: 'A' }).values[0]).toBe(90000);
  expect(dataset.code.lines[0]).toContain('selectRows(applyMarks(');
  expect(dataset.summary.description).toContain('2001 to 2011, with 1 left out');
  expect(codes(dataset)).toEqual([
    'warning censored-values',
    'warning regulated-values',
    'info historic-values',
  ]);
  expect(dataset.findings.find(({ code }) => code === 'historic-values').message).toContain('90,000 (2000)');
  expect(checkTable(table).map(({ code }) => code)).not.toContain('possible-unit-error');
});

test('marks follow the group and the period', async () => {
  const table = await gauges(MARKS);
  expect(toDataset(table, { group: 'B' }).marks).toMatchObject([{ mark: 'rejected', line: 3 }]);
  expect(toDataset(table, { group: 'A', from: '2006' }).marks).toMatchObject([{ mark: 'regulated' }]);
});

test('values that are kept draw a warning, and are not listed to be counted again', async () => {
  const dataset = toDataset(await gauges(MARKS), { group: 'A', marked: 'keep' });
  expect(dataset.series.values[0]).toBe(90000);
  expect(dataset.marks.map(({ mark }) => mark)).not.toContain('historic');
  expect(codes(dataset)).toContain('warning historic-values');
  expect(dataset.code.lines[0]).toContain('keep');
});

test('a period of nothing but rejected values is refused for that reason', async () => {
  const table = await gauges(MARKS);
  expect(() => toDataset(table, { group: 'B', from: '2011' })).toThrow(/historic or rejected/);
});

test('what a file declares beats its names', async () => {
  const table = await readTable(text('close,x', '1.5,7.5', '2.5,3.5', '2.25,4.5'));
  const declared = [undefined, { main: true, kind: 'maxima' }];
  const { summary, findings } = toDataset({ ...table, source: { ...table.source, declared } });
  expect([summary.column, summary.kind, findings]).toEqual(['x', 'maxima', []]);
});

test('nothing is said of the dates of historic floods, nor of the years between them', async () => {
  const years = Array.from({ length: 20 }, (_, i) => `${1970 + i}-04-11,${100 + ((i * 7) % 13)}`);
  const table = await readTable(text('date,flow', '1862-00-00,300', years));
  const declared = [undefined, { marks: [{ row: 0, mark: 'historic' }] }];
  const { findings } = toDataset({ ...table, source: { ...table.source, declared } }, { kind: 'maxima' });
  expect(findings.map(({ code }) => code)).toEqual(['historic-values']);
});
