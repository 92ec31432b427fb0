import { utils, write } from '@e965/xlsx';
import { strFromU8, strToU8, unzipSync, zipSync } from 'fflate';
import { describe, expect, test } from 'vitest';
import { readDataset, readTable } from '../../index.ts';
import { DAY, TIMES, VALUES, read, workbook } from '../../testing/files.ts';

const shown = (v, z) => ({ t: 'n', v, z });
const serial = (time) => time / DAY + 25_569;
const dated = (name, cells) => [
  ['date', name],
  ...cells.map((cell, i) => [shown(serial(TIMES[i]), 'dd/mm/yyyy'), cell]),
];

describe.each(['xlsx', 'xls', 'xlsb', 'ods'])('a workbook saved as %s', (bookType) => {
  const saved = (...sheets) => {
    const book = utils.book_new();
    for (const rows of sheets) utils.book_append_sheet(book, utils.aoa_to_sheet(rows));
    return write(book, { bookType, type: 'array' });
  };

  test('has no empty sheet offered', async () => {
    const { table } = await read(saved([], dated('x', VALUES), [], [['note']]));
    expect(
      table.findings.find(({ code }) => code === 'assumed-sheet').actions.map(({ label }) => label),
    ).toEqual(['Read Sheet4']);
  });

  test('has its table found between empty sheets', async () => {
    const file = saved([], dated('Größe', VALUES).slice(0, 9), []);
    expect(await read(file)).toMatchObject({
      name: 'Größe',
      values: VALUES.slice(0, 8),
      time: TIMES.slice(0, 8),
      table: { format: bookType, chosen: { sheet: 'Sheet2' } },
    });
    await expect(readTable(file, { sheet: '3' })).rejects.toThrow('The sheet "Sheet3" is empty.');
    await expect(readTable(saved([]))).rejects.toMatchObject({ code: 'empty-file' });
  });

  test('has durations in hours', async () => {
    const file = saved(
      dated(
        'outage',
        VALUES.map((x) => shown(x / 24, '[h]:mm:ss')),
      ),
    );
    expect(await read(file)).toMatchObject({ values: VALUES, unit: 'h' });
  });

  test('has percentages as fractions, whatever their header and size', async () => {
    const returns = VALUES.map((x, i) => (i % 2 ? -x : x) / 50);
    const file = saved(
      dated(
        'return (%)',
        returns.map((x) => shown(x, '0.0%')),
      ),
    );
    expect(await read(file)).toMatchObject({ values: returns, unit: undefined });
    expect(Math.max(...(await readDataset(file)).series.values)).toBeCloseTo(82.4, 10);
  });
});

test('days before 1900 count back from 30 December 1899', async () => {
  const times = [Date.UTC(1875, 3, 9), Date.UTC(1899, 11, 28, 6), Date.UTC(1900, 2, 1)];
  for (const from1904 of [false, true]) {
    const file = workbook(
      { a: [['date', 'x'], ...times.map((time, i) => [new Date(time), VALUES[i]])] },
      { from1904 },
    );
    expect((await read(file)).time).toEqual(times);
  }
});

describe('formulas', () => {
  const formula = (result) => ({ xml: `<c><f>A1*2</f><v>${result}</v></c>` });
  const saved = (cells, calculation) => {
    const parts = unzipSync(workbook({ a: [['x'], ...cells.map((cell) => [cell])] }));
    const book = strFromU8(parts['xl/workbook.xml']).replace(
      '</sheets>',
      `</sheets><calcPr ${calculation}/>`,
    );
    return zipSync({ ...parts, 'xl/workbook.xml': strToU8(book) });
  };
  const warnings = ({ table }) => table.findings.filter(({ code }) => code === 'uncalculated-formulas');

  test('that a library saved with 0 are not zeros', async () => {
    const result = await read(saved([1.5, formula(0), 0, 2.5], 'fullCalcOnLoad="1"'));
    expect(result.values.filter(Number.isFinite)).toEqual([1.5, 0, 2.5]);
    expect(warnings(result)).toMatchObject([{ severity: 'warning' }]);
    await expect(readTable(saved([formula(0), formula(0)], 'fullCalcOnLoad="1"'))).rejects.toThrow(
      /all formulas/,
    );
  });

  test('that were calculated may be 0', async () => {
    for (const file of [saved([3, formula(0)], ''), saved([formula(3), formula(0)], 'fullCalcOnLoad="1"')])
      expect(await read(file)).toMatchObject({ values: [3, 0], codes: [] });
    expect(warnings(await read(saved([3, ...Array(5).fill(formula(0))], '')))).toHaveLength(1);
  });
});

describe('OpenDocument', () => {
  const saved = (...rows) =>
    zipSync({
      mimetype: strToU8('application/vnd.oasis.opendocument.spreadsheet'),
      'content.xml': strToU8(
        `<office:document-content><table:table table:name="a">${rows.join('')}</table:table></office:document-content>`,
      ),
    });
  const row = (cells, repeats = 1) =>
    `<table:table-row table:number-rows-repeated="${repeats}">${cells}</table:table-row>`;
  const cell = (attributes, inside = '') => `<table:table-cell ${attributes}>${inside}</table:table-cell>`;
  const number = (value, type = 'float', repeats = 1) =>
    cell(
      `office:value-type="${type}" office:value="${value}" table:number-columns-repeated="${repeats}"`,
      '<text:p>?</text:p>',
    );

  test('has runs, percentages and comments', async () => {
    const name = cell(
      'office:value-type="string"',
      '<office:annotation><text:p>Check</text:p></office:annotation><text:p>loss<text:s/>ratio (%)</text:p>',
    );
    const padding = cell('table:number-columns-repeated="16383"');
    const file = saved(
      row(name + padding),
      row(number(0.65, 'percentage') + padding, 2),
      row(number(1.2, 'percentage')),
      row(padding, 1_048_000),
    );
    expect(await read(file)).toMatchObject({
      name: 'loss ratio',
      unit: undefined,
      values: [0.65, 0.65, 1.2],
    });
  });

  test('is refused before a huge run is expanded', async () => {
    await expect(readTable(saved(row(number(1, 'float', 100), 100_000)))).rejects.toThrow(
      /padding or repeats/,
    );
  });
});

test('the sheet of a chart in an xls file is passed over', async () => {
  const book = utils.book_new();
  utils.book_append_sheet(book, utils.aoa_to_sheet(VALUES.map((value, i) => [i + 0.5, 2 * value])), 'Plot');
  utils.book_append_sheet(book, utils.aoa_to_sheet(dated('flow', VALUES)), 'Data');
  const file = Buffer.from(write(book, { bookType: 'xls', type: 'array' }));
  // The record that opens a sheet gives its type: 0x10 for cells and 0x20 for a chart.
  file[file.indexOf(Buffer.from([9, 8, 16, 0, 0, 6, 0x10, 0])) + 6] = 0x20;
  expect(await read(file)).toMatchObject({ name: 'flow', values: VALUES });
});
