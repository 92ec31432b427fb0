// hyparquet trusts the counts and lengths in a page, so one changed byte can make it fill memory for minutes.
// These checks walk each page as it will, and throw first. They use its inner modules, hence its exact version.
import type { ColumnMetaData, Compressors } from 'hyparquet';
import { parquetHeader } from 'hyparquet/src/column.js';
import { decompressPage } from 'hyparquet/src/datapage.js';
import { deltaBinaryUnpack } from 'hyparquet/src/delta.js';
import { readVarInt, readZigZagBigInt } from 'hyparquet/src/thrift.js';
import type { Allowance } from '../../limits.ts';

type Reader = Parameters<typeof readVarInt>[0];
type PageHeader = ReturnType<typeof parquetHeader>;

/** What all pages of a column in one row group share. */
export interface Chunk {
  readonly metadata: ColumnMetaData;
  /** How many of the column and the groups around it are optional. A value is present at that level. */
  readonly level: number;
  readonly rowCount: number;
  readonly compressors: Compressors | undefined;
}

/** Writers fill up the last bit-packed run: most to 8 values, DuckDB to 256. */
const MOST_PADDING = 1024;

function demand(holds: boolean, what: string): asserts holds {
  if (!holds) throw new RangeError(`A page has an impossible ${what}.`);
}

const isUpTo = (count: number, most: number): boolean =>
  Number.isInteger(count) && count >= 0 && count <= most;

const readerOf = (bytes: Uint8Array): Reader => ({
  view: new DataView(bytes.buffer, bytes.byteOffset, bytes.length),
  offset: 0,
});

/** The value of `width` bits at an index of a bit-packed run. */
function bitsAt({ view, offset }: Reader, width: number, index: number): number {
  let value = 0;
  for (let bit = 0, at = index * width; bit < width; bit++, at++)
    value |= ((view.getUint8(offset + (at >> 3)) >> (at & 7)) & 1) << bit;
  return value;
}

/** Walks the runs that hold `count` values of `width` bits, and gives how many of them are `wanted`. */
function checkRuns(reader: Reader, width: number, count: number, wanted?: number): number {
  demand(width <= 32, 'bit width');
  let set = 0;
  for (let left = count; left > 0;) {
    const header = readVarInt(reader);
    const packed = (header & 1) === 1;
    const length = (header >>> 1) * (packed ? 8 : 1);
    demand(
      header >= 0 && (packed ? length > 0 && length <= left + MOST_PADDING : length <= left),
      'run length',
    );
    const used = Math.min(length, left);
    if (wanted && !packed) set += reader.view.getUint8(reader.offset) === wanted ? used : 0;
    else if (wanted) for (let i = 0; i < used; i++) set += bitsAt(reader, width, i) === wanted ? 1 : 0;
    reader.offset += packed ? (length / 8) * width : (width + 7) >> 3;
    left -= used;
  }
  return set;
}

/** Walks the blocks that hold `count` differences. */
function checkDeltas(reader: Reader, count: number): void {
  const [blockSize, parts] = [readVarInt(reader), readVarInt(reader), readVarInt(reader)];
  const partSize = blockSize / parts;
  demand(parts > 0 && partSize > 0 && partSize % 8 === 0, 'block size');
  readZigZagBigInt(reader);
  for (let left = count - 1; left > 0;) {
    readZigZagBigInt(reader);
    const widths = reader.offset;
    reader.offset += parts;
    demand(reader.offset <= reader.view.byteLength, 'block size');
    for (let part = 0; part < parts && left > 0; part++, left -= partSize)
      reader.offset += (partSize / 8) * reader.view.getUint8(widths + part);
  }
}

/** Each text starts with a part of the one before it, which is copied. */
function checkPrefixes(reader: Reader, count: number): void {
  const [prefixes, suffixes] = [new Int32Array(count), new Int32Array(count)];
  for (const lengths of [prefixes, suffixes]) {
    checkDeltas({ ...reader }, count);
    deltaBinaryUnpack(reader, count, lengths);
  }
  for (let i = 0, previous = 0; i < count; previous = prefixes[i] + suffixes[i], i++)
    demand(isUpTo(prefixes[i], previous) && isUpTo(suffixes[i], reader.view.byteLength), 'length');
}

