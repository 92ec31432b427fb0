import { checkOptions, invalidArgument } from '@ra/core/internal/checks';
import { buildTable } from './build-table.ts';
import { encode } from './bytes/utf8.ts';
import { checkReaders } from './formats/check-reader.ts';
import { openContent } from './formats/open.ts';
import { checkLimit } from './limits.ts';
import { readSpecs, resolve, type ReaderOptions, type ReadOptions } from './options.ts';
import type { Input, Table } from './table.ts';

function toBytes(input: Input): Uint8Array {
  if (typeof input === 'string') {
    checkLimit('bytes', input.length);
    return encode(input);
  }
  // A plain view, so that a Node buffer does not slow down code that was compiled for arrays.
  if (ArrayBuffer.isView(input)) return new Uint8Array(input.buffer, input.byteOffset, input.byteLength);
  if (Object.prototype.toString.call(input) === '[object ArrayBuffer]') return new Uint8Array(input);
  throw invalidArgument('input', input, "a file's bytes or its text");
}

/**
 * Reads a data file by its content: delimited text, JSON, a workbook, Parquet or any other of `fileFormats`.
 * Titles, notes and totals are passed over, dates and numbers are read in their usual forms, and rows are
 * put oldest first. `findings` says what was assumed; what the content cannot settle throws an `RaError` that
 * names the option. The table keeps `input`, so do not change those bytes. R's `read.csv` and its kin.
 *
 * @example
 * const table = await readTable('date;loss\n25.02.2021;1.200,50\n26.02.2021;87,10');
 * toSeries(table).values; // 1200.5, 87.1
 */
export async function readTable(input: Input, options: ReadOptions & ReaderOptions = {}): Promise<Table> {
  checkOptions(options, ['fileName', 'readers', ...Object.keys(readSpecs)]);
  const { fileName, readers = [], ...rest } = options;
  checkReaders(readers);
  if (fileName !== undefined && typeof fileName !== 'string')
    throw invalidArgument('fileName', fileName, 'text');
  const resolved: ReadOptions = {
    ...(fileName && { fileName }),
    ...resolve<Omit<ReadOptions, 'fileName'>>(readSpecs, rest),
  };
  const bytes = toBytes(input);
  checkLimit('bytes', bytes.length);
  const reading = typeof input === 'string' ? { ...resolved, encoding: 'utf-8' } : resolved;
  return buildTable(await openContent(bytes, reading, readers), resolved);
}
