import { strToU8, zipSync } from 'fflate';
import { expect, test } from 'vitest';
import { readTable } from '../index.ts';
import { TIMES, VALUES, read, rows, text, workbook } from '../testing/files.ts';

const zip = (files) =>
  zipSync(
    Object.fromEntries(
      Object.entries(files).map(([name, file]) => [name, typeof file === 'string' ? strToU8(file) : file]),
    ),
  );
const csv = text('date,x', rows());
const prose = 'These data were gathered in 2021 by the station and are free to use.\n'.repeat(50);
const book = workbook({ Short: [['x'], [1], [2]], Long: [['x'], ...VALUES.map((x) => [x])] });

test.each([
  ['a longer README', { 'README.txt': prose }],
  ['prose under any name', { 'about-this.txt': prose }],
  ['metadata that is a longer table', { 'Metadaten_Geraete_1.txt': csv + csv }],
  ["a Mac's own files", { '__MACOSX/._a.csv': csv + csv, '.DS_Store': 'x', 'folder/': '' }],
  ['a notebook', { 'work.ipynb': JSON.stringify({ cells: VALUES.map((x) => ({ x, source: prose })) }) }],
  ['documents', { 'guide.pdf': `%PDF-${csv}${csv}`, 'a.html': csv + csv }],
])('the data are found beside %s, without a warning', async (_, others) => {
  const { table, ...series } = await read(zip({ ...others, 'data/a.csv': csv }));
  expect(series).toMatchObject({ values: VALUES, time: TIMES });
  expect(table.findings.filter(({ severity }) => severity !== 'info')).toEqual([]);
});

test('of several files of data the largest is read, under a warning, and sheet picks another', async () => {
  const file = zip({ 'notes.txt': prose, 'in/a.csv': text('date,x', rows().slice(0, 3)), 'in/b.csv': csv });
  expect((await readTable(file)).findings).toMatchObject([
    { code: 'assumed-sheet', severity: 'warning', actions: [{ dataOptions: { sheet: 'in/a.csv' } }] },
  ]);
  for (const sheet of ['in/a.csv', 'A.csv', '1'])
    expect(await read(file, { sheet })).toMatchObject({ values: VALUES.slice(0, 3), codes: [] });
  await expect(readTable(file, { sheet: 'c.csv' })).rejects.toThrow(/"in\/a.csv", "in\/b.csv"/);
});

test("a workbook's sheets are reached through its name", async () => {
  const file = zip({ 'book.xlsx': book, 'README.txt': prose });
  const { chosen, findings } = await readTable(file);
  expect(chosen.sheet).toBe('book.xlsx/Long');
  expect(
    findings.flatMap(({ actions = [] }) => actions.map(({ dataOptions }) => dataOptions.sheet)),
  ).toContain('book.xlsx/Short');
  for (const sheet of ['book.xlsx/Short', 'Short'])
    expect((await read(file, { sheet })).values).toEqual([1, 2]);
});

test('a zip file without data says what it holds', async () => {
  await expect(readTable(zip({ 'a.pdf': '%PDF-', 'b.png': 'x' }))).rejects.toThrow(
    /"a.pdf", "b.png", and no table/,
  );
});

test("a README's units hold for the table beside it", async () => {
  const file = zip({
    'README.txt': 'RR = rain in 0.1 mm',
    'a.csv': text(
      'date,RR',
      rows((date, _, i) => `${date},${7 * i * i}`),
    ),
  });
  expect((await read(file)).unit).toBe('0.1 mm');
});
