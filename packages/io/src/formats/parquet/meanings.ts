// Parquet has no time zones, periods or durations. pandas and Arrow store them as plain instants and integers, and
// say what they were in the file's metadata.
import type { FileMetaData } from 'hyparquet';
import { decode } from '../../bytes/utf8.ts';

declare const atob: (base64: string) => string;

/** What a column was before it was stored. */
export interface Meaning {
  /** "Asia/Tokyo" or "+09:00". */
  readonly zone?: string;
  /** pandas' frequency of periods: "M", "Q-DEC". */
  readonly frequency?: string;
  /** For a duration, how many of its units make an hour. */
  readonly perHour?: number;
}

/** An index of even steps, which pandas stores only in the metadata. */
export interface RangeIndex {
  readonly name: string;
  readonly start: number;
  readonly step: number;
}

const PER_HOUR = { s: 3.6e3, ms: 3.6e6, us: 3.6e9, ns: 3.6e12 };

type Json = Readonly<Record<string, unknown>>;

const objectsIn = (value: unknown): Json[] =>
  Array.isArray(value) ? value.filter((item): item is Json => typeof item === 'object' && item !== null) : [];

function pandasColumns(pandas: Json): [string, Meaning][] {
  return objectsIn(pandas.columns).map(({ field_name: field, name, numpy_type: type, metadata }) => {
    const zone = objectsIn([metadata])[0]?.timezone;
    const [, base, unit] = /^(period|timedelta64)\[(.+)\]$/.exec(String(type)) ?? [];
    const perHour = base === 'timedelta64' ? PER_HOUR[unit as keyof typeof PER_HOUR] : undefined;
    return [
      String(field ?? name),
      { ...(typeof zone === 'string' && { zone }), ...(base === 'period' && { frequency: unit }), perHour },
    ];
  });
}

function pandasRange(pandas: Json, rowCount: number): RangeIndex | undefined {
  const { name, start, stop, step } =
    objectsIn(pandas.index_columns).find(({ kind }) => kind === 'range') ?? {};
  if (typeof start !== 'number' || typeof stop !== 'number' || typeof step !== 'number') return undefined;
  // A program that filters the rows may copy the metadata as it was.
  if (Math.ceil((stop - start) / step) !== rowCount) return undefined;
  return { name: typeof name === 'string' ? name : '', start, step };
}

const ARROW_TIMESTAMP = 10;
const ARROW_DURATION = 18;

/** From Arrow's schema, which is a FlatBuffer: each table starts with the way back to its list of fields' offsets. */
function arrowColumns(base64: string): [string, Meaning][] {
  const bytes = Uint8Array.from(atob(base64), (character) => character.charCodeAt(0));
  const view = new DataView(bytes.buffer);
  const int = (at: number): number => view.getInt32(at, true);
  const follow = (at: number): number => at + int(at);
  const slot = (table: number, index: number): number => {
    const list = table - int(table);
    const offset =
      4 + 2 * index < view.getUint16(list, true) ? view.getUint16(list + 4 + 2 * index, true) : 0;
    return offset && table + offset;
  };
  const text = (at: number): string =>
    at ? decode(bytes, follow(at) + 4, follow(at) + 4 + int(follow(at))) : '';
  const message = follow(int(0) === -1 ? 8 : 4);
  const fields = follow(slot(follow(slot(message, 2)), 1));
  return Array.from({ length: Math.min(int(fields), bytes.length / 4) }, (_, i) => {
    const field = follow(fields + 4 + 4 * i);
    const [name, kind, type] = [text(slot(field, 0)), bytes[slot(field, 2)], follow(slot(field, 3))];
    if (kind === ARROW_TIMESTAMP) return [name, { zone: text(slot(type, 1)) || undefined }];
    if (kind !== ARROW_DURATION) return [name, {}];
    return [name, { perHour: Object.values(PER_HOUR)[slot(type, 0) ? bytes[slot(type, 0)] : 1] }];
  });
}

/** What the metadata says, by column. Metadata that cannot be read says nothing, and the values still stand. */
export function readMeanings({ key_value_metadata: entries = [], num_rows: rowCount }: FileMetaData): {
  meanings: Map<string, Meaning>;
  range?: RangeIndex;
} {
  function attempt<T>(wanted: string, read: (text: string) => T): T | undefined {
    const text = entries.find(({ key }) => key === wanted)?.value;
    try {
      return text ? read(text) : undefined;
    } catch {
      return undefined;
    }
  }
  const pandas = attempt('pandas', (text) => objectsIn([JSON.parse(text)])[0]) ?? {};
  const meanings = new Map(pandasColumns(pandas));
  for (const [name, { zone, perHour }] of attempt('ARROW:schema', arrowColumns) ?? [])
    if (zone ?? perHour) meanings.set(name, { zone, perHour });
  return { meanings, range: pandasRange(pandas, Number(rowCount)) };
}
