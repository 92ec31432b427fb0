import { readFileSync, statSync } from 'node:fs';
import { RaError } from '@ra/core';
import { formatInteger, type Dataset, type OptionValues } from '@ra/core/plugin';
import { inputLimits, readTable, splitDataOptions, toDataset, type Table } from '@ra/io';
import type { Source } from '../protocol/engine.ts';
import { toProblem } from '../protocol/view.ts';
import { Recent } from './recent.ts';

/** A file's bytes. `option` is the option that named it, if any. */
export function readBytes(path: string, option?: string): Buffer {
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

/** One state of a file, which is parsed again only when the options for reading it change. */
export class DataFile {
  readonly source: Source;
  readonly #tables = new Recent<Promise<Table>>(1);
  readonly #datasets = new Recent<Dataset>(1);

  constructor(source: Source) {
    this.source = source;
  }

  async table(dataOptions: OptionValues): Promise<Table> {
    const { read } = splitDataOptions(dataOptions);
    const { text, name, path = name } = this.source;
    // The editor's text is already decoded, so a chosen encoding applies to the disk.
    const fromDisk = text === undefined || (read.encoding !== undefined && this.source.path !== undefined);
    return this.#tables.get(read, () =>
      readTable(fromDisk ? readBytes(path) : text, { ...read, fileName: path }),
    );
  }

  async dataset(dataOptions: OptionValues): Promise<Dataset> {
    const table = await this.table(dataOptions);
    return this.#datasets.get(dataOptions, () => toDataset(table, splitDataOptions(dataOptions).select));
  }
}
