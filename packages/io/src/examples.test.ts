import { readFileSync } from 'node:fs';
import { gzipSync } from 'node:zlib';
import { parquetWriteBuffer } from 'hyparquet-writer';
import { describe, expect, test } from 'vitest';
import { exampleColumn } from '../../../tooling/testing/index.ts';
import { readDataset } from './index.ts';
import { DAY, dateAs, text, workbook } from './testing/files.ts';

const EXAMPLES = [
  ['danish', 'loss', 'losses'],
  ['port-pirie', 'sea level (m)', 'maxima'],
  ['eu-indices', 'DAX', 'prices'],
  ['bmw-returns', 'return', 'returns'],
  ['air-passengers', 'passengers', 'measurements'],
  ['rainfall-simulated', 'rainfall (mm)', 'measurements'],
];

const load = (file) => readFileSync(new URL(`../../../examples/${file}.csv`, import.meta.url), 'utf8');

test.each(EXAMPLES)('%s gives its column %s as %s, without a warning', async (file, column, kind) => {
  const dataset = await readDataset(load(file));
  expect(dataset.original.values).toEqual(exampleColumn(file, column));
  expect(dataset.summary.kind).toBe(kind);
  expect(dataset.findings.filter(({ severity }) => severity !== 'info')).toEqual([]);
});

describe.each(EXAMPLES)('%s, saved again', (file) => {
  const [header, ...body] = load(file)
    .trim()
    .split('\n')
    .slice(0, 700)
    .map((line) => line.split(','));
  const timed = /^(?:date|year)$/.test(header[0]);
  const isDate = (column) => column === 0 && header[0] === 'date';
  const cells = ({ date = (cell) => cell, number = (cell) => cell } = {}) =>
    body.map((row) =>
      row.map((cell, i) => (isDate(i) ? date(cell) : i === 0 && timed ? cell : number(cell))),
    );
  const save = (rows = [header, ...body], delimiter = ',') => text(rows.map((row) => row.join(delimiter)));
  const withDates = (pattern, delimiter = ',') =>
    save([header, ...cells({ date: (cell) => dateAs(pattern, Date.parse(cell)) })], delimiter);
  const withNumbers = (number, delimiter) => save([header, ...cells({ number })], delimiter);
  const grouped = (cell, mark, separator) =>
    cell.replace('.', mark).replace(/^(\d)(\d{3})\b/, `$1${separator}$2`);
  const records = () =>
    body.map((row) => Object.fromEntries(row.map((cell, i) => [header[i], isDate(i) ? cell : Number(cell)])));
  const typed = () => body.map((row) => row.map((cell, i) => (isDate(i) ? new Date(cell) : Number(cell))));
  const titled = `Données d'été\n\n${save()}`;

  const forms = {
    semicolons: () => save(undefined, ';'),
    tabs: () => save(undefined, '\t'),
    pipes: () => save(undefined, '|'),
    'aligned spaces': () =>
      save(
        [header, ...body].map((row) => row.map((cell) => cell.padStart(16))),
        '',
      ),
    quotes: () => save([header, ...body].map((row) => row.map((cell) => `"${cell}"`))),
    JSON: () => JSON.stringify(records()),
    'JSON Lines': () => text(records().map((record) => JSON.stringify(record))),
    xlsx: () => workbook({ Data: [['A title'], [], header, ...typed()] }),
    Parquet: () =>
      parquetWriteBuffer({
        columnData: header.map((name, i) => ({
          name,
          data: typed().map((row) => row[i]),
          type: isDate(i) ? 'TIMESTAMP' : 'DOUBLE',
        })),
      }),
    gzip: () => gzipSync(save()),
    'UTF-8 with a mark': () => Buffer.from(`\ufeff${save()}`),
    'UTF-16 with a mark': () => Buffer.from(`\ufeff${titled}`, 'utf16le'),
    'UTF-16, big end first, without one': () => Buffer.from(titled, 'utf16le').swap16(),
    'Windows-1252': () => Buffer.from(titled, 'latin1'),
    'CR LF': () => save().replaceAll('\n', '\r\n'),
    CR: () => save().replaceAll('\n', '\r'),
    'a legend and a footer': () =>
      `Made in 2021\nx: a value, checked\n\n${save()}\nSource: a survey, page 3\n`,
    'a commented header': () => `# Notes\n# ${save()}`,
    'a repeated header': () => save([header, ...body.slice(0, 40), header, ...body.slice(40)]),
    'a total': () => save([header, ...body, ['Total', ...header.slice(1).map(() => '12345.6')]]),
    'a second table': () => `${save()}\nSummary\nyear,mean\n2020,1.5\n2021,2.5\n`,
    'decimal commas': () => withNumbers((cell) => grouped(cell, ',', '.'), ';'),
    'thousands separators': () => withNumbers((cell) => `"${grouped(cell, '.', ',')}"`, ','),
    'thin spaces': () => withNumbers((cell) => grouped(cell, ',', '\u202f'), '\t'),
    'bracketed minus': () => withNumbers((cell) => cell.replace(/^-(.*)/, '($1)'), ','),
    'Unicode minus': () => withNumbers((cell) => cell.replace('-', '−'), ','),
    'day first': () => withDates('DD/MM/YYYY'),
    'month first': () => withDates('%m/%d/YYYY'),
    'month names': () => withDates('"MMM %d, YYYY"'),
    'compact dates': () => withDates('YYYYMMDD'),
    'dates in three columns': () => withDates('YYYY,%m,%d').replace(/^date/, 'year,month,day'),
    serials: () => save([header, ...cells({ date: (cell) => Date.parse(cell) / DAY + 25569 })]),
    'newest first': () => save([header, ...(timed ? body.toReversed() : body)]),
  };

  test.each(Object.entries(forms))('with %s', async (_, form) => {
    const [clean, other] = [await readDataset(save()), await readDataset(form())];
    expect(other.summary).toEqual(clean.summary);
    expect(String(other.series.values)).toBe(String(clean.series.values));
    expect(String(other.series.time)).toBe(String(clean.series.time));
  });
});
