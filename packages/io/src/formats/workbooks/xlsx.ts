import { allowanceFor } from '../../limits.ts';
import type { Archive } from '../archive.ts';
import { builtInFormat, customFormat, type Shown } from './number-formats.ts';
import type { Tab } from './workbook.ts';
import { readWorksheet, unescapeString, type Shared } from './xlsx-sheet.ts';
import { walkXml } from './xml.ts';

const isTrue = (value: string | undefined): boolean => value === '1' || value === 'true';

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

function readStyles(xml: Uint8Array | undefined): Shown[] {
  const custom = new Map<number, Shown>();
  const styles: Shown[] = [];
  let inside = false;
  if (!xml) return styles;
  walkXml(xml, {
    open(name, attribute) {
      const id = Number(attribute('numFmtId') ?? 0);
      if (name === 'numFmt' && !custom.has(id)) custom.set(id, customFormat(attribute('formatCode') ?? ''));
      else if (name === 'cellXfs') inside = true;
      else if (name === 'xf' && inside) styles.push(custom.get(id) ?? builtInFormat(id));
    },
    close: (name) => void (inside &&= name !== 'cellXfs'),
  });
  return styles;
}

/** The worksheets of an xlsx file, in the order of their tabs. */
export function xlsxTabs(archive: Archive): Tab[] {
  const parts: { id?: string; type: string; path: string }[] = [];
  walkXml(archive.read('xl/_rels/workbook.xml.rels') ?? new Uint8Array(), {
    open(_, attribute) {
      const target = attribute('Target') ?? '';
      const path = target.startsWith('/') ? target.slice(1) : `xl/${target}`;
      parts.push({ id: attribute('Id'), type: attribute('Type')?.replace(/^.*\//, '') ?? '', path });
    },
  });
  const sheets: { name: string; path: string; hidden: boolean }[] = [];
  let [from1904, calculated] = [false, true];
  walkXml(archive.read('xl/workbook.xml') ?? new Uint8Array(), {
    open(name, attribute) {
      if (name === 'workbookPr') from1904 ||= isTrue(attribute('date1904'));
      if (name === 'calcPr') calculated = !isTrue(attribute('fullCalcOnLoad'));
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
  const shared: Shared = {
    strings: readStrings(read('sharedStrings')),
    styles: readStyles(read('styles')),
    from1904,
    calculated,
    spend: allowanceFor(archive.fileSize),
  };
  const sizes = new Map(archive.entries.map(({ name, size }) => [name, size]));
  return sheets.map(({ name, path, hidden }) => ({
    name,
    hidden,
    long: (sizes.get(path) ?? Infinity) > 20_000,
    read() {
      const xml = archive.read(path);
      if (!xml) throw new RangeError('A sheet is listed but absent.');
      return readWorksheet(xml, shared);
    },
  }));
}