function checkValues(reader: Reader, encoding: string, count: number, { metadata }: Chunk): void {
  if (count === 0) return;
  if (encoding === 'DELTA_BYTE_ARRAY') checkPrefixes(reader, count);
  else if (encoding.startsWith('DELTA_')) checkDeltas(reader, count);
  else if (encoding === 'RLE' || encoding.endsWith('_DICTIONARY')) {
    const isBoolean = metadata.type === 'BOOLEAN';
    demand(isBoolean === (encoding === 'RLE'), 'encoding');
    const width = isBoolean ? 1 : reader.view.getUint8(reader.offset);
    reader.offset += isBoolean ? 4 : 1;
    // With one entry in the dictionary, some writers leave the runs out.
    if (width > 0 || reader.offset < reader.view.byteLength) checkRuns(reader, width, count);
  }
}

/** Checks a page of data that may hold up to `most` rows, and gives how many it does. */
function checkDataPage(bytes: Uint8Array, header: PageHeader, most: number, chunk: Chunk): number {
  const second = header.type === 'DATA_PAGE_V2' ? header.data_page_header_v2 : undefined;
  const page = header.type === 'DATA_PAGE' ? header.data_page_header : second;
  demand(page !== undefined && isUpTo(page.num_values, most), 'count of values');
  const { num_values: count, encoding } = page;
  const optional = chunk.level > 0;
  const countPresent = (levels: Reader): number =>
    checkRuns(levels, 32 - Math.clz32(chunk.level), count, chunk.level);
  const unpack = (packed: Uint8Array, size: number): Reader =>
    readerOf(decompressPage(packed, size, chunk.metadata.codec, chunk.compressors));

  if (second) {
    const { repetition_levels_byte_length: start, definition_levels_byte_length: length } = second;
    demand(isUpTo(start, bytes.length) && isUpTo(length, optional ? bytes.length - start : 0), 'length');
    const present = optional ? countPresent(readerOf(bytes.subarray(start))) : count;
    demand(present === count - second.num_nulls, 'count of missing values');
    if (encoding === 'PLAIN') return count;
    const [rest, size] = [bytes.subarray(start + length), header.uncompressed_page_size - start - length];
    checkValues(second.is_compressed && size ? unpack(rest, size) : readerOf(rest), encoding, present, chunk);
  } else if (optional || encoding !== 'PLAIN') {
    const reader = unpack(bytes, header.uncompressed_page_size);
    const present = optional ? countPresent({ view: reader.view, offset: 4 }) : count;
    if (optional) reader.offset = 4 + reader.view.getUint32(0, true);
    checkValues(reader, encoding, present, chunk);
  }
  return count;
}

/**
 * Throws unless decoding the pages of a column without lists takes work in proportion to its rows and its stated size.
 * `spend` is given the size of each page before it is unpacked.
 */
export function checkPages(file: Uint8Array, chunk: Chunk, spend: Allowance): void {
  const { metadata, rowCount } = chunk;
  const start = Number(metadata.dictionary_page_offset || metadata.data_page_offset);
  const length = Number(metadata.total_compressed_size);
  demand(isUpTo(start, file.length) && isUpTo(length, file.length - start), 'position');
  const reader = readerOf(file.subarray(start, start + length));
  for (let left = rowCount; left > 0;) {
    const header = parquetHeader(reader);
    const { compressed_page_size: packed, uncompressed_page_size: unpacked } = header;
    demand(isUpTo(packed, length - reader.offset) && isUpTo(unpacked, 2 ** 31), 'length');
    spend(unpacked);
    const bytes = file.subarray(start + reader.offset, start + reader.offset + packed);
    reader.offset += packed;
    if (header.type !== 'DICTIONARY_PAGE') left -= checkDataPage(bytes, header, left, chunk);
    else demand(isUpTo(header.dictionary_page_header?.num_values ?? -1, 8 * unpacked), 'count of values');
  }
}
