import { RaError, isRaError } from '@ra/core';
import type { Reader } from '@ra/core/plugin';
import { toUtf8 } from '../bytes/encoding.ts';
import { gunzip } from '../bytes/gunzip.ts';
import { opening, startsWith } from '../bytes/utf8.ts';
import type { ReadOptions } from '../options.ts';
import type { TableFinding } from '../table.ts';
import { declareByHeader } from './agencies/declare.ts';
import { checkResult, faultyReader } from './check-reader.ts';
import type { Content } from './content.ts';
import { readJson } from './json.ts';
import { builtInReaders } from './list.ts';
import { readerContent } from './reader-content.ts';
import { findSheet } from './sheets.ts';

const GZIP = [0x1f, 0x8b];
const ZIP = [0x50, 0x4b, 3, 4];
const COMPOUND_FILE = [0xd0, 0xcf, 0x11, 0xe0];
const PARQUET = [0x50, 0x41, 0x52, 0x31, 0x15];
const EMPTY_PARQUET = [0x50, 0x41, 0x52, 0x31];
const MOST_LAYERS = 3;

/** Formats that people try, with what to do instead. */
const UNSUPPORTED: readonly [signature: readonly number[], what: string][] = [
  [[0x25, 0x50, 0x44, 0x46, 0x2d], 'a PDF document. Save its table as CSV'],
  [[0x89, 0x48, 0x44, 0x46], 'HDF5 or NetCDF. Save the series as CSV'],
  [[0x43, 0x44, 0x46, 1], 'NetCDF. Save the series as CSV'],
  [[0x42, 0x5a, 0x68, 0x39, 0x31], 'packed with bzip2. Unpack it first'],
  [[0xfd, 0x37, 0x7a, 0x58], 'packed with xz. Unpack it first'],
  [[0x28, 0xb5, 0x2f, 0xfd], 'packed with zstd. Unpack it first'],
];

/** A file, or what one of its layers of gzip or zip holds. */
interface Layer {
  readonly bytes: Uint8Array;
  /** How many layers are around it. */
  readonly depth: number;
  /** The size of the outermost, which limits how much may be unpacked. */
  readonly fileSize: number;
  readonly options: ReadOptions;
  readonly readers: readonly Reader[];
}

function reasonOf(error: unknown): string {
  const message = error instanceof Error ? error.message : String(error);
  return message
    .replace(/\p{Cc}/gu, ' ')
    .slice(0, 80)
    .replace(/\.$/, '');
}

/** Runs a reader whose libraries throw errors of their own on a damaged file. */
async function guarded<T>(what: string, read: () => T | Promise<T>): Promise<T> {
  try {
    return await read();
  } catch (error) {
    if (isRaError(error)) throw error;
    throw new RaError(
      'damaged-file',
      `The ${what} is damaged or cut short (${reasonOf(error)}). Fetch or save it again.`,
    );
  }
}

function checkNoSheet({ sheet }: ReadOptions): void {
  if (sheet !== undefined) findSheet([], sheet);
}

function recognises(reader: Reader, bytes: Uint8Array): boolean {
  let answer: unknown;
  try {
    answer = reader.recognises(bytes);
  } catch (error) {
    throw faultyReader(reader, `failed when asked whether it knows the file (${reasonOf(error)})`);
  }
  // A promise would pass for a yes, whatever the file.
  if (answer instanceof Promise) throw faultyReader(reader, 'must say at once whether it knows a file');
  return Boolean(answer);
}

async function openWithPlugin(reader: Reader, { bytes, options }: Layer): Promise<Content> {
  checkNoSheet(options);
  let result;
  try {
    result = await reader.read(bytes);
  } catch (error) {
    throw isRaError(error) ? error : faultyReader(reader, `failed on this file (${reasonOf(error)})`);
  }
  checkResult(reader, result);
  return readerContent(reader, result, bytes);
}

