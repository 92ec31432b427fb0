// OpenDocument stores a run of equal cells or rows once, with a count. SheetJS expands those counts without a
// limit, so that a file of 1 KB can fill the memory. Here each run is weighed before it is expanded.
import { RaError } from '@ra/core';
import { decode } from '../../bytes/utf8.ts';
import { allowanceFor, inputLimits } from '../../limits.ts';
import type { Archive } from '../archive.ts';
import { cellOf } from '../cell-writer.ts';
import type { Shown } from './number-formats.ts';
import { Sheet } from './sheet.ts';
import type { Tab } from './workbook.ts';
import { walkXml } from './xml.ts';

type Attributes = (name: string) => string | undefined;

interface Cell {
  readonly type: string | undefined;
  /** What is stored, where the type is not text. */
  readonly value: string | undefined;
  readonly style: string | undefined;
  readonly formula: boolean;
  readonly repeats: number;
  text: string;
}

const BYTES_PER_SHEET = 1 << 14;

const count = (value: string | undefined): number => Math.max(1, Math.floor(Number(value)) || 1);

/** The days in a span such as PT36H30M00S. */
function daysIn(span: string): number {
  const match = /^(-?)P(?:(\d+)D)?T?(?:(\d+)H)?(?:(\d+)M)?(?:([\d.]+)S)?$/.exec(span);
  if (!match) return NaN;
  const [days, hours, minutes, seconds] = match.slice(2).map((part) => Number(part ?? 0));
  return (match[1] ? -1 : 1) * (days + (hours + (minutes + seconds / 60) / 60) / 24);
}

/** The styles that show a number as a percentage or a duration, and those that hide a sheet. */
class Styles {
  readonly shown: Map<string | undefined, Shown> = new Map();
  readonly hidden: Set<string | undefined> = new Set();
  private current = '';

  open(name: string, attribute: Attributes): void {
    if (!/^(?:(?:time-|percentage-)?style|table-properties)$/.test(name)) return;
    this.current = attribute('style:name') ?? this.current;
    if (attribute('table:display') === 'false') this.hidden.add(this.current);
    const inherited = this.shown.get(
      attribute('style:data-style-name') ?? attribute('style:parent-style-name'),
    );
    const elapsed = attribute('number:truncate-on-overflow') === 'false';
    const shown = elapsed ? 'duration' : name === 'percentage-style' ? 'percent' : inherited;
    if (shown) this.shown.set(this.current, shown);
  }
}

function openCell(attribute: Attributes): Cell {
  const type = attribute('calcext:value-type') === 'error' ? 'string' : attribute('office:value-type');
  const stored = type === 'date' || type === 'time' || type === 'boolean' ? `${type}-value` : 'value';
  return {
    type,
    value: type === 'string' ? undefined : attribute(`office:${stored}`),
    style: attribute('table:style-name'),
    formula: attribute('table:formula') !== undefined,
    repeats: count(attribute('table:number-columns-repeated')),
    text: '',
  };
}

function setCell(sheet: Sheet, column: number, { type, value, text }: Cell, shown: Shown | undefined): void {
  if (value === undefined) sheet.setText(column, cellOf(text).trim());
  else if (type === 'boolean') sheet.setText(column, cellOf(value).toUpperCase());
  else if (type === 'date') sheet.setText(column, cellOf(value).replace(/T00:00:00$/, ''));
  else if (type === 'time')
    sheet.setNumber(column, daysIn(value), shown === 'duration' ? shown : 'clock', false);
  else sheet.setNumber(column, cellOf(value), type === 'percentage' ? 'percent' : (shown ?? 'number'), false);
}

/** The sheets of an OpenDocument spreadsheet. They share one part of the file, so all are read at once. */
export function odsTabs(archive: Archive): Tab[] {
  if (decode(archive.read('META-INF/manifest.xml') ?? new Uint8Array()).includes('encryption-data'))
    throw new RaError('unsupported-format', 'The workbook is protected by a password. Save it without one.');
  const styles = new Styles();
  const tabs: Tab[] = [];
  const spend = allowanceFor(archive.fileSize);
  let sheet = new Sheet(spend);
  let columnStyles: (string | undefined)[] = [];
  let cell: Cell | undefined;
  let [row, rowRepeats, column, annotated] = [0, 1, 0, false];

  function endCell(ended: Cell): void {
    const empty = ended.value === undefined && ended.text.trim() === '';
    if (empty && ended.formula && ended.type !== 'string') sheet.uncalculated++;
    for (let at = column; !empty && at < column + ended.repeats; at++)
      setCell(sheet, at, ended, styles.shown.get(ended.style ?? columnStyles[at]));
    column += ended.repeats;
  }

  const shared = archive.read('styles.xml');
  if (shared) walkXml(shared, { open: styles.open.bind(styles) });
  walkXml(archive.read('content.xml') ?? new Uint8Array(), {
    open(name, attribute) {
      if (name === 'table-cell' || name === 'covered-table-cell') cell = openCell(attribute);
      else if (name === 'annotation') annotated = true;
      else if (cell) cell.text += !annotated && /^(?:p|s|tab|line-break)$/.test(name) ? ' ' : '';
      else if (name === 'table-row')
        [column, rowRepeats] = [0, count(attribute('table:number-rows-repeated'))];
      else if (name === 'table-column') {
        const start = columnStyles.length;
        columnStyles.length = Math.min(
          start + count(attribute('table:number-columns-repeated')),
          inputLimits.columns,
        );
        columnStyles.fill(attribute('table:default-cell-style-name'), start);
      } else if (name === 'table') {
        const opened = (sheet = new Sheet(spend));
        [row, columnStyles] = [0, []];
        const hidden = styles.hidden.has(attribute('table:style-name'));
        spend(BYTES_PER_SHEET);
        tabs.push({ name: cellOf(attribute('table:name') ?? ''), hidden, read: () => opened });
      } else styles.open(name, attribute);
    },
    text(text) {
      if (cell && cell.value === undefined && !annotated) cell.text += text;
    },
    close(name) {
      if (name === 'annotation') annotated = false;
      else if (cell && (name === 'table-cell' || name === 'covered-table-cell')) {
        endCell(cell);
        cell = undefined;
      } else if (name === 'table-row') {
        sheet.endRow(row, rowRepeats);
        row += rowRepeats;
      }
    },
  });
  return tabs;
}
