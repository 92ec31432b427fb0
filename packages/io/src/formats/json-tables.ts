import { QUOTE } from '../bytes/utf8.ts';
import { isDate } from '../cells/written-date.ts';
import { checkDensity, checkLimit } from '../limits.ts';
import { OPEN_ARRAY, OPEN_OBJECT, type JsonScanner } from './json-scanner.ts';

/** For each column, the start and end of its value in each row. */
export class Spans {
  readonly columns: Map<string, number[]> = new Map();
  rowCount = 0;
  private filled = 0;

  put(name: string, row: number, start: number, end: number): void {
    const { columns } = this;
    let column = columns.get(name);
    if (!column) {
      columns.set(name, (column = []));
      checkLimit('columns', columns.size);
    }
    this.rowCount = Math.max(this.rowCount, row + 1);
    checkDensity(this.rowCount, columns.size, ++this.filled);
    checkLimit('cells', 3 * row * columns.size);
    while (column.length < 2 * row) column.push(0);
    column[2 * row] = start;
    column[2 * row + 1] = end;
  }
}

/** A part of a JSON document that could be the table. */
export interface Candidate {
  /** The keys that lead to it. */
  readonly path: string;
  readonly rowCount: number;
  readonly collect: () => Spans;
}

interface Member {
  readonly key: string;
  readonly start: number;
  readonly end: number;
}

/** A list of scalars, or an object of them by row. */
interface Vector {
  readonly path: readonly string[];
  readonly start: number;
  readonly count: number;
}

const DEEPEST = 6;
const MOST_MEMBERS = 2000;

/** The name under which the keys of an object of rows become a column, which has no header. */
export const KEYS = '\0';

const distinct = (names: readonly string[]): string[] =>
  names.map((name, i) => (names.indexOf(name) < i ? `${name} ${i + 1}` : name));

/** Finds the tables in a document: lists of records or of rows, lists side by side, and objects keyed by date. */
export class TableFinder {
  private readonly candidates: Candidate[] = [];
  private readonly vectors: Vector[] = [];
  private readonly json: JsonScanner;
  /** The keys of the last record, by position, so that each is decoded once. */
  private readonly keys: { start: number; end: number; prefix: string; name: string }[] = [];
  private position = 0;

  constructor(json: JsonScanner) {
    this.json = json;
  }

  find(start: number): Candidate[] {
    this.walk(start, [], [], 0);
    const byLength = new Map<number, Vector[]>();
    for (const vector of this.vectors) {
      if (!byLength.get(vector.count)?.push(vector)) byLength.set(vector.count, [vector]);
    }
    return [...this.candidates, ...[...byLength.values()].map((vectors) => this.sideBySide(vectors))];
  }

  private members(start: number): { members: Member[]; count: number } {
    const members: Member[] = [];
    let count = 0;
    this.json.visit(start, (from, end, keyStart, keyEnd) => {
      if (count++ < MOST_MEMBERS) members.push({ key: this.json.text(keyStart, keyEnd), start: from, end });
    });
    return { members, count };
  }

  private walk(start: number, path: readonly string[], siblings: readonly Member[], depth: number): void {
    const { json } = this;
    const { members, count } = this.members(start);
    if (count === 0) return;
    const keyed = start >= 0 && json.bytes[start] === OPEN_OBJECT;
    const isList = !keyed || members.every(({ key }) => /^-?\d+$/.test(key) || isDate(key));
    const nested = members.filter((member) => json.isContainer(member.start));
    if (isList && nested.length === 0) {
      if (!/^(?:columns|column_?names|fields|headers?)$/i.test(path.at(-1) ?? ''))
        checkLimit('columns', this.vectors.push({ path, start, count }));
    } else if (isList) {
      this.candidates.push({
        path: path.join('.'),
        rowCount: count,
        collect: () => this.rows(start, siblings, count),
      });
    }
    if (path.length >= DEEPEST || depth >= 2 * DEEPEST || (isList && count > 50)) return;
    nested.forEach((member, i) => {
      // The rows of a short table are not tables themselves, but a short list may wrap long ones.
      const row =
        isList && (member.end - member.start < 150 || (count > 3 && json.bytes[member.start] === OPEN_ARRAY));
      if (!row)
        this.walk(
          member.start,
          [...path, member.key || (nested.length > 1 ? String(i + 1) : '')].filter(Boolean),
          members,
          depth + 1,
        );
    });
  }

