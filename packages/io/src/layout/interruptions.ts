import { show } from '@ra/core/internal/checks';
import { isValue } from '../cells/classify.ts';
import type { TableFinding } from '../table.ts';
import { counted } from '../wording.ts';
import type { Layout } from './layout.ts';
import { hasValues, isRuler, type Row } from './rows.ts';
import { fitsShape, isHeaderLike, isSummaryLabel } from './shape.ts';

const MOST_NOTED = 200;

// eslint-disable-next-line no-control-regex
const signature = (row: Row): string => row.text.replace(/[\s"\ufeff\u001e\u001f,;]+/g, ' ').trim();

/** The finding for rows that were left out, from `line` on. */
export function skippedRows(line: number, message: string, doubtful: boolean): TableFinding {
  return { code: 'skipped-rows', severity: doubtful ? 'warning' : 'info', message, place: { line } };
}

/** The lines among and below the data that were left out although they open with a digit, as data does. */
export interface PassedLines {
  count: number;
  first: number;
  last: number;
}

/** The line of a title that opens a year's table. */
export interface YearTitle {
  readonly line: number;
  readonly year: number;
}

const YEAR = /(?<![\d.])(?:1[6-9]|20)\d\d(?!\d|\.\d)/;
const withoutYear = (title: string): string => title.replace(YEAR, '#');

/** Judges the rows among and below the data that are not data: notes, totals, or the start of another table. */
export class Interruptions {
  /** Whether any has been met since the last row of data. */
  pending = false;
  readonly passed: PassedLines = { count: 0, first: 0, last: 0 };
  /** The titles that are one above the table but for their year, that one first. */
  readonly years: YearTitle[] = [];
  private year?: YearTitle;
  private blank = false;
  private title?: Row;
  private header?: Row;
  private repeatsHeader = false;
  private first?: Row;
  private count = 0;
  private doubtful = false;
  private readonly layout: Layout;
  private readonly notes: TableFinding[];
  private readonly headerLines: ReadonlySet<string>;
  private readonly titleLines: ReadonlySet<string>;
  private readonly yearTitles = new Map<string, YearTitle>();

  constructor(layout: Layout, notes: TableFinding[]) {
    this.layout = layout;
    this.notes = notes;
    this.headerLines = new Set(layout.header.rows.filter((row) => row.filled > 0).map(signature));
    this.titleLines = new Set(layout.above.map(signature));
    const titles = layout.above.filter(
      (row) => row.filled > 0 && !row.comment && !layout.header.rows.includes(row),
    );
    for (const row of titles) {
      const year = Number(YEAR.exec(row.text)?.[0]);
      if (year && !fitsShape(row, layout.shape))
        this.yearTitles.set(withoutYear(signature(row)), { line: row.line, year });
    }
    const data = titles.filter((row) => hasValues(row) && fitsShape(row, layout.shape));
    if (titles.length > 0) {
      const message = `${counted(titles.length, 'line')} above the table ${titles.length > 1 ? 'were' : 'was'} left out.`;
      notes.push({
        ...skippedRows(titles[0].line, message, data.length > 1),
        ...(data.length > 1 && { hint: 'If they are data, set the header line.' }),
      });
    }
  }

  noteBlank(): void {
    this.blank = this.pending = true;
  }

  /** Whether `row` is data. If it is not, it is noted. */
  admits(row: Row): boolean {
    const { shape } = this.layout;
    if (row.filled === 0 || isRuler(row)) {
      if (shape.width === 1 && row.text.trim() === '""') return true;
      this.noteBlank();
      return false;
    }
    const text = signature(row);
    const repeated = this.headerLines.has(text);
    if (!repeated && this.opensYear(row, text)) return false;
    if (!repeated && this.isData(row)) return true;
    this.pending = true;
    if (row.comment && !repeated && !/^\W*\d/.test(row.text)) return false;
    if (repeated) {
      this.header ??= row;
      this.repeatsHeader = true;
    } else if (!row.comment && !isSummaryLabel(row.cells.find(Boolean) ?? '')) this.noteText(row, text);
    if (!repeated && !row.comment && /^[\s"\p{Cc}]*\d/u.test(row.text)) {
      if (this.passed.count++ === 0) this.passed.first = row.line;
      this.passed.last = row.line;
    }
    this.first ??= row;
    this.count++;
    return false;
  }

  /** Whether a row is a title of the first table with another year in it, which is then noted. */
  private opensYear(row: Row, text: string): boolean {
    const original = YEAR.test(text) ? this.yearTitles.get(withoutYear(text)) : undefined;
    const year = Number(YEAR.exec(text)?.[0]);
    if (!original || original.year === year || this.years.some((seen) => seen.year === year)) return false;
    if (this.years.length === 0) this.years.push(original);
    this.years.push((this.year = { line: row.line, year }));
    return (this.pending = true);
  }

  private noteText(row: Row, text: string): void {
    const { shape } = this.layout;
    if (isHeaderLike(row, shape) && !hasValues(row) && !this.repeatsHeader) this.header ??= row;
    else if (!this.titleLines.has(text) && !/\bpage\b/i.test(text)) this.title ??= row;
    this.doubtful ||= row.kinds.filter(isValue).length >= Math.min(2, shape.width);
  }

  private isData(row: Row): boolean {
    const { shape } = this.layout;
    const even = row.cells.length >= shape.width && row.filled <= shape.width;
    if (fitsShape(row, shape)) return even || !(this.title ?? this.header) || row.kinds[shape.key] === 'date';
    // Where there is one column of values and no date, a word in it is a faulty cell, not a note.
    const lone = shape.kinds.filter(isValue).length === 1 && shape.kinds[shape.key] === 'number';
    return (
      lone && row.filled === shape.width && !this.pending && !row.comment && !isSummaryLabel(row.cells[0])
    );
  }

  /** On coming back to data: whether it belongs to another table, which is then noted. */
  endsTable(key: string, firstKey: string, cells: number): boolean {
    const { shape, header } = this.layout;
    const otherForm =
      /^\d{4,}$/.test(key) &&
      /^\d{4,}$/.test(firstKey) &&
      key.length !== firstKey.length &&
      /^(?:19|20)/.test(key) &&
      /^(?:19|20)/.test(firstKey);
    const restarts =
      key === firstKey && shape.kinds[shape.key] === 'date' && shape.kinds.every((kind) => kind !== 'text');
    const changed = otherForm || restarts || (cells !== shape.width && this.blank);
    // The next year's table goes on with the record if its rows have their dates, or are days under twelve months.
    const strays =
      this.year &&
      !key.includes(String(this.year.year)) &&
      !(shape.width >= 13 && key === firstKey && /^0?1\D*$/.test(key));
    const ends =
      strays ||
      (this.header
        ? this.repeatsHeader
          ? this.title !== undefined || changed
          : this.blank ||
            changed ||
            this.title !== undefined ||
            this.header.filled >= Math.min(shape.width, header.names.length || shape.width)
        : this.title !== undefined && this.blank && (changed || shape.width === 1));
    const top = Math.min(...[this.year, this.title, this.header].map((row) => row?.line ?? Infinity));
    if (ends && top < Infinity) {
      this.notes.push({
        ...skippedRows(top, `Another table starts on line ${top}. It and all below it were left out.`, true),
        hint: `To read it instead, skip ${counted(top - 1, 'line')}.`,
        actions: [{ label: 'Read the next table', dataOptions: { skip: top - 1 } }],
      });
      this.count = 0;
    }
    this.flush();
    return ends;
  }

  /** Reports what has been passed over since the last row of data. */
  flush(): void {
    const { first, count } = this;
    if (first && count > 0 && this.notes.length < MOST_NOTED) {
      const what =
        count > 1
          ? `${counted(count, 'line')} are not data and were left out, from`
          : 'A line is not data and was left out:';
      this.notes.push(
        skippedRows(first.line, `${what} ${show(first.cells.filter(Boolean).join(' '))}.`, this.doubtful),
      );
    }
    this.pending = this.blank = this.repeatsHeader = this.doubtful = false;
    this.first = this.title = this.header = this.year = undefined;
    this.count = 0;
  }
}
