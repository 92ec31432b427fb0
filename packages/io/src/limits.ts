import { RaError, type Place } from '@ra/core';
import { formatInteger } from '@ra/core/plugin';

/** The largest input that is read. Beyond any of these, reading throws `too-large`. */
export const inputLimits: {
  /** The size of a file. */
  readonly bytes: number;
  /** The size of what gzip, a workbook or a Parquet file unpacks to. */
  readonly unpackedBytes: number;
  readonly columns: number;
  /** Rows times columns. */
  readonly cells: number;
  /** The length of one cell. */
  readonly cellBytes: number;
} = { bytes: 2 ** 30, unpackedBytes: 2 ** 30, columns: 16_384, cells: 150_000_000, cellBytes: 2 ** 17 };

const BREACHES: Record<keyof typeof inputLimits, (limit: string) => string> = {
  bytes: (limit) => `The file has more than ${limit} bytes. Split it, or keep only the columns you need.`,
  unpackedBytes: (limit) =>
    `The file unpacks to more than ${limit} bytes. Split it, or keep only the columns you need.`,
  columns: (limit) => `A row has more than ${limit} columns. Put each observation on a line of its own.`,
  cells: (limit) => `The table has more than ${limit} cells. Split it, or keep only the columns you need.`,
  cellBytes: (limit) => `A cell is longer than ${limit} bytes. Check that the file is a table of data.`,
};

export function checkLimit(limit: keyof typeof inputLimits, size: number, place?: Place): void {
  if (size <= inputLimits[limit]) return;
  throw new RaError('too-large', BREACHES[limit](formatInteger(inputLimits[limit])), place && { place });
}

/** Tables shrink by a factor of 5 to 100 when they are packed. Padding and repeats shrink by a thousand or more. */
const MOST_EXPANSION = 400;
const ALWAYS_UNPACKED = 2 ** 25;

/** Refuses a small file that would take the time and memory of a huge one. */
export function checkExpansion(size: number, fileSize: number): void {
  checkLimit('unpackedBytes', size);
  if (size <= Math.max(ALWAYS_UNPACKED, MOST_EXPANSION * fileSize)) return;
  throw new RaError(
    'too-large',
    `The file unpacks to more than ${MOST_EXPANSION} times its size, so it is mostly padding or repeats. ` +
      'Save only its table, as CSV.',
  );
}

/** Counts more bytes against what one file may unpack to. */
export type Allowance = (bytes: number) => void;

export function allowanceFor(fileSize: number): Allowance {
  let size = 0;
  return (bytes) => checkExpansion((size += bytes), fileSize);
}

/** About what a cell costs in memory once it is read, whatever its text. */
export const BYTES_PER_CELL = 8;

const ALWAYS_LAID_OUT = 5_000_000;
const MOST_CELLS_PER_VALUE = 10;

/** Refuses a table of more than `free` cells that is nearly empty, since empty cells take memory too. */
export function checkDensity(
  rows: number,
  columns: number,
  filled: number,
  free: number = ALWAYS_LAID_OUT,
): void {
  const cells = rows * columns;
  if (cells <= free) return;
  checkLimit('cells', cells);
  if (cells <= MOST_CELLS_PER_VALUE * filled) return;
  throw new RaError(
    'too-large',
    `The table has at least ${formatInteger(rows)} rows and ${formatInteger(columns)} columns, and nearly all ` +
      'its cells are empty. Keep only the columns or keys that you need.',
  );
}
