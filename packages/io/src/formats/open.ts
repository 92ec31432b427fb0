import { RaError, isRaError } from '@ra/core';
import { toUtf8 } from '../bytes/encoding.ts';
import { gunzip } from '../bytes/gunzip.ts';
import { decode, startsWith } from '../bytes/utf8.ts';
import type { ReadOptions } from '../options.ts';
import type { TableFinding } from '../table.ts';
import type { Content } from './content.ts';
import { readJson } from './json.ts';
import { findSheet } from './sheets.ts';

const GZIP = [0x1f, 0x8b];
const ZIP = [0x50, 0x4b, 3, 4];
const PARQUET = [0x50, 0x41, 0x52, 0x31, 0x15];
const EMPTY_PARQUET = [0x50, 0x41, 0x52, 0x31];
const MOST_LAYERS = 3;

/** Formats that people try, with what to do instead. */
const UNSUPPORTED: readonly [signature: readonly number[], what: string][] = [
  [
    [0xd0, 0xcf, 0x11, 0xe0],
    'an old (xls) or password-protected workbook. Save it as xlsx without a password, or as CSV',
  ],
  [[0x25, 0x50, 0x44, 0x46, 0x2d], 'a PDF document. Save its table as CSV'],
  [[0x89, 0x48, 0x44, 0x46], 'HDF5 or NetCDF. Save the series as CSV'],
  [[0x43, 0x44, 0x46, 1], 'NetCDF. Save the series as CSV'],
  [[0x42, 0x5a, 0x68, 0x39, 0x31], 'packed with bzip2. Unpack it first'],
  [[0xfd, 0x37, 0x7a, 0x58], 'packed with xz. Unpack it first'],
  [[0x28, 0xb5, 0x2f, 0xfd], 'packed with zstd. Unpack it first'],
];

/** Runs a reader whose libraries throw errors of their own on a damaged file. */
async function guarded<T>(what: string, read: () => T | Promise<T>): Promise<T> {
  try {
    return await read();
  } catch (error) {
    if (isRaError(error)) throw error;
    const detail =
      error instanceof Error
        ? ` (${error.message
            .replace(/\p{Cc}/gu, ' ')
            .slice(0, 80)
            .replace(/\.$/, '')})`
        : '';
    throw new RaError(
      'damaged-file',
      `The ${what} is damaged or cut short${detail}. Fetch or save it again.`,
    );
  }
}

function openText(
  bytes: Uint8Array,
  options: ReadOptions,
  encoding: string | undefined,
  editable: boolean,
): Content {
  const notes: TableFinding[] = [];
  const text = toUtf8(bytes, encoding, notes);
  const opening = decode(text.bytes, 0, Math.min(text.bytes.length, 1024));
  const chosen = { encoding: text.encoding };
  if (/^\s*<(?:!doctype|html|\?xml|table)/i.test(opening)) {
    throw new RaError(
      'unsupported-format',
      'The file is a web page or XML, as a failed download often is. Save the data as CSV.',
    );
  }
  const bare = opening.replace(/^(?:(?:\/\/|```).*\r?\n)+/, '');
  if (
    !options.delimiter &&
    /^\s*(?:\{\s*["'}]|\[\s*(?:[[{"\]]|null|NaN|-?\d[\d.eE+-]*\s*(?:,|\]\s*$)))/.test(bare)
  ) {
    const json = readJson(text.bytes, options);
    return { ...json, editable, chosen: { ...chosen, ...json.chosen }, notes: [...notes, ...json.notes] };
  }
  if (options.sheet !== undefined) findSheet([], options.sheet);
  return { format: 'delimited', body: text.bytes, editable, chosen, notes };
}

/** Unpacks a file and tells its format by its first bytes. The readers of binary formats load on demand. */
export async function openContent(
  input: Uint8Array,
  options: ReadOptions,
  isText: boolean,
): Promise<Content> {
  if (isText) return openText(input, options, 'utf-8', true);
  let bytes = input;
  for (let layer = 0; layer < MOST_LAYERS; layer++) {
    const packed = bytes;
    if (startsWith(packed, GZIP)) bytes = await gunzip(packed);
    else if (startsWith(packed, ZIP)) {
      const { readZip } = await import('./zip.ts');
      const inner = await guarded('workbook or zip file', () => readZip(packed, options));
      if (!(inner instanceof Uint8Array)) return inner;
      bytes = inner;
    }
  }
  // A header can start with PAR1 too, but then a printable character or a delimiter follows.
  if (
    startsWith(bytes, PARQUET) ||
    (startsWith(bytes, EMPTY_PARQUET) && startsWith(bytes.subarray(-4), EMPTY_PARQUET))
  ) {
    if (options.sheet !== undefined) findSheet([], options.sheet);
    const { readParquet } = await import('./parquet.ts');
    return guarded('Parquet file', () => readParquet(bytes));
  }
  const unsupported = UNSUPPORTED.find(([signature]) => startsWith(bytes, signature));
  if (unsupported) throw new RaError('unsupported-format', `The file is ${unsupported[1]}.`);
  return openText(bytes, options, options.encoding, bytes === input);
}
