import type { Finding } from '../problems/finding.ts';
import type { DataKind, Mark } from './dataset.ts';

/** One column of what a reader found. All columns have the same number of rows. */
export interface ReadColumn {
  readonly name: string;
  /** Numbers in the column's unit, with NaN where there is none; or text. */
  readonly values: ArrayLike<number> | readonly string[];
  readonly unit?: string;
  /** What it holds, where the name is a code: "Maximum temperature" for TMAX. */
  readonly description?: string;
  /** What the format says that the values are. Otherwise ra works it out. */
  readonly kind?: DataKind;
  /** `'group'` names the station or ticker of each row, and `'label'` is never studied unasked. */
  readonly role?: 'measurement' | 'group' | 'label';
  /** What the file says about single values. Rows count from 0. */
  readonly marks?: readonly { readonly row: number; readonly mark: Mark; readonly note?: string }[];
  /** In a text file, the byte offsets of each value's start and end, so that an editor can point at it. */
  readonly spans?: ArrayLike<number>;
}

/** What a reader found in a file. */
export interface ReadResult {
  readonly columns: readonly ReadColumn[];
  /** Each row's date and clock time, in milliseconds since 1970 read as UTC. They become the column "date". */
  readonly time?: ArrayLike<number>;
  /** Each row's line in the file, from 1. */
  readonly lines?: ArrayLike<number>;
  /** The column to study when none is named, if the format settles that. */
  readonly main?: string;
  /** One that names a `column` is shown only when that column is studied. */
  readonly findings?: readonly (Finding & { readonly column?: string })[];
}

/** A file format. */
export interface FileFormat {
  /** Lower case with hyphens. It becomes the table's `format`. */
  readonly id: string;
  readonly title: string;
  /** The usual endings of its files, in lower case and without the dot. The preview offers itself for them. */
  readonly extensions: readonly string[];
}

/** Reads one file format, which it knows by content and never by the file's name. */
export interface Reader extends FileFormat {
  /** Quick, and never throws: it is asked about every file that is out of its gzip, and again about the one in a zip. */
  recognises(bytes: Uint8Array): boolean;
  /** For a damaged file, throw an `RaError` that says what is wrong. */
  read(bytes: Uint8Array): ReadResult | Promise<ReadResult>;
}
