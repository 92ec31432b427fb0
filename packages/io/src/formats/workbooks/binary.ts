// Excel's binary workbooks, xls and xlsb, through SheetJS. It is large, so this file is loaded on demand.
import { CFB, read, type CellObject, type WorkSheet } from '@e965/xlsx';
import { RaError } from '@ra/core';
import { zipSync } from 'fflate';
import { allowanceFor, type Allowance } from '../../limits.ts';
import type { Archive } from '../archive.ts';
import { cellOf } from '../cell-writer.ts';
import type { Content } from '../content.ts';
import { customFormat, type Shown } from './number-formats.ts';
import { Sheet } from './sheet.ts';
import { workbookContent, type Tab } from './workbook.ts';

interface CompoundFiles {
  read(
    bytes: Uint8Array,
    options: { type: 'buffer' },
  ): { FileIndex: { name: string; content?: ArrayLike<number> }[] };
}

/** The code of the error #N/A. */
const NOT_AVAILABLE = 0x2a;

function readSheet(cells: WorkSheet | undefined, from1904: boolean, spend: Allowance): Sheet {
  const sheet = new Sheet(spend);
  const formats = new Map<unknown, Shown>();
  // The sheet of a chart keeps a copy of what it plots, without names.
  const rows = ((cells?.['!type'] !== 'chart' && cells?.['!data']) || []) as CellObject[][];
  let [results, blanks] = [0, 0];
  for (const [row, line] of Object.entries(rows)) {
    for (const [key, { t: type, v: value, z: format, f: formula }] of Object.entries(line)) {
      const column = Number(key);
      if (formula !== undefined && (value === undefined || value === '')) blanks++;
      else if (formula !== undefined) results++;
      if (type === 'e') sheet.setText(column, value === NOT_AVAILABLE ? '#N/A' : '#VALUE!');
      else if (typeof value === 'boolean') sheet.setText(column, value ? 'TRUE' : 'FALSE');
      else if (typeof value === 'string') sheet.setText(column, cellOf(value));
      else if (typeof value === 'number') {
        const shown = formats.get(format) ?? customFormat(String(format ?? ''));
        formats.set(format, shown);
        sheet.setNumber(column, value, shown, from1904);
      }
    }
    sheet.endRow(Number(row));
  }
  // Libraries such as xlwt cannot calculate, and save empty text as the result of every formula.
  if (results === 0) sheet.uncalculated = blanks;
  return sheet;
}

function tabsOf(bytes: Uint8Array, fileSize: number): Tab[] {
  const book = read(bytes, { type: 'array', dense: true, cellNF: true, cellText: false, cellHTML: false });
  const from1904 = Boolean(book.Workbook?.WBProps?.date1904);
  const spend = allowanceFor(fileSize);
  return book.SheetNames.map((name, i) => ({
    name: cellOf(name),
    hidden: Boolean(book.Workbook?.Sheets?.[i]?.Hidden),
    long: book.Sheets[name]?.['!type'] !== 'chart' && (book.Sheets[name]?.['!data']?.length ?? 0) > 100,
    read: () => readSheet(book.Sheets[name], from1904, spend),
  }));
}

/** The record that follows a workbook's first if the rest is encrypted. */
const FILE_PASS = 0x2f;

/** An xls file is one of many things that Microsoft's compound files hold. */
export function readXls(bytes: Uint8Array, fileSize: number, sheet: string | undefined): Content {
  const streams = (CFB as CompoundFiles).read(bytes, { type: 'buffer' }).FileIndex;
  const book = streams.find(({ name }) => /^(?:work)?book$/i.test(name))?.content;
  const locked = book
    ? book[4 + book[2]] === FILE_PASS
    : streams.some(({ name }) => name === 'EncryptedPackage');
  if (book && !locked) return workbookContent('xls', tabsOf(bytes, fileSize), sheet);
  throw new RaError(
    'unsupported-format',
    locked
      ? 'The workbook is protected by a password. Save it without one, or as CSV.'
      : 'The file is an Office document, but no workbook. Save its table as CSV.',
  );
}

/** SheetJS unpacks without a limit, so it is given the parts once they have been unpacked within ours. */
export function xlsbTabs(archive: Archive): Tab[] {
  const parts = archive.entries
    .filter(({ name }) => /\.(?:bin|rels|xml)$/i.test(name))
    .map(({ name }) => [name, archive.read(name) ?? new Uint8Array()] as const);
  return tabsOf(zipSync(Object.fromEntries(parts), { level: 0 }), archive.fileSize);
}
