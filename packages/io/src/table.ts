import type { OptionValue } from '@ra/core';
import type { TableFinding } from './finding.ts';
import type { ColumnRole, Source } from './source.ts';

export type { Fix, TableFinding, TextEdit, TextPosition } from './finding.ts';
export type { ColumnRole } from './source.ts';

/** A file's bytes, or its text. */
export type Input = Uint8Array | ArrayBuffer | string;

/** What a file's content is, whatever its name says. Any of them may be packed with gzip. Other formats have the ids of their readers. */
export type Format = 'delimited' | 'json' | 'json-lines' | 'xlsx' | 'parquet' | (string & {});

/** One column of a table. */
export interface Column {
  /** The header without its unit: "sea level". No two columns share a name. */
  readonly name: string;
  /** The header as the file has it: "sea level (m)". Empty if there is none. */
  readonly header: string;
  readonly unit?: string;
  readonly role: ColumnRole;
  /** One number for each row, NaN where there is none. Columns of text or dates have no values. */
  readonly values?: Float64Array;
}

/** A file as it was read: plain data, with its rows ordered by group and then oldest first. */
export interface Table {
  readonly fileName: string;
  readonly format: Format;
  readonly rowCount: number;
  readonly columns: readonly Column[];
  /** Each row's date and clock time as the file shows it, in milliseconds since 1970 read as UTC. */
  readonly time?: Float64Array;
  /** Each row's line in the file; in a workbook or a Parquet file, its row. */
  readonly lines: Int32Array;
  /** The stations or tickers of a long table, in the order of the file. Otherwise empty. */
  readonly groups: readonly string[];
  /** The sheets of a workbook. Otherwise empty. */
  readonly sheets: readonly string[];
  /** What reading assumed, left out or could not read. `checkTable` looks further. */
  readonly findings: readonly TableFinding[];
  /** How the file was read, guessed or given, under the names of `dataOptions`. */
  readonly chosen: Readonly<Record<string, OptionValue>>;
  /** @internal Where the cells are. Its form may change in any release. */
  readonly source: Source;
  /** @internal The table as the file lays it out, where its months, days or hours ran across and were made one series. */
  readonly wide?: Table;
}
