import { RaError } from '@ra/core';
import type { ReadOptions } from '../options.ts';
import type { TableFinding } from '../table.ts';
import { counted } from '../wording.ts';
import type { Content } from './content.ts';
import { assumedSheet, findSheet } from './sheets.ts';
import { readWorksheet, unescapeString, type Shared, type SheetText } from './worksheet.ts';
import { walkXml } from './xml.ts';
import type { Archive } from './zip.ts';

/** The number formats that ECMA-376 builds in for dates and times, those of East Asia among them. */
const isBuiltInDate = (id: number): boolean =>
  (id >= 14 && id <= 22) || (id >= 27 && id <= 36) || (id >= 45 && id <= 47) || (id >= 50 && id <= 58);

/** Whether a format has a code for a part of a date outside its literal text. [h] counts a duration. */
const isDateFormat = (code: string): boolean =>
  !/\[(?:h+|m+|s+)\]/i.test(code) &&
  /[ymdhs]/i.test(code.replace(/"[^"]*"|\[[^\]]*\]|[\\_*]./g, '')) &&
  !/#|0\.0|general/i.test(code.replace(/s\.0+/i, ''));

function readStrings(xml: Uint8Array | undefined): string[] {
  const strings: string[] = [];
  let [text, reading, phonetic] = ['', false, false];
  if (!xml) return strings;
  walkXml(xml, {
    open(name) {
      if (name === 'si') text = '';
      else if (name === 'rPh') phonetic = true;
      else reading = name === 't' && !phonetic;
    },
    text: (piece) => void (text += reading ? piece : ''),
    close(name) {
      reading = false;
      if (name === 'rPh') phonetic = false;
      else if (name === 'si') strings.push(unescapeString(text));
    },
  });
  return strings;
}

function readDateStyles(xml: Uint8Array | undefined): boolean[] {
  const custom = new Map<number, boolean>();
  const styles: boolean[] = [];
  let inside = false;
  if (!xml) return styles;
  walkXml(xml, {
    open(name, attribute) {
      const id = Number(attribute('numFmtId') ?? 0);
      if (name === 'numFmt' && !custom.has(id)) custom.set(id, isDateFormat(attribute('formatCode') ?? ''));
      else if (name === 'cellXfs') inside = true;
      else if (name === 'xf' && inside) styles.push(custom.get(id) ?? isBuiltInDate(id));
    },
    close: (name) => void (inside &&= name !== 'cellXfs'),
  });
  return styles;
}

/** The worksheets in the order of their tabs, and what they share. */
function readParts(archive: Archive): {
  sheets: { name: string; path: string; hidden: boolean }[];
  shared: Shared;
} {
  const parts: { id?: string; type: string; path: string }[] = [];
  walkXml(archive.read('xl/_rels/workbook.xml.rels') ?? new Uint8Array(), {
    open(_, attribute) {
      const target = attribute('Target') ?? '';
      const path = target.startsWith('/') ? target.slice(1) : `xl/${target}`;
      parts.push({ id: attribute('Id'), type: attribute('Type')?.replace(/^.*\//, '') ?? '', path });
    },
  });
  const sheets: { name: string; path: string; hidden: boolean }[] = [];
  let from1904 = false;
  walkXml(archive.read('xl/workbook.xml') ?? new Uint8Array(), {
    open(name, attribute) {
      if (name === 'workbookPr') from1904 ||= /^(?:1|true)$/.test(attribute('date1904') ?? '');
      const part =
        name === 'sheet' && parts.find(({ id, type }) => id === attribute('id') && type === 'worksheet');
      if (part)
        sheets.push({
          name: unescapeString(attribute('name') ?? ''),
          path: part.path,
          hidden: /hidden/i.test(attribute('state') ?? ''),
        });
    },
  });
  const read = (type: string): Uint8Array | undefined =>
    archive.read(parts.find((part) => part.type === type)?.path ?? `xl/${type}.xml`);
  return {
    sheets,
    shared: {
      strings: readStrings(read('sharedStrings')),
      dateStyles: readDateStyles(read('styles')),
      from1904,
    },
  };
}

/** The sheet that is asked for, or else the first visible one with a fair number of rows of numbers. */
export function readWorkbook(archive: Archive, { sheet }: ReadOptions): Content {
  const { sheets, shared } = readParts(archive);
  const names = sheets.map(({ name }) => name);
  const order =
    sheet === undefined
      ? [...sheets.keys()].sort((a, b) => Number(sheets[a].hidden) - Number(sheets[b].hidden))
      : [findSheet(names, sheet)];
  let best: (SheetText & { index: number }) | undefined;
  for (const index of order) {
    const xml = archive.read(sheets[index].path);
    if (!xml) throw new RangeError('A sheet is listed but absent.');
    const text = readWorksheet(xml, shared);
    if (!best || text.numericRows > best.numericRows) best = { ...text, index };
    if (best.numericRows >= 15) break;
  }
  if (!best) throw new RaError('empty-file', 'The workbook has no sheet of cells.');
  const notes: TableFinding[] = sheet === undefined ? assumedSheet(names, best.index) : [];
  if (best.uncalculated > 0) {
    notes.push({
      code: 'uncalculated-formulas',
      severity: 'warning',
      message: `The sheet has ${counted(best.uncalculated, 'formula')} without a saved result, which count as missing.`,
      hint: 'Open the workbook in a spreadsheet program and save it again.',
    });
  }
  return {
    format: 'xlsx',
    body: best.bytes,
    delimiter: 'cells',
    editable: false,
    sheets: names,
    chosen: { sheet: names[best.index] },
    notes,
  };
}