  private sideBySide(vectors: readonly Vector[]): Candidate {
    const { json } = this;
    const last = ({ path }: Vector): string => path.at(-1) ?? '';
    const collect = (): Spans => {
      const spans = new Spans();
      // Keyed columns need not list their rows in one order.
      const rows = new Map<string, number>();
      const uses = new Map<string, number>();
      for (const vector of vectors) uses.set(last(vector), (uses.get(last(vector)) ?? 0) + 1);
      for (const vector of vectors) {
        const name = uses.get(last(vector)) === 1 ? last(vector) : vector.path.join('.');
        let next = 0;
        json.visit(vector.start, (start, end, keyStart, keyEnd) => {
          let row = next++;
          if (keyEnd > keyStart) {
            const key = json.text(keyStart, keyEnd);
            row = rows.get(key) ?? rows.size;
            rows.set(key, row);
            spans.put(KEYS, row, keyStart, keyEnd);
          }
          spans.put(name, row, start, end);
        });
      }
      return spans;
    };
    const path = vectors[0].path.slice(0, vectors.length > 1 ? -1 : undefined).join('.');
    return { path, rowCount: vectors[0].count, collect };
  }

  /** The names that a sibling such as "columns" lists, as strings or as objects with a name. */
  private namesBeside(siblings: readonly Member[]): string[] {
    const { json } = this;
    const list = siblings.find(
      ({ key, start }) =>
        /^(?:columns|column_?names|fields|headers?)$/i.test(key) && json.bytes[start] === OPEN_ARRAY,
    );
    return (list ? this.members(list.start).members : []).map((item) => {
      const named = json.isContainer(item.start)
        ? this.members(item.start).members.find(({ key }) => /^(?:name|id|label)$/.test(key))
        : item;
      return named ? json.text(named.start, named.end) : '';
    });
  }

  /** The cells of a list of `count` records or rows. */
  rows(start: number, siblings: readonly Member[], count: number): Spans {
    const { json } = this;
    const spans = new Spans();
    let names = distinct(this.namesBeside(siblings));
    const index = siblings.find(
      (member) => member.key === 'index' && json.bytes[member.start] === OPEN_ARRAY,
    );
    let row = 0;
    if (index && this.members(index.start).count === count)
      json.visit(index.start, (from, end) => spans.put(KEYS, row++, from, end));
    row = 0;
    json.visit(start, (from, end, keyStart, keyEnd) => {
      if (keyEnd > keyStart) spans.put(KEYS, row, keyStart, keyEnd);
      if (json.bytes[from] === OPEN_OBJECT) {
        this.position = 0;
        this.flatten(from, '', row, spans);
      } else if (json.bytes[from] === OPEN_ARRAY) {
        const first =
          row === 0 && names.length === 0 && keyEnd === keyStart ? this.members(from).members : [];
        const texts = first.map((cell) =>
          json.bytes[cell.start] === QUOTE ? json.text(cell.start, cell.end) : '0',
        );
        if (texts.length > 0 && texts.every((text) => !/^[-+.]?\d/.test(text)))
          return void (names = distinct(texts));
        let column = 0;
        json.visit(from, (cellStart, cellEnd) => {
          if (!json.isContainer(cellStart))
            spans.put((names[column] ??= `${KEYS}${column}`), row, cellStart, cellEnd);
          column++;
        });
      }
      row++;
    });
    return spans;
  }

  private flatten(start: number, prefix: string, row: number, spans: Spans, depth: number = 0): void {
    const { json, keys } = this;
    const { bytes } = json;
    json.visit(start, (from, end, keyStart, keyEnd) => {
      let key = keys[this.position];
      let same = key?.prefix === prefix && key.end - key.start === keyEnd - keyStart;
      for (let i = 0; same && i < keyEnd - keyStart; i++) same = bytes[keyStart + i] === bytes[key.start + i];
      if (!same)
        key = keys[this.position] = {
          start: keyStart,
          end: keyEnd,
          prefix,
          name: prefix + json.text(keyStart, keyEnd),
        };
      this.position++;
      if (!json.isContainer(from)) spans.put(key.name, row, from, end);
      else if (bytes[from] === OPEN_OBJECT && depth < 3)
        this.flatten(from, `${key.name}.`, row, spans, depth + 1);
    });
  }
}
