import { strToU8, zipSync } from 'fflate';
import { readTable, toSeries, type Input, type ReadOptions, type SeriesOptions } from '../index.ts';

export const DAY = 86_400_000;

/** Sixteen days across the end of a month, and a value for each. */
export const TIMES = Array.from({ length: 16 }, (_, i) => Date.UTC(2021, 1, 22 + i));
export const VALUES = [
  12.5, 7.25, 31.4, 18, 9.75, 22.1, 5.5, 41.2, 16.8, 11.3, 27.9, 8.4, 14.6, 33.3, 6.1, 19.7,
];

export const iso = (time: number) => new Date(time).toISOString().slice(0, 10);

const MONTHS = 'January February March April May June July August September October November December'.split(
  ' ',
);

/** A date by a pattern such as "DD/MM/YYYY". */
export function dateAs(pattern: string, time: number) {
  const [year, month, day] = iso(time).split('-');
  const name = MONTHS[Number(month) - 1];
  const parts = {
    YYYY: year,
    YY: year.slice(2),
    MMMM: name,
    MMM: name.slice(0, 3),
    MM: month,
    '%m': +month,
    DD: day,
    '%d': +day,
  };
  return pattern.replace(/YYYY|YY|MMMM|MMM|MM|%m|DD|%d/g, (part) => parts[part]);
}

/** One line for each of the sixteen days. */
export function rows(
  line = (date: string, value: number, _index: number, _time: number) => `${date},${value}`,
) {
  return VALUES.map((value, i) => line(iso(TIMES[i]), value, i, TIMES[i]));
}

export const text = (...lines: (string | string[])[]) => `${lines.flat().join('\n')}\n`;

/** A file's series as plain arrays, with the codes of its findings. */
export async function read(input: Input, options: ReadOptions = {}, selection: SeriesOptions = {}) {
  const table = await readTable(input, options);
  const { name, unit, values, time } = toSeries(table, selection);
  return {
    table,
    name,
    unit,
    values: [...values],
    time: time && [...time],
    codes: table.findings.map(({ code }) => code),
  };
}

type SheetCell = string | number | Date | null | { xml: string };

/** A workbook as a spreadsheet program writes it: shared strings, and dates as styled numbers. */
export function workbook(sheets: Record<string, SheetCell[][]>, { from1904 = false, hidden = '' } = {}) {
  const strings: string[] = [];
  const cell = (value: SheetCell, reference: string) => {
    if (value === null) return '';
    if (typeof value === 'number') return `<c r="${reference}"><v>${value}</v></c>`;
    if (typeof value === 'string') return `<c r="${reference}" t="s"><v>${strings.push(value) - 1}</v></c>`;
    if (!(value instanceof Date)) return value.xml;
    return `<c r="${reference}" s="1"><v>${value.getTime() / DAY + (from1904 ? 24_107 : 25_569)}</v></c>`;
  };
  const names = Object.keys(sheets);
  const parts: Record<string, string> = {};
  names.forEach((name, k) => {
    const body = sheets[name].map(
      (row, r) =>
        `<row r="${r + 1}">${row.map((value, c) => cell(value, String.fromCharCode(65 + c) + (r + 1))).join('')}</row>`,
    );
    parts[`xl/worksheets/sheet${k}.xml`] = `<worksheet><sheetData>${body.join('')}</sheetData></worksheet>`;
  });
  const tabs = names.map(
    (name, k) => `<sheet name="${name}" r:id="s${k}"${name === hidden ? ' state="hidden"' : ''}/>`,
  );
  const links = names.map(
    (_, k) => `<Relationship Id="s${k}" Type="relationships/worksheet" Target="worksheets/sheet${k}.xml"/>`,
  );
  const items = strings.map(
    (string) => `<si><t>${string.replaceAll('&', '&amp;').replaceAll('<', '&lt;')}</t></si>`,
  );
  parts['xl/workbook.xml'] =
    `<workbook><workbookPr date1904="${Number(from1904)}"/><sheets>${tabs.join('')}</sheets></workbook>`;
  parts['xl/_rels/workbook.xml.rels'] = `<Relationships>${links.join('')}</Relationships>`;
  parts['xl/sharedStrings.xml'] = `<sst>${items.join('')}</sst>`;
  parts['xl/styles.xml'] =
    '<styleSheet><numFmts><numFmt numFmtId="164" formatCode="dd\\.mm\\.yyyy"/><numFmt numFmtId="165" formatCode="0.0 &quot;mm&quot;"/></numFmts>' +
    '<cellXfs><xf numFmtId="0"/><xf numFmtId="164"/><xf numFmtId="165"/><xf numFmtId="20"/></cellXfs></styleSheet>';
  return zipSync(Object.fromEntries(Object.entries(parts).map(([path, xml]) => [path, strToU8(xml)])));
}