/** Whether the user has said how the text is laid out, which no published layout may overrule. */
const isLaidOut = ({ delimiter, headerLine, skip }: ReadOptions): boolean =>
  delimiter !== undefined || headerLine !== undefined || Boolean(skip);

async function openText({ bytes: encoded, depth, options }: Layer): Promise<Content> {
  const notes: TableFinding[] = [];
  const { bytes, encoding } = toUtf8(encoded, options.encoding, notes);
  const start = opening(bytes, 1024);
  const editable = depth === 0;
  const chosen = { encoding };
  if (/^\s*<(?:!doctype|html|\?xml|table)/i.test(start)) {
    throw new RaError(
      'unsupported-format',
      'The file is a web page or XML, as a failed download often is. Save the data as CSV.',
    );
  }
  const bare = start.replace(/^(?:(?:\/\/|```).*\r?\n)+/, '');
  if (
    !options.delimiter &&
    /^\s*(?:\{\s*["'}]|\[\s*(?:[[{"\]]|null|NaN|-?\d[\d.eE+-]*\s*(?:,|\]\s*$)))/.test(bare)
  ) {
    const json = readJson(bytes, options);
    return { ...json, editable, chosen: { ...chosen, ...json.chosen }, notes: [...notes, ...json.notes] };
  }
  checkNoSheet(options);
  const reader = isLaidOut(options) ? undefined : builtInReaders.find((known) => known.recognises(bytes));
  if (!reader) return { format: 'delimited', body: bytes, editable, declare: declareByHeader, chosen, notes };
  const content = readerContent(reader, await reader.read(bytes), bytes);
  return { ...content, chosen, notes: [...notes, ...content.notes] };
}

/** A header can start with PAR1 too, but then a printable character or a delimiter follows. */
const isParquet = (bytes: Uint8Array): boolean =>
  startsWith(bytes, PARQUET) ||
  (startsWith(bytes, EMPTY_PARQUET) && startsWith(bytes.subarray(-4), EMPTY_PARQUET));

async function openLayer(layer: Layer): Promise<Content> {
  const { bytes, depth, fileSize, options, readers } = layer;
  if (depth > MOST_LAYERS)
    throw new RaError(
      'unsupported-format',
      `The file is packed more than ${MOST_LAYERS} times over. Unpack it first.`,
    );
  const openInner = (inner: Uint8Array, sheet: string | undefined): Promise<Content> =>
    openLayer({ ...layer, bytes: inner, depth: depth + 1, options: { ...options, sheet } });
  if (startsWith(bytes, GZIP)) return openInner(await gunzip(bytes, fileSize), options.sheet);
  const plugged = readers.find((reader) => recognises(reader, bytes));
  if (plugged) return openWithPlugin(plugged, layer);
  if (startsWith(bytes, ZIP)) {
    const { readZip } = await import('./zip.ts');
    return guarded('workbook or zip file', () => readZip(bytes, fileSize, options.sheet, openInner));
  }
  if (startsWith(bytes, COMPOUND_FILE)) {
    const { readXls } = await import('./workbooks/binary.ts');
    return guarded('workbook', () => readXls(bytes, fileSize, options.sheet));
  }
  if (isParquet(bytes)) {
    checkNoSheet(options);
    const { readParquet } = await import('./parquet/parquet.ts');
    return guarded('Parquet file', () => readParquet(bytes, fileSize));
  }
  const unsupported = UNSUPPORTED.find(([signature]) => startsWith(bytes, signature));
  if (unsupported) throw new RaError('unsupported-format', `The file is ${unsupported[1]}.`);
  return openText(layer);
}

/** Unpacks a file and tells its format by its content. The readers of binary formats load on demand. */
export function openContent(
  bytes: Uint8Array,
  options: ReadOptions,
  readers: readonly Reader[],
): Promise<Content> {
  return openLayer({ bytes, depth: 0, fileSize: bytes.length, options, readers });
}
