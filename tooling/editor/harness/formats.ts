import { strToU8, zipSync } from 'fflate';
import { parquetWriteBuffer } from 'hyparquet-writer';

const SCHEMAS = 'http://schemas.openxmlformats.org';
const RELATIONS = `${SCHEMAS}/officeDocument/2006/relationships`;
const SPREADSHEET = `${SCHEMAS}/spreadsheetml/2006/main`;

const rowsOf = (csv: string): string[][] =>
  csv
    .trim()
    .split('\n')
    .map((line) => line.split(','));

function sheetOf(csv: string): string {
  const rows = rowsOf(csv).map((cells, row) => {
    const written = cells.map((text, column) => {
      const name = `r="${String.fromCharCode(65 + column)}${row + 1}"`;
      return row === 0
        ? `<c ${name} t="inlineStr"><is><t>${text}</t></is></c>`
        : `<c ${name}><v>${text}</v></c>`;
    });
    return `<row r="${row + 1}">${written.join('')}</row>`;
  });
  return `<worksheet xmlns="${SPREADSHEET}"><sheetData>${rows.join('')}</sheetData></worksheet>`;
}

function relationships(type: string, targets: readonly string[]): string {
  const items = targets.map(
    (target, i) => `<Relationship Id="r${i}" Type="${RELATIONS}/${type}" Target="${target}"/>`,
  );
  return `<Relationships xmlns="${SCHEMAS}/package/2006/relationships">${items.join('')}</Relationships>`;
}

/** A workbook with a sheet for each CSV, which has a header and then only numbers. */
export function toWorkbook(sheets: Readonly<Record<string, string>>): Uint8Array {
  const names = Object.keys(sheets);
  const paths = names.map((_, i) => `worksheets/sheet${i + 1}.xml`);
  const list = names.map((name, i) => `<sheet name="${name}" sheetId="${i + 1}" r:id="r${i}"/>`).join('');
  const parts = [
    ['_rels/.rels', relationships('officeDocument', ['xl/workbook.xml'])],
    [
      'xl/workbook.xml',
      `<workbook xmlns="${SPREADSHEET}" xmlns:r="${RELATIONS}"><sheets>${list}</sheets></workbook>`,
    ],
    ['xl/_rels/workbook.xml.rels', relationships('worksheet', paths)],
    ...names.map((name, i) => [`xl/${paths[i]}`, sheetOf(sheets[name])]),
  ];
  return zipSync(Object.fromEntries(parts.map(([path, text]) => [path, strToU8(text)])));
}

/** Such a CSV as a Parquet file. */
export function toParquet(csv: string): Uint8Array {
  const [header, ...rows] = rowsOf(csv);
  const columnData = header.map((name, i) => ({ name, data: rows.map((row) => Number(row[i])) }));
  return new Uint8Array(parquetWriteBuffer({ columnData }));
}
