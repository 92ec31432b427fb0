import { readFileSync, statSync } from 'node:fs';
import { RaError } from '@ra/core';
import { formatInteger, type Dataset, type OptionValues } from '@ra/core/plugin';
import { inputLimits, readTable, toDataset, type Table } from '@ra/io';
import { splitDataOptions } from '@ra/io/internal';
import { withReaderCode } from 'ra-shared/reader-code';
import type { Source } from '../protocol/engine.ts';
import { toProblem } from '../protocol/view.ts';
import type { Installed } from './plugins.ts';
import { Recent } from './recent.ts';

/** A file's bytes. `option` is the option that named it, if any. */
function readBytes(path: string, option?: string): Buffer {
  try {
    if (statSync(path).size <= inputLimits.bytes) return readFileSync(path);
  } catch (error) {
    throw new RaError('unreadable-file', `The file cannot be read: ${toProblem(error).message}.`, { option });
  }
  const limit = formatInteger(inputLimits.bytes);
  throw new RaError('too-large', `${path} has more than ${limit} bytes. Split it, or keep fewer columns.`, {
    option,
  });
}

/** The text of a file that an option names, which is UTF-8 unless a byte-order mark says UTF-16. */
export function readText(path: string, option: string): string {
  const bytes = readBytes(path, option);
  const encoding = { fffe: 'utf-16le', feff: 'utf-16be' }[bytes.toString('hex', 0, 2)];
  return new TextDecoder(encoding).decode(bytes);
}

/** One state of a file, which is parsed again only when the options for reading it change. */
export class DataFile {
  readonly source: Source;
  readonly #installed: Installed;
  readonly #tables = new Recent<Promise<Table>>(1);
  readonly #datasets = new Recent<Dataset>(1);
  #bytes: Buffer | undefined;

  constructor(source: Source, installed: Installed) {
    this.source = source;
    this.#installed = installed;
  }

  /** The file in a new state. Opening or closing its text changes no byte, and keeps all that was worked out. */
  next(source: Source): DataFile {
    const next = new DataFile(source, this.#installed);
    const isSameFile = source.path !== undefined && source.path === this.source.path;
    try {
      return isSameFile && this.#bytes?.equals(next.#read()) ? this : next;
    } catch {
      // Whoever reads it next will be told why it cannot be read.
      return next;
    }
  }

  #read(): Buffer {
    const { text, name, path = name } = this.source;
    return (this.#bytes ??= text === undefined ? readBytes(path) : Buffer.from(text));
  }

  /** Whether it has lines that the editor can show. Workbooks, archives and Parquet have a control byte near the start. */
  isText(): boolean {
    const start = this.#read().subarray(0, 16);
    const isUtf16 = ['fffe', 'feff'].includes(start.toString('hex', 0, 2));
    return isUtf16 || !start.some((byte) => (byte > 0 && byte < 9) || (byte > 13 && byte < 26));
  }

  async table(dataOptions: OptionValues): Promise<Table> {
    const { read } = splitDataOptions(dataOptions);
    const { text, name, path: fileName = name } = this.source;
    // The editor's text goes as text, so that an encoding chosen for the disk is not applied to it again.
    const input = (): string | Buffer => (text !== undefined && read.encoding ? text : this.#read());
    const { readers } = this.#installed.registry;
    return this.#tables.get(read, () => readTable(input(), { ...read, fileName, readers }));
  }

  async dataset(dataOptions: OptionValues): Promise<Dataset> {
    const table = await this.table(dataOptions);
    const { registry, specifiers } = this.#installed;
    const { select } = splitDataOptions(dataOptions);
    return this.#datasets.get(dataOptions, () =>
      withReaderCode(toDataset(table, select), table.format, registry, specifiers),
    );
  }
}
